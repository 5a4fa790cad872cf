import { INCH } from '../../../base/units.js';
import { type Box, EVERYWHERE, intersect, type Point, transformBox } from '../../../page/geometry.js';
import type { Colour } from '../../../page/paint.js';
import { type Frame, PLOTTER_UNIT, type PlotterHost } from '../../hpgl/host.js';
import { PenRack } from '../../hpgl/paint/pens.js';
import { Plotter } from '../../hpgl/plotter.js';
import { HpglReader } from '../../hpgl/syntax/reader.js';
import { paperBox, reachOf } from '../../shared/overhang.js';
import type { Printer } from '../printer.js';
import { DEFAULT_PICTURE_FRAME, type PictureFrame } from '../state.js';
import { loansOf } from './loans.js';

/** Above and below the default picture frame. */
const MARGIN = INCH / 2;
/** In units of work. */
const LOAD_COST = 300;

/** HP-GL/2's pens are PCL's palette. */
class PalettePens extends PenRack {
  constructor(private readonly printer: Printer) {
    super();
  }

  protected get colours(): readonly Colour[] {
    return this.printer.state.palette.colours;
  }

  // The way that raster data is read stays, so that a black and white job remains one after IN.
  protected set colours(colours: readonly Colour[]) {
    const { state } = this.printer;
    state.palette = { ...state.palette, colours, fixed: false };
  }

  override colour(pen: number): Colour {
    return this.printer.inks.colour(pen);
  }
}

/**
 * Runs HP-GL/2 inside a PCL job. Between its turns all that the plotter remembers is in the printer's state, where
 * macro calls save it and the macro player compares it.
 */
export class Plotting {
  private parts: { readonly plotter: Plotter; readonly reader: HpglReader } | undefined;
  /** The plotter is ahead of the printer's state. */
  private loaded = false;

  constructor(private readonly printer: Printer) {}

  get isCutOff(): boolean {
    return this.parts?.reader.isCutOff ?? false;
  }

  enter(atCursor: boolean): void {
    const { printer } = this;
    printer.settle();
    printer.state.plotting = true;
    if (!atCursor || !printer.settings.hpgl) return;
    const { plotter } = this.load();
    const { x, y } = plotter.space.fromPage(printer.cursor.point);
    plotter.place(x, y);
  }

  leave(atPen: boolean): void {
    const { printer } = this;
    if (!printer.state.plotting) return;
    if (atPen && printer.settings.hpgl) {
      const { plotter, reader } = this.load();
      reader.finish();
      printer.cursor.moveToPoint(plotter.space.onPage(plotter.state));
    }
    this.settle();
    printer.state.plotting = false;
  }

  text(bytes: Uint8Array, start: number, end: number): void {
    if (this.printer.settings.hpgl) this.load().reader.read(bytes, start, end);
  }

  /** Ends the command in hand, and draws what is pending. */
  settle(): void {
    if (!this.loaded || !this.parts) return;
    this.loaded = false;
    this.parts.reader.finish();
    this.printer.state.plot = this.parts.plotter.save();
  }

  /** A new size or place puts P1, P2, the window and the pen back, and empties the polygon buffer. */
  setFrame(changes?: Partial<PictureFrame>): void {
    const { state } = this.printer;
    state.pictureFrame = changes ? { ...state.pictureFrame, ...changes } : DEFAULT_PICTURE_FRAME;
    if (!state.plot) return;
    this.load().plotter.reframe();
    this.settle();
  }

  anchorAtCursor(): void {
    const { x, y } = this.printer.cursor.point;
    const { left, top } = this.logicalPage();
    this.setFrame({ anchor: { x: x - left, y: y - top } });
  }

  private load(): { plotter: Plotter; reader: HpglReader } {
    if (!this.parts) {
      const plotter = new Plotter(this.host());
      this.parts = { plotter, reader: new HpglReader(plotter) };
    }
    if (!this.loaded) {
      this.printer.budget.spend(LOAD_COST);
      this.parts.plotter.restore(this.printer.state.plot);
    }
    this.loaded = true;
    return this.parts;
  }

  private host(): PlotterHost {
    const { printer } = this;
    return {
      ...loansOf(printer),
      context: printer.job,
      pens: new PalettePens(printer),
      frame: () => this.frame(),
      canvas: () => printer.canvas(),
      setLogicalOperation: (operation) => {
        printer.state.rop = operation;
      },
    };
  }

  /** The print direction does not turn a picture. */
  private logicalPage(): Box {
    const { matrix, width, height, overhang } = this.printer.frame;
    return transformBox(matrix, { left: 0, top: 0, right: width, bottom: height - overhang });
  }

  private frame(): Frame {
    const page = this.logicalPage();
    const given = this.printer.state.pictureFrame;
    const anchor: Point = given.anchor ?? { x: 0, y: MARGIN };
    const width = given.width || Math.max(1, page.right - page.left);
    const height = given.height || Math.max(1, page.bottom - page.top - 2 * MARGIN);
    const [left, top] = [page.left + anchor.x, page.top + anchor.y];
    const [across, up] = [(given.plotWidth || width) / PLOTTER_UNIT, (given.plotHeight || height) / PLOTTER_UNIT];
    const frame = { left, top, right: left + width, bottom: top + height };
    const paper = paperBox(this.printer.frame.pageWidth, this.printer.frame.pageHeight);
    const wanted = given.width || given.height ? frame : EVERYWHERE;
    const edges = intersect(page, frame);
    const { fit } = this.printer.settings;
    return {
      width: across,
      height: up,
      toPage: [width / across, 0, 0, -height / up, left, top + height],
      limits: fit ? intersect(reachOf(paper), wanted) : edges,
      page: { paper: fit ? reachOf(paper) : paper, wanted, edges },
    };
  }
}

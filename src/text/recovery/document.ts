import type { Budget } from '../../base/budget.js';
import type { Settings } from '../../base/settings.js';
import type { Warnings } from '../../base/warnings.js';
import { DownloadedFont } from '../../fonts/downloaded.js';
import type { ResidentFonts } from '../../fonts/resident.js';
import { type Canvas, type Document, drawScatter, type Form } from '../../page/canvas.js';
import { HeldCanvas } from '../../page/held-canvas.js';
import type { Paint } from '../../page/paint.js';
import type { Scatter } from '../../page/scatter.js';
import type { TextRun } from '../../page/text.js';
import { type TextHandler, TextTap } from '../../page/text-tap.js';
import { RasterCanvas } from '../raster/canvas.js';
import { Lifter } from '../raster/lifter.js';
import { Substitution } from '../substitution.js';
import { AccentCanvas } from './accents.js';
import { TextRecovery } from './recovery.js';
import type { Recogniser } from './shapes.js';

interface Needs {
  readonly settings: Settings;
  readonly warnings: Warnings;
  readonly budget: Budget;
  readonly residentFonts: ResidentFonts;
  readonly readsFields: boolean;
}

function flush(canvas: Canvas | undefined): void {
  if (canvas instanceof AccentCanvas) canvas.flushed();
}

/** Watches the text that passes through it, so that `finish` can say what each downloaded glyph reads as. */
export class RecoveringDocument implements Document, TextHandler {
  private started: TextRecovery | undefined = undefined;
  private readonly substitution: Substitution | undefined;
  private readonly recovers: boolean;
  private readonly lifter: Lifter;
  /** Substitution waits for the end of a page or form, when more is known of its fonts. */
  private heldPage: HeldCanvas | undefined;
  private readonly heldForms: (HeldCanvas | undefined)[] = [];
  private page: Canvas | undefined;
  private readonly forms: Canvas[] = [];

  constructor(
    private readonly document: Document,
    private readonly needs: Needs,
    private readonly newRecogniser: () => Recogniser,
  ) {
    const { settings, residentFonts } = needs;
    const sizes = settings.substituteSoftFonts;
    // Nothing in a font says reliably which driver made it, so either switch stops all recovery.
    this.recovers = settings.recoverWindowsText && settings.recoverUnidriverText;
    this.lifter = new Lifter(needs, newRecogniser);
    this.substitution = sizes && new Substitution(sizes, this.recovers, this.recovery, residentFonts);
  }

  beginPage(width: number, height: number): Canvas {
    this.lifter.flush();
    const canvas = this.document.beginPage(width, height);
    this.heldPage = this.hold(canvas);
    this.page = this.watch(this.heldPage ?? canvas);
    return this.lift(this.page);
  }

  endPage(background?: Form): void {
    this.lifter.flush();
    this.lifter.figures.turnPage();
    flush(this.page);
    this.heldPage?.release();
    this.document.endPage(background);
  }

  beginForm(): Canvas {
    this.lifter.flush();
    const canvas = this.document.beginForm();
    this.heldForms.push(this.hold(canvas));
    const form = this.watch(this.heldForms.at(-1) ?? canvas);
    this.forms.push(form);
    return this.lift(form);
  }

  endForm(): Form {
    this.lifter.flush();
    flush(this.forms.pop());
    this.heldForms.pop()?.release();
    return this.document.endForm();
  }

  draw(run: TextRun, paint: Paint, canvas: Canvas): void {
    if (this.started || run.font instanceof DownloadedFont) this.recovery.watch(run, this.needs.warnings.page);
    canvas.text(run, paint);
  }

  drawScatter(scatter: Scatter, from: number, to: number, paint: Paint, canvas: Canvas): void {
    this.draw(scatter.runAt(from), paint, canvas);
    if (from + 1 === to) return;
    this.started?.watchRest(scatter, from, to);
    drawScatter(canvas, scatter, from + 1, to, paint);
  }

  /** Call it after the last page, and before the fonts are written. */
  finish(): void {
    if (this.recovers) this.started?.finish(this.needs.warnings);
  }

  /** The same for fonts that will print no more. Call it between pages. */
  settle(fonts: readonly DownloadedFont[]): void {
    if (this.recovers) this.started?.settle(fonts, this.needs.warnings);
    else this.started?.forget(fonts);
  }

  /** Most jobs download no font. */
  private get recovery(): TextRecovery {
    this.started ??= new TextRecovery(this.newRecogniser());
    return this.started;
  }

  private hold(canvas: Canvas): HeldCanvas | undefined {
    const { substitution } = this;
    return substitution && new HeldCanvas(new TextTap(canvas, substitution));
  }

  private lift(canvas: Canvas): Canvas {
    return this.recovers ? new RasterCanvas(canvas, this.lifter) : canvas;
  }

  private watch(canvas: Canvas): Canvas {
    if (!this.recovers) return this.substitution ? new TextTap(canvas, this) : canvas;
    return new AccentCanvas(new TextTap(canvas, this), (font) => this.recovery.joinsOf(font));
  }
}

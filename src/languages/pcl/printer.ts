import type { Budget } from '../../base/budget.js';
import { paperByName } from '../../base/paper.js';
import type { JobSettings } from '../../base/settings.js';
import type { Warnings } from '../../base/warnings.js';
import type { LogicCanvas } from '../../page/logic/canvas.js';
import type { JobContext } from '../shared/context.js';
import type { JobDefaults, TextDefaults } from '../shared/defaults.js';
import { BarCodeText } from './barcodes/bar-code-text.js';
import { type Command, Continues } from './commands/command.js';
import { commandFor } from './commands/index.js';
import { warnOfUnknown } from './commands/unsupported.js';
import { Resources } from './downloads/resources.js';
import { FontSelector } from './fonts/selector.js';
import { Cursor } from './layout/cursor.js';
import { DOT, type Frame, frameOf } from './layout/frame.js';
import { resetPageFormat } from './layout/page-format.js';
import { Sheet } from './layout/sheet.js';
import { MacroPlayer } from './macros/player.js';
import { Inks } from './paint/inks.js';
import { Plotting } from './plotting/plotting.js';
import { Raster } from './raster/raster.js';
import { defaultState, type PageSetup, pageSetupOf, type State } from './state.js';
import type { Parameter } from './syntax/parameter.js';
import { keyOf, type TokenSink } from './syntax/tokenizer.js';
import { Typesetter } from './text/typesetter.js';
import { Underliner } from './text/underliner.js';

const A4 = paperByName('A4');
/** A logical page of 80 columns at 10 pitch. */
const WIDE_A4_OFFSET = 40 * DOT;
/** In HP-GL/2 other PCL commands are ignored. Page setup counts, since plots are often joined with no reset between. */
const HEEDED_IN_HPGL = ['E', '%A', '%B', '&lO', '&lA', '&lP'].map(keyOf);
const TRANSPARENT_DATA = keyOf('&pX');

/** A frame, and all of the state that it was made from. */
interface Framed {
  readonly setup: PageSetup;
  readonly direction: number;
  readonly backSide: boolean;
  readonly frame: Frame;
}

const liesAlike = ({ setup, direction, backSide }: Framed, state: State, isBack: boolean): boolean =>
  direction === state.direction &&
  setup.paper === state.paper &&
  setup.orientation === state.orientation &&
  setup.leftRegistration === state.leftRegistration &&
  setup.topRegistration === state.topRegistration &&
  (state.duplex
    ? setup.duplex && backSide === isBack && setup.shortEdgeBinding === state.shortEdgeBinding
    : !setup.duplex);

/** A PCL 5 printer: its state, and the parts that the commands work. */
export class Printer implements TokenSink {
  state: State;
  backSide = false;
  /** How many pages it has printed. */
  ejected = 0;
  readonly settings: JobSettings;
  readonly warnings: Warnings;
  readonly budget: Budget;
  readonly sheet: Sheet;
  readonly cursor: Cursor = new Cursor(this);
  readonly fonts: FontSelector;
  readonly inks: Inks = new Inks(this);
  readonly typesetter: Typesetter = new Typesetter(this);
  readonly barCodeText: BarCodeText = new BarCodeText(this);
  readonly underliner: Underliner = new Underliner(this);
  readonly raster: Raster = new Raster(this);
  readonly macros: MacroPlayer;
  readonly plotting: Plotting = new Plotting(this);
  private framed: Framed | undefined = undefined;

  constructor(
    readonly job: JobContext,
    public defaults: JobDefaults,
    readonly resources: Resources = new Resources(job.budget),
  ) {
    this.settings = job.settings;
    this.warnings = job.warnings;
    this.budget = job.budget;
    this.sheet = new Sheet(
      job,
      () => this.frame,
      () => this.state.rop,
    );
    this.fonts = new FontSelector(job, resources);
    this.macros = new MacroPlayer(this);
    this.state = this.defaultState();
    resetPageFormat(this);
  }

  get frame(): Frame {
    const { state, framed } = this;
    return framed !== undefined && liesAlike(framed, state, this.backSide) ? framed.frame : this.reframe();
  }

  text(bytes: Uint8Array, start: number, end: number): void {
    if (this.raster.active) this.raster.end();
    if (this.state.plotting) this.plotting.text(bytes, start, end);
    else this.typesetter.text(bytes, start, end);
  }

  command(key: number, parameter: Parameter): void {
    if (this.state.plotting && !HEEDED_IN_HPGL.includes(key)) return;
    if (this.barCodeText.isOpen && key !== TRANSPARENT_DATA) this.barCodeText.flush();
    const command = commandFor(key);
    if (!command) warnOfUnknown(this.warnings, key, parameter);
    else if (command.run) {
      this.prepareFor(command);
      command.run(this, parameter);
    }
  }

  /** Where the next mark goes, above all earlier ones. */
  canvas(): LogicCanvas {
    this.typesetter.flush();
    this.raster.flush();
    return this.sheet.canvas();
  }

  /** Draws all that was held back to be joined with what follows. */
  settle(): void {
    this.plotting.settle();
    this.raster.end();
    this.typesetter.flush();
    this.raster.flush();
    this.underliner.flush();
  }

  /** Prints the page, even a blank one. The cursor stays where it is. */
  eject(): void {
    this.settle();
    // An overlay belongs to the page that is ending, and cannot end it again.
    if (this.macros.inOverlay) return;
    this.macros.runOverlay();
    this.sheet.eject();
    this.ejected++;
    this.macros.returnPaper();
    this.backSide = this.state.duplex && !this.backSide;
  }

  ejectIfMarked(): void {
    this.settle();
    if (this.sheet.marked) this.eject();
  }

  reset(defaults: JobDefaults = this.defaults): void {
    this.ejectIfMarked();
    this.defaults = defaults;
    this.framed = undefined;
    this.backSide = false;
    this.resources.reset();
    this.state = this.defaultState();
    resetPageFormat(this);
  }

  /** Changes how text is read, now and after any reset, and leaves the rest of the state. */
  changeDefaults(changes: Partial<TextDefaults>): void {
    this.defaults = { ...this.defaults, ...changes };
    const { lineTermination, wrap, textParsing } = this.defaultState();
    Object.assign(this.state, { lineTermination, wrap, textParsing });
  }

  defaultState(): State {
    return defaultState(this.defaults, this.fonts.defaultRequest(this.defaults));
  }

  private reframe(): Frame {
    const { state, backSide } = this;
    const { paper, orientation, direction } = state;
    const flipped = backSide && state.duplex;
    const shiftX = flipped && !state.shortEdgeBinding ? -state.leftRegistration : state.leftRegistration;
    const shiftY = flipped && state.shortEdgeBinding ? -state.topRegistration : state.topRegistration;
    const { edgeToEdge, wideA4 } = this.defaults;
    const { bottomMargin } = this.settings;
    const wide = wideA4 && paper === A4 ? { ...paper, offsets: [WIDE_A4_OFFSET, paper.offsets[1]] as const } : paper;
    const frame = frameOf({ paper: wide, orientation, direction, edgeToEdge, shiftX, shiftY, bottomMargin });
    this.framed = { setup: pageSetupOf(state), direction, backSide, frame };
    return frame;
  }

  private prepareFor(command: Command): void {
    if (!((command.continues ?? 0) & Continues.text)) this.typesetter.flush();
    if (this.raster.active) this.raster.giveWayTo(command);
  }
}

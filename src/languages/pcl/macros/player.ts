import type { Form } from '../../../page/canvas.js';
import { paintsPlainly } from '../../../page/logic/operation.js';
import { alike, type Ending, FormCache } from '../../shared/form-cache.js';
import type { Id } from '../downloads/store.js';
import { resetPageFormat } from '../layout/page-format.js';
import type { Printer } from '../printer.js';
import { changesOf, pageSetupOf, positionOf, type TurnedPaper } from '../state.js';
import { keyOf } from '../syntax/tokenizer.js';
import { type Macro, type Stretch, TEXT_KEY } from './macro.js';

/** A macro may invoke a second, and that a third. */
const DEEPEST = 3;
/** A shorter stretch draws less than the use of a form costs. */
const FORM_WORTHY_BYTES = 256;
/** In units of work: a command, a byte of text, and another byte. */
const [TOKEN_COST, TEXT_COST, DATA_COST] = [20, 3, 0.5];
const PRINTING = ['&pX', 'Y'].map(keyOf);

const NO_POINTS = [] as const;

type Invocation = 'execute' | 'call' | 'overlay';

/** Runs macros. Their long stretches of reusable commands go through the cache of forms. */
export class MacroPlayer {
  depth = 0;
  inOverlay = false;
  private readonly forms: FormCache;

  constructor(private readonly printer: Printer) {
    const { job, sheet, resources } = printer;
    this.forms = new FormCache(job, {
      downloads: () => resources.version,
      record: (run) => sheet.record(run),
      draw: (form) => sheet.form(form),
    });
  }

  /** The macro's changes to the print environment stay. */
  execute(id: Id): void {
    this.run(id, 'execute');
  }

  /** The print environment is put back afterwards, but for the cursor. */
  call(id: Id): void {
    const { printer } = this;
    const { ejected } = printer;
    const saved = { ...printer.state };
    this.run(id, 'call');
    const { state } = printer;
    const { paper, orientation, direction } = state;
    const { point } = printer.cursor;
    Object.assign(state, saved, positionOf(state));
    if (printer.ejected !== ejected) this.returnPaper();
    const isSameSize = paper.width === state.paper.width && paper.height === state.paper.height;
    // The data that follows belongs on the form, so its page keeps the paper that it was begun on.
    if (printer.sheet.marked && (!isSameSize || orientation !== state.orientation)) {
      state.ownPaper ??= { paper: state.paper, orientation: state.orientation };
      this.swapPaper({ paper, orientation });
    }
    if (direction !== saved.direction) printer.cursor.moveToPoint(point);
  }

  /** Call when a page has ended. A called form's paper does not outlast it. */
  returnPaper(): void {
    const { state } = this.printer;
    if (state.ownPaper) this.swapPaper(state.ownPaper);
    state.ownPaper = undefined;
  }

  runOverlay(): void {
    const { overlayId } = this.printer.state;
    const form = overlayId === undefined ? undefined : this.overlay(overlayId);
    if (form) this.printer.canvas().form({ ...form, isOverlay: true });
  }

  /** What a macro draws on the current page when it starts from the default environment. */
  overlay(id: Id): Form | undefined {
    const { printer, depth } = this;
    const saved = printer.state;
    const { cursorStack, paletteStack } = saved;
    printer.state = Object.assign(printer.defaultState(), pageSetupOf(saved), { cursorStack });
    resetPageFormat(printer);
    this.depth = 0;
    this.inOverlay = true;
    const form = printer.sheet.record(() => this.run(id, 'overlay'));
    this.inOverlay = false;
    this.depth = depth;
    // As the manual warns, the cursor is no part of the saved environment.
    printer.state = Object.assign(saved, positionOf(printer.state), { paletteStack });
    return form;
  }

  /** The margins keep their distances from the edges. */
  private swapPaper(turned: TurnedPaper): void {
    const { printer } = this;
    const { state, frame: old } = printer;
    Object.assign(state, turned);
    const { width, height } = printer.frame;
    state.right += width - old.width;
    state.bottom += height - old.height;
    if (state.right <= state.left) Object.assign(state, { left: 0, right: width });
    if (state.bottom <= state.top) Object.assign(state, { top: 0, bottom: height });
  }

  private run(id: Id, invocation: Invocation): void {
    const { printer } = this;
    const macro = this.find(id);
    if (!macro) return;
    const { length } = macro.tokens;
    const isForm = invocation === 'overlay' || printer.settings.precompiledForms.some((own) => own === id);
    const settles = invocation !== 'execute';
    this.depth++;
    let at = 0;
    for (const stretch of macro.stretches) {
      if (!isForm && stretch.bytes < FORM_WORTHY_BYTES) continue;
      this.replay(macro, at, stretch.start);
      this.reuse(macro, stretch, settles && stretch.end === length);
      at = stretch.end;
    }
    this.replay(macro, at, length);
    if (settles) printer.settle();
    else printer.typesetter.flush();
    this.depth--;
  }

  private find(id: Id): Macro | undefined {
    const { printer } = this;
    const macro = printer.resources.macros.get(id);
    if (!macro)
      printer.warnings.loss('missing-macro', `Macro ${id} is used, but was never defined or has been deleted`);
    else if (this.depth >= DEEPEST)
      printer.warnings.loss('macro-nesting', `Macro ${id} is nested too deeply, and was not run`);
    else {
      macro.used = true;
      return macro;
    }
    return undefined;
  }

  /** `settles` says that all that is under way ends with the stretch anyway. */
  private reuse(macro: Macro, stretch: Stretch, settles: boolean): void {
    const { printer, inOverlay } = this;
    if (!this.comeToRest()) {
      this.replay(macro, stretch.start, stretch.end);
      return;
    }
    const { state, defaults, frame, cursor } = printer;
    // What the page has left in the state is hidden from a stretch that cannot see it, or no two runs would match.
    const seesAdvance = stretch.hasBackspace || state.afterBackspace;
    const { cursorStack, lastAdvance } = state;
    state.cursorStack = NO_POINTS;
    if (!seesAdvance) state.lastAdvance = 0;
    const seen = Object.values(state);
    state.cursorStack = cursorStack;
    state.lastAdvance = lastAdvance;
    this.forms.perform(stretch, {
      start: [seen, cursorStack.length, cursor.stairStepping, frame.matrix, defaults, inOverlay, settles],
      needsTrial: stretch.combines || !paintsPlainly(state.rop),
      run: () => this.watch(macro, stretch, settles, seesAdvance),
    });
  }

  private watch(macro: Macro, stretch: Stretch, settles: boolean, seesAdvance: boolean): Ending | undefined {
    const { printer } = this;
    const { state, cursor, ejected } = printer;
    const before = { ...state };
    const { cursorStack, lastAdvance } = before;
    if (!seesAdvance) state.lastAdvance = Number.NaN;
    printer.fonts.forgetCurrent();
    let isAtRest = false;
    const checks = printer.resources.journal.during(() => {
      this.replay(macro, stretch.start, stretch.end);
      if (settles) printer.settle();
      else if (stretch.following && !state.plotting) printer.raster.giveWayTo(stretch.following);
      isAtRest = this.comeToRest(settles);
    });
    const advances = !Number.isNaN(state.lastAdvance);
    if (!advances) state.lastAdvance = lastAdvance;
    if (!isAtRest || printer.ejected !== ejected) return undefined;
    // Positions that are still on the stack were never read.
    const kept = cursorStack.every((point, index) => point === state.cursorStack[index]) ? cursorStack.length : 0;
    if (kept < cursorStack.length) checks.push(() => alike(printer.state.cursorStack, cursorStack));
    const changes = changesOf(before, state);
    if (advances) changes.lastAdvance = state.lastAdvance;
    const pushed = state.cursorStack.slice(kept);
    const { stairStepping } = cursor;
    return {
      checks,
      restore(): void {
        const stack = printer.state.cursorStack;
        Object.assign(printer.state, changes);
        printer.state.cursorStack = [...stack.slice(0, kept), ...pushed];
        cursor.stairStepping = stairStepping;
      },
    };
  }

  /** Draws what is held back, and tells whether nothing is under way that the edge of a form would cut in two. */
  private comeToRest(isSettled: boolean = false): boolean {
    const { state, raster, typesetter, sheet } = this.printer;
    if (raster.active || (!isSettled && (state.plotting || state.underline !== 'none'))) return false;
    typesetter.flush();
    raster.flush();
    return typesetter.isIdle && !sheet.waiting;
  }

  private replay({ tokens }: Macro, start: number, end: number): void {
    const { printer } = this;
    const { budget } = printer;
    for (let index = start; index < end; index++) {
      const token = tokens[index];
      const { key, data } = token;
      budget.spend(TOKEN_COST + data.length * (key === TEXT_KEY || PRINTING.includes(key) ? TEXT_COST : DATA_COST));
      if (key === TEXT_KEY) printer.text(data, 0, data.length);
      else printer.command(key, token);
    }
  }
}

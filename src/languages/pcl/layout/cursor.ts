import { clamp, invert, type Point, transformPoint } from '../../../page/geometry.js';
import { FIT_REACH, meansToTheEdge } from '../../shared/overhang.js';
import type { Printer } from '../printer.js';
import type { Parameter } from '../syntax/parameter.js';
import type { Frame } from './frame.js';

type Move = Pick<Parameter, 'value' | 'relative'>;

/** The first baseline lies this share of a line below the top margin. */
const FIRST_BASELINE = 0.75;
const TAB_COLUMNS = 8;
const STACK_DEPTH = 20;
/** Far less than any real distance, and more than the rounding in a sum of them. */
export const SLACK = 0.01;

/** Moves the cursor as the positioning commands and the control codes do. */
export class Cursor {
  /** The last line ended without a carriage return. */
  stairStepping = false;

  constructor(private readonly printer: Printer) {}

  /** How many widths and heights of the logical page the cursor may go. Only -FIT lets it leave. */
  get reach(): number {
    return this.printer.settings.fit ? FIT_REACH : 1;
  }

  /** With -FIT, the right margin only tells where lines wrap. */
  get passesMargin(): boolean {
    return this.printer.settings.fit && !this.printer.state.wrap;
  }

  get columnWidth(): number {
    const { state, fonts } = this.printer;
    return state.hmi ?? fonts.current(state).hmi;
  }

  /** On the page as it is read. */
  get point(): Point {
    const { frame, state } = this.printer;
    return transformPoint(frame.matrix, state.x, state.y);
  }

  moveToPoint({ x, y }: Point): void {
    const inverse = invert(this.printer.frame.matrix);
    if (!inverse) return;
    const target = transformPoint(inverse, x, y);
    this.printer.state.x = clamp(target.x, 0, this.printer.frame.width);
    this.setY(target.y);
  }

  setX(x: number, frame: Frame = this.printer.frame): void {
    const { state, underliner } = this.printer;
    const from = state.x;
    state.x = clamp(x, 0, frame.width * this.reach);
    state.floating = state.afterBackspace = false;
    if (state.underline !== 'none') underliner.extend(from, state.x);
  }

  setY(y: number, frame: Frame = this.printer.frame): void {
    const { state } = this.printer;
    state.y = clamp(y, 0, frame.height * this.reach);
    state.floating = state.afterBackspace = false;
  }

  moveX({ value, relative }: Move, unit: number): void {
    const { state, frame } = this.printer;
    this.setX(meansToTheEdge(value * unit, frame.width) ? frame.width : (relative ? state.x : 0) + value * unit, frame);
    this.stairStepping = false;
  }

  moveY({ value, relative }: Move, unit: number): void {
    const { state, frame } = this.printer;
    const from = relative ? state.y : state.top;
    this.setY(meansToTheEdge(value * unit, frame.height) ? frame.height : from + value * unit, frame);
  }

  /** A relative move by rows may carry on to the next page. */
  moveToRow({ value, relative }: Move): void {
    const { state, frame } = this.printer;
    const y = (relative ? state.y : this.firstBaseline) + value * state.vmi;
    const overflows = relative && y > frame.height + SLACK;
    if (overflows) this.printer.eject();
    const target = overflows ? y - frame.height : y;
    this.setY(meansToTheEdge(target, frame.height) ? frame.height : target);
  }

  home(): void {
    const { state } = this.printer;
    state.x = state.left;
    this.toTop();
  }

  /** Call after the top margin or the line spacing has changed. */
  followTop(): void {
    if (this.printer.state.floating) this.toTop();
  }

  carriageReturn(): void {
    const { state } = this.printer;
    const { floating } = state;
    this.setX(state.left);
    state.floating = floating;
    this.stairStepping = false;
  }

  lineFeed(lines: number = 1): void {
    const { printer } = this;
    const { state, frame } = printer;
    const y = state.y + lines * state.vmi;
    this.stairStepping = state.x > state.left;
    const limit = state.perforationSkip ? state.bottom : Math.max(frame.height, state.bottom);
    if (y <= limit + SLACK || lines * state.vmi === 0 || printer.macros.inOverlay) {
      state.y = y;
      state.floating = state.afterBackspace = false;
    } else if (state.perforationSkip) this.formFeed();
    else {
      printer.eject();
      this.setY(FIRST_BASELINE * state.vmi);
    }
  }

  formFeed(): void {
    this.printer.eject();
    this.toTop();
  }

  backspace(): void {
    const { state, fonts } = this.printer;
    const { proportional } = fonts.current(state);
    const stop = state.x >= state.left ? state.left : 0;
    const from = this.passesMargin ? state.x : Math.min(state.x, state.right);
    this.setX(Math.max(stop, from - (proportional ? state.lastAdvance : this.columnWidth)));
    state.afterBackspace = proportional;
  }

  tab(): void {
    const { x, left, right } = this.printer.state;
    const step = this.columnWidth * TAB_COLUMNS;
    if (step <= 0) return;
    const next = x < left ? left : left + (Math.floor((x - left + SLACK) / step) + 1) * step;
    this.setX(x <= right && !this.passesMargin ? Math.min(next, right) : next);
  }

  push(): void {
    const { state } = this.printer;
    if (state.cursorStack.length < STACK_DEPTH) state.cursorStack = [...state.cursorStack, this.point];
  }

  pop(): void {
    const { state } = this.printer;
    const point = state.cursorStack.at(-1);
    if (!point) return;
    state.cursorStack = state.cursorStack.slice(0, -1);
    this.moveToPoint(point);
  }

  private get firstBaseline(): number {
    const { top, vmi } = this.printer.state;
    return top + FIRST_BASELINE * vmi;
  }

  private toTop(): void {
    this.setY(this.firstBaseline);
    this.printer.state.floating = true;
  }
}

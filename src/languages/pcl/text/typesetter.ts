import { leavesInk } from '../../../page/extent.js';
import { transformBox } from '../../../page/geometry.js';
import type { Image } from '../../../page/image.js';
import { DEFAULT_ROP } from '../../../page/logic/operation.js';
import { BLACK_PAINT, type Paint, WHITE_PAINT } from '../../../page/paint.js';
import { COLUMN_GAP, emptyRun, glyphBounds, hasColumns, type TextRun } from '../../../page/text.js';
import { warnOfOverhang } from '../../shared/overhang.js';
import { IGNORED, MISSING, type SizedFont } from '../fonts/sized-font.js';
import { SLACK } from '../layout/cursor.js';
import type { Printer } from '../printer.js';
import { UTF_8_PARSING } from '../state.js';
import { CodeReader } from './parsing.js';

const LONGEST_RUN = 1024;
const [BACKSPACE, TAB, LINE_FEED, FORM_FEED, CARRIAGE_RETURN, SHIFT_OUT, SHIFT_IN] = [8, 9, 10, 12, 13, 14, 15];
const SPACE = 32;
/** In shares of the last advance. */
const MOST_KERNING = 0.1;
const WHITE_SOURCE: Image = { kind: 'grey', width: 1, height: 1, data: Uint8Array.of(255) };

const isControl = (code: number): boolean => code <= SHIFT_IN && (code >= 7 || code === 0);

/** Prints characters and obeys control codes, gathering each stretch of a line into one run. */
export class Typesetter {
  private readonly run: Required<TextRun> = Object.assign(emptyRun(LONGEST_RUN), { span: 0 });
  private paint: Paint = BLACK_PAINT;
  /** In page units: how far the cursor is from the end of the run, after a move. */
  private gap = 0;
  private readonly codes = new CodeReader((code, unicode) => this.code(code, unicode));

  constructor(private readonly printer: Printer) {}

  /** No character of several bytes is half read. */
  get isIdle(): boolean {
    return this.codes.isIdle;
  }

  text(bytes: Uint8Array, start: number, end: number): void {
    const { state, barCodeText } = this.printer;
    const { textParsing } = state;
    for (let at = start; at < end; at++) {
      if (this.run.length === 0 && barCodeText.isSelected) {
        if (!barCodeText.takes(bytes[at])) this.code(bytes[at], false);
      } else if (textParsing !== 0) {
        if (textParsing === UTF_8_PARSING && this.run.length > 0 && this.codes.isIdle) {
          let ascii = at;
          while (ascii < end && ascii < at + 256 && bytes[ascii] < 0x80 && bytes[ascii] > SHIFT_IN) ascii++;
          at = this.knownCharacters(bytes, at, ascii, true);
        }
        if (at < end) this.codes.read(bytes[at], textParsing);
      } else {
        if (bytes[at] >= SPACE) at = this.knownCharacters(bytes, at, end, false);
        if (at < end) this.code(bytes[at], false);
      }
    }
  }

  /** Control codes print as characters too, or as spaces. */
  transparent(bytes: Uint8Array): void {
    const { state, fonts, barCodeText } = this.printer;
    if (barCodeText.isSelected) {
      barCodeText.transparent(bytes);
      return;
    }
    const print = (code: number, unicode: boolean): void => this.character(fonts.current(state, unicode), code, true);
    const codes = new CodeReader(print);
    for (const byte of bytes) codes.read(byte, state.textParsing);
  }

  /** Everything prints, and a carriage return also starts a new line. */
  display(bytes: Uint8Array): void {
    const { fonts, cursor } = this.printer;
    for (const byte of bytes) {
      this.character(fonts.current(this.printer.state), byte, true);
      if (byte !== CARRIAGE_RETURN) continue;
      this.flush();
      cursor.carriageReturn();
      cursor.lineFeed();
    }
  }

  /** Call at the end of a job, which may have ended inside a character. */
  end(): void {
    this.codes.end();
  }

  /**
   * Call it after a move along the line, over which the run may go on. Drivers place each word of a bitmap font, and
   * programs each column of a table.
   */
  passOver(distance: number): void {
    const { run, printer } = this;
    const { state } = printer;
    const mayGoOn = run.length > 1 && state.underline === 'none' && (run.font.dotsPerEm || hasColumns(run.font));
    const font = mayGoOn ? printer.fonts.current(state) : undefined;
    if (font?.proportional && font.font === run.font) {
      const { glyphs } = run.font;
      this.gap += distance;
      while (run.length > 1 && !glyphs[run.glyphs[run.length - 1]].shape) {
        const blank = run.advances[--run.length];
        run.span -= blank;
        this.gap += blank * font.emWidth;
      }
      if (run.length > 1 && (run.font.dotsPerEm ? this.isNear(font) : this.skipToColumn(font))) return;
    }
    this.flush();
  }

  /** Whether the gap is kerning or a space, and no overstrike or column. */
  private isNear({ emWidth }: SizedFont): boolean {
    const { run, gap } = this;
    return gap > -MOST_KERNING * run.advances[run.length - 1] * emWidth && gap < COLUMN_GAP * emWidth;
  }

  /** Makes one blank of a gap that is wide enough. */
  private skipToColumn(font: SizedFont): boolean {
    const { run } = this;
    const advance = this.gap / font.emWidth;
    const blank = advance > COLUMN_GAP && run.length < LONGEST_RUN ? font.indexOf(SPACE) : MISSING;
    if (blank < 0 || run.font.glyphs[blank].shape) return false;
    run.glyphs[run.length] = blank;
    run.advances[run.length++] = advance;
    run.span += advance;
    this.gap = 0;
    return true;
  }

  flush(): void {
    this.gap = 0;
    if (this.run.length > 0) this.drawRun();
    if (this.printer.barCodeText.isOpen) this.printer.barCodeText.flush();
  }

  private drawRun(): void {
    const { run, printer } = this;
    const { glyphs } = run.font;
    while (!glyphs[run.glyphs[run.length - 1]].shape && run.length > 1) run.length--;
    if (printer.state.sourceOpaque) this.clearBehind();
    printer.sheet.canvas().text(run, this.paint);
    run.length = 0;
    run.span = 0;
  }

  /**
   * Prints characters that the font has printed before, well inside the line, and gives the first byte left.
   * The benchmark's `listing` takes over a fifth longer without it.
   */
  private knownCharacters(bytes: Uint8Array, from: number, end: number, unicode: boolean): number {
    const { run, printer } = this;
    const { state } = printer;
    const font = printer.fonts.current(state, unicode);
    if (state.underline !== 'none' || (run.length > 0 && font.font !== run.font)) return from;
    const { indexes, widths } = font.tables();
    const lineEnd = this.lineEnd();
    const { glyphs, advances } = run;
    const hmi = state.hmi ?? font.hmi;
    const perEm = 1 / font.emWidth;
    const limit = lineEnd + SLACK;
    const last = Math.min(end, from + LONGEST_RUN - run.length);
    let { x, lastAdvance } = state;
    let { length } = run;
    if (length === 0 || this.gap !== 0) {
      const index = indexes[bytes[from]];
      if (index < 0 || !font.font.glyphs[index].shape || state.afterBackspace || x >= lineEnd - SLACK) return from;
    }
    let at = from;
    for (; at < last; at++) {
      const index = indexes[bytes[at]];
      if (index < 0) break;
      const width = widths[bytes[at]];
      const advance = width < 0 ? hmi : width;
      if (x + advance > limit) break;
      glyphs[length] = index;
      advances[length++] = advance * perEm;
      x += advance;
      lastAdvance = advance;
    }
    if (at === from) return from;
    if (run.length === 0) this.beginRun(font, state.x);
    else if (this.gap !== 0) {
      advances[run.length - 1] += this.gap * perEm;
      run.span += this.gap * perEm;
      this.gap = 0;
    }
    state.floating = false;
    run.length = length;
    run.span += (x - state.x) * perEm;
    state.x = x;
    state.lastAdvance = lastAdvance;
    return at;
  }

  private code(code: number, unicode: boolean): void {
    const { state, fonts } = this.printer;
    if (isControl(code)) this.control(code);
    else this.character(fonts.current(state, unicode), code, false);
  }

  private control(code: number): void {
    const { state, cursor } = this.printer;
    this.flush();
    if (code === CARRIAGE_RETURN) {
      cursor.carriageReturn();
      if (state.lineTermination & 1) cursor.lineFeed();
    } else if (code === LINE_FEED || code === FORM_FEED) {
      if (state.lineTermination & 2) cursor.carriageReturn();
      if (code === LINE_FEED) cursor.lineFeed();
      else cursor.formFeed();
    } else if (code === BACKSPACE) cursor.backspace();
    else if (code === TAB) cursor.tab();
    else if (code === SHIFT_OUT || code === SHIFT_IN) {
      state.shiftedOut = code === SHIFT_OUT;
      state.hmi = undefined;
    }
  }

  private character(font: SizedFont, code: number, transparent: boolean): void {
    const { printer, run } = this;
    const { state, cursor } = printer;
    if (this.gap !== 0) this.flush();
    let index = font.indexOf(code, !isControl(code));
    // The symbol set that was asked for may have had a character there.
    if (index < 0 && code > SPACE && font.unknownSymbolSet !== undefined) font.warnOfStandIns(printer.warnings);
    if (index === IGNORED && !transparent) return;
    const width = index < 0 ? -1 : font.widthOf(index, code);
    const advance = width < 0 ? -width * (state.hmi ?? font.hmi) : width;
    if (index < 0) index = run.length > 0 ? font.blank(code === SPACE ? run : undefined) : MISSING;
    const inked = index >= 0 && font.font.glyphs[index].shape !== undefined;
    if (state.wrap && state.x + advance > this.lineEnd() + SLACK && state.x > state.left) {
      this.flush();
      cursor.carriageReturn();
      cursor.lineFeed();
    }
    const lineEnd = this.lineEnd();
    if (state.x >= lineEnd - SLACK) {
      if (inked) this.warnOfLoss();
      return;
    }
    // After a backspace, a proportional character is centred on the one before.
    const { x, afterBackspace, lastAdvance } = state;
    if (run.length === LONGEST_RUN || (run.length > 0 && run.font !== font.font)) this.flush();
    if (run.length === 0 && inked) this.beginRun(font, afterBackspace ? x + (lastAdvance - advance) / 2 : x);
    if (index >= 0 && (inked || run.length > 0)) {
      run.glyphs[run.length] = index;
      run.advances[run.length++] = advance / font.emWidth;
      run.span += advance / font.emWidth;
    }
    // The margin holds the cursor back, which then is no longer at the end of the run.
    if (afterBackspace || x + advance > lineEnd + SLACK) this.flush();
    if (!afterBackspace) state.lastAdvance = advance;
    cursor.setX(Math.min(x + state.lastAdvance, lineEnd));
  }

  /** A cursor that was moved past the right margin prints on to the edge of the logical page, and with -FIT beyond. */
  private lineEnd(): number {
    const { state, cursor } = this.printer;
    if (cursor.passesMargin) return this.printer.frame.width * cursor.reach;
    return state.x > state.right + SLACK ? this.printer.frame.width : state.right;
  }

  private beginRun(font: SizedFont, x: number): void {
    const { run, printer } = this;
    const { frame, state } = printer;
    const { matrix } = frame;
    font.warnOfStandIns(printer.warnings);
    printer.raster.flush();
    this.paint = printer.inks.current();
    run.font = font.font;
    run.matrix = font.matrix(state.direction);
    run.x = matrix[0] * x + matrix[2] * state.y + matrix[4];
    run.y = matrix[1] * x + matrix[3] * state.y + matrix[5];
  }

  /** With an opaque source, the white around a character's ink erases. */
  private clearBehind(): void {
    const { run, printer } = this;
    const [a, b, c, d] = run.matrix;
    for (let i = 0, pen = 0; i < run.length; pen += run.advances[i++]) {
      const ink = glyphBounds(run.font, run.glyphs[i]);
      if (!ink) continue;
      const box = transformBox([a, b, c, d, run.x + a * pen, run.y + b * pen], ink);
      const [width, height] = [box.right - box.left, box.bottom - box.top];
      const canvas = printer.sheet.canvas();
      if (printer.state.rop === DEFAULT_ROP) canvas.rectangle(box.left, box.top, width, height, WHITE_PAINT);
      else canvas.image(WHITE_SOURCE, [width, 0, 0, height, box.left, box.top], this.paint);
    }
  }

  private warnOfLoss(): void {
    const { cursor, inks, job } = this.printer;
    const { warnings, settings } = job;
    if (!leavesInk(inks.current())) return;
    if (cursor.stairStepping) {
      warnings.loss(
        'missing-returns',
        'Text runs off the page, since its lines end without carriage returns. -LT:2 adds them',
      );
    } else if (settings.fit) warnOfOverhang(warnings, true, 'Text');
    else
      warnings.loss('text-clipped', 'A character beyond the right margin was left out, as on a printer. -FIT keeps it');
  }
}

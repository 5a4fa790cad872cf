import { badInput } from '../../../base/errors.js';
import { ROMAN_8 } from '../../../fonts/symbol-sets.js';
import { CodePageHint } from '../../shared/code-page.js';
import { UTF_8 } from '../../shared/defaults.js';
import { ResidentTypeface } from '../fonts/resident-typeface.js';
import type { Printer } from '../printer.js';
import { UTF_8_PARSING } from '../state.js';

const [LINE_FEED, FORM_FEED, SHIFT_OUT, SHIFT_IN, SPACE] = [10, 12, 14, 15, 32];
/** Text is judged in stretches of this many bytes, each from a byte beyond ASCII on. */
const STRETCH = 1024;
const SHORT_LINE = 128;
const SHORTEST_STRETCH = 256;
/** In random bytes, one in 13 is a stray control and one in 256 a space. */
const [STRAY_SHARE, SPACE_SHARE] = [1 / 40, 1 / 10];
/** In bytes: a flood if it is most of the text, and a flood in any job. */
const [SMALL_FLOOD, FLOOD] = [4 * STRETCH, 64 * STRETCH];

/** A control code that means nothing to a printer. */
const isStray = (byte: number): boolean => byte > 0 && byte < SPACE && (byte < 7 || byte > 15);

/** After these, the page or the font may be another. */
const endsPiece = (byte: number): boolean =>
  byte <= SHIFT_IN && (byte === LINE_FEED || byte === FORM_FEED || byte >= SHIFT_OUT);

/** Looks no further than a short line, or a long text would be searched again for each of its lines. */
function mayHaveWide(bytes: Uint8Array, start: number, end: number): boolean {
  if (end - start > SHORT_LINE) return true;
  for (let at = start; at < end; at++) if (bytes[at] >= 0x80) return true;
  return false;
}

/** Watches what is printed in the resident fonts for binary data, and for text in another code page. */
export class TextWatch {
  /** False while the chunk in hand is all ASCII, whose text needs no look. */
  mayBeWide = true;
  /** The job has asked for Roman-8 itself. */
  choseRoman8 = false;
  /** The last byte of text, or a space after a command. */
  previous = SPACE;
  private readonly hint: CodePageHint;
  private isInkjet = false;
  private textBytes = 0;
  private binaryBytes = 0;
  /** Of the open stretch, not counting NULs, which pad honest jobs too. */
  private length = 0;
  private strays = 0;
  private spaces = 0;

  constructor(private readonly printer: Printer) {
    this.hint = new CodePageHint(printer.warnings);
  }

  /** Text that needs a look is printed a line at a time, so that a warning names the right page. */
  print(bytes: Uint8Array, start: number, end: number): void {
    for (let from = start, to = start; from < end; from = to) {
      if (this.length === 0 && this.previous < 0x80 && !(this.mayBeWide && mayHaveWide(bytes, from, end))) to = end;
      else {
        for (to++; to < end && !endsPiece(bytes[to - 1]); ) to++;
        this.watch(bytes, from, to);
      }
      this.textBytes += to - from;
      this.previous = bytes[to - 1];
      this.printer.text(bytes, from, to);
    }
  }

  private watch(bytes: Uint8Array, start: number, end: number): void {
    let at = start;
    if (this.length === 0 && this.previous < 0x80) {
      while (at < end && bytes[at] < 0x80) at++;
      if (at > start) this.previous = bytes[at - 1];
    }
    if (at < end && this.isResident()) this.look(bytes, at, end, this.textBytes - start);
  }

  end(): void {
    if (this.length >= SHORTEST_STRETCH) this.judge(this.textBytes);
    if (this.binaryBytes * 2 > this.textBytes) throw this.flood();
    if (this.binaryBytes === 0) this.hint.end();
  }

  /** A downloaded font may have a character at any code, and a bar code may hold any byte. */
  private isResident(): boolean {
    const { state, fonts, barCodeText } = this.printer;
    if (barCodeText.isSelected) return false;
    if (state.textParsing !== 0 && state.textParsing !== UTF_8_PARSING) return false;
    const { typeface } = fonts.current(state, state.textParsing !== 0);
    return typeface instanceof ResidentTypeface && typeface.traits.boundTo === undefined;
  }

  private look(bytes: Uint8Array, start: number, end: number, base: number): void {
    const { state, settings } = this.printer;
    const { symbolSet } = state.shiftedOut ? state.secondaryFont : state.primaryFont;
    const isOpen = (settings.symbolSet ?? UTF_8) === UTF_8;
    const isGuess = symbolSet === ROMAN_8 && !this.choseRoman8 && isOpen;
    for (let at = start, { previous } = this; at < end; previous = bytes[at++]) {
      const byte = bytes[at];
      if (isGuess && (byte | previous) >= 0x80) {
        if (state.textParsing === 0) this.hint.add(previous, byte);
        else this.hint.addUtf8(byte);
      }
      if (byte < (this.length === 0 ? 0x80 : 1)) continue;
      if (byte === SPACE) this.spaces++;
      // PC-8 has pictures at these codes. Honest jobs print them alone, in rows, or in order in a chart.
      else if (isStray(byte) && previous !== SPACE && previous !== byte && previous !== byte - 1) this.strays++;
      if (++this.length === STRETCH) this.judge(base + at);
    }
  }

  private judge(textBytes: number): void {
    const { length, strays, spaces } = this;
    this.length = this.strays = this.spaces = 0;
    if (strays < length * STRAY_SHARE || spaces > length * SPACE_SHARE) return;
    this.binaryBytes += length;
    this.isInkjet ||= this.printer.state.dialect !== 'pcl5';
    if (this.binaryBytes >= Math.min(FLOOD, Math.max(SMALL_FLOOD, textBytes / 2))) throw this.flood();
    this.printer.warnings.loss('binary-text', 'Binary data was printed as text: the job is damaged there');
  }

  private flood(): Error {
    if (this.isInkjet) {
      return badInput(
        "The rows of this DeskJet job (PCL 3) stand outside their commands, and would print as junk. Ghostscript's cdj670, cdj850, cdj890 and cdj1600 drivers do that: print it with another.",
      );
    }
    return badInput(
      'The job would print a flood of binary data as text. It is damaged, or its driver writes something other than ' +
        'PCL 5. Print it with a PCL 5 or PCL 6 driver.',
    );
  }
}

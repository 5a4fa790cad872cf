import { POINT } from '../../base/units.js';
import type { Matrix } from '../../page/geometry.js';
import { COLUMN_GAP, hasColumns, type TextRun } from '../../page/text.js';
import { type ByteBuffer, rounded } from '../file/bytes.js';
import { latin1 } from '../file/syntax.js';
import type { EncodedFont, FontFamily, Fonts } from '../fonts/fonts.js';
import { DOTS } from './operators.js';
import type { Resources } from './resources.js';
import type { GraphicsState } from './state.js';

/** How far a glyph may sit from its place, in dots. */
const STAND_IN_DRIFT = 0.15 * POINT * DOTS;
const EXACT_DRIFT = 0.3;
/** Readers take more spacing than this, in ems, for the end of a word. Such text gets a font of wider glyphs. */
const WIDEST_SPACING = 0.06;
/** In bytes. PDF/A limits the length of a string, and the items of an array. */
const LONGEST_SHOWN = 8000;
const NONE = -1;
const [END_ARRAY, END_NEXT_LINE, END_STRING] = [')]TJ\n', ")'\n", ')Tj\n'].map(latin1);
const [MOVE, MOVE_AND_LEAD] = ['Td', 'TD'].map(latin1);

/** Writes the text objects of one content stream. */
export class TextWriter {
  private inText = false;
  /** The text matrix as written. */
  private a = 0;
  private b = 0;
  private c = 0;
  private d = 0;
  /** The inverse of its determinant, or 0 if it shows nothing. */
  private perArea = 0;
  /** The start of the line, in dots. */
  private lineX = 0;
  private lineY = 0;
  /** How far above the line as written the job has it. */
  private lineError = 0;
  /** The last run's matrix, and the font size that it came to. */
  private source: Matrix | undefined = undefined;
  private size = 0;
  /** How far a glyph may sit from its place, in text space. */
  private standInDrift = 0;
  private exactDrift = 0;
  /** One of those, for the run in hand. */
  private drift = 0;
  private matrixIsWritten = false;
  /** How far along the line a reader has got, in text space. */
  private pen = 0;
  /** Where the job has the next glyph of the run in hand. */
  private wanted = 0;
  /** In ems: how far along that run its column begins, and the longest advance of a blank within a column. */
  private ems = 0;
  private widest = Infinity;
  /** Where the open string began. */
  private stringStart = NONE;
  private inArray = false;
  private startsNextLine = false;
  private lastSpacing = 0;
  private family: FontFamily | undefined = undefined;

  constructor(
    private readonly out: ByteBuffer,
    private readonly state: GraphicsState,
    private readonly fonts: Fonts,
    private readonly resources: Resources,
  ) {}

  show(run: TextRun): void {
    const { matrix } = run;
    if (matrix !== this.source) this.takeMatrix(matrix);
    if (this.perArea === 0) return;
    if (this.family?.font !== run.font) this.family = this.fonts.familyOf(run.font);
    let font = this.family.sized(this.size, run.glyphs[0], run.advances[0]);
    let spacing = this.evenSpacing(run, font);
    this.lastSpacing = spacing;
    if (Math.abs(spacing) > WIDEST_SPACING && spacing < 1) {
      const [glyph, advance] = [run.glyphs[0], run.advances[0]];
      font = this.family.widened(Math.round((advance - this.family.plain.width(glyph, advance)) * 1000));
      spacing = advance - font.width(glyph, advance);
    }
    if (!this.inText) this.out.text('BT\n');
    this.inText = true;
    const characterSpacing = spacing === 0 ? 0 : rounded(spacing * this.size, 3);
    const drift = run.font.likeness ? this.standInDrift : this.exactDrift;
    const change = Math.abs(characterSpacing - this.state.characterSpacing);
    if (!(change * (run.length - 1) < drift / 2 && change < drift / 8)) {
      this.closeString();
      this.out.number(characterSpacing, 3).text('Tc\n');
      this.state.characterSpacing = characterSpacing;
    }
    this.drift = drift;
    this.writeColumns(run, font);
  }

  /** After this, colour operators may follow. */
  closeString(): void {
    if (this.stringStart === NONE) return;
    this.out.word(this.inArray ? END_ARRAY : this.startsNextLine ? END_NEXT_LINE : END_STRING);
    this.stringStart = NONE;
    this.inArray = false;
    this.startsNextLine = false;
  }

  end(): void {
    if (!this.inText) return;
    this.closeString();
    this.out.text('ET\n');
    this.inText = false;
    this.matrixIsWritten = false;
  }

  private takeMatrix(matrix: Matrix): void {
    const last = this.source;
    this.source = matrix;
    if (last && matrix[0] === last[0] && matrix[1] === last[1] && matrix[2] === last[2] && matrix[3] === last[3])
      return;
    const height =
      Math.abs(matrix[0] * matrix[3] - matrix[1] * matrix[2]) /
      Math.sqrt(matrix[0] * matrix[0] + matrix[1] * matrix[1]);
    this.size = rounded(height * DOTS, 3);
    const scale = DOTS / this.size;
    const a = rounded(matrix[0] * scale, 4);
    const b = rounded(matrix[1] * scale, 4);
    const c = rounded(matrix[2] * scale, 4);
    const d = rounded(matrix[3] * scale, 4);
    if (a !== this.a || b !== this.b || c !== this.c || d !== this.d) this.matrixIsWritten = false;
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;
    this.perArea = this.size === 0 || a * d === b * c ? 0 : 1 / (a * d - b * c);
    const stretch = Math.sqrt(a * a + b * b);
    this.standInDrift = Math.max(STAND_IN_DRIFT / stretch, this.size / 1000);
    this.exactDrift = Math.max(EXACT_DRIFT / stretch, this.size / 1000);
  }

  /** In ems: what every advance adds to its glyph's width, or 0 if they differ. */
  private evenSpacing({ glyphs, advances, length }: TextRun, font: EncodedFont): number {
    const spacing = advances[0] - font.width(glyphs[0], advances[0]);
    if (Math.abs(spacing) < 1e-5) return 0;
    // A glyph or two show no pattern, but may carry one on.
    if (length < 3) return Math.abs(spacing - this.lastSpacing) < 1e-5 ? this.lastSpacing : 0;
    // A sample will do, since any glyph that strays is put right.
    for (let i = length - 2; i > 0; i -= 1 + (length >> 3)) {
      if (Math.abs(advances[i] - font.width(glyphs[i], advances[i]) - spacing) > 1e-5) return 0;
    }
    return spacing;
  }

  private writeColumns(run: TextRun, font: EncodedFont): void {
    const { glyphs, advances, length } = run;
    this.widest = hasColumns(run.font) ? COLUMN_GAP : Infinity;
    this.ems = 0;
    for (let i = 0; i < length; ) {
      this.moveTo(run);
      const start = this.wanted;
      i = this.writeGlyphs(run, i, font);
      this.ems += (this.wanted - start) / this.size;
      while (i < length && !run.font.glyphs[glyphs[i]].shape) this.ems += advances[i++];
    }
  }

  private moveTo(run: TextRun): void {
    const { a, b, c, d, out } = this;
    const x = (run.x + this.ems * run.matrix[0]) * DOTS;
    const y = (run.y + this.ems * run.matrix[1]) * DOTS;
    if (!this.matrixIsWritten) {
      this.writeMatrix(x, y);
      return;
    }
    const along = ((x - this.lineX) * d - (y - this.lineY) * c) * this.perArea;
    const across = ((y - this.lineY) * a - (x - this.lineX) * b) * this.perArea;
    // Gaps between words repeat, and so do the distances between columns: each is written in the way that repeats.
    if (Math.abs(across) < 0.1 && Math.abs(along - this.pen) < this.size) {
      this.wanted = along;
      return;
    }
    this.closeString();
    const right = Math.abs(along) < 0.1 ? 0 : rounded(along, 1);
    const isNextLine = right === 0 && Math.abs(across + this.state.leading) < 0.11;
    // The job's own step repeats, and one that also mends a small error would not.
    const step = Math.abs(this.lineError) < 0.05 ? across - this.lineError : across;
    const up = isNextLine ? -this.state.leading : Math.abs(across) < 0.1 ? 0 : rounded(step, right === 0 ? 3 : 2);
    this.lineError = across - up;
    if (isNextLine) this.startsNextLine = true;
    else {
      out.number(right, 1).number(up, 3);
      out.word(right === 0 ? MOVE_AND_LEAD : MOVE);
      if (right === 0) this.state.leading = -up;
    }
    this.lineX += right * a + up * c;
    this.lineY += right * b + up * d;
    this.pen = this.wanted = 0;
  }

  private writeMatrix(x: number, y: number): void {
    const { a, b, c, d, out } = this;
    this.closeString();
    this.lineX = rounded(x, 1);
    this.lineY = rounded(y, 2);
    this.lineError = 0;
    out.number(a, 4).number(b, 4).number(c, 4).number(d, 4);
    out.number(this.lineX, 1).number(this.lineY, 2).text('Tm\n');
    this.matrixIsWritten = true;
    this.pen = this.wanted = 0;
  }

  /** Gives the index of the blank that leads to the next column, or else the run's length. */
  private writeGlyphs(run: TextRun, first: number, font: EncodedFont): number {
    const { size, state, drift } = this;
    let openFont = this.stringStart !== NONE && state.fontSize === size ? state.font : NONE;
    for (let i = first; i < run.length; i = this.writeStretch(run, i, font)) {
      const glyph = run.glyphs[i];
      if (i > first && run.advances[i] > this.widest && !run.font.glyphs[glyph].shape) return i;
      const slot = (glyph < font.slots.length && font.slots[glyph]) || font.assign(glyph, run.advances[i]);
      if (slot >> 8 !== openFont || this.out.length - this.stringStart > LONGEST_SHOWN) this.openString(slot >> 8);
      openFont = slot >> 8;
      const error = this.pen - this.wanted;
      if (Math.abs(error) > drift) this.pen -= (this.adjust((error * 1000) / size) * size) / 1000;
    }
    return run.length;
  }

  /** Writes one glyph, and those after it that need nothing but their codes. Gives the index of the next. */
  private writeStretch({ glyphs, advances, length }: TextRun, first: number, font: EncodedFont): number {
    const { out, size, drift, widest } = this;
    const { slots, widths } = font;
    const spacing = this.state.characterSpacing;
    const bytes = out.reserve((length - first) * 2);
    const count = slots.length;
    let { pen, wanted } = this;
    let at = out.length;
    // Each glyph may take two bytes.
    const end = Math.min(length, first + 1 + ((this.stringStart + LONGEST_SHOWN - at) >> 1));
    let i = first;
    let glyph = glyphs[i];
    let slot = slots[glyph];
    const openFont = slot >> 8;
    do {
      const code = slot & 255;
      if ((code | 1) === 0x29 || code === 0x5c) bytes[at++] = 0x5c;
      bytes[at++] = code;
      pen += widths[glyph] * size + spacing;
      wanted += advances[i] * size;
      if (++i >= end) break;
      glyph = glyphs[i];
      slot = glyph < count ? slots[glyph] : 0;
    } while (slot !== 0 && slot >> 8 === openFont && advances[i] <= widest && !(Math.abs(pen - wanted) > drift));
    out.length = at;
    this.pen = pen;
    this.wanted = wanted;
    return i;
  }

  private openString(font: number): void {
    const { out, state } = this;
    this.closeString();
    if (font !== state.font || this.size !== state.fontSize) {
      out.text('/F').number(font, 0).number(this.size, 3).text('Tf');
      state.font = font;
      state.fontSize = this.size;
      this.resources.fonts.set(font, this.fonts.objectOf(font));
    }
    this.stringStart = out.length;
    out.byte(0x28);
  }

  /** Moves back by thousandths of an em, and returns how many were written. */
  private adjust(distance: number): number {
    const { out } = this;
    const thousandths = rounded(distance, 0);
    const isEmpty = out.length === this.stringStart + 1;
    if (isEmpty) out.length--;
    else out.byte(0x29);
    if (!this.inArray) out.insert(this.stringStart, this.startsNextLine ? ' T*[' : '[');
    this.inArray = true;
    out.number(thousandths, 0).bytes[out.length - 1] = 0x28;
    return thousandths;
  }
}

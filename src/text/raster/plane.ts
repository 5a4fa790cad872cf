import type { Box } from '../../page/geometry.js';

/** Columns and rows of the plane that lie before the first of its box. As many follow the last, and all stay blank. */
const LEFT_MARGIN = 32;
const TOP_MARGIN = 1;

/** The ink of one colour, 32 dots to a word with the leftmost in the highest bit. It is worn away as it is searched. */
export class Plane {
  words = new Int32Array(0);
  /** In words. */
  stride = 0;
  /** With the margins. */
  rows = 0;
  /** Each row is blank from this column on. */
  ends = new Int32Array(0);
  /** Whoever has taken all its ink off may say so, which spares `clear` its work. */
  isBare = false;
  /** Where its column 0 and row 0 lie among the image's dots. Its methods count from there. */
  left = 0;
  top = 0;

  /** Makes it blank, with room for a box of the image's dots. */
  clear({ left, top, right, bottom }: Box): this {
    const used = this.stride * this.rows;
    this.left = (left - LEFT_MARGIN) | 0;
    this.top = (top - TOP_MARGIN) | 0;
    this.stride = ((right - left + 31) >> 5) + 3;
    this.rows = (bottom - top + 2 * TOP_MARGIN) | 0;
    const length = this.stride * this.rows;
    if (length > this.words.length) this.words = new Int32Array(length + (length >> 3));
    else if (!this.isBare) this.words.fill(0, 0, used);
    this.isBare = false;
    this.ends = new Int32Array(this.rows);
    return this;
  }

  /** Adds `width` dots that begin at a byte of `view`, right of all that the row has. `flip` is -1 where a zero is ink. */
  addRow(view: DataView, from: number, width: number, x: number, y: number, flip: number): void {
    const { words } = this;
    const shift = x & 31;
    const end = from + 4 * (width >> 5);
    let to = y * this.stride + (x >> 5);
    let carried = words[to];
    this.ends[y] = x + width;
    for (let at = from; at < end; at += 4) {
      const bits = view.getInt32(at) ^ flip;
      words[to++] = carried | (bits >>> shift);
      carried = (bits << 1) << (31 - shift);
    }
    let bits = 0;
    for (let i = 0; 8 * i < (width & 31); i++) bits |= view.getUint8(end + i) << (24 - 8 * i);
    bits = (bits ^ flip) & ~(-1 >>> (width & 31));
    words[to] = carried | (bits >>> shift);
    words[to + 1] = (bits << 1) << (31 - shift);
  }

  /** The first column of a row that has ink, or -1. None before `x` has. */
  firstInk(x: number, y: number): number {
    const { words } = this;
    const row = y * this.stride;
    const end = row + ((this.ends[y] + 31) >> 5);
    let at = row + (x >> 5);
    while (at + 4 <= end && (words[at] | words[at + 1] | words[at + 2] | words[at + 3]) === 0) at += 4;
    while (at < end && words[at] === 0) at++;
    return at < end ? 32 * (at - row) + Math.clz32(words[at]) : -1;
  }

  has(x: number, y: number): boolean {
    return this.words[y * this.stride + (x >> 5)] << (x & 31) < 0;
  }

  /** The first column from `x` that is blank. */
  runEnd(x: number, y: number): number {
    const row = y * this.stride;
    let at = x >> 5;
    let blanks = ~this.words[row + at] & (-1 >>> (x & 31));
    while (blanks === 0) blanks = ~this.words[row + ++at];
    return 32 * at + Math.clz32(blanks);
  }

  /** The first column of the ink that `x` is in. */
  runStart(x: number, y: number): number {
    const row = y * this.stride;
    let at = x >> 5;
    let blanks = ~this.words[row + at] & (-1 << (31 - (x & 31)));
    while (blanks === 0) blanks = ~this.words[row + --at];
    return 32 * at + Math.clz32(blanks & -blanks) + 1;
  }

  /** The first column from `x` that has ink, or one that is not before `end`. */
  nextInk(x: number, end: number, y: number): number {
    const row = y * this.stride;
    let at = x >> 5;
    let bits = this.words[row + at] & (-1 >>> (x & 31));
    while (bits === 0 && 32 * (at + 1) < end) bits = this.words[row + ++at];
    return 32 * at + Math.clz32(bits);
  }

  /** `ink` is -1 to paint a run, and 0 to clear it. */
  fill(start: number, end: number, y: number, ink: number): void {
    const { words } = this;
    const last = y * this.stride + ((end - 1) >> 5);
    if (end > this.ends[y]) this.ends[y] = end;
    let mask = -1 >>> (start & 31);
    for (let at = y * this.stride + (start >> 5); at < last; at++, mask = -1) words[at] ^= (words[at] ^ ink) & mask;
    words[last] ^= (words[last] ^ ink) & mask & (-1 << (31 - ((end - 1) & 31)));
  }
}

/** The 32 dots that begin `shift` dots into a word. */
export const bitsAt = (words: Int32Array, at: number, shift: number): number =>
  (words[at] << shift) | ((words[at + 1] >>> 1) >>> (31 - shift));

export function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

import { ByteQueue } from '../../base/byte-queue.js';
import { LARGEST_REAL } from './syntax.js';

const POWERS = [1, 10, 100, 1000, 10_000, 100_000];
/** Readers keep integers in 32 bits. */
const LARGEST = 2_000_000_000;

/** For each count of decimals, the most of its units that are written with them. */
const MOST_UNITS = POWERS.map((power) => Math.min(LARGEST_REAL * power, LARGEST));

const wholeNumber = (value: number): number => Math.round(Math.max(-LARGEST, Math.min(LARGEST, value))) | 0;

/** Math.round branches on every fraction, and that costs more than the digits do. */
const nearest = (value: number): number => Math.floor(value + 0.5);

/** The value that `ByteBuffer.number` writes, for callers that must know where a reader ends up. */
export function rounded(value: number, decimals: number): number {
  const units = nearest(value * POWERS[decimals]);
  return Math.abs(units) > MOST_UNITS[decimals] ? wholeNumber(value) : (units || 0) / POWERS[decimals];
}

/** The most that `spellNumber` writes. */
export const NUMBER_BYTES = 16;
const [SPACE, MINUS, POINT, ZERO] = [0x20, 0x2d, 0x2e, 0x30];

function spellDigits(bytes: Uint8Array, from: number, whole: number): number {
  let at = whole >= 10_000 ? spellDigits(bytes, from, (whole / 10_000) | 0) : from;
  if (whole >= 1000) bytes[at++] = ZERO + (((whole / 1000) | 0) % 10);
  if (whole >= 100) bytes[at++] = ZERO + (((whole / 100) | 0) % 10);
  if (whole >= 10) bytes[at++] = ZERO + (((whole / 10) | 0) % 10);
  bytes[at] = ZERO + (whole % 10);
  return at + 1;
}

/** The shortest spelling to at most five decimals, and a space. Gives the offset past them. */
export function spellNumber(bytes: Uint8Array, from: number, value: number, decimals: number): number {
  let one = POWERS[decimals];
  let units = nearest(value * one);
  if (Math.abs(units) > MOST_UNITS[decimals]) [one, units] = [1, wholeNumber(value)];
  let at = from;
  if (units < 0) bytes[at++] = MINUS;
  const size = Math.abs(units) | 0;
  const whole = (size / one) | 0;
  let fraction = size - whole * one;
  if (whole > 0 || fraction === 0) at = spellDigits(bytes, at, whole);
  if (fraction > 0) bytes[at++] = POINT;
  while (fraction > 0) {
    const digit = one === 10 ? fraction : ((fraction * 10) / one) | 0;
    bytes[at++] = ZERO + digit;
    fraction = fraction * 10 - digit * one;
  }
  bytes[at] = SPACE;
  return at + 1;
}

/** Bytes that are written as a PDF spells them. */
export class ByteBuffer extends ByteQueue {
  constructor(capacity: number = 1024) {
    super(capacity);
  }

  byte(value: number): this {
    this.reserve(1)[this.length++] = value;
    return this;
  }

  uint16(value: number): this {
    const bytes = this.reserve(2);
    bytes[this.length++] = value >> 8;
    bytes[this.length++] = value;
    return this;
  }

  uint32(value: number): this {
    return this.uint16(value >>> 16).uint16(value);
  }

  /** One byte a character. */
  text(text: string): this {
    const bytes = this.reserve(text.length);
    let at = this.length;
    for (let i = 0; i < text.length; i++) bytes[at++] = text.charCodeAt(i);
    this.length = at;
    return this;
  }

  /** A few bytes, for which this is quicker than `text` and `append`. */
  word(word: Uint8Array): this {
    const { length } = word;
    const bytes = this.reserve(length);
    const at = this.length;
    for (let i = 0; i < length; i++) bytes[at + i] = word[i];
    this.length = at + length;
    return this;
  }

  insert(at: number, text: string): void {
    const bytes = this.reserve(text.length).copyWithin(at + text.length, at, this.length);
    for (let i = 0; i < text.length; i++) bytes[at + i] = text.charCodeAt(i);
    this.length += text.length;
  }

  /** A whole number in just so many digits. */
  padded(whole: number, digits: number): this {
    const bytes = this.reserve(digits);
    for (let at = this.length + digits - 1, rest = whole; at >= this.length; at--, rest = Math.floor(rest / 10)) {
      bytes[at] = ZERO + (rest % 10);
    }
    this.length += digits;
    return this;
  }

  /** As `spellNumber` has it. */
  number(value: number, decimals: number): this {
    this.length = spellNumber(this.reserve(NUMBER_BYTES), this.length, value, decimals);
    return this;
  }
}

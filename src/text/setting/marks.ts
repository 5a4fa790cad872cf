import type { Reader } from './builds.js';
import type { Letter, Source } from './letters.js';

/** Printings of glyphs that have ink, as columns: every step of setting passes over all of them. */
export class Marks {
  count = 0;
  readonly sources: Source[] = [];
  /** The origin, in the font's dots with y up. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** 1 where a blank glyph came before it, and where it began a run. */
  readonly followsBlank: Uint8Array;
  readonly startsRun: Uint8Array;
  /** From here on each is as its line reads: the edges of its ink, its em, and what parts it from the next mark. */
  readonly letters: Letter[] = [];
  readonly left: Float64Array;
  readonly right: Float64Array;
  readonly bottom: Float64Array;
  readonly top: Float64Array;
  readonly size: Float64Array;
  /** In ems: how much wider the gap after it is than the two letters' side bearings. */
  readonly excess: Float64Array;
  readonly endsWord: Uint8Array;

  constructor(capacity: number) {
    this.x = new Float64Array(capacity);
    this.y = new Float64Array(capacity);
    this.followsBlank = new Uint8Array(capacity);
    this.startsRun = new Uint8Array(capacity);
    this.left = new Float64Array(capacity);
    this.right = new Float64Array(capacity);
    this.bottom = new Float64Array(capacity);
    this.top = new Float64Array(capacity);
    this.size = new Float64Array(capacity);
    this.excess = new Float64Array(capacity);
    this.endsWord = new Uint8Array(capacity);
  }

  add(source: Source, x: number, y: number, startsRun: boolean, followsBlank: boolean): void {
    const i = this.count++;
    this.sources[i] = source;
    this.x[i] = x;
    this.y[i] = y;
    this.startsRun[i] = startsRun ? 1 : 0;
    this.followsBlank[i] = followsBlank ? 1 : 0;
  }

  /** Reads a mark as if its line ran so many quarter turns anticlockwise. */
  turn(i: number, turns: number): void {
    const x = this.x[i];
    const y = this.y[i];
    const along = turns === 0 ? x : turns === 1 ? y : turns === 2 ? -x : -y;
    const up = turns === 0 ? y : turns === 1 ? -x : turns === 2 ? -y : x;
    const letter = this.sources[i].turned(turns);
    const { ink } = letter;
    this.letters[i] = letter;
    this.left[i] = along + ink.left;
    this.right[i] = along + ink.right;
    this.bottom[i] = up + ink.bottom;
    this.top[i] = up + ink.top;
  }

  /** Looks at the shape of every letter. */
  read(reader: Reader): void {
    for (let i = 0; i < this.count; i++) this.letters[i].read(reader);
  }

  /** From the middle of a mark to the middle of the next. */
  stepAfter(i: number): number {
    const { left, right } = this;
    return (left[i + 1] + right[i + 1] - left[i] - right[i]) / 2;
  }

  gapAfter(i: number): number {
    return this.left[i + 1] - this.right[i];
  }

  /** The height of the tallest, from one mark up to another. */
  tallest(start: number, end: number): number {
    const { top, bottom } = this;
    let height = 0;
    for (let i = start; i < end; i++) if (top[i] - bottom[i] > height) height = top[i] - bottom[i];
    return height;
  }
}

/** Marks that were printed one after the other along one baseline, from `start` up to `end`. */
export interface Line {
  readonly start: number;
  readonly end: number;
  /** Quarter turns anticlockwise from the font's own direction. */
  readonly turns: number;
  /** How many of its marks all but touch the one before. */
  readonly tight: number;
  baseline: number;
  /** Whether the bearings of its letters were still being learnt when its spaces were found. */
  hasTaught: boolean;
}

// Fonts of one true size each, made of the job's bitmaps: upright, on a baseline, and as wide as their steps.
import type { Budget } from '../../base/budget.js';
import type { Bitmap, Font, Glyph } from '../../page/text.js';
import type { Letter } from './letters.js';

/** In ems. Every reader keeps a word whole across an error this large in a glyph's width. */
const SLACK = 0.06;
const SPACE = 0.25;
/** What a glyph costs to keep, and to write. */
const CUT_BYTES = 200;
const CUT_WORK = 200;
/** How many of a letter's cuts are searched. */
const MOST_CUTS = 48;

/** A letter as a glyph of a face. Lengths are in dots. */
export interface Cut {
  readonly face: Face;
  readonly index: number;
  readonly descent: number;
  /** From its origin to its ink. */
  readonly bearing: number;
  readonly width: number;
}

/** Its text is that of the job's glyph, which is settled when the document ends. */
class CutGlyph implements Glyph {
  constructor(
    private readonly original: Glyph,
    readonly shape: Bitmap,
    readonly advance: number,
  ) {}

  get text(): string {
    return this.original.text;
  }
}

export class Face implements Font {
  static readonly SPACE_INDEX = 0;
  readonly glyphs: Glyph[] = [{ advance: SPACE, shape: undefined, text: ' ' }];

  constructor(
    readonly name: string,
    readonly dotsPerEm: number,
    private readonly budget: Budget,
  ) {}

  /** A letter keeps the bearing that it was first cut with, so that its cuts serve again. */
  bearingOf(letter: Letter): number {
    return letter.cuts.length > 0 ? letter.cuts[0].bearing : Math.round(letter.before * this.dotsPerEm);
  }

  /** `step` is the distance to the next letter of its word, or 0 at the word's end. */
  cutOf(letter: Letter, descent: number, step: number): Cut {
    const { ink, cuts } = letter;
    const bearing = this.bearingOf(letter);
    const width = step > 0 ? step : bearing + ink.right - ink.left + letter.after * this.dotsPerEm;
    let nearest: Cut | undefined;
    let least = SLACK * this.dotsPerEm;
    for (let i = 0; i < cuts.length; i++) {
      const cut = cuts[i];
      const error = Math.abs(cut.width - width);
      if (cut.face !== this || error > least || Math.abs(cut.descent - descent) > 0.05) continue;
      nearest = cut;
      least = error;
    }
    return nearest ?? this.cut(letter, descent, bearing, Math.max(1, Math.round(width)));
  }

  private cut(letter: Letter, descent: number, bearing: number, width: number): Cut {
    const { source, upright, ink, cuts } = letter;
    const shape = { ...upright, left: upright.left - ink.left + bearing, top: upright.top - ink.bottom - descent };
    // Its dots outlive the font that they came in.
    this.budget.hold('fonts', CUT_BYTES + (cuts.length === 0 ? shape.dots.data.length : 0));
    this.budget.spend(CUT_WORK + shape.dots.data.length);
    const index = this.glyphs.push(new CutGlyph(source.glyph, shape, width / this.dotsPerEm)) - 1;
    const cut = { face: this, index, descent, bearing, width };
    if (cuts.push(cut) > MOST_CUTS) cuts.splice(1, 1);
    return cut;
  }
}

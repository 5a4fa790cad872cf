import type { Font, Glyph, GlyphOrigin } from '../../page/text.js';
import { usualCode } from './subset.js';

/** The order in which spare codes are given out. Line ends are left out: they do not survive in a string. */
const SPARE_CODES: readonly (readonly [first: number, last: number])[] = [
  [14, 31],
  [1, 9],
  [127, 255],
  [33, 126],
];

/** Gives each glyph of a font a one-byte code in one of as many tables as it takes. */
export class FontCodes {
  /** For each table and code, the index of its glyph plus 1, or 0 if it is free. */
  readonly taken: Int32Array[] = [];
  /** The first and the last table of the glyphs from each file. */
  private readonly ends = new Map<GlyphOrigin | undefined, { first: number; last: number }>();
  private readonly places: number[] = [];

  constructor(
    private readonly font: Font,
    private readonly substituted: boolean,
    private readonly onFirstUse: (glyph: Glyph) => void,
  ) {}

  /** 256 times the index of the table, plus the code. */
  placeOf(index: number): number {
    this.places[index] ??= this.newPlace(index);
    return this.places[index];
  }

  private newPlace(index: number): number {
    const glyph = this.font.glyphs[index];
    this.onFirstUse(glyph);
    let ends = this.ends.get(glyph.origin);
    if (!ends) {
      const first = this.addTable();
      ends = { first, last: first };
      this.ends.set(glyph.origin, ends);
    }
    const code = usualCode(glyph);
    const place = code === 0 || this.taken[ends.first][code] ? this.sparePlace(glyph, ends) : ends.first * 256 + code;
    this.taken[place >> 8][place & 255] = index + 1;
    return place;
  }

  private addTable(): number {
    return this.taken.push(new Int32Array(256)) - 1;
  }

  private sparePlace(glyph: Glyph, ends: { readonly first: number; last: number }): number {
    const { first, last } = ends;
    // A resident face keeps its ASCII codes for ASCII, and all of WinAnsi if a viewer is to substitute it.
    const ranges = last > first || glyph.origin || !this.font.likeness ? 4 : this.substituted ? 2 : 3;
    for (const [from, to] of SPARE_CODES.slice(0, ranges)) {
      for (let code = from; code <= to; code++) if (!this.taken[last][code]) return last * 256 + code;
    }
    ends.last = this.addTable();
    return this.sparePlace(glyph, ends);
  }
}

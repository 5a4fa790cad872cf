import { type Glyph, OUTLINE_UNITS, type Outline } from '../../page/text.js';
import { boxOutline, type Cell } from './boxes.js';
import { type Design, designsFor } from './designs.js';
import { type Face, isIntellifont } from './faces.js';
import { type Measure, measureOf, toOutlineUnits } from './figures.js';
import { fitPicture, fitSign, fitWidth, radical, TextFitter, underscore } from './fitting.js';
import { SPACE_WIDTHS } from './spaces.generated.js';
import { type SourceGlyph, StandIn } from './stand-in.js';
import { type FaceFigures, FIGURES } from './widths.generated.js';

export type AssetReader = (name: string) => Uint8Array;

interface Drawn {
  /** In outline units. */
  readonly advance: number;
  readonly shape: Outline | undefined;
}

/** The Intellifont faces share one design for their mathematical and line-drawing characters. */
const SHARED_FIGURES = 'lj4/S';
const SOFT_HYPHEN = 0xad;
/** From here on, Unicode has signs and pictures rather than letters. */
const FIRST_ARROW = 0x2190;
const BOX_ADVANCE = 0.708 * OUTLINE_UNITS;
const LIGATURES = ['ff', 'fi', 'fl', 'ffi', 'ffl'];
const FIRST_LIGATURE = 0xfb00;

/** Spaces, in ems; 0 is as wide as the face's own. */
const SPACES: Readonly<Record<string, number>> = {
  ' ': 0,
  '\u00a0': 0,
  '\u2002': 0.5,
  '\u2003': 1,
  '\u2009': 0.25,
  '\u200e': 0,
  '\u200f': 0,
};

/** Characters that no stand-in has, each with one that looks like it. */
const DRAWN_AS: Readonly<Record<string, string>> = {
  '⎯': '─',
  '⏐': '│',
  '⎸': '│',
  // Arabic vowels that are stacked on another mark or set on a letter.
  '\ufc60': '\ufe7c',
  '\ufc61': '\ufe7c',
  '\ufc62': '\ufe7c',
  '\ufcf2': '\ufe7d',
  '\ufcf3': '\ufe7d',
  '\ufcf4': '\ufe7d',
  '\ufd3c': '\ufe8e',
  '\ufd3d': '\ufe8d',
};

/** In Symbol and the Intellifont faces, the two forms of phi got their code points before Unicode swapped the shapes. */
const OLDER_PHI: Readonly<Record<string, string>> = { φ: 'ϕ', ϕ: 'φ' };

/** Makes the glyphs of one face: the printer's advances, with outlines fitted to them. */
export class GlyphMaker {
  private readonly made = new Map<number, Readonly<Glyph>>();
  private readonly figures: FaceFigures;
  private readonly fixedAdvance: number | undefined;
  private readonly designs: readonly Design[];
  private readonly fitters: TextFitter[] = [];
  private symbols: StandIn | undefined;

  constructor(
    private readonly face: Face,
    private readonly readAsset: AssetReader,
  ) {
    // Line Printer's heights are not listed, and its stand-in's own are near them.
    this.figures = face.fixedSize ? { ...FIGURES[face.figures], heights: undefined } : FIGURES[face.figures];
    this.fixedAdvance = face.fixedAdvance && face.fixedAdvance * OUTLINE_UNITS;
    this.designs = designsFor(face);
  }

  glyph(codePoint: number): Readonly<Glyph> | undefined {
    let glyph = this.made.get(codePoint);
    if (glyph || !Number.isInteger(codePoint) || codePoint < 0x20 || codePoint > 0x10ffff) return glyph;
    // A soft hyphen prints, so it reads as the hyphen that it looks like.
    const char = codePoint === SOFT_HYPHEN ? '-' : String.fromCodePoint(codePoint);
    const drawn = this.draw(char);
    if (!drawn) return undefined;
    const text = LIGATURES[codePoint - FIRST_LIGATURE] ?? char;
    glyph = { advance: drawn.advance / OUTLINE_UNITS, shape: drawn.shape, text };
    this.made.set(codePoint, glyph);
    return glyph;
  }

  private draw(char: string): Drawn | undefined {
    const measure = this.measure(char);
    const known = this.fixedAdvance ?? measure?.advance;
    if (char in SPACES) {
      const advance = known ?? (SPACES[char] * OUTLINE_UNITS || toOutlineUnits(SPACE_WIDTHS[this.face.figures]));
      return { advance, shape: undefined };
    }
    if (char === '_' && known) return { advance: known, shape: underscore(known, this.face.likeness.bold) };
    if (char === '√' && known && !this.fixedAdvance && isIntellifont(this.face))
      return { advance: known, shape: radical(known) };
    // A face of symbols has extents for all that it draws.
    const isSymbolic = this.figures.tops !== undefined;
    const drawnAs = ((isSymbolic || isIntellifont(this.face)) && OLDER_PHI[char]) || DRAWN_AS[char] || char;
    const codePoint = drawnAs.codePointAt(0) ?? 0;
    const box = boxOutline(codePoint, this.cell(known ?? BOX_ADVANCE));
    if (box) return { advance: known ?? BOX_ADVANCE, shape: box };

    const { axis } = this.face;
    const own = axis ? undefined : this.findInTextFonts(codePoint);
    const extent = this.fixedAdvance ? undefined : measure?.extent;
    if (own?.outline && !(extent && (isSymbolic || codePoint >= FIRST_ARROW))) {
      const advance = known ?? own.advance * own.fitter.stretch;
      return { advance, shape: own.fitter.fit(own.outline, char, own.advance, advance) };
    }
    if (!own) this.symbols ??= new StandIn(this.readAsset('fonts/symbols.bin'));
    const source = own ?? this.symbols?.glyph(codePoint);
    if (!source?.outline) return undefined;
    const { outline, advance: natural } = source;
    const advance = known ?? natural;
    if (!extent) return { advance, shape: fitWidth(outline, natural, advance) };
    if (axis) return { advance, shape: fitPicture(outline, advance, extent, axis * OUTLINE_UNITS) };
    return { advance, shape: fitSign(outline, natural, advance, extent) };
  }

  private findInTextFonts(codePoint: number): (SourceGlyph & { readonly fitter: TextFitter }) | undefined {
    for (const [i, design] of this.designs.entries()) {
      this.fitters[i] ??= new TextFitter(
        new StandIn(this.readAsset(design.asset)),
        this.figures,
        this.fixedAdvance,
        design,
      );
      const glyph = this.fitters[i].standIn.glyph(codePoint);
      if (glyph?.outline) return { ...glyph, fitter: this.fitters[i] };
    }
    return undefined;
  }

  private measure(char: string): Measure | undefined {
    const codePoint = char.codePointAt(0) ?? 0;
    const own = measureOf(this.figures, codePoint);
    if (own || this.figures.tops || codePoint < 0x80) return own;
    // An accented letter is as wide as the plain one.
    const plain = char.normalize('NFD').charCodeAt(0);
    if (plain >= 0x41 && plain <= 0x7a) return measureOf(this.figures, plain);
    return isIntellifont(this.face) ? measureOf(FIGURES[SHARED_FIGURES], codePoint) : undefined;
  }

  /** Tall enough for six lines to the inch in Line Printer, and in a scalable face of 10 points or more. */
  private cell(width: number): Cell {
    const { fixedSize } = this.face;
    return { width, height: (12 / (fixedSize?.points ?? 10)) * OUTLINE_UNITS, rows: fixedSize ? 16 : 12 };
  }
}

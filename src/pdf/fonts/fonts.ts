import type { Font, Likeness } from '../../page/text.js';
import type { PdfFile } from '../file/file.js';
import type { Images } from '../images/images.js';
import { FontCodes } from './codes.js';
import { isInStandardFonts, writeSubstitutedFont, writeTrueTypeFont } from './outline-fonts.js';
import type { Subset } from './subset.js';
import { BitmapFonts } from './type3.js';

/** How many sets of widths of each kind a job may cause for one font. */
const MOST_VARIANTS = 16;
/** In dots. A printer rounds advances to its unit of measure, which is usually two dots. */
const MOST_ROUNDING = 1.01;

const ALL_CODES = Array.from({ length: 256 }, (_, code) => code);

type Contents = Pick<Subset, 'codes' | 'glyphs' | 'widths'>;

/** Whether `advance` differs from `own`, both in ems, as it does when a printer has rounded it. */
function isRounded(advance: number, own: number, size: number): boolean {
  const difference = Math.abs(advance - own);
  return difference > 0.0006 && difference * size <= MOST_ROUNDING;
}

/** A font with one set of widths. Widths that match the job's advances keep its words in unbroken strings. */
export class EncodedFont {
  /** For each glyph, 256 times the number of its PDF font plus its code; 0 until it is used. */
  slots = new Int32Array(0);
  /** In ems, as the PDF font states them: whole thousandths, because some readers keep no more. */
  widths = new Float64Array(0);
  /** For each table of codes that it has used, the number of its PDF font. */
  private readonly names: number[] = [];

  constructor(
    private readonly family: FontFamily,
    /** Thousandths of an em added to each width. */
    readonly widening: number,
    /** The size in dots whose rounded advances it adopts; 0 for none. */
    readonly size: number,
  ) {}

  /** The width that a glyph has, or would get if it were first used with that advance. */
  width(glyph: number, advance: number): number {
    if (glyph < this.slots.length && this.slots[glyph] !== 0) return this.widths[glyph];
    const own = this.family.font.glyphs[glyph].advance;
    const ems = this.size > 0 && isRounded(advance, own, this.size) ? advance : own;
    return Math.min(30_000, Math.max(0, Math.round(ems * 1000) + this.widening || 0)) / 1000;
  }

  assign(glyph: number, advance: number): number {
    const { family, slots, widths } = this;
    if (glyph >= slots.length) {
      this.slots = new Int32Array(Math.max(family.font.glyphs.length, glyph * 2));
      this.widths = new Float64Array(this.slots.length);
      this.slots.set(slots);
      this.widths.set(widths);
    }
    const place = family.codes.placeOf(glyph);
    this.names[place >> 8] ??= family.newSubset(place >> 8, this);
    this.widths[glyph] = this.width(glyph, advance);
    this.slots[glyph] = this.names[place >> 8] * 256 + (place & 255);
    return this.slots[glyph];
  }

  /** What it has used of a table of codes. */
  contentsOf(table: Int32Array): Contents {
    const { slots, family } = this;
    const isUsed = (code: number): boolean =>
      table[code] > 0 && table[code] <= slots.length && slots[table[code] - 1] > 0;
    const codes = ALL_CODES.filter(isUsed);
    return {
      codes,
      glyphs: codes.map((code) => family.font.glyphs[table[code] - 1]),
      widths: codes.map((code) => Math.round(this.widths[table[code] - 1] * 1000)),
    };
  }
}

/** The PDF fonts made of one font. They share their codes. */
export class FontFamily {
  readonly plain: EncodedFont = new EncodedFont(this, 0, 0);
  private readonly byWidening = new Map<number, EncodedFont>();
  private readonly bySize = new Map<number, EncodedFont>();
  private lastSized: EncodedFont | undefined = undefined;
  private readonly members: { name: number; table: number; encoded: EncodedFont }[] = [];

  constructor(
    readonly font: Font,
    readonly codes: FontCodes,
    private readonly newName: () => number,
  ) {}

  /** Gives the number of a new PDF font. */
  newSubset(table: number, encoded: EncodedFont): number {
    const name = this.newName();
    this.members.push({ name, table, encoded });
    return name;
  }

  /** They are made only now, since a job may keep many fonts waiting. */
  subsets(): (Contents & { name: number })[] {
    return this.members.map(({ name, table, encoded }) => ({ name, ...encoded.contentsOf(this.codes.taken[table]) }));
  }

  /** For text of `size` dots that has this glyph at this advance. */
  sized(size: number, glyph: number, advance: number): EncodedFont {
    const { font, bySize } = this;
    if (font.dotsPerEm) return this.plain;
    if (this.lastSized?.size === size) return this.lastSized;
    const known = bySize.size > 0 ? bySize.get(size) : undefined;
    this.lastSized = known;
    if (known || !isRounded(advance, font.glyphs[glyph].advance, size)) return known ?? this.plain;
    return this.add(bySize, size, new EncodedFont(this, 0, size));
  }

  widened(widening: number): EncodedFont {
    return this.byWidening.get(widening) ?? this.add(this.byWidening, widening, new EncodedFont(this, widening, 0));
  }

  private add(variants: Map<number, EncodedFont>, key: number, variant: EncodedFont): EncodedFont {
    if (variants.size >= MOST_VARIANTS) return this.plain;
    variants.set(key, variant);
    return variant;
  }
}

/** The fonts of a document. They are written when their glyphs and what those read as are known. */
export class Fonts {
  private readonly families = new Map<Font, FontFamily>();
  /** The object of each subset, by its name. */
  private readonly ids: number[] = [];
  private bitmapFonts: BitmapFonts | undefined = undefined;

  constructor(
    private readonly file: PdfFile,
    private readonly images: Images,
    private readonly embedResidentFonts: boolean,
  ) {}

  familyOf(font: Font): FontFamily {
    return this.families.get(font) ?? this.addFamily(font);
  }

  objectOf(name: number): number {
    return this.ids[name];
  }

  end(): void {
    for (const font of this.families.keys()) this.write(font);
  }

  /** Call it between pages. Should the font print again, it is written again. */
  write(font: Font): void {
    const family = this.families.get(font);
    this.families.delete(font);
    const { dotsPerEm, likeness } = font;
    for (const { name, codes, glyphs, widths } of family?.subsets() ?? []) {
      const { origin } = glyphs[0];
      const [id, face, os2] = [this.ids[name], origin?.name ?? font.name, origin?.os2];
      const substitute = origin ? undefined : this.substituteFor(font);
      const subset: Subset = { name, id, face, os2, dotsPerEm, likeness, substitute, codes, glyphs, widths };
      if (subset.dotsPerEm) {
        this.bitmapFonts ??= new BitmapFonts(this.file, this.images);
        this.bitmapFonts.write(subset, subset.dotsPerEm);
      } else if (subset.substitute) writeSubstitutedFont(this.file, subset, subset.substitute);
      else writeTrueTypeFont(this.file, subset);
    }
  }

  private substituteFor({ likeness }: Font): Likeness | undefined {
    return this.embedResidentFonts ? undefined : likeness;
  }

  private addFamily(font: Font): FontFamily {
    const substitute = this.substituteFor(font);
    const codes = new FontCodes(font, substitute !== undefined, (glyph) => {
      if (!substitute || glyph.origin || isInStandardFonts(glyph)) return;
      this.file.host.warn('font-not-embedded', 'With -MM, a viewer may lack characters beyond Latin-1', 'loss');
    });
    const family = new FontFamily(font, codes, () => this.ids.push(this.file.reserve()) - 1);
    this.families.set(font, family);
    return family;
  }
}

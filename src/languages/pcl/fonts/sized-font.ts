import { INCH } from '../../../base/units.js';
import type { Warnings } from '../../../base/warnings.js';
import { type SymbolSet, symbolSetName } from '../../../fonts/symbol-sets.js';
import { type Matrix, multiply, scaling } from '../../../page/geometry.js';
import type { Font, TextRun } from '../../../page/text.js';
import { turned } from '../layout/frame.js';
import type { FontRequest, Typeface } from './typeface.js';
import { warnOfUnknownTypeface } from './unknown-typeface.js';

/** The font has no such character, and the cursor moves as for a space. */
export const MISSING = -1;
/** The code is neither a character nor a control code. */
export const IGNORED = -2;

const SPACE = 32;

/** What is known of the one-byte codes: a glyph's index, and its width or -1 for the HMI. Negative if unknown. */
interface CodeTables {
  readonly indexes: Int32Array;
  readonly widths: Float64Array;
}

/** A typeface at one size, in one symbol set. Lengths are in page units. */
export class SizedFont {
  readonly emWidth: number;
  readonly emHeight: number;
  readonly hmi: number;
  readonly proportional: boolean;
  readonly underlineDistance: number;
  /** The typeface number that was asked for, if no font has it. */
  unknownTypeface: number | undefined = undefined;
  /** Likewise the symbol set. */
  unknownSymbolSet: number | undefined = undefined;
  /** The em that widths are taken from. A printer scales TrueType to whole units, and drivers justify by that. */
  private readonly measuringEm: number;
  private known: CodeTables | undefined = undefined;
  private version = 0;
  private readonly matrices: Matrix[] = [];

  /** With no symbol set, codes are Unicode's. A scalable font's widths are rounded to `unit`. */
  constructor(
    readonly typeface: Typeface,
    { pitch, points }: Pick<FontRequest, 'pitch' | 'points'>,
    private readonly symbolSet: SymbolSet | undefined,
    readonly unit: number,
  ) {
    const { fixedSize, proportional, spaceAdvance, pointsPerInch, underlineDistance } = typeface.traits;
    const em = proportional ? (points * INCH) / pointsPerInch : INCH / (pitch * (spaceAdvance || 0.6));
    this.emWidth = fixedSize?.emWidth ?? em;
    this.emHeight = fixedSize?.emHeight ?? em;
    this.proportional = proportional;
    const isTrueType = !fixedSize && pointsPerInch === 72;
    this.measuringEm = (isTrueType && this.rounded(em)) || this.emWidth;
    const space = spaceAdvance * this.emWidth;
    this.hmi = typeface.traits.hasExactPitch ? space : this.rounded(space);
    this.underlineDistance = underlineDistance * this.emHeight;
  }

  get font(): Font {
    return this.typeface.font;
  }

  /** Call it where the font prints. How often it is chosen depends on caches, so a count of that would tell nothing. */
  warnOfStandIns(warnings: Warnings): void {
    const { unknownTypeface, unknownSymbolSet } = this;
    if (unknownTypeface) warnOfUnknownTypeface(warnings, unknownTypeface, this.font.name);
    if (unknownSymbolSet === undefined) return;
    const name = symbolSetName(unknownSymbolSet);
    warnings.loss('unknown-symbol-set', `No font has the symbol set ${name}, so Roman-8 was used`);
  }

  tables(): CodeTables {
    if (!this.known || this.version !== this.typeface.version) {
      this.known = { indexes: new Int32Array(256).fill(MISSING), widths: new Float64Array(256) };
      this.version = this.typeface.version;
    }
    return this.known;
  }

  /** A glyph's index, `MISSING` or `IGNORED`. A control code must not be remembered as a character. */
  indexOf(code: number, remember: boolean = true): number {
    const { indexes, widths } = this.tables();
    if (code < 256 && indexes[code] >= 0) return indexes[code];
    const { typeface, symbolSet } = this;
    const index = typeface.glyphFor(code, symbolSet);
    if (index < 0) return this.isPrintable(code) ? MISSING : IGNORED;
    if (remember && code < 256) {
      widths[code] = this.widthOf(index, code);
      indexes[code] = index;
    }
    return index;
  }

  /** -1 for a character that moves by the HMI, and -2 for one that moves by twice that. */
  widthOf(index: number, code: number): number {
    if (code < 256 && this.known?.indexes[code] === index) return this.known.widths[code];
    if (!this.proportional && code > 255) return -(this.typeface.columnsOf?.(index, code, this.symbolSet) ?? 1);
    if (!this.proportional || (code === SPACE && !this.typeface.definesSpace)) return -1;
    const width = this.typeface.advanceOf(index, code) * this.measuringEm;
    return this.typeface.traits.fixedSize ? width : this.rounded(width);
  }

  /** With `run`, for a space that the font lacks. */
  blank(run?: TextRun): number {
    const index = this.typeface.blank(run);
    // Most drivers' fonts have no space, and each word would end in the slow way.
    if (run && this.typeface.hasOneBlank) {
      const { indexes, widths } = this.tables();
      indexes[SPACE] = index;
      widths[SPACE] = -1;
    }
    return index;
  }

  /** For text that is turned this many quarters anticlockwise. */
  matrix(quarters: number): Matrix {
    this.matrices[quarters] ??= multiply(scaling(this.emWidth, -this.emHeight), turned(quarters));
    return this.matrices[quarters];
  }

  private isPrintable(code: number): boolean {
    return (code >= SPACE && code < 128) || code >= 160 || this.symbolSet?.type === 2;
  }

  private rounded(length: number): number {
    return Math.round(length / this.unit) * this.unit;
  }
}

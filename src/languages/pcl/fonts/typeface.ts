import type { SymbolSet } from '../../../fonts/symbol-sets.js';
import type { Font, TextRun } from '../../../page/text.js';
import type { BarCodeFont } from '../barcodes/bar-code-font.js';
import type { Id } from '../downloads/store.js';

/** The font select table. */
export interface FontRequest {
  readonly symbolSet: number;
  readonly proportional: boolean;
  readonly pitch: number;
  readonly points: number;
  readonly style: number;
  readonly weight: number;
  readonly typeface: number;
  /** Set when a soft font was selected by its id. */
  readonly id: Id | undefined;
  /** Set while a bar code is selected. The rest is then the font from before. */
  readonly barCode?: BarCodeFont | undefined;
}

/** The one size of a bitmap font. */
interface FixedSize {
  readonly pitch: number;
  readonly points: number;
  /** The em in page units. */
  readonly emWidth: number;
  readonly emHeight: number;
  readonly resolution: number;
}

export interface Characteristics {
  /** Undefined for a font that serves many symbol sets. */
  readonly boundTo: number | undefined;
  readonly proportional: boolean;
  readonly style: number;
  readonly weight: number;
  readonly typeface: number;
  readonly fixedSize: FixedSize | undefined;
  /** Its pitch is not rounded to PCL's unit. */
  readonly hasExactPitch?: boolean;
  readonly pointsPerInch: number;
  /** Both in ems. */
  readonly spaceAdvance: number;
  readonly underlineDistance: number;
}

/** A resident or downloaded font, before it has a size. */
export interface Typeface {
  readonly traits: Characteristics;
  /** What `glyphFor` gives indexes into. A soft font knows it from its first glyph on. */
  readonly font: Font;
  /** Grows when a character is replaced or deleted. */
  readonly version: number;
  /** Of a soft font: how many characters it has. */
  readonly size?: number;
  supports(symbolSetId: number, downloaded: boolean): boolean;
  /** -1 if it has no such character. With no symbol set, the code is a Unicode code point. */
  glyphFor(code: number, symbolSet: SymbolSet | undefined): number;
  /** How many columns of a fixed pitch a character takes, if that can be more than one. */
  columnsOf?(index: number, code: number, symbolSet: SymbolSet | undefined): number;
  /** In ems: how far a glyph moves the cursor in a proportional font. */
  advanceOf(index: number, code: number): number;
  /** A glyph with no shape, which reads as a space. It is to end `run`. */
  blank(run?: TextRun): number;
  /** Whether that stands for a missing space in any run, until `version` changes. */
  readonly hasOneBlank?: boolean;
  /** Whether its space has a width of its own, rather than the HMI. */
  readonly definesSpace: boolean;
  /** For Font Control's copy. */
  copy(): Typeface;
}

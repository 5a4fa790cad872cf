import type { Glyph, Likeness } from '../../page/text.js';
import { notArchivable } from '../archive/refusal.js';
import { ByteBuffer } from '../file/bytes.js';
import type { PdfFile } from '../file/file.js';
import { asBuffer, latin1, reference } from '../file/syntax.js';

/** One PDF font: up to 255 glyphs by their codes. */
export interface Subset {
  /** The number in its resource name. */
  readonly name: number;
  readonly id: number;
  readonly face: string;
  /** That table of the file that the glyphs are from. */
  readonly os2?: Uint8Array | undefined;
  readonly dotsPerEm: number | undefined;
  readonly likeness: Likeness | undefined;
  /** Set if the viewer is to supply the glyphs. */
  readonly substitute: Likeness | undefined;
  /** Those that it has used, from the lowest, and for each its glyph and its width in thousandths of an em. */
  readonly codes: readonly number[];
  readonly glyphs: readonly Glyph[];
  readonly widths: readonly number[];
}

/** WinAnsi from 0x80 to 0x9f. */
export const WIN_ANSI = '€\0‚ƒ„…†‡ˆ‰Š‹Œ\0Ž\0\0‘’“”•–—˜™š›œ\0žŸ';

/** The glyph's code in WinAnsi, or 0. */
export function usualCode({ text, shape }: Glyph): number {
  const code = text.length === 1 ? text.charCodeAt(0) : 0;
  if (code === 32) return shape ? 0 : code;
  if ((code > 32 && code < 127) || (code >= 0xa0 && code <= 0xff)) return code;
  return code > 0xff && WIN_ANSI.includes(text) ? 0x80 + WIN_ANSI.indexOf(text) : 0;
}

/** The face's name as a PDF name may have it. */
export const faceName = ({ face }: Subset): string => face.replace(/[^\w-]/g, '').slice(0, 60) || 'Font';

/** What PDF/A does not take for text. */
const NO_TEXT = /[\0\ufeff\ufffe]/g;
const DIGITS = '0123456789abcdef';

const MOST_PAIRS_IN_BLOCK = 100;
const MAP_START = latin1(`/CIDInit/ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo<</Registry(Adobe)/Ordering(UCS)/Supplement 0>>def/CMapName/Adobe-Identity-UCS def/CMapType 2 def
1 begincodespacerange
<00><ff>
endcodespacerange
`);
const MAP_END = latin1('endcmap CMapName currentdict/CMap defineresource pop end end');

const appendHex = (out: ByteBuffer, byte: number): ByteBuffer =>
  out.byte(DIGITS.charCodeAt(byte >> 4)).byte(DIGITS.charCodeAt(byte & 15));

function readingOf(file: PdfFile, subset: Subset, { text, shape }: Glyph): string {
  // Without an entry, readers would guess a letter from the code.
  const reading = text.replace(NO_TEXT, '').slice(0, 128) || (shape ? '\ufffd' : ' ');
  if (file.archive === '2u' && reading.includes('\ufffd')) {
    const reason = `the text of a glyph in the font ${faceName(subset)} is not known`;
    throw notArchivable('2u', reason, 'Use -PDFA:2b, which does not promise the text of every glyph');
  }
  return reading;
}

/** The entry that tells a reader what each code reads as. */
export function toUnicodeEntry(file: PdfFile, subset: Subset): string {
  const { codes, glyphs } = subset;
  const spelt = new ByteBuffer(400 + 12 * codes.length).append(MAP_START);
  for (let at = 0; at < codes.length; ) {
    const end = Math.min(codes.length, at + MOST_PAIRS_IN_BLOCK);
    spelt.number(end - at, 0).text('beginbfchar\n');
    for (; at < end; at++) {
      const reading = readingOf(file, subset, glyphs[at]);
      appendHex(spelt.text('<'), codes[at]).text('><');
      for (let i = 0; i < reading.length; i++) {
        appendHex(appendHex(spelt, reading.charCodeAt(i) >> 8), reading.charCodeAt(i) & 255);
      }
      spelt.text('>\n');
    }
    spelt.text('endbfchar\n');
  }
  return `/ToUnicode ${reference(file.sharedStream('', spelt.append(MAP_END).view()))}`;
}

export function widthEntries(file: PdfFile, codes: readonly number[], widths: readonly number[]): string {
  const [first, last] = [codes[0], codes[codes.length - 1]];
  const spelt = new ByteBuffer(4 * (last + 1));
  for (let code = first, at = 0; code <= last; code++) spelt.number(codes[at] === code ? widths[at++] : 0, 3);
  const list = asBuffer(spelt.bytes).toString('latin1', 0, spelt.length - 1);
  return `/FirstChar ${first}/LastChar ${last}/Widths ${reference(file.shared(`[${list}]`))}`;
}

import { type Glyph, type Likeness, OUTLINE_UNITS } from '../../page/text.js';
import type { PdfFile } from '../file/file.js';
import { fingerprint } from '../file/fingerprint.js';
import { reference } from '../file/syntax.js';
import { faceName, type Subset, toUnicodeEntry, usualCode, widthEntries } from './subset.js';
import { buildTrueType } from './truetype.js';

const [FIXED_PITCH, SERIF, SYMBOLIC, NON_SYMBOLIC, ITALIC] = [1, 2, 4, 32, 64];

/** Regular, bold, italic and both. Every viewer has these. */
const STANDARD_FONTS = {
  serif: ['Times-Roman', 'Times-Bold', 'Times-Italic', 'Times-BoldItalic'],
  sans: ['Helvetica', 'Helvetica-Bold', 'Helvetica-Oblique', 'Helvetica-BoldOblique'],
  mono: ['Courier', 'Courier-Bold', 'Courier-Oblique', 'Courier-BoldOblique'],
} as const;

/** What the standard fonts have beyond WinAnsi. */
const STANDARD_NAMES: Readonly<Record<string, string>> = {
  ﬁ: 'fi',
  ﬂ: 'fl',
  fi: 'fi',
  fl: 'fl',
  '−': 'minus',
  '⁄': 'fraction',
  Ł: 'Lslash',
  ł: 'lslash',
  ı: 'dotlessi',
  ˇ: 'caron',
  '˘': 'breve',
  '˙': 'dotaccent',
  '˚': 'ring',
  '˛': 'ogonek',
  '˝': 'hungarumlaut',
};

/** A letter with one of these is named by the two together. */
const ACCENT_NAMES: Readonly<Record<string, string>> = {
  '\u0301': 'acute',
  '\u0304': 'macron',
  '\u0306': 'breve',
  '\u0307': 'dotaccent',
  '\u030a': 'ring',
  '\u030b': 'hungarumlaut',
  '\u030c': 'caron',
  '\u0327': 'cedilla',
  '\u0328': 'ogonek',
};

function glyphName(text: string): string {
  const [letter, accent, ...more] = text.normalize('NFD');
  if (/^[a-z]$/i.test(letter) && ACCENT_NAMES[accent] && more.length === 0) return letter + ACCENT_NAMES[accent];
  const digits = (text.codePointAt(0) ?? 0xfffd).toString(16).toUpperCase().padStart(4, '0');
  return `${digits.length > 4 ? 'u' : 'uni'}${digits}`;
}

function descriptor(name: string, flags: number, box: readonly number[], likeness: Likeness | undefined): string {
  const family = likeness?.family === 'mono' ? FIXED_PITCH : likeness?.family === 'serif' ? SERIF : 0;
  const style = `/Flags ${flags | family | (likeness?.italic ? ITALIC : 0)}/ItalicAngle ${likeness?.italic ? -12 : 0}`;
  const measures = `/FontBBox[${box.join(' ')}]/Ascent 800/Descent -200/CapHeight 700/StemV ${likeness?.bold ? 140 : 80}`;
  return `/Type/FontDescriptor/FontName/${name}${style}${measures}`;
}

function writeFont(file: PdfFile, subset: Subset, entries: string, described: string): void {
  const shared = widthEntries(file, subset.codes, subset.widths) + toUnicodeEntry(file, subset);
  const descriptorId = file.shared(`<<${described}>>`);
  file.object(`<</Type/Font${entries}${shared}/FontDescriptor ${reference(descriptorId)}>>`, subset.id);
}

export function writeTrueTypeFont(file: PdfFile, subset: Subset): void {
  const { data, box } = buildTrueType(subset);
  const id = file.sharedStream(`/Length1 ${data.length}`, data);
  // Programs that merge PDFs take subsets of one name to be the same.
  const tag = fingerprint(data)
    .slice(0, 6)
    .replace(/./gs, (unit) => String.fromCharCode(65 + (unit.charCodeAt(0) % 26)));
  const name = `${tag}+${faceName(subset)}`;
  const scaled = box.map((edge) => Math.round((edge * 1000) / OUTLINE_UNITS));
  const described = `${descriptor(name, SYMBOLIC, scaled, subset.likeness)}/FontFile2 ${reference(id)}`;
  writeFont(file, subset, `/Subtype/TrueType/BaseFont/${name}`, described);
}

export const isInStandardFonts = (glyph: Glyph): boolean =>
  !glyph.shape || usualCode(glyph) !== 0 || Object.hasOwn(STANDARD_NAMES, glyph.text);

export function writeSubstitutedFont(file: PdfFile, subset: Subset, likeness: Likeness): void {
  const name = STANDARD_FONTS[likeness.family][Number(likeness.bold) + 2 * Number(likeness.italic)];
  const differences = subset.codes.flatMap((code, at) => {
    const glyph = subset.glyphs[at];
    if (usualCode(glyph) === code) return [];
    if (!glyph.shape) return `${code}/space`;
    if (Object.hasOwn(STANDARD_NAMES, glyph.text)) return `${code}/${STANDARD_NAMES[glyph.text]}`;
    return `${code}/${glyphName(glyph.text)}`;
  });
  const encoding = differences.length
    ? `<</BaseEncoding/WinAnsiEncoding/Differences[${differences.join(' ')}]>>`
    : '/WinAnsiEncoding';
  const described = descriptor(name, NON_SYMBOLIC, [-200, -300, 1100, 950], likeness);
  writeFont(file, subset, `/Subtype/Type1/BaseFont/${name}/Encoding${encoding}`, described);
}

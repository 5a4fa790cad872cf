// Writes the generated tables of src/fonts. They are committed, so a build needs neither source:
//   node scripts/fonts/generate.mjs <PCL Paraphernalia's source folder> <groff's font folder>
import { writeFileSync } from 'node:fs';
import { buildSymbolSets } from './symbol-sets.mjs';
import { masterSymbolList, readFaces, UNITS } from './widths.mjs';

const [paraphernaliaDir, groffFontDir] = process.argv.slice(2);
if (!groffFontDir) throw new Error("Expected PCL Paraphernalia's source folder and groff's font folder");

function write(path, lines) {
  const notice = '// Made by scripts/fonts/generate.mjs. THIRD-PARTY-NOTICES.md credits the sources of these figures.';
  writeFileSync(new URL(`../../src/fonts/${path}`, import.meta.url), `${[notice, ...lines].join('\n')}\n`);
}

/** The inverse of `expandRuns` in src/fonts/symbol-sets.ts. */
function runs(table) {
  const words = [];
  for (let start = 0, end = 1; start < table.length; start = end++) {
    while (table[end] === (table[start] && table[start] + end - start)) end++;
    words.push(table[start].toString(16) + (end - start > 1 ? `*${end - start}` : ''));
  }
  return words.join(' ');
}

const sets = buildSymbolSets(paraphernaliaDir);
const msl = masterSymbolList(groffFontDir);
write('symbol-sets.generated.ts', [
  '/** By name: the type, the PJL name, and the code points in runs. */',
  'export const SYMBOL_SETS: Readonly<Record<string, readonly [0 | 1 | 2, string, string]>> = {',
  ...sets.map((set) => `  // ${set.title}\n  '${set.name}': [${set.type}, '${set.pjl}', '${runs(set.table)}'],`),
  '};',
  `export const MASTER_SYMBOL_LIST = '${runs(Array.from({ length: Math.max(...msl.keys()) + 1 }, (_, i) => msl.get(i) ?? 0))}';`,
]);

const faces = readFaces(groffFontDir, sets);
const ascending = (codePoints) => [...new Set(codePoints)].sort((a, b) => a - b);
const textCharacters = ascending(faces.flatMap((face) => (face.pictures ? [] : [...face.glyphs.keys()])));
const digits = (values) => values.map((value) => value.toString(36).padStart(3, '0')).join('');

function describe({ key, glyphs, pictures }) {
  const characters = pictures ? ascending(glyphs.keys()) : textCharacters;
  const column = (index) => digits(characters.map((codePoint) => glyphs.get(codePoint)?.[index] ?? 0));
  const figure = (char, index) => glyphs.get(char.codePointAt(0))[index];
  const own = pictures
    ? `characters: [${characters}], tops: '${column(1)}', depths: '${column(2)}'`
    : `characters: TEXT, heights: [${[figure('p', 2), figure('x', 1), figure('d', 1), figure('H', 1)]}]`;
  return `  '${key}': { ${own}, widths: '${column(0)}' },`;
}

// Every job needs these, and few need the rest.
write('resident/spaces.generated.ts', [
  `export const WIDTH_UNITS = ${UNITS};`,
  "/** By groff's names for the device and the font. */",
  'export const SPACE_WIDTHS: Readonly<Record<string, number>> = {',
  ...faces.map(({ key, space }) => `  '${key}': ${space},`),
  '};',
]);

write('resident/widths.generated.ts', [
  '/** Strings have three base-36 digits for each of `characters`, which ascend. A width of 0 is unknown. */',
  'export interface FaceFigures {',
  '  readonly characters: readonly number[];',
  '  readonly widths: string;',
  '  /** Of a text face: the depth of p, and the heights of x, d and H. */',
  '  readonly heights?: readonly number[];',
  '  /** Of a face of symbols: how far each reaches above and below the baseline. */',
  '  readonly tops?: string;',
  '  readonly depths?: string;',
  '}',
  `const TEXT = [${textCharacters}];`,
  "/** By groff's names for the device and the font. */",
  'export const FIGURES: Readonly<Record<string, FaceFigures>> = {',
  ...faces.map(describe),
  '};',
]);

// Measures recovery on typefaces that were left out of training, and prints the tables of docs/text-recovery.md.
// usage: node scripts/recovery/measure.mjs [downloads] [languages] [strangers] [--tuning] [--errors]
import { readFileSync } from 'node:fs';
import { Driver } from './drivers.mjs';
import { ASSETS, load } from './product.mjs';
import { Random } from './random.mjs';
import { abut } from './render.mjs';
import { HEBREW, JAPANESE, LANGUAGES, VIETNAMESE } from './texts.mjs';
import { filesOf, HELD_OUT, HELD_OUT_JAPANESE, openFace, TRAINING, TUNING, TUNING_JAPANESE } from './typefaces.mjs';

const { Budget, DEFAULT_LIMITS, DownloadedFont, Recogniser, TextRecovery, classOf } = await load(
  'base/budget',
  'base/limits',
  'fonts/downloaded',
  'text/recovery/recovery',
  'text/recovery/shapes',
  'text/recovery/alphabet',
);

const LETTER = `Invoice No. 20871-B (copy), issued 14 July 2019 in Oslo; Order #5630/IX
Dear Ms Quigley-Jones: I confirm that all ﬁve oﬀers of "Zinc & Oxide Works" will hold until 10:45.
Is your bill of $1,098.76 still open? If so, please pay €310.50 or £264.07 by May 31 — thank you!
We've put 100 litres of oil, six ﬂat boxes and a dozen jugs in Unit 7 [Gate C] at 8% * 2 = 16%.
TOTAL DUE: VERY LOW PRICES FOR EACH KIND OF HEAVY JOB, © 2006 Smith’s “Value” Ltd, sales@example.com
Müller läßt grüßen: Öl für Köln. Voilà l’été, où ça coûte très cher à Noël – même l’île, plutôt.
El niño pidió más aquí, ¿sí? São João på Ærø. État, Übung, Ärger + § 4 «ﬁn» 25° ¥900 • {a_b} <c>`.split('\n');
const SHORT = ['Invoice 1047', 'Total $2,310.85', 'Page 1 of 10', 'ILLINOIS OIL CO.', '06/19/2021', 'Bill to:'];

/** The characters of a second face in the same font are moved into a private plane. */
const SECOND_FACE = 0xf0000;
const shift = (char, by) => String.fromCodePoint(char.codePointAt(0) + by);
const inFirstFace = (char) => (char.codePointAt(0) < SECOND_FACE ? char : shift(char, -SECOND_FACE));
const MIXED = LETTER.flatMap((line) => [line, line.replace(/\S/g, (char) => shift(char, SECOND_FACE))]);

const mix = (first, second) => ({
  glyph(char) {
    if (char === inFirstFace(char)) return first.glyph(char);
    const glyph = second.glyph(inFirstFace(char));
    const polygons = glyph?.polygons.map((polygon) => polygon.map((value) => 1.4 * value));
    return glyph && { polygons, advance: 1.4 * glyph.advance };
  },
});

const DINGBATS = Array.from({ length: 180 }, (_, i) => String.fromCodePoint(0x2701 + i)).filter((c) =>
  /\p{So}/u.test(c),
);

const SIZES = [6, 8, 9, 10, 11, 12, 14, 18, 24];
const CASES = [
  ['Codes in order of first use, 300 dpi', { coding: 'counted', dpi: 300 }],
  ['Codes in order of first use, 600 dpi', { coding: 'counted', dpi: 600 }],
  ['Codes in order of first use, TrueType', { coding: 'counted', dpi: 0 }],
  ['Glyph numbers as codes, 300 dpi', { coding: 'shifted', dpi: 300 }],
  ['No baseline, 600 dpi', { coding: 'counted', dpi: 600, loose: true }],
  ['No baseline, sideways, 300 dpi', { coding: 'counted', dpi: 300, loose: true, turns: 1 }],
  ['Two faces and sizes in one font, 300 dpi', { coding: 'counted', dpi: 300, mixed: true }],
  ['Two or three words in all, 600 dpi', { coding: 'counted', dpi: 600, short: true }],
  ['Right codes, 300 dpi', { coding: 'right', dpi: 300 }],
];

const assets = new Map();
const readAsset = (name) => assets.get(name) ?? assets.set(name, readFileSync(new URL(name, ASSETS))).get(name);
const plain = (text) => text.normalize('NFKC');

function recover(face, setup, lines) {
  const driver = new Driver(face, setup, DownloadedFont);
  const recovery = new TextRecovery(new Recogniser(readAsset, new Budget({ ...DEFAULT_LIMITS, work: Infinity })));
  driver.print(lines, (run) => recovery.watch(run));
  recovery.finish({ note() {} });
  return driver.truths.map((truth, index) => ({
    ...truth,
    char: inFirstFace(truth.char),
    text: driver.font.glyphs[index].text,
  }));
}

/** Right, wrong and unguessed, as shares of the printed characters. */
function shares(results) {
  const total = (test) => results.reduce((sum, result) => sum + (test(result) ? result.times : 0), 0);
  const [all, right, none] = [() => true, (r) => plain(r.text) === plain(r.char), (r) => !r.text].map(total);
  return [right, all - right - none, none].map((part) => `${((100 * part) / all).toFixed(2)}%`);
}

function listErrors(results) {
  const tally = new Map();
  for (const { char, text } of results.filter((r) => plain(r.text) !== plain(r.char))) {
    tally.set(`${char}→${text}`, (tally.get(`${char}→${text}`) ?? 0) + 1);
  }
  const commonest = [...tally].sort((a, b) => b[1] - a[1]).slice(0, 30);
  return commonest.map(([error, times]) => `${error} ×${times}`).join('  ');
}

const isTuning = process.argv.includes('--tuning');
const families = isTuning ? TUNING : HELD_OUT;
const faces = families.flatMap(filesOf).map(openFace);
const isDigit = (text) => /^\d$/.test(text);

function heading(...names) {
  console.log(`\n| ${names.join(' | ')} |\n|${' --- |'.repeat(names.length)}`);
}

function report(names, results) {
  const others = results.filter(({ char }) => !isDigit(char));
  const [, falseDigits] = shares(others.map((r) => (isDigit(r.text) ? r : { ...r, text: r.char })));
  const digits = shares(results.filter(({ char }) => isDigit(char)));
  console.log(`| ${[...names, ...shares(results), ...digits, falseDigits].join(' | ')} |`);
  if (process.argv.includes('--errors')) console.log(listErrors(results));
}

const SHARES = ['Characters right', 'wrong', 'unguessed', 'Digits right', 'wrong', 'unguessed', 'False digits'];
console.log(`${faces.length} faces of ${families.length} families`);

function downloads(random) {
  heading('Download', ...SHARES);
  for (const [name, setup] of CASES) {
    const results = faces.flatMap((face) =>
      (setup.short ? SHORT.map((line) => [line]) : Array(2).fill(setup.mixed ? MIXED : LETTER)).flatMap((lines) =>
        recover(mix(face, random.pick(faces)), { ...setup, points: random.pick(SIZES) }, lines),
      ),
    );
    report([name], results);
  }
}

const has = (face, text) => [...text].every((char) => !/\p{L}/u.test(char) || face.glyph(char));

function languages(random) {
  heading('Languages', 'Faces', 'Download', ...SHARES);
  for (const [name, texts] of Object.entries(LANGUAGES)) {
    const able = faces.filter((face) => has(face, texts[0]));
    for (const [download, setup] of [
      ['300 dpi', { coding: 'counted', dpi: 300 }],
      ['No baseline, 600 dpi', { coding: 'counted', dpi: 600, loose: true }],
    ]) {
      const results = able.flatMap((face) =>
        texts.flatMap((text) => recover(face, { ...setup, points: random.pick(SIZES) }, text.split('\n'))),
      );
      report([name, able.length, download], results);
    }
  }
}

function reportStrangers(name, results) {
  const wrong = results.filter(({ char, text }) => text && plain(text) !== plain(char));
  const given = (test) => wrong.filter(({ text }) => test.test(text)).length;
  const parts = [/\p{L}/u, /[^\p{L}\d]/u, /\d/].map((test) => `${((100 * given(test)) / results.length).toFixed(2)}%`);
  console.log(`| ${[name, results.length, ...parts].join(' | ')} |`);
  if (process.argv.includes('--errors')) console.log(listErrors(wrong));
}

function strangers(random) {
  heading('Not in the alphabet', 'Glyphs', 'Given a wrong letter', 'a sign', 'a digit');
  for (const [name, lines, own] of [
    ['Japanese', JAPANESE, (isTuning ? TUNING_JAPANESE : HELD_OUT_JAPANESE).flatMap(filesOf).map(openFace)],
    ['Hebrew', HEBREW, faces],
    ['Vietnamese letters', VIETNAMESE, faces],
  ]) {
    const results = own
      .filter((face) => has(face, lines[0]))
      .flatMap((face) =>
        [{ dpi: 300 }, { dpi: 600, loose: true }].flatMap((setup) =>
          (own === faces ? [random.pick(SIZES)] : SIZES).flatMap((points) =>
            recover(face, { coding: 'counted', points, ...setup }, lines),
          ),
        ),
      );
    const unknown = results.filter(({ char }) => classOf(char) < 0);
    if (unknown.length > 0) reportStrangers(name, unknown);
  }
  // Each dingbat is in a font of text under made-up codes, where nothing but its shape can save it.
  const dingbats = openFace(
    filesOf(TRAINING.find(({ name }) => name === 'dejavu-sans')).find((path) => /Sans\./.test(path)),
  );
  const pictures = DINGBATS.filter((char) => dingbats.glyph(char)).flatMap((dingbat) => {
    const face = random.pick(faces);
    const both = { glyph: (char) => (char === dingbat ? dingbats : face).glyph(char) };
    return recover(both, { coding: 'counted', dpi: 600, points: 11 }, [`${dingbat} Paid by bank draft`])[0];
  });
  reportStrangers('Dingbats among text', pictures);

  // A rastered page has letters that touch, and they reach recovery as one glyph.
  const PAIRS = 'rt ry tt ct am in mm ka vi wa ra ex AT RA TT WA 44 00 14 74 r, y.'.split(' ');
  const touching = faces.flatMap((face) => {
    const pair = random.pick(PAIRS);
    const both = { glyph: (char) => (char === '\ue000' ? abut(...[...pair].map(face.glyph)) : face.glyph(char)) };
    const read = (points) => recover(both, { coding: 'counted', dpi: 300, points }, ['Paid by bank d\ue000ft'])[8];
    return [8, 10].map((points) => ({ ...read(points), char: pair }));
  });
  reportStrangers('Two characters that touch', touching);
}

const tables = Object.entries({ downloads, languages, strangers });
const asked = tables.filter(([name]) => process.argv.includes(name));
for (const [, print] of asked.length > 0 ? asked : tables) print(new Random(1));

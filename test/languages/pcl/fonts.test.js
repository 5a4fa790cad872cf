import { describe, expect, test } from 'vitest';
import { convert } from '../../../src/index.ts';
import {
  at,
  bitmapCharacter,
  bitmapFont,
  boxAt,
  count,
  pcl,
  read,
  trueTypeFont,
  withData,
} from '../../support/jobs.js';

const AS_DECLARED = { noWindowsRecovery: true, noUnidriverRecovery: true };
const marksOf = async (job) => (await (await read(job, AS_DECLARED))[0].picture(300)).marks();

describe('words of a bitmap font that are placed by moves', () => {
  const font = pcl`${bitmapFont(1)}${bitmapCharacter('a')}␛(1X␛*p0x100Y`;
  /** The dots at which ink begins, across the line. */
  async function blocksOf(job) {
    const picture = await (await read(job, AS_DECLARED))[0].picture(300);
    const isInk = (x) => picture.colourAt(...Object.values(at(x + 0.5, 90)))[0] < 128;
    return Array.from({ length: 400 }, (_, x) => x).filter((x) => isInk(x) && !isInk(x - 1));
  }

  test.each([
    ['aa␛*p+20Xaa', [0, 30, 80, 110]],
    ['aa ␛*p+3Xaa ␛*p-4X␛*p+1Xa', [0, 30, 93, 123, 180]],
    ['aa ␛*p-30X a', [0, 30, 90]],
    ['aa␛*p+20X a', [0, 30, 110]],
    ['aa␛*p-2Xa␛&a+480Ha', [0, 30, 58, 288]],
    ['aa␛*p+20X␛*p+0Ya', [0, 30, 80]],
    ['aa␛*p+20X\x02a', [0, 30, 80]],
  ])('%j', async (text, xs) => {
    expect(await blocksOf(pcl`${font}${text}`)).toEqual(xs);
  });

  test('a move starts from the margin where a character has run past it', async () => {
    // The margin is at 45 dots.
    expect(await blocksOf(pcl`␛&k6H␛&a2M${font}aa␛*p+40Xa`)).toEqual([0, 30, 85]);
  });

  test('a space that is downloaded later takes the place of the blank', async () => {
    const job = pcl`${font}a a a${bitmapCharacter(' ', { advance: 50 })} a`;
    expect(await blocksOf(job)).toEqual([0, 60, 120, 150, 200]);
  });
});

describe('columns of a resident font that are placed by moves', () => {
  const rows = (...lines) => pcl`␛(s1p10v16602T${lines.map((line, i) => `␛*p0x${100 + 50 * i}Y${line}`).join('')}`;
  // A move down by nothing ends each run.
  const apart = (line) => line.replaceAll('X', 'X␛*p+0Y');

  test.each([
    'Nuts␛*p600XBolts␛*p1200X12.50',
    'Nuts   ␛*p600X  Bolts ␛*p1200X␛*p1500X12.50␛*p2000X',
    'Nuts␛*p+20XBolts␛*p+300XW␛*p+300X@@',
    'Nuts␛*p1200X12.50␛*p600XBolts',
    '␛&a5MNuts and bolts␛*p+600XBolts',
    '␛*v1NNuts␛*p600X\x02Bolts␛*p1200X\bA',
  ])('%j looks and reads as if each were a run of its own', async (line) => {
    const [[joined], [parted]] = [await read(rows(line, line)), await read(rows(apart(line), apart(line)))];
    const words = ({ text }) => text.split(/\s+/);
    expect(words(joined)).toEqual(words(parted));
    expect(Buffer.compare((await joined.picture()).data, (await parted.picture()).data)).toBe(0);
  });

  test('each stands at its own place', async () => {
    const [page] = await read(rows('Nuts␛*p600XBolts␛*p1200X12.50'));
    expect(page.find('Bolts')).toBeNear(at(600, 100), 0.02);
    expect(page.find('12.50')).toBeNear(at(1200, 100), 0.02);
  });
});

describe('selection', () => {
  test.each([
    ['', 'Courier', 12],
    ['␛(s12H', 'Courier', 10],
    ['␛&k4S', 'Courier', 10],
    ['␛(s0p16.67h8.5v0s0b0T', 'LinePrinter', 8.5],
    ['␛(s0p12h4102T', 'LetterGothic', 12],
    ['␛(s1p14V', 'CGTimes', 13.94],
    ['␛(s1p14v1s3b16602T', 'Arial-BoldItalic', 14],
    ['␛(s1p14v0s2b16602T', 'Helvetica-Bold|Arial-Bold|AvantGarde-Bold', 14],
    ['␛(s1p14v4s0b4101T', 'UniversCondensed', 13.94],
    ['␛(s0p10h16602T', 'Courier', 12],
    ['␛(19M␛(s0p14v4099T', 'Symbol', 14],
    ['␛)s1p9v16901T\x0e', 'TimesNewRoman', 9],
    ['␛)s1p9v16901T\x0e\x0f', 'Courier', 12],
    ['␛(s1p9v16901T␛(3@', 'Courier', 12],
  ])('%j selects %s', async (request, face, size) => {
    const pages = await read(pcl`␛E${request}123`);
    expect(pages[0].items[0].size).toBeCloseTo(size, 1);
    expect(count(pages.pdf, new RegExp(`/BaseFont ?/[^/]*(?:${face})\\b(?!-)`))).toBeGreaterThan(0);
  });

  test.each([
    ['8U', '\xc5\xde', 'éß'],
    ['10U', '\x82\xc9\xcd', 'é╔═'],
    ['19U', '\x80\x93', '€“'],
    ['2N', '\xb3', 'ł'],
    ['0G', '[\\]', 'ÄÖÜ'],
    ['19M', 'abg', 'αβγ'],
  ])('symbol set %s reads right', async (set, codes, text) => {
    expect((await read(pcl`␛(${set}${codes}`))[0].text).toBe(text);
  });

  test('an unknown symbol set falls back to Roman-8, with a warning', async () => {
    const pages = await read(pcl`␛(999Z\xc5`);
    expect([pages[0].text, pages.kinds]).toEqual(['é', ['unknown-symbol-set']]);
  });

  test.each([
    ['nothing that is printed in it', '␛(999Z \r\n␛(8Ua', []],
    ['a code that Roman-8 lacks', 'a␛(999Z\x80', [1]],
    [
      'each call of a macro that is reused',
      `␛&f1y0X␛(999Z␛*p0x90Y${'␛&l1X'.repeat(60)}a␛&f1X${'␛&f3X'.repeat(5)}`,
      [5],
    ],
  ])('the warning of an unknown symbol set counts %s', async (_, job, counts) => {
    expect((await convert(pcl`${job}`)).warnings.map(({ count }) => count)).toEqual(counts);
  });

  test('a downloaded symbol set maps codes to Unicode, until it is deleted', async () => {
    const set = withData('(f', [0, 18, 1, 81, 3, 1, 0, 65, 0, 66, ...Array(8).fill(0), 0x20, 0xac, 0x03, 0xa9]);
    expect((await read(pcl`␛*c337R${set}␛(10QAB␛*c2SAB`))[0].text.normalize()).toBe('€ΩAB');
  });

  // At 8 points and 600 units to the inch, Arial's em is 66.67 units and its A is 0.667 of it.
  test('TrueType widths come from an em of whole units, as drivers expect', async () => {
    const [page] = await read(pcl`␛&u600D␛(s1p8v16602T${'A'.repeat(40)}\nX`);
    expect(page.find('X').x).toBeCloseTo(18 + 40 * 45 * 0.12, 1);
  });

  test('choosing a font puts back its own HMI', async () => {
    expect((await read(pcl`␛&k24H␛(s0B  X`))[0].find('X').x).toBeCloseTo(32.4);
  });
});

describe('bitmap soft fonts', () => {
  const print = '␛(1X␛*p300x300YAA';

  test.each([
    ['plain', pcl`${bitmapFont(1)}${bitmapCharacter('A', { left: 2 })}`],
    ['a short header', pcl`${bitmapFont(1, { size: 26 })}${bitmapCharacter('A', { left: 2 })}`],
    ['compressed', pcl`${bitmapFont(1)}${bitmapCharacter('A', { width: 18, compressed: true, data: [23, 2, 16] })}`],
    [
      'continued',
      pcl`${bitmapFont(1)}${bitmapCharacter('A', { left: 2, data: Buffer.alloc(8, 255) })}${withData('(s', [4, 1, ...Buffer.alloc(40, 255)])}`,
    ],
    [
      '600 dpi',
      pcl`${bitmapFont(1, { resolution: 600 })}${bitmapCharacter('A', { left: 4, width: 32, height: 48, advance: 60 })}`,
    ],
    [
      'landscape',
      pcl`${bitmapFont(1, { orientation: 1 })}${bitmapCharacter('A', { orientation: 1, width: 24, height: 16, left: -24, top: 18 })}`,
    ],
  ])('%s characters lie where their descriptors say', async (_, font) => {
    expect(await marksOf(pcl`${font}${print}`)).toBeNear(boxAt(302, 276, 46, 24), 0.4);
  });

  test('they are text, and each is stored once however often its font is sent', async () => {
    const job = pcl`␛E${bitmapFont(1)}${bitmapCharacter('A')}${print}\f`;
    const pages = await read(pcl`${job}${job}${job}`, { ...AS_DECLARED, compression: 'none' });
    expect(pages[2].find('AA')).toBeNear({ ...at(300, 300), size: 12 });
    expect([count(pages.pdf, '/Type3'), count(pages.pdf, /\bBI\b/)]).toEqual([1, 1]);
  });

  test('a redefined character leaves those that were printed', async () => {
    const job = pcl`${bitmapFont(1)}${bitmapCharacter('A', { height: 40 })}${print}${bitmapCharacter('A', { top: 0 })}A`;
    expect(await marksOf(job)).toBeNear(boxAt(300, 260, 76, 64), 0.4);
  });

  test('one is chosen by its characteristics before a resident font', async () => {
    const job = pcl`${bitmapFont(7, { typeface: 77 })}${bitmapCharacter('A')}␛(s1p12v77T␛*p300x300YA`;
    expect(await marksOf(job)).toBeNear(boxAt(300, 276, 16, 24), 0.4);
  });

  test.each([
    ['␛E', true],
    ['␛*c5F␛E', false],
    ['␛*c5f1F', false],
    ['␛*c5f4f1F', true],
    ['␛*c5f0F', true],
    ['␛*c2F', true],
    ['␛(1X␛*c2d6f1d2F␛(2X␛*c1d6F', false],
  ])('after %j, the font is gone: %s', async (control, gone) => {
    const { kinds } = await read(pcl`${bitmapFont(1)}${bitmapCharacter('A')}${control}${print}`, AS_DECLARED);
    expect(kinds).toEqual(gone ? ['missing-font'] : []);
  });

  test('a deleted character is a space', async () => {
    const job = pcl`${bitmapFont(1)}${bitmapCharacter('B')}${bitmapCharacter('A')}␛*c3F${print}B`;
    expect(await marksOf(job)).toBeNear(boxAt(360, 276, 16, 24), 0.4);
  });
});

describe('scalable soft fonts', () => {
  test.each([15, 16])('TrueType format %i prints at any size', async (format) => {
    const job = pcl`${trueTypeFont(1, { format })}␛(1X␛(s24V␛*p300x300YAA`;
    expect(await marksOf(job)).toBeNear(boxAt(300, 250, 130, 50), 0.4);
  });

  test('an unbound font takes its codes from the symbol set', async () => {
    const [page] = await read(pcl`${trueTypeFont(1, { type: 11, code: 0xe9 })}␛(10U␛(1X\x82`, AS_DECLARED);
    expect(page.text).toBe('é');
  });

  test.each([5, 9, 15, 99])(
    'a header of format %i that cannot be read leaves the text in the current font',
    async (format) => {
      const header = Object.assign(Array(72).fill(0), { 1: 72, 2: format, 3: 2, 14: 1, 15: 21 });
      const pages = await read(pcl`${bitmapFont(8)}${withData(')s', header)}${bitmapCharacter('A')}Total: ␛(8XABC`);
      expect(pages[0].text).toBe('Total: ABC');
      expect(pages.warnings[0]).toMatchObject({ severity: 'loss', message: expect.stringContaining('soft font 8') });
    },
  );

  test('a TrueType character that is damaged is a loss', async () => {
    const character = [15, 0, 2, 15, 0, 18, 0, 1, 0, 9, ...Array(14).fill(0)];
    const pages = await read(pcl`${trueTypeFont(1)}␛*c66E${withData('(s', character)}␛(1XAB`);
    expect(pages.warnings).toContainEqual(expect.objectContaining({ kind: 'bad-font', severity: 'loss' }));
  });

  test('Intellifont gets a stand-in and a warning', async () => {
    const header = Object.assign(Array(80).fill(0), { 1: 80, 2: 10, 3: 1, 13: 1, 14: 1, 15: 21 });
    const pages = await read(pcl`␛*c1D${withData(')s', header)}␛*c72E${withData('(s', [10, 0, 2, 3])}␛(1XHello`);
    expect([pages[0].text, pages.kinds]).toEqual(['Hello', ['intellifont']]);
  });
});

test('fonts whose attributes add up alike are still told apart', async () => {
  const { pdf } = await read(pcl`␛(s1p0s0b4101TUpright\r\n␛(s1s-7BLight`);
  expect([count(pdf, '/BaseFont'), count(pdf, /\/BaseFont\/[\w+]+-Italic/)]).toEqual([2, 1]);
});

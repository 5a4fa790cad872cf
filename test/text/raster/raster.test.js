import { expect, test } from 'vitest';
import { seeded } from '../../../scripts/seeded.mjs';
import { count, read } from '../../support/jobs.js';
import { BLACK, Dots, FIGURES, GREY, NAVY, ORDER, seededPage, WHITE } from './support.js';

const PAGES = Number(process.env.RASTER_PAGES ?? 3);

const wordsOf = (page) => page.text.trim().split(/\s+/).join(' ');
const textOf = async (dots, how, options) => wordsOf((await read(dots.job(how), options))[0]);
const letter = () => new Dots(900, 160).write(ORDER, 10, 50).write(FIGURES, 10, 120);

test.each(Array.from({ length: PAGES }, (_, seed) => seed))('seeded page %i keeps every dot', async (seed) => {
  const { dots, how } = seededPage(seed);
  const pages = await read(dots.job(how));
  expect(pages[0].text).toMatch(/Order|billed|Balance|remains/);
  expect(dots.differencesFrom(await pages[0].picture(300))).toBe(0);
});

test('a rastered page reads as its words, and only notes so', async () => {
  const pages = await read(letter().job());
  expect(wordsOf(pages[0])).toBe(`${ORDER} ${FIGURES}`);
  expect(pages[0].find('Order')).toBeNear({ x: 38.4, y: 48 });
  expect(pages.warnings.map(({ severity }) => severity)).toEqual(['note']);
});

test('a repeated shape is stored once', async () => {
  const other = new Dots(900, 160).write(FIGURES, 33, 60).write(ORDER, 21, 130);
  const options = { compression: 'none' };
  const [one, two] = [
    await read(letter().job(), options),
    await read(Buffer.concat([letter().job(), other.job()]), options),
  ];
  expect(wordsOf(two[1])).toBe(`${FIGURES} ${ORDER}`);
  expect(count(two.pdf, 'BI/IM')).toBeLessThan(1.2 * count(one.pdf, 'BI/IM'));
  expect(count(two.pdf, '/Subtype/Image')).toBe(0);
});

test('rules between lines of text are stored once, keep their dots, and stay light on a screen', async () => {
  const dots = new Dots(900, 520);
  for (let line = 0; line < 4; line++) dots.write(ORDER, 10, 50 + 120 * line).fill(0, 80 + 120 * line, 880, 1, BLACK);
  dots.write(FIGURES, 10, 505);
  const pages = await read(dots.job());
  expect(count(pages.pdf, '/Subtype/Image')).toBe(1);
  expect(dots.differencesFrom(await pages[0].picture(300))).toBe(0);
  // A rule of one dot is a quarter of a pixel.
  const rule = { left: 220, right: 240, top: 36 + 0.24 * 200 - 4, bottom: 36 + 0.24 * 200 + 4 };
  expect((await pages[0].picture(75)).ink(rule)).toBeCloseTo(0.03, 1.7);
});

test('-NOWIN leaves the page a picture', async () => {
  const pages = await read(letter().job(), { noWindowsRecovery: true });
  expect([pages[0].text, pages.kinds]).toEqual(['', []]);
});

test('-RL and -RU leave its dots alone', async () => {
  const [page] = await read(letter().job(), { rasterizeLower: 4, rasterizeUpper: 36 });
  expect(letter().differencesFrom(await page.picture(300))).toBe(0);
});

test('characters in pieces are whole', async () => {
  const line = 'Müller bills 15% (net): “très bien”; why?';
  expect(await textOf(new Dots(950, 90).write(line, 10, 60))).toBe(line);
});

test('letters that touch are parted', async () => {
  const dots = new Dots(900, 160)
    .write(FIGURES, 10, 50, { tracking: 3 })
    .write('Balance remains', 10, 120, { tracking: -2 });
  expect(await textOf(dots)).toBe(`${FIGURES} Balance remains`);
});

test('figures are read over shading', async () => {
  expect(await textOf(letter().shade(0, 70, 900, 90))).toMatch(/Monday Ba\S+ 1,234,567.890 remains due$/);
});

test.each([
  ['through an underline', () => letter().fill(0, 54, 800, 2, BLACK)],
  ['in white on black', () => letter().fill(0, 70, 900, 90, BLACK).write(FIGURES, 10, 120, { colour: WHITE })],
  ['sideways', () => letter().turned()],
  ['upside down', () => letter().turned().turned()],
  ['in bands that cut its letters', letter, { band: 37 }],
  [
    'in colours',
    () =>
      new Dots(900, 160)
        .fill(0, 0, 900, 70, GREY)
        .write(ORDER, 10, 50, { colour: NAVY })
        .fill(0, 70, 900, 90, NAVY)
        .write(FIGURES, 10, 120, { colour: WHITE }),
    { inColour: true },
  ],
])('text is read %s', async (_, make, how) => {
  expect(await textOf(make(), how)).toBe(`${ORDER} ${FIGURES}`);
});

test('a halftone and a bar code get no text, and their caption does', async () => {
  const random = seeded(5);
  const dots = new Dots(900, 620).fill(0, 0, 900, 380, (x, y) =>
    Number(random(100) < 50 + 45 * Math.sin(x / 90 + y / 70)),
  );
  for (let x = 10; x < 600; x += 8 + 4 * random(2)) dots.fill(x, 550, 3 + 3 * random(2), 60, BLACK);
  expect(await textOf(dots.write(ORDER, 10, 500))).toBe(ORDER);
});

test('small white letters on a logo are read, and a dark halftone of that size keeps its dots', async () => {
  const logo = new Dots(560, 100).fill(0, 0, 560, 100, BLACK).write(ORDER, 20, 62, { em: 36, colour: WHITE });
  expect(await textOf(logo)).toBe(ORDER);
  const halftone = new Dots(560, 100).fill(0, 0, 560, 100, (x, y) => ((x + y) % 3 ? BLACK : WHITE));
  const [page] = await read(halftone.job());
  expect([page.text, halftone.differencesFrom(await page.picture(300))]).toEqual(['', 0]);
});

test('a field is read from a rastered page', async () => {
  const pages = await read(letter().job(), {
    fields: { order: /Order (\d+)/ },
    title: 'Order {order}',
    compression: 'none',
  });
  expect(count(pages.pdf, '(Order 4827)')).toBe(1);
});

test('too many shapes are left as a picture, with a warning', async () => {
  const job = Buffer.concat([letter().job(), letter().job()]);
  const pages = await read(job, { limits: { work: 9 } });
  expect(pages.kinds).toContain('text-not-recovered');
  expect(letter().differencesFrom(await pages[1].picture(300))).toBe(0);
});

const TYPESET = Buffer.from(`\x1bE${'The figures follow the text of the report.\r\n'.repeat(100)}\f`);
const captioned = () => Buffer.concat([letter().job().subarray(0, -1), Buffer.from('\x1b*p75x900YFigure 1\f')]);
const lastText = async (jobs, options) => wordsOf((await read(Buffer.concat(jobs), options)).at(-1));

test('among text in fonts an image is a figure, unless fields are read', async () => {
  expect(await lastText([TYPESET, captioned()])).toBe('Figure 1');
  expect(await lastText([TYPESET, captioned()], { fields: { order: /Order (\d+)/ } })).toContain(ORDER);
});

test('a rastered page is read after text in fonts, and so is a stamped one', async () => {
  expect(await lastText([TYPESET, letter().job()])).toContain(ORDER);
  expect(await lastText([TYPESET, letter().job(), captioned()])).toContain(ORDER);
});

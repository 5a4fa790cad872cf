import { OPS } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { expect, test } from 'vitest';
import { BLACK_PAINT, solid } from '../../src/page/paint.ts';
import { FaxEncoder } from '../../src/pdf/compression/ccitt.ts';
import { openPdf, readPdf } from '../support/pdf-reader.js';
import { addPage, drawn, occurrences, seeded, stencil, write, writePage } from './support.js';

const DOT = [12, 0, 0, 12, 0, 0];
const over = (image, points) => [(points * 100) / image.width, 0, 0, (points * 100) / image.height, 0, 0];

/** The file, and the bytes that pdf.js decodes from its one image. */
async function stored(image, settings) {
  const file = writePage((canvas) => canvas.image(image, DOT, BLACK_PAINT), settings);
  const document = await openPdf(file.bytes);
  const page = await document.getPage(1);
  const { fnArray, argsArray } = await page.getOperatorList();
  const [found] =
    argsArray[fnArray.findIndex((op) => op === OPS.paintImageMaskXObject || op === OPS.paintImageXObject)];
  const { data } = await new Promise((resolve) => page.objs.get(found.data ?? found, resolve));
  await document.destroy();
  return { ...file, data };
}

async function expectSameDots(image, filter) {
  const { source, data } = await stored(image);
  const stride = Math.ceil(image.width / 8);
  const decoded = stencil(image.width, image.height, (x, y) => !(data[y * stride + (x >> 3)] & (0x80 >> (x & 7))));
  expect(source).toMatch(new RegExp(`/ImageMask[^>]*/Filter\\[?(/FlateDecode)?/${filter}(Decode)?\\]?/[DL]`));
  expect(Buffer.compare(decoded.data, image.data)).toBe(0);
}

test('Group 4 has every length of run, in both colours', async () => {
  const lengths = Array.from({ length: 2700 }, (_, i) => (i * 1009) % 2700).concat(5200, 7800);
  const isBlack = (x, y) => y % 2 === 1 && x >= lengths[y >> 1] && x < 2 * lengths[y >> 1];
  await expectSameDots(stencil(7803, lengths.length * 2, isBlack), 'CCITTFax');
});

test.each([1, 2, 3, 4, 5, 6])('Group 4 keeps wandering edges (seed %i)', async (seed) => {
  const random = seeded(seed);
  const width = 400 + seed * 16 - random(2) * random(8);
  let edges = Array.from({ length: 12 }, (_, i) => i * 50 - 20);
  const rows = Array.from({ length: 300 }, () => {
    edges = edges.map((edge) => (random(30) ? edge + random(9) - 4 : random(width + 40) - 20));
    return edges;
  });
  const isBlack = (x, y) => rows[y].filter((edge) => edge <= x).length % 2 === 1;
  await expectSameDots(stencil(width, rows.length, isBlack), 'CCITTFax');
});

test('shapes that repeat get Flate on top of Group 4, which both readers undo', async () => {
  const image = stencil(
    2400,
    2400,
    (x, y) => x === 0 || Math.hypot((x % 150) - 75, (y % 151) - 75) < 30 + Math.floor(x / 150),
  );
  const { source, picture } = await drawn((canvas) => canvas.image(image, over(image, 160), BLACK_PAINT));
  expect(source).toContain('/FlateDecode/CCITTFaxDecode');
  expect([picture.colourAt(155, 5)[0], picture.colourAt(150, 5)[0]]).toEqual([0, 255]);
  await expectSameDots(image, 'CCITTFax');
});

/** A heading and a footer of noise that every page has, and between them a line that is the page's own. */
function rasteredPage(number, indent = 0) {
  const strips = [40, 400, 740].map((top, index) => ({ top, random: seeded(index === 1 ? 100 + number : 1 + index) }));
  return stencil(797 + indent, 800, (x, y) => {
    const strip = strips.find(({ top }) => y >= top && y < top + 60);
    return strip ? x >= 16 + indent && strip.random(2) : y === 200 + number;
  });
}

test('strips that rastered pages share are stored once after the first page, wherever they lie', () => {
  const size = (pages) =>
    write((document) => {
      for (let number = 0; number < pages; number++) {
        addPage(document, (canvas) => canvas.image(rasteredPage(number, 8 * number), DOT, BLACK_PAINT));
      }
    }).bytes.length;
  const strip = (60 * 781) / 8;
  expect(size(7) - size(2)).toBeGreaterThan(5 * strip);
  expect(size(7) - size(2)).toBeLessThan(5 * strip * 1.25);
});

test.each([
  ['upright', [25, 0, 0, 25, 0, 0]],
  ['turned', [0, -25, 25, 0, 0, 20_000]],
])('a page that is cut into strips has the dots that it has whole, %s', async (_, matrix) => {
  const pictures = [];
  for (const numbers of [[1], [0, 1]]) {
    const { bytes, source } = write((document) => {
      for (const number of numbers)
        addPage(document, (canvas) => canvas.image(rasteredPage(number), matrix, BLACK_PAINT));
    });
    expect(occurrences(source, '/ImageMask')).toBe(numbers.length === 1 ? 1 : 4);
    const picture = await (await readPdf(bytes)).at(-1).picture(864);
    pictures.push(stencil(800, 800, (x, y) => picture.colourAt((x + 0.5) / 4, (y + 0.5) / 4)[0] < 128).data);
  }
  expect(pictures[0].some(Boolean)).toBe(true);
  expect(Buffer.compare(...pictures)).toBe(0);
});

test('Group 4 ignores the bits that pad a row', () => {
  const encode = (padding) => [...new FaxEncoder().encode(Uint8Array.of(0, 0, 0, 0, 0, 0x80 | padding), 42)];
  expect(encode(0x15)).toEqual(encode(0));
});

test('a halftone gets Flate, even as a small part of a page', async () => {
  const isBlack = (x, y) => (y > 100 && y < 200 ? (x + 2 * y) % 4 === 0 : x > y && x < y + 9);
  await expectSameDots(stencil(2400, 3000, isBlack), 'Flate');
});

test('a gradient is predicted, and comes back exactly', async () => {
  const random = seeded(1);
  const shade = (_, i) => ((i % 900) / 5 + (i / 2700) * (i % 3) + random(2)) & 255;
  const image = { kind: 'rgb', width: 300, height: 200, data: Uint8Array.from({ length: 180_000 }, shade) };
  const { source, data } = await stored(image);
  expect(source).toContain('/Predictor');
  expect(Buffer.compare(Buffer.from(data), image.data)).toBe(0);
});

test.each([8, 400])('a stencil of %i dots stands upright, in the colour of the paint', async (size) => {
  const image = stencil(size, size, (x, y) => x < size / 2 && y < size / 4);
  const { picture } = await drawn((canvas) => canvas.image(image, over(image, 100), solid(0xff0000)));
  expect(picture.marks()).toBeNear({ left: 0, top: 0, right: 50, bottom: 25 }, 5);
  expect(picture.colourAt(20, 10)).toEqual([255, 0, 0]);
});

test('dots that spell the end of an inline image do not end it', async () => {
  const image = { kind: 'stencil', width: 8, height: 8, data: Buffer.from(' EI Q \xff\xff', 'latin1') };
  const { picture } = await drawn((canvas) => canvas.image(image, over(image, 80), BLACK_PAINT));
  expect(picture.colourAt(40, 75)).toEqual([0, 0, 0]);
});

const halves = (left, right) => Uint8Array.from(Array.from({ length: 64 }, () => [left, right].flat(2)).flat());
const times = (count, item) => Array.from({ length: count }, () => item);
const [RED, WHITE] = [
  [255, 0, 0],
  [255, 255, 255],
];

test.each([
  ['grey', { kind: 'grey', data: halves(times(32, 0), times(32, 255)) }, [0, 0, 0]],
  ['rgb', { kind: 'rgb', data: halves(times(32, RED), times(32, WHITE)) }, RED],
  ['1-bit', { kind: 'indexed', bits: 1, palette: [WHITE, RED], data: halves(times(4, 255), times(4, 0)) }, RED],
  [
    'two whites',
    { kind: 'indexed', bits: 2, palette: [WHITE, RED, WHITE, RED], data: halves(times(8, 0x55), times(8, 0x22)) },
    RED,
  ],
])('white in an image (%s) is opaque unless it is clear', async (_name, pixels, colour) => {
  for (const whiteIsClear of [false, true]) {
    const image = { ...pixels, palette: Uint8Array.from(pixels.palette?.flat() ?? []), width: 64, height: 64 };
    const { picture } = await drawn((canvas) => {
      canvas.rectangle(0, 0, 20_000, 20_000, solid(0x0000ff));
      canvas.image({ ...image, whiteIsClear }, over(image, 100), BLACK_PAINT);
    });
    expect([picture.colourAt(25, 50), picture.colourAt(75, 50)]).toEqual([colour, whiteIsClear ? [0, 0, 255] : WHITE]);
  }
});

test('a JPEG is embedded as it came', async () => {
  // One block of 8 by 8 with no coefficients, which is mid grey.
  const huffman = (id) => `ffc40014${id}01${'00'.repeat(16)}`;
  const frame = 'ffc0000b080008000801011100';
  const scan = 'ffda0008010100003f003f';
  const data = Buffer.from(
    `ffd8ffdb004300${'01'.repeat(64)}${frame}${huffman('00')}${huffman('10')}${scan}ffd9`,
    'hex',
  );
  const image = { kind: 'jpeg', components: 1, width: 8, height: 8, data };
  const { bytes, picture } = await drawn((canvas) => canvas.image(image, over(image, 100), BLACK_PAINT));
  expect(bytes.includes(data)).toBe(true);
  expect(picture.colourAt(50, 50)).toEqual([128, 128, 128]);
});

test('equal images are stored once, and one dot makes another', () => {
  const { source } = write((document) => {
    for (let i = 0; i < 30; i++) {
      const image = stencil(100, 100, (x, y) => x === y || (x === 99 && y === i % 3));
      addPage(document, (canvas) => canvas.image(image, DOT, BLACK_PAINT));
    }
  });
  expect(occurrences(source, '/Subtype/Image')).toBe(3);
});

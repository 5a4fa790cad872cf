import { PDFDocument } from 'pdf-lib';
import { expect, test } from 'vitest';
import { toBitmap } from '../../../scripts/recovery/render.mjs';
import { convert, convertDocuments } from '../../../src/index.ts';
import { factsOf } from '../../cli/support.js';
import { count, pcl, withData } from '../../support/jobs.js';
import { openPdf, readPdf } from '../../support/pdf-reader.js';
import { BitmapFont, job, serif } from '../../text/recovery/support.js';
import { BY_NUMBER, NUMBER, run, split, summary, textsOf } from './support.js';

test('a new value starts a document, and a page without one or with the same continues it', async () => {
  const documents = await split(run('Banner', 'Invoice 1', 'More', 'Invoice 1', 'Invoice 2', 'Invoice 1'), BY_NUMBER);
  expect(summary(documents)).toEqual([
    ['', 1],
    ['1', 3],
    ['2', 1],
    ['1', 1],
  ]);
  expect(documents[1]).toMatchObject({ number: 2, firstPage: 2 });
  expect(await textsOf(documents[1].pdf)).toEqual(['Invoice 1', 'More', 'Invoice 1']);
  expect(documents.warnings).toEqual([]);
});

test('documents keep their pages in order, whether they are written at their end or as they come', async () => {
  const pagesOf = (length) => Array.from({ length }, (_, i) => (i === 0 ? `Invoice ${length}` : `Page ${i}`));
  const wanted = [16, 17, 18, 1].map(pagesOf);
  const documents = await split(run(...wanted.flat().map((text) => `\r${text}`)), BY_NUMBER);
  expect(await Promise.all(documents.map(({ pdf }) => textsOf(pdf)))).toEqual(wanted);
});

test('a value may be long, and beyond Latin-1', async () => {
  const long = `Łódź${'é'.repeat(150)}`;
  const page = pcl`␛E␛(s30H␛&t83P${Buffer.from(`No ${long} end`)}\f`;
  expect(summary(await split(page, { fields: { no: /No (\S+)/ }, split: 'no' }))).toEqual([[long, 1]]);
});

test('a count of pages splits too, and a field that splits nothing is a loss', async () => {
  expect(summary(await split(run('a', 'b', 'c', 'd', 'e'), { split: 2 }), 'n')).toEqual([
    ['1', 2],
    ['2', 2],
    ['3', 1],
  ]);
  expect((await split(run('a', 'b'), BY_NUMBER)).warnings).toMatchObject([
    { kind: 'field-not-found', severity: 'loss' },
  ]);
});

test('each PJL job is a document with its own name and user, whatever languages it switches between', async () => {
  const exit = '␛%-12345X';
  const enter = '@PJL ENTER LANGUAGE=PCL\r\n';
  const jobs = [
    `@PJL JOB NAME="March"\r\n@PJL SET USERNAME="Zo\xc3\xab"\r\n${enter}A\f${exit}${enter}B\f${exit}@PJL EOJ\r\n`,
    `@PJL JOB NAME="March"\r\n@PJL SET JOBATTR="JobAcct1=bob"\r\n${enter}C${exit}@PJL EOJ\r\n`,
    `@PJL SET JOBNAME="Loose"\r\n${enter}D\f`,
    `${enter}E\f`,
  ];
  const documents = await split(pcl`${exit + jobs.join(exit) + exit}`, { split: 'job' });
  expect(Array.from(documents, ({ fields, pages }) => [fields.job, fields.user, pages])).toEqual([
    ['March', 'Zoë', 2],
    ['March', 'bob', 1],
    ['Loose', '', 1],
    ['', '', 1],
  ]);
});

test.each([{}, { fit: true }])('cover and reverse forms count pages within each document: %j', async (more) => {
  const preload = pcl`${['Front', 'Back', 'Cover'].map((text, at) => `␛&f${at + 1}y0X␛&a0h3000V${text}␛&f1X`).join('')}`;
  const forms = { preload, formId: 1, reverseFormId: 2, coverFormId: 3, ...more };
  const documents = await split(run('Invoice 1', 'x', 'y', 'Invoice 2', 'z'), { ...BY_NUMBER, ...forms });
  const texts = await Promise.all(documents.map(({ pdf }) => textsOf(pdf)));
  expect(texts.map((pages) => pages.map((text) => /Front|Back|Cover/.exec(text)[0]))).toEqual([
    ['Cover', 'Back', 'Front'],
    ['Cover', 'Back'],
  ]);
});

test('each PDF has only the glyphs and the forms that it uses', async () => {
  const forms = '␛&f1y0X␛&a0h3000VAlpha␛&f1X␛&f2y0X␛&a0h3000VOmega␛&f1X';
  const [first, second] = await split(run(`${forms}␛&f1y4XQ`, '␛&f2y4XZ'), { split: 1, compression: 'none' });
  const has = ({ pdf }) => ['Alpha', 'Omega', '<0051>', '<005a>'].map((text) => count(pdf, new RegExp(text, 'i')));
  expect([has(first), has(second)]).toEqual([
    [1, 0, 1, 0],
    [0, 1, 0, 1],
  ]);
});

test('a PDF letterhead is beneath every document', async () => {
  const letterhead = await PDFDocument.create();
  letterhead.addPage([612, 792]).drawText('Head', { x: 300, y: 400 });
  const documents = await split(run('a', 'b'), { split: 1, preload: await letterhead.save(), formId: 1 });
  for (const { pdf } of documents) expect((await textsOf(pdf))[0]).toContain('Head');
  expect(documents.length).toBe(2);
});

test('pages that waited look as they do in a plain conversion', async () => {
  const plot = '␛%1BIN;SP1;IW500,500,4000,4000;PW1;LT2;PA2000,2000;CI1800;FT10,40;RR900,900;␛%0A';
  const raster = pcl`␛*p300x300Y␛*t75R␛*r1A${withData('*b', [255, 15])}${withData('*b', [240, 255])}␛*rC`;
  const page = pcl`␛&f1y0X␛*p900x900Y␛*c300a90b3g3PForm␛&f1X␛&f4X${raster}${plot}\f`;
  const whole = Buffer.concat([job(new BitmapFont(serif).print('Soft')), page, page]);
  const [plain, waited] = [await convert(whole), await convert(whole, { fields: NUMBER, title: '{no}' })];
  const dots = async ({ pdf }) => Buffer.from((await (await readPdf(pdf))[1].picture(40)).data);
  expect((await dots(waited)).equals(await dots(plain))).toBe(true);
});

test('a scrambled font splits as its text finally reads, though the first pages show too little of it', async () => {
  const font = new BitmapFont(serif);
  const prose = [
    'The quick brown fox jumps over the lazy dog',
    'Please pay this invoice within 30 days, or call 2456789',
  ];
  const pages = [['Invoice 1017'], ['Invoice 1071'], prose, ['Invoice 1018', ...prose]];
  const documents = await split(job(pages.map((lines) => [font.lines(lines), '\f'])), BY_NUMBER);
  expect(summary(documents)).toEqual([
    ['1017', 1],
    ['1071', 2],
    ['1018', 1],
  ]);
  expect(await textsOf(documents[0].pdf)).toEqual(['Invoice 1017']);
});

test('pages that wait in great numbers come back from the spool in order', async () => {
  const filler = `${'x'.repeat(70)}\r\n`.repeat(50);
  const pages = Array.from({ length: 90 }, (_, at) => `Page-${at}\r\n${filler}`);
  const [{ pdf }] = await split(run(...pages, 'Invoice 9'), { fields: NUMBER, title: '{no}' });
  expect(await factsOf(pdf)).toMatchObject({ Title: '9', pages: 91 });
  const { items } = await (await (await openPdf(pdf)).getPage(89)).getTextContent();
  expect(items[0].str).toBe('Page-88');
});

test('fields fill the document information and the passwords, even from a later page', async () => {
  const options = { ...BY_NUMBER, title: '{{{no:4}}} of {n}', userPassword: 'x{born}' };
  options.fields = { ...NUMBER, born: /Born (\d+)/ };
  const [first, second] = await split(run('Invoice 7', 'Born 1970', 'Invoice 8\r\nBorn 1981'), options);
  expect(await factsOf(first.pdf, 'x1970')).toMatchObject({ Title: '{0007} of 1', pages: 2 });
  expect((await factsOf(second.pdf, 'x1981')).pages).toBe(1);
  await expect(openPdf(second.pdf, 'x1970')).rejects.toThrow(/password/i);
});

test('braces mean nothing without a field or a split', async () => {
  const { pdf } = await convert(run('a'), { title: '{n} {{x}}', userPassword: '{no}', bookmark: 'job' });
  expect((await factsOf(pdf, '{no}')).Title).toBe('{n} {{x}}');
});

test('a document with an empty field in its password is refused, and the others are made', async () => {
  const options = { ...BY_NUMBER, fields: { ...NUMBER, born: /Born (\d+)/ }, userPassword: 'x{born}' };
  const documents = await split(run('Invoice 1 Born 1', 'Invoice 2', 'Invoice 3 Born 3'), options);
  expect(summary(documents)).toEqual([
    ['1', 1],
    ['3', 1],
  ]);
  expect(documents.error).toMatchObject({ code: 1, documents: [{ number: 1 }, { number: 3 }] });
  expect(documents.error.message).toMatch(/starts on page 2 was refused.* 2 documents are whole/);
});

test('-STRICT gives no document before the run is known to have no loss', async () => {
  const lossy = await split(run('Invoice 1', 'Invoice 2', 'Invoice 3␛&f9y3X'), { ...BY_NUMBER, strict: true });
  expect([lossy.length, lossy.error.code]).toEqual([0, 8]);
  const sound = await split(run('Invoice 1', 'Invoice 2'), { ...BY_NUMBER, strict: true });
  expect(await textsOf(sound[1].pdf)).toEqual(['Invoice 2']);
});

test('-BOOKMARK keeps one PDF, with a bookmark for each new value', async () => {
  const pages = run('Cover', 'Invoice 1', 'Invoice 1', 'More', 'Invoice (2)');
  const { pdf } = await convert(pages, { fields: NUMBER, bookmark: 'no', userPassword: 'a' });
  const document = await openPdf(pdf, 'a');
  const marks = (await document.getOutline()).map(async ({ title, dest }) => [
    title,
    await document.getPageIndex(dest[0]),
  ]);
  expect(await Promise.all(marks)).toEqual([
    ['1', 1],
    ['(2)', 4],
  ]);
  expect([document.numPages, await document.getPageMode()]).toEqual([5, 'UseOutlines']);
});

test('documents come while the input still arrives, and to leave the loop closes the input', async () => {
  let [sent, isClosed] = [0, false];
  async function* endless() {
    try {
      for (;;) yield pcl`␛&a0h0VInvoice ${++sent}${' '.repeat(60)}\f`;
    } finally {
      isClosed = true;
    }
  }
  for await (const { fields } of convertDocuments(endless(), BY_NUMBER)) if (fields.no === '20') break;
  await new Promise(setImmediate);
  expect([sent < 30, isClosed]).toEqual([true, true]);
});

test('a font and a form that many documents repeat are whole in each, under its own password', async () => {
  const form = `␛&f1y0X␛&a0h3000V${'Terms apply. '.repeat(5)}␛&a0h3200VThank you␛&f1X␛&f4X`;
  const pages = [`${form}Invoice 1`, 'Invoice 1x', 'Invoice 11', 'Invoice 111', 'Invoice 1111'];
  const documents = await split(run(...pages), { ...BY_NUMBER, userPassword: '{no}' });
  const [last] = await readPdf(documents[4].pdf, '1111');
  expect(last.text).toMatch(/Invoice 1111.*Thank you/s);
  expect((await last.picture(40)).marks({ top: 340 })).toBeDefined();
});

test('rastered pages split by their text, and their boxes are read', async () => {
  const prose = ['The quick brown fox jumps over the lazy dog', 'Please pay within 30 days, or call 2456789'];
  const pages = [['Invoice 1017', 'Harbour Tools'], ['Invoice 1071', 'Oakfield Dairy', ...prose], prose];
  const fields = { ...NUMBER, customer: '20,86,200,16' };
  const documents = await split(job('␛E', pages.map(rastered)), { fields, split: 'no' });
  expect(Array.from(documents, ({ fields: { no, customer }, pages: length }) => [no, customer, length])).toEqual([
    ['1017', 'Harbour Tools', 1],
    ['1071', 'Oakfield Dairy', 2],
  ]);
});

/** A page that is one raster of 300 dpi, with a line of 12 points every 20. */
function rastered(lines) {
  const [em, step, stride] = [50, 83, 160];
  const rows = Array.from({ length: step * lines.length + em }, () => Buffer.alloc(stride));
  for (const [line, text] of lines.entries()) {
    let pen = 20;
    for (const char of text) {
      const { polygons, advance } = serif.glyph(char);
      const { dots, left, top } = char === ' ' ? { dots: { height: 0 } } : toBitmap(polygons, em);
      for (let y = 0; y < dots.height; y++) {
        for (let x = 0; x < dots.width; x++) {
          const [across, isInk] = [
            Math.round(pen) + left + x,
            dots.data[y * Math.ceil(dots.width / 8) + (x >> 3)] & (128 >> (x & 7)),
          ];
          if (isInk) rows[em + line * step - top + y][across >> 3] |= 128 >> (across & 7);
        }
      }
      pen += advance * em;
    }
  }
  return ['␛*p50x125Y␛*t300R␛*r1A', rows.map((row) => withData('*b', row)), '␛*rC\f'];
}

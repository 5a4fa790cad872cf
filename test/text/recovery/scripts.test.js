import { createRequire } from 'node:module';
import { describe, expect, test } from 'vitest';
import { abut } from '../../../scripts/recovery/render.mjs';
import { openFace } from '../../../scripts/recovery/typefaces.mjs';
import { BitmapFont, fileOf, latin1, marcellus, read, sans, serif, squeezed } from './support.js';

const POLISH = ['Proszę wpłacić 275 zł do końca września.', 'Żółta gęś śpi na łące, później Łódź'];
const CZECH = ['Příliš žluťoučký kůň úpěl ďábelské ódy', 'Částka je splatná do 30 dnů'];
const RUSSIAN = ['Завод отгрузил 36 больших ящиков', 'Счёт № 1048 оплачен, жалоб ещё не было', 'Эта фирма ждёт Вас'];
const GREEK = ['Η εταιρεία θα στείλει 25 κιβώτια ψάρια', 'Το ποσό των 970 ευρώ πληρώθηκε χθες με ζήλο'];

/** A face with some glyphs added or replaced. */
const withGlyphs = (face, others) => ({ glyph: (char) => others[char] ?? face.glyph(char) });

describe('under made-up codes, recovery reads', () => {
  test.each([
    ['Polish, in a face that training never saw', () => new BitmapFont(marcellus), POLISH],
    ['Czech at 8 points', () => new BitmapFont(serif, { points: 8 }), CZECH],
    ['Hungarian', () => new BitmapFont(sans), ['Árvíztűrő tükörfúrógép, hétfőn küldjük']],
    ['Croatian', () => new BitmapFont(serif), ['Gospođa Đurđica plaća račun']],
    ['Romanian', () => new BitmapFont(sans), ['În această săptămână prețurile și taxele rămân']],
    ['Turkish', () => new BitmapFont(sans), ['İzmir şubesi, ılık bir günde ışığı açtı']],
    [
      'Latvian and Lithuanian',
      () => new BitmapFont(serif),
      ['Rēķins par ļoti mīkstu ģitāru', 'Ačiū už ąžuolinę dėžę į namus'],
    ],
    ['Russian', () => new BitmapFont(serif), RUSSIAN],
    [
      'Russian italics, whose letters look Latin',
      () => new BitmapFont(openFace(fileOf('Tinos', '400Regular_Italic'))),
      RUSSIAN,
    ],
    ['Ukrainian', () => new BitmapFont(sans), ['Євген із Києва сплатить за їжу і ґанок']],
    ['Greek', () => new BitmapFont(sans), GREEK],
  ])('%s', async (_, font, lines) => {
    expect((await read(font().lines(lines))).text).toBe(squeezed(lines));
  });

  test('Cyrillic with no baseline', async () => {
    const { text } = await read(new BitmapFont(sans, { loose: true }).lines(RUSSIAN));
    expect([...text].sort()).toEqual([...squeezed(RUSSIAN)].sort());
  });
});

describe('a look-alike', () => {
  test('is in the script of its word, when one font holds three', async () => {
    const lines = [
      'Export report from Oxford, TOP HOTEL',
      'Хорошая работа, ТОРГ и НОЧЬ',
      'ΠΟΣΟ ΚΑΤΑΘΕΣΗΣ, το δώρο μου',
    ];
    expect((await read(new BitmapFont(serif).lines(lines))).text).toBe(squeezed(lines));
  });

  test('is a digit among digits, and a letter among letters', async () => {
    const lines = ['Заказ 303 на 36 больших зонтов', 'Оплата 630 рублей за обед'];
    expect((await read(new BitmapFont(sans).lines(lines))).text).toBe(squeezed(lines));
  });

  test.each([
    ['АКТ', RUSSIAN],
    ['AKT', POLISH],
  ])("in a heading with a font of its own, %s, is in the job's script", async (heading, lines) => {
    const { text } = await read([
      new BitmapFont(sans, { id: 2, points: 18 }).print(heading, 100, 100),
      new BitmapFont(serif).lines(lines),
    ]);
    expect(text).toBe(squeezed([heading, ...lines]));
  });

  test.each([
    ['made-up', undefined],
    ['right', latin1],
  ])('stays Latin where u has no stem, like upsilon, under %s codes', async (_, coding) => {
    const face = withGlyphs(sans, { u: sans.glyph('υ'), ü: sans.glyph('ϋ') });
    const line = 'Müller sucht fünf gute Stühle';
    expect((await read(new BitmapFont(face, { coding }).print(line))).text).toBe(squeezed(line));
  });

  test('stays Latin in small capitals', async () => {
    const small = (char) => {
      const { polygons, advance } = serif.glyph(char.toUpperCase());
      return { polygons: polygons.map((polygon) => polygon.map((value) => 0.72 * value)), advance: 0.72 * advance };
    };
    const face = { glyph: (char) => (/[a-z]/.test(char) ? small(char) : serif.glyph(char)) };
    const { text } = await read(new BitmapFont(face).print('Smith and Brothers Market Bank'));
    expect(text.toUpperCase()).toBe('SMITHANDBROTHERSMARKETBANK');
  });
});

describe("a code page that is not the font's declared one is put right", () => {
  const inCodePage = (name) => {
    const chars = new TextDecoder(name).decode(Uint8Array.from({ length: 256 }, (_, code) => code));
    return (char) => chars.indexOf(char);
  };
  test.each([
    ['windows-1250', POLISH],
    ['windows-1251', RUSSIAN],
    ['windows-1253', GREEK],
  ])('%s', async (name, lines) => {
    expect((await read(new BitmapFont(serif, { coding: inCodePage(name) }).lines(lines))).text).toBe(squeezed(lines));
  });
});

describe('stays without text:', () => {
  const thai = openFace(fileOf('Noto-Sans-Thai'));

  test('an unknown script, with those of its signs that look like ours', async () => {
    const face = withGlyphs(thai, {
      く: sans.glyph('<'),
      十: sans.glyph('+'),
      '。': sans.glyph('°'),
      エ: sans.glyph('I'),
    });
    const { text, reports } = await read(new BitmapFont(face).lines(['กขคงくจฉชญ十ฐณดต。', 'ถธผฝエพฟภมยล 2048']));
    expect(text).toBe('2048');
    expect(reports[1]).toMatch(/^Left 26 downloaded glyphs without text/);
  });

  test('a script whose letters are all a little like ours, but for a rare one', async () => {
    const bold = openFace(createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuSans-Bold.ttf'));
    const hebrew = ['שלום לכם הנה החשבון עבור חודש מרץ 2048', 'נא לשלם את הסכום בבנק תוך שבוע'];
    expect((await read(new BitmapFont(bold).lines(hebrew))).text).toMatch(/^2048n{0,2}$/);
  });

  test('a letter with marks that are not in the alphabet', async () => {
    expect((await read(new BitmapFont(serif).print('Nguyễn phải trả tiền hôm nay'))).text).toBe('Nguynphitrtinhômnay');
  });

  test('two letters or digits that touch', async () => {
    const pair = (chars) => abut(...[...chars].map(serif.glyph));
    const face = withGlyphs(serif, { '\ue000': pair('rt'), '\ue001': pair('44') });
    expect((await read(new BitmapFont(face, { points: 8 }).print('Quick impo\ue000 of 2\ue0017 bales'))).text).toBe(
      'Quickimpoof27bales',
    );
  });
});

test('right codes stay, in a font with one Greek letter', async () => {
  const coding = (char) => (char === 'Ω' ? 234 : latin1(char));
  const { text, reports } = await read(new BitmapFont(serif, { coding, symbolSet: '10U' }).print('Resistor of 47 kΩ'));
  expect([text.normalize('NFKC'), reports]).toEqual(['Resistorof47kΩ', []]);
});

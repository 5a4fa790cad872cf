// The words of a page, where they stand.
import { POINT } from '../../base/units.js';
import type { Canvas } from '../../page/canvas.js';
import { type Box, IDENTITY, type Matrix, multiply, transformBox } from '../../page/geometry.js';
import type { Glyph, TextRun } from '../../page/text.js';

/** Its measures are in page units, along and across its own direction of writing. */
export interface Word {
  text: string;
  /** In whole degrees, clockwise. */
  readonly angle: number;
  readonly start: number;
  end: number;
  readonly baseline: number;
  readonly size: number;
  /** A space stands between it and the last word of its run, however narrow. */
  readonly followsSpace: boolean;
}

/** In ems: a wider gap ends a word. It is less than the narrowest space. */
export const WORD_GAP = 0.17;
/** In ems, from the baseline. */
const [ASCENT, DESCENT] = [0.8, 0.2];
const MIDDLE = (ASCENT - DESCENT) / 2;
const [FIRST_PRIVATE, PRIVATE_COUNT] = [0xe000, 6400];

/** A glyph whose text is not known reads as one of these. */
export const UNKNOWN = /[\ue000-\uf8ff\ufffd]/g;

/** Text as it is shown to anyone. */
export const shown = (text: string): string => text.replace(UNKNOWN, '\ufffd');

/** Gives each unknown glyph a character of its own, so that two values that differ only there still differ. */
export class UnknownGlyphs {
  private readonly characters = new Map<Glyph, string>();

  characterOf(glyph: Glyph): string {
    const { characters } = this;
    const character = characters.get(glyph) ?? String.fromCharCode(FIRST_PRIVATE + (characters.size % PRIVATE_COUNT));
    characters.set(glyph, character);
    return character;
  }
}

/** Scratch space for a word. To add to a string would leave a shorter one behind for each letter. */
let spelling = Buffer.alloc(256);

/** Gathers the text that is drawn on it, in any colour. With a box, only the letters whose middles lie in that. */
export class WordReader implements Omit<Canvas, 'form'> {
  readonly words: Word[] = [];
  /** Whether any is in a font that is not the printer's own, and so may have been read from its shapes. */
  mayBeRecovered = false;
  /** From the marks to the page. */
  matrix: Matrix = IDENTITY;

  constructor(
    private readonly unknown: UnknownGlyphs,
    private readonly box?: Box,
  ) {}

  text(run: TextRun): void {
    const { font, glyphs, advances, length, matrix } = run;
    const outer = this.matrix;
    const a = matrix[0] * outer[0] + matrix[1] * outer[2];
    const b = matrix[0] * outer[1] + matrix[1] * outer[3];
    const c = matrix[2] * outer[0] + matrix[3] * outer[2];
    const d = matrix[2] * outer[1] + matrix[3] * outer[3];
    const x = run.x * outer[0] + run.y * outer[2] + outer[4];
    const y = run.x * outer[1] + run.y * outer[3] + outer[5];
    const em = Math.sqrt(a * a + b * b);
    const size = Math.abs(a * d - b * c) / em;
    if (!(size > 0)) return;
    this.mayBeRecovered ||= !font.likeness;
    const { box } = this;
    const middleX = x + c * MIDDLE;
    const middleY = y + d * MIDDLE;
    if (box && b === 0 && (middleY < box.top || middleY > box.bottom)) return;
    const angle = (Math.round((Math.atan2(b, a) * 180) / Math.PI) + 360) % 360;
    const along = (x * a + y * b) / em;
    const baseline = (y * a - x * b) / em;
    const tracking = trackingOf(run);
    const wordsBefore = this.words.length;
    let word: Word | undefined;
    let letters = 0;
    for (let i = 0, pen = 0; i < length; pen += advances[i++]) {
      const glyph = font.glyphs[glyphs[i]];
      const middle = pen + glyph.advance / 2;
      if (!glyph.shape || isSpace(glyph.text) || (box && !holds(box, middleX + middle * a, middleY + middle * b))) {
        word = undefined;
        continue;
      }
      const text = glyph.text || this.unknown.characterOf(glyph);
      const start = along + pen * em;
      const end = start + (glyph.advance + tracking) * em;
      if (word && start - word.end < WORD_GAP * em && start >= word.start) {
        word.end = Math.max(word.end, end);
      } else {
        if (letters > 0) this.spell(letters);
        letters = 0;
        word = { text: '', angle, start, end, baseline, size, followsSpace: !word && this.words.length > wordsBefore };
        this.words.push(word);
      }
      if (spelling.length < 2 * (letters + text.length))
        spelling = Buffer.concat([spelling], 4 * (letters + text.length));
      for (let unit = 0; unit < text.length; unit++) spelling.writeUInt16LE(text.charCodeAt(unit), 2 * letters++);
    }
    if (letters > 0) this.spell(letters);
  }

  private spell(letters: number): void {
    this.words[this.words.length - 1].text = spelling.toString('utf16le', 0, 2 * letters);
  }

  /** The words are shared: none changes once its run has been read. */
  append({ words, mayBeRecovered }: WordReader): void {
    for (const word of words) this.words.push(word);
    this.mayBeRecovered ||= mayBeRecovered;
  }

  rectangle(): void {}
  fill(): void {}
  stroke(): void {}
  image(): void {}
  clip(): void {}
}

const isSpace = (text: string): boolean => text === ' ' || (text >= '\x80' && text.trim() === '');

const holds = ({ left, top, right, bottom }: Box, x: number, y: number): boolean =>
  x >= left && x <= right && y >= top && y <= bottom;

/** In ems: the space that follows every letter of a run, as in text with a wide pitch. */
function trackingOf({ font, glyphs, advances, length }: TextRun): number {
  let least = length > 1 ? Infinity : 0;
  // The last advance leads nowhere, but two letters show no pattern without it.
  for (let i = 0; i < Math.max(2, length - 1) && least > 0; i++) {
    least = Math.min(least, advances[i] - font.glyphs[glyphs[i]].advance);
  }
  return least > 0 && least < 1 ? least : 0;
}

/** Around a word, in points on a page that `matrix` has moved. */
export function boxOf({ angle, start, end, baseline, size }: Word, matrix: Matrix): Box {
  const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
  const toPoints = multiply(multiply([cos, sin, -sin, cos, 0, 0], matrix), [1 / POINT, 0, 0, 1 / POINT, 0, 0]);
  const [top, bottom] = [baseline - ASCENT * size, baseline + DESCENT * size];
  return transformBox(toPoints, { left: start, top, right: end, bottom });
}

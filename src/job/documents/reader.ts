import type { Budget } from '../../base/budget.js';
import type { Settings } from '../../base/settings.js';
import type { Values } from '../../base/template.js';
import { bytesOfText } from '../../base/text-bytes.js';
import { POINT } from '../../base/units.js';
import { type Box, IDENTITY, invert, type Matrix, multiply, scaling, transformBox } from '../../page/geometry.js';
import { type Marks, play } from '../../page/recording.js';
import { type Line, laidOut, linesOf, plainText } from '../../text/fields/lines.js';
import { Pattern } from '../../text/fields/pattern.js';
import { boxOf, shown, UNKNOWN, UnknownGlyphs, WordReader } from '../../text/fields/words.js';
import type { KeptForm, KeptPage, Shelf } from './shelf.js';
import type { DocumentSettings, FieldRule, PlacedWord } from './types.js';

/** A longer value is cut off. */
const LONGEST_VALUE = 1000;
/** In units of work: looking into a form, at each byte of its marks, and the most steps that a pattern may take. */
const [FORM_COST, BYTE_COST, STEP_COST] = [20, 1 / 64, 1 / 4];
const BYTES_PER_WORD = 200;

/** Reads the text of recorded pages. */
export class PageReader {
  private readonly unknown = new UnknownGlyphs();
  /** The words of forms that lie as they were made, and draw no others. Most pages of a run have the same. */
  private readonly readForms = new WeakMap<Marks<KeptForm>, WordReader>();

  constructor(
    private readonly fields: DocumentSettings['fields'],
    private readonly settings: Pick<Settings, 'fit' | 'scale'>,
    private readonly shelf: Shelf,
    private readonly budget: Budget,
  ) {}

  /** The page as it reads over that merged form. */
  open(page: KeptPage, merged: KeptForm | undefined): PageText {
    const { scale } = this.settings;
    const scaled: Matrix = [scale, 0, 0, scale, (page.width * (1 - scale)) / 2, (page.height * (1 - scale)) / 2];
    return new PageText(page, this.fields, scaled, this.budget, (box) => this.read(page, merged, box));
  }

  /** A page is read before -FIT shrinks it, so that one box suits every page. */
  private read(page: KeptPage, merged: KeptForm | undefined, box: Box | undefined): Reading {
    const reader = new WordReader(this.unknown, box);
    let fitted = IDENTITY;
    const readForm = (form: KeptForm | undefined, matrix: Matrix | undefined): void => {
      if (typeof form !== 'object' || !form.hasText) return;
      const outer = reader.matrix;
      if (matrix) reader.matrix = multiply(matrix, outer);
      readMarks(this.shelf.marksOf(form), readForm);
      reader.matrix = outer;
    };
    const readMarks = (marks: Marks<KeptForm>, drawForm: typeof readForm): void => {
      this.budget.spend(FORM_COST + marks.numbers.byteLength * BYTE_COST);
      const isPlainForm = marks !== page.marks && marks.forms.length === 0 && reader.matrix === IDENTITY && !box;
      if (isPlainForm) reader.append(this.wordsOf(marks));
      else play(marks, reader, drawForm);
      this.budget.checkSize('page', reader.words.length * BYTES_PER_WORD);
    };
    readForm(merged, undefined);
    readMarks(page.marks, (form, matrix) => {
      if (this.settings.fit) fitted = matrix ?? IDENTITY;
      readForm(form, this.settings.fit ? undefined : matrix);
    });
    return { lines: linesOf(reader.words), fitted, mayBeRecovered: reader.mayBeRecovered };
  }

  private wordsOf(marks: Marks<KeptForm>): WordReader {
    let reader = this.readForms.get(marks);
    if (!reader) {
      reader = new WordReader(this.unknown);
      play(marks, reader, () => {});
      this.readForms.set(marks, reader);
    }
    return reader;
  }
}

interface Reading {
  readonly lines: readonly Line[];
  /** What -FIT does to the page. */
  readonly fitted: Matrix;
  readonly mayBeRecovered: boolean;
}

/** Nothing is read before it is asked for, and nothing twice. In values, each unknown glyph has its own character. */
export class PageText {
  /** The fields that were found only by taking a letter for its look-alike. */
  readonly guessed = new Set<string>();
  private whole: Reading | undefined;
  private plain: string | undefined;
  private readonly known = new Map<string, string>();

  constructor(
    readonly page: KeptPage,
    private readonly fields: DocumentSettings['fields'],
    private readonly scaled: Matrix,
    private readonly budget: Budget,
    private readonly read: (box: Box | undefined) => Reading,
  ) {}

  /** Of a field, or of `job` or `user`. Empty if the page gives none. */
  valueOf(name: string): string {
    const rule = this.fields.get(name);
    if (!rule) return name === 'user' ? this.page.job.user : this.page.job.name;
    const value = this.known.get(name) ?? tidy(this.find(name, rule));
    this.known.set(name, value);
    return value;
  }

  /** Finds every field, and lets go of the words until they are asked for again. */
  keepValuesOnly(): void {
    for (const name of this.fields.keys()) this.valueOf(name);
    this.whole = this.plain = undefined;
  }

  values(): Values {
    return Object.fromEntries([...this.fields.keys()].map((name) => [name, shown(this.valueOf(name))]));
  }

  /** Whether the page may show a value that was not found: it has only pictures, or words with unknown letters. */
  mayHide(name: string): boolean {
    const { lines } = this.reading();
    if (lines.length === 0) return this.page.marks.size > this.page.marks.numbers.byteLength + 50_000;
    const isPartlyKnown = (text: string): boolean => text.search(UNKNOWN) >= 0 && /[\p{L}\d]/u.test(text);
    return (
      this.fields.get(name) instanceof Pattern && lines.some((line) => line.some(({ text }) => isPartlyKnown(text)))
    );
  }

  text(): string {
    return laidOut(this.reading().lines);
  }

  words(): PlacedWord[] {
    const { lines, fitted } = this.reading();
    const matrix = multiply(fitted, this.scaled);
    return lines.flat().map((word) => {
      const { left, top, right, bottom } = boxOf(word, matrix);
      const [x, y, width, height] = [left, top, right - left, bottom - top].map((n) => Math.round(n * 100) / 100);
      return { text: shown(word.text), x, y, width, height };
    });
  }

  private reading(): Reading {
    this.whole ??= this.read(undefined);
    return this.whole;
  }

  private find(name: string, rule: FieldRule): string {
    if (rule instanceof Pattern) {
      const { lines, mayBeRecovered } = this.reading();
      this.plain ??= plainText(lines, '\n');
      const { value, isGuess } = rule.find(this.plain, mayBeRecovered, (steps) => this.budget.spend(steps * STEP_COST));
      if (isGuess) this.guessed.add(name);
      return value;
    }
    const box = transformBox(multiply(scaling(POINT), invert(this.scaled) ?? IDENTITY), rule);
    return plainText(this.read(box).lines, ' ');
  }
}

/** The copy lets go of the page's text, of which a match is only a view. */
const tidy = (value: string): string =>
  bytesOfText(value.slice(0, LONGEST_VALUE).replace(/\s+/g, ' ').trim().normalize('NFC')).toString();

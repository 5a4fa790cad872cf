import { Budget } from '../../base/budget.js';
import type { Settings } from '../../base/settings.js';
import type { Stopwatch } from '../../base/stopwatch.js';
import type { Values } from '../../base/template.js';
import { POINT } from '../../base/units.js';
import type { Warnings } from '../../base/warnings.js';
import type { Form } from '../../page/canvas.js';
import { Repeats } from '../../pdf/compression/repeats.js';
import type { Letterhead } from '../../pdf/import/letterhead.js';
import { shown, UNKNOWN } from '../../text/fields/words.js';
import { openPdf } from '../open-pdf.js';
import type { PjlJob } from '../pjl.js';
import { formIdFor, warnOfMissingForm } from '../stationery.js';
import { PageReader, type PageText } from './reader.js';
import { type RecordedPage, Recorder } from './recorder.js';
import { type KeptForm, type KeptPage, PageQueue, Shelf } from './shelf.js';
import type { DocumentHost } from './types.js';
import { PageWriter } from './writer.js';

/** It pauses after each page, so that the host can take its turn. */
type Steps = Generator<void, void>;

/** In bytes of input. A page of a few bytes must still pay for reading its form, and for a PDF's own fonts. */
const PAGE_ALLOWANCE = 64;

/**
 * In pages. Such a PDF is written in one go at its end. One that stood open while the next pages are read would be
 * copied by each collection of garbage, and in a long run the heap is enlarged for that.
 */
const SHORT_DOCUMENT = 16;

interface Surroundings {
  readonly settings: Settings;
  readonly warnings: Warnings;
  readonly stopwatch: Stopwatch | undefined;
  write(bytes: Uint8Array): void;
  /** How far the input has been read. */
  position(): { job: PjlJob; bytesRead: number };
}

interface OpenDocument {
  readonly number: number;
  readonly firstPage: number;
  readonly job: number;
  /** The first value that its pages gave, for each name that has one. */
  readonly values: Map<string, string>;
  pages: number;
  hasBegun: boolean;
  /** Undefined for a document that the host left out. */
  writer?: PageWriter | undefined;
  lastBookmark?: string;
}

/**
 * Reads each recorded page's fields, and writes it to the PDF that it belongs to. The text of a downloaded font or a
 * rastered page is known only when the job has ended, so from the first of those on, the pages wait until then.
 */
export class Splitter {
  readonly recorder: Recorder;
  private readonly shelf: Shelf;
  private readonly reader: PageReader;
  /** Pages earn it when their turn comes, so that a verdict does not depend on whether they had to wait. */
  private readonly budget: Budget;
  private readonly unread: PageQueue;
  /** The open document's pages, until it begins. */
  private readonly unwritten: PageQueue;
  private readonly names: readonly string[];
  private readonly found = new Set<string>();
  private readonly repeats = new Repeats();
  private letterhead: Letterhead | undefined;
  private preloadBytes = 0;
  private current: OpenDocument | undefined;
  private recordedPages = 0;
  private earnedBytes = 0;
  private pageInHand = 1;

  constructor(
    private readonly host: DocumentHost,
    private readonly around: Surroundings,
  ) {
    this.budget = new Budget(around.settings.limits, around.stopwatch);
    this.shelf = new Shelf(host.spool);
    this.recorder = new Recorder(this.shelf, (page) => this.recorded(page));
    this.reader = new PageReader(host.settings.fields, around.settings, this.shelf, this.budget);
    this.unread = new PageQueue(this.shelf);
    this.unwritten = new PageQueue(this.shelf);
    this.names = [...host.settings.fields.keys(), 'job', 'user'];
  }

  /** Every document may hold its own copy of what the preload file has. */
  allowFor(preload: Uint8Array): void {
    this.preloadBytes = preload.length;
  }

  importPages(letterhead: Letterhead): Form[] {
    this.letterhead = letterhead;
    return this.recorder.formsOf(letterhead.papers);
  }

  /** Call it when the text of all fonts is settled. */
  *ending(): Steps {
    for (const page of this.unread.takeAll()) yield* this.place(page);
    yield* this.close();
    const { fields, split } = this.host.settings;
    for (const name of [...fields.keys()].filter((field) => !this.found.has(field))) {
      const message = `The field ${name} has no value on any page`;
      if (name === split) this.around.warnings.loss('field-not-found', `${message}, so the run was not split`, 1);
      else this.around.warnings.change('field-not-found', message, 1);
    }
  }

  dispose(): void {
    this.current?.writer?.pdf.dispose();
  }

  private recorded(recorded: RecordedPage): void {
    const page = { ...recorded, ...this.around.position(), number: ++this.recordedPages };
    if (this.around.settings.fit) this.shelf.release(page.marks.forms.at(-1));
    if (this.recorder.hasUnsettledText) this.unread.push(page);
    else Array.from(this.place(page));
  }

  private *place(page: KeptPage): Steps {
    this.budget.earn(page.bytesRead - this.earnedBytes + PAGE_ALLOWANCE);
    this.earnedBytes = page.bytesRead;
    const { split, awaited } = this.host.settings;
    let text = this.read(page, (this.current?.pages ?? 0) + 1);
    if (!this.current || this.startsAnew(this.current, text)) {
      const values = new Map(typeof split === 'string' && text.valueOf(split) ? [[split, text.valueOf(split)]] : []);
      if (this.mergedForm(page, 1) !== this.mergedForm(page, (this.current?.pages ?? 0) + 1)) text = this.read(page, 1);
      if (split !== undefined) text.keepValuesOnly();
      yield* this.close();
      const number = (this.current?.number ?? 0) + 1;
      this.current = { number, firstPage: page.number, job: page.job.number, values, pages: 0, hasBegun: false };
    }
    const document = this.current;
    document.pages++;
    for (const name of this.names) this.takeValue(document, text, name);
    const isAwaited = (name: string): boolean => this.host.settings.fields.has(name) && !document.values.has(name);
    const isShort = split !== undefined && document.pages <= SHORT_DOCUMENT;
    if (!document.hasBegun && (isShort || awaited.some(isAwaited))) this.unwritten.push(page);
    else {
      yield* this.begin(document);
      this.write(document, text);
    }
    yield;
  }

  private startsAnew(document: OpenDocument, text: PageText): boolean {
    const { split } = this.host.settings;
    const { page } = text;
    if (split === undefined) return false;
    if (typeof split === 'number') return document.pages === split;
    if (split === 'job') return page.job.number !== document.job;
    // The words that a pattern looks for may be on the cover form alone.
    const hasCover = this.mergedForm(page, 1) !== this.mergedForm(page, document.pages + 1);
    const value = text.valueOf(split) || (hasCover ? this.read(page, 1).valueOf(split) : '');
    if (!value && text.mayHide(split)) {
      const message = `A page could not be read in full and has no value for the field ${split}, so it may be in the wrong document`;
      this.around.warnings.loss('field-unreadable', message, page.number);
    }
    return value !== '' && value !== document.values.get(split);
  }

  private takeValue({ values, pages }: OpenDocument, text: PageText, name: string): void {
    const isNew = !values.has(name) || pages === 1;
    const value = isNew && (values.get(name) ?? text.valueOf(name));
    if (!value) return;
    values.set(name, value);
    this.found.add(name);
    if (text.guessed.has(name)) {
      const message = `The field ${name} was found by taking one of I, l, 1, O and 0 for another`;
      this.around.warnings.change('field-guessed', message, text.page.number);
    }
    if (value.search(UNKNOWN) < 0 || !this.host.settings.fields.has(name)) return;
    this.around.warnings.loss(
      'field-unreadable',
      `A character of the field ${name} could not be read`,
      text.page.number,
    );
  }

  private *begin(document: OpenDocument): Steps {
    if (document.hasBegun) return;
    document.hasBegun = true;
    const settings = this.host.begin(this.valuesOf(document), document.firstPage);
    if (settings) {
      const { budget, around } = this;
      budget.earn(this.preloadBytes);
      this.pageInHand = document.firstPage;
      const pdf = openPdf(settings, budget, {
        repeats: this.repeats,
        write: (bytes) => around.write(bytes),
        warn: (kind, message, severity) => around.warnings[severity ?? 'change'](kind, message, this.pageInHand),
      });
      document.writer = new PageWriter(
        pdf,
        this.letterhead ? pdf.importPages(this.letterhead) : [],
        this.shelf,
        budget,
      );
    }
    for (const page of this.unwritten.takeAll()) {
      this.write(document, this.read(page, page.number - document.firstPage + 1));
      yield;
    }
  }

  private write(document: OpenDocument, text: PageText): void {
    const { writer, firstPage } = document;
    const { page } = text;
    if (!writer) return;
    this.pageInHand = page.number;
    const id = formIdFor(this.around.settings, page.number - firstPage + 1);
    const merged = this.mergedForm(page, page.number - firstPage + 1);
    if (id !== undefined && !page.stationery.some(([known]) => known === id))
      warnOfMissingForm(this.around.warnings, id, page.number);
    writer.write(page, merged);
    this.bookmark(document, text);
    this.host.page({
      number: page.number,
      width: Math.round(page.width) / POINT,
      height: Math.round(page.height) / POINT,
      values: () => text.values(),
      text: () => text.text(),
      words: () => text.words(),
    });
  }

  private bookmark(document: OpenDocument, text: PageText): void {
    const { bookmark } = this.host.settings;
    if (bookmark === undefined) return;
    const { job } = text.page;
    const value = bookmark === 'job' ? String(job.number) : text.valueOf(bookmark);
    if (!value || value === document.lastBookmark) return;
    document.lastBookmark = value;
    document.writer?.pdf.bookmark(bookmark === 'job' ? job.name || `Page ${text.page.number}` : shown(value));
  }

  private *close(): Steps {
    const document = this.current;
    if (!document) return;
    yield* this.begin(document);
    if (!document.writer) return;
    document.writer.pdf.end();
    this.host.end(this.valuesOf(document), document.pages);
  }

  private valuesOf({ values, number }: OpenDocument): Values {
    const all: Record<string, string> = { ...this.host.settings.constants, n: String(number) };
    // The host may know the job's name or its user when PJL does not tell them.
    for (const name of this.names) all[name] = shown(values.get(name) ?? (Object.hasOwn(all, name) ? all[name] : ''));
    return all;
  }

  /** `position` is the page's place in its document, from 1. */
  private read(page: KeptPage, position: number): PageText {
    return this.reader.open(page, this.mergedForm(page, position));
  }

  private mergedForm({ stationery }: KeptPage, position: number): KeptForm | undefined {
    const wanted = formIdFor(this.around.settings, position);
    return stationery.find(([id]) => id === wanted)?.[1];
  }
}

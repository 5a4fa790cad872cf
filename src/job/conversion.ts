import { BLOCK_BYTES, Budget } from '../base/budget.js';
import { Disk, type DiskFile } from '../base/disk.js';
import { badInput, NoPages } from '../base/errors.js';
import type { Report } from '../base/report.js';
import type { Settings } from '../base/settings.js';
import { Stopwatch } from '../base/stopwatch.js';
import { type Warning, Warnings } from '../base/warnings.js';
import { DownloadedFonts } from '../fonts/downloaded.js';
import { ResidentFonts } from '../fonts/resident.js';
import { SiteFonts } from '../fonts/site/site-fonts.js';
import { Library } from '../languages/pcl/stored/library.js';
import type { JobContext } from '../languages/shared/context.js';
import type { PdfDocument } from '../pdf/document.js';
import { Letterhead } from '../pdf/import/letterhead.js';
import { RecoveringDocument } from '../text/recovery/document.js';
import { recognisers } from '../text/recovery/shapes.js';
import { SettingDocument } from '../text/setting/document.js';
import { WordDocument } from '../text/words/document.js';
import { Splitter } from './documents/splitter.js';
import type { DocumentHost } from './documents/types.js';
import { openPdf } from './open-pdf.js';
import { Pages, Stopped } from './pages.js';
import { unpack } from './pjl-files.js';
import { JobReader } from './reader.js';
import { recall } from './recall.js';
import { isPdf } from './sniffing/formats.js';
import { Stationery } from './stationery.js';

/** All that the core needs from the world around it. */
export interface Host {
  /** Takes the next bytes of the PDF, which are its to keep. */
  write(bytes: Uint8Array): void;
  /** Reads a file that ships with the package, such as `fonts/Arimo-Regular.ttf`. The core never changes it. */
  readAsset(name: string): Uint8Array;
  /** Hears of each finished page, counted from 1. It may call `stop`. */
  pageEnded?(page: number): void;
  /** Only for a conversion that reads fields, or makes several PDFs. */
  readonly documents?: DocumentHost | undefined;
}

/** What a page costs, in units of work. */
const PAGE_COST = 1000;

/** These losses change how marks look, or concern a merged form, so they do not explain a blank page. */
const KEEP_THE_MARKS =
  'unknown-paper pjl-value colour-space font-substituted font-not-embedded missing-form bad-letterhead'.split(' ');

const mayLeaveOutMarks = ({ kind, severity }: Warning): boolean =>
  severity === 'loss' && !KEEP_THE_MARKS.includes(kind);

const allLeftOut = ({ message }: Warning): string =>
  `The PDF would be blank, since all that the job prints was left out. ${message}.`;

/** One print file on its way to one PDF, or to several. Any method may throw a `ConversionError`. */
export class Conversion {
  private readonly warnings = new Warnings();
  private readonly stopwatch: Stopwatch | undefined;
  private readonly budget: Budget;
  private readonly output: PdfDocument | Splitter;
  private readonly pages: Pages;
  private readonly recovering: RecoveringDocument;
  private readonly reader: JobReader;
  private readonly stationery: Stationery;
  private readonly downloadedFonts: DownloadedFonts;
  private readonly disk: Disk;
  private readonly library: Library;
  private isStopped = false;
  private bytesRead = 0;

  constructor(
    private readonly settings: Settings,
    private readonly host: Host,
  ) {
    const { warnings } = this;
    this.stopwatch = settings.limits.seconds < Infinity ? new Stopwatch(settings.limits) : undefined;
    this.stopwatch?.start();
    const budget: Budget = new Budget(settings.limits, this.stopwatch, () => target.openBytes);
    this.budget = budget;
    const output = this.openOutput();
    const target = output instanceof Splitter ? output.recorder : output;
    this.output = output;
    this.pages = new Pages(new WordDocument(target), settings, warnings, {
      background: (page, width, height) =>
        output instanceof Splitter
          ? output.recorder.anyOf(this.stationery.formsFor(width, height))
          : this.stationery.formFor(page, width, height),
      ended: (page) => this.pageEnded(page),
      dropped: () => budget.spend(PAGE_COST),
    });
    const readAsset = (name: string): Uint8Array => host.readAsset(name);
    const shared = { settings, warnings, budget, residentFonts: new ResidentFonts(readAsset) };
    const needs = { ...shared, readsFields: host.documents !== undefined };
    const newRecogniser = recognisers(readAsset, budget);
    this.recovering = new RecoveringDocument(
      new SettingDocument(this.pages, budget, newRecogniser),
      needs,
      newRecogniser,
    );
    this.disk = new Disk(budget);
    const stores = { disk: this.disk, siteFonts: new SiteFonts(this.disk, shared.residentFonts, shared) };
    this.downloadedFonts = new DownloadedFonts(budget);
    const job: JobContext = {
      ...shared,
      ...stores,
      document: this.recovering,
      downloadedFonts: this.downloadedFonts,
    };
    this.library = new Library(job);
    this.reader = new JobReader(job, this.library);
    this.stationery = new Stationery(job, this.reader.languages.printer);
    this.stopwatch?.pause();
  }

  /** True once the page limit is reached or `stop` was called: further input is not read. */
  get stopped(): boolean {
    return this.isStopped;
  }

  /** The files of the resources folder, before the preload file and any input. */
  install(files: readonly DiskFile[]): void {
    const { budget, warnings } = this;
    this.timed(() => this.library.install(files.flatMap((file) => unpack(file, { budget, warnings }))));
  }

  /** The whole preload file, before any input. */
  preload(bytes: Uint8Array): void {
    this.timed(() => {
      this.budget.earn(bytes.length);
      if (this.output instanceof Splitter) this.output.allowFor(bytes);
      if (isPdf(bytes)) this.stationery.usePages(this.output.importPages(new Letterhead(bytes)));
      else this.stationery.preload(bytes);
    });
  }

  /** What a printer holds from earlier jobs, after the preload file and before any input. */
  recall(bytes: Uint8Array): void {
    this.timed(() => recall(bytes, this.reader.languages.printer));
  }

  /** A chunk may end anywhere, and is only lent. */
  push(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length; ) {
      const intoBlock = this.bytesRead % BLOCK_BYTES;
      const piece = chunk.subarray(at, at + BLOCK_BYTES - intoBlock);
      at += piece.length;
      this.bytesRead += piece.length;
      this.timed(() =>
        this.untilStopped(() => {
          if (intoBlock === 0) this.budget.earn(BLOCK_BYTES);
          this.reader.push(piece);
        }),
      );
    }
  }

  /** Keeps the finished pages and drops the rest. `ending` still has to be called. */
  stop(): void {
    this.isStopped = true;
  }

  /** Ends the conversion. It pauses after each page that had to wait, so that the host can take its turn. */
  *ending(): Generator<void, Report> {
    const steps = this.lastSteps();
    for (;;) {
      const step = this.timed(() => steps.next());
      if (step.done) return step.value;
      yield;
    }
  }

  /** Frees what a conversion holds when it will not reach its end. Safe to call at any time, and twice. */
  dispose(): void {
    this.output.dispose();
  }

  private *lastSteps(): Generator<void, Report> {
    this.untilStopped(() => this.reader.end());
    const { count, anyShows } = this.pages;
    const cause = anyShows ? undefined : this.warnings.list().find(mayLeaveOutMarks);
    if (count === 0) throw new NoPages(this.whyNoPages(cause), this.warnings.list());
    if (cause) throw badInput(allLeftOut(cause));
    this.recovering.finish();
    if (this.output instanceof Splitter) yield* this.output.ending();
    else this.output.end();
    // What follows the last page, such as a command that is cut off, is counted to it.
    const warnings = this.warnings.list().map((warning) => ({ ...warning, page: Math.min(warning.page, count) }));
    return { pages: count, warnings };
  }

  private openOutput(): PdfDocument | Splitter {
    const { settings, warnings, host, stopwatch } = this;
    const write = (bytes: Uint8Array): void => {
      // A pipe may keep its writer waiting.
      stopwatch?.pause();
      host.write(bytes);
      stopwatch?.start();
    };
    if (!host.documents) {
      return openPdf(settings, this.budget, {
        write,
        warn: (kind, message, severity) => warnings[severity ?? 'change'](kind, message),
      });
    }
    return new Splitter(host.documents, {
      settings,
      warnings,
      stopwatch,
      write,
      position: () => ({ job: this.reader.pjl.job, bytesRead: Math.ceil(this.bytesRead / BLOCK_BYTES) * BLOCK_BYTES }),
    });
  }

  /** Between such steps the conversion waits, for input or for its turn. */
  private timed<Result>(step: () => Result): Result {
    this.stopwatch?.start();
    const result = step();
    this.stopwatch?.pause();
    return result;
  }

  private untilStopped(step: () => void): void {
    try {
      if (!this.isStopped) step();
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
    }
  }

  private pageEnded(page: number): boolean {
    this.warnings.page = page + 1;
    this.budget.checkPages(page);
    this.budget.checkTime();
    this.budget.spend(PAGE_COST);
    this.writeStaleFonts();
    if (page === this.settings.maxPages) this.stop();
    this.host.pageEnded?.(page);
    return !this.isStopped;
  }

  /** Pages that wait to be split still need their fonts. */
  private writeStaleFonts(): void {
    if (this.output instanceof Splitter) return;
    const fonts = this.downloadedFonts.takeStale();
    if (fonts.length === 0) return;
    this.recovering.settle(fonts);
    this.output.writeFonts(fonts);
  }

  private whyNoPages(cause: Warning | undefined): string {
    if (this.isStopped) return 'The conversion was stopped before its first page.';
    if (this.bytesRead === 0) return 'The input is empty.';
    if (this.pages.anyDropped) return cause ? allLeftOut(cause) : 'Every page is blank, so -NOBLANK leaves none.';
    if (this.reader.languages.printer.resources.everHeldDownloads || this.disk.downloads.length > 0) {
      return 'The input has only fonts or macros, and nothing to print. To use them in a job, name this file with -LOAD.';
    }
    const first = cause ?? this.warnings.list()[0];
    return `The input has nothing to print.${first ? ` ${first.message}.` : ''}`;
  }
}

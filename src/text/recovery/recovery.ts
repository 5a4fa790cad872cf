import type { Warnings } from '../../base/warnings.js';
import { DownloadedFont } from '../../fonts/downloaded.js';
import type { Scatter } from '../../page/scatter.js';
import type { Font, TextRun } from '../../page/text.js';
import { type Evidence, gatherEvidence } from './evidence.js';
import type { Guess } from './guess.js';
import { Joins } from './joined.js';
import { MOST_PAIRS, Neighbours } from './neighbours.js';
import { type Recogniser, Shapes } from './shapes.js';
import { spotCheck } from './spot-check.js';
import { symbolSetByName } from './symbol-fonts.js';
import { decide, Habits, type Source, type Verdict } from './verdict.js';

/** About what reading a font again costs for each of its glyphs and pairs. */
const WORK_PER_GLYPH = 200;
const WORK_PER_PAIR = 20;
/** The model takes far longer over a glyph than its download does, so it runs only this many times the work limit. */
const RUNS_PER_WORK = 8;
/** So much of a job earns as many again. */
const BYTES_FOR_RUNS = 16 << 20;
const TOO_MANY_SHAPES =
  'The job has too many different glyphs to read them all, so a font keeps its declared text. -LIMIT:work=N reads more';

const HOW: Readonly<Record<Source, string>> = {
  codes: 'from their shapes, in fonts whose other codes are right',
  symbols: 'by reading them as Symbol or dingbats',
  tables: 'from the tables of their TrueType fonts',
  numbering: 'by undoing a shift of their codes',
  shapes: 'from their shapes',
};

interface Watched {
  readonly font: DownloadedFont;
  readonly neighbours: Neighbours;
  /** Where it was first printed with. */
  readonly page: number;
  /** Only while the font may be read again. */
  shapes?: Shapes;
}

/** Works out what the glyphs of one conversion's downloaded fonts say. */
export class TextRecovery {
  private readonly watched = new Map<Font, Watched>();
  private readonly habits = new Map<number, Habits>();
  private readonly joins = new Map<Font, Joins>();
  private readonly room = { pairs: MOST_PAIRS };
  private readonly tally = new Tally();
  private current: Watched | undefined;

  constructor(private readonly recogniser: Recogniser) {}

  watch(run: TextRun, page: number): void {
    const { font } = run;
    if (run.length === 0) return;
    const follows = font === this.current?.font;
    if (!follows) {
      this.current = undefined;
      if (!(font instanceof DownloadedFont)) return;
      this.current = this.watched.get(font) ?? this.beginWatching(font, page);
    }
    this.current?.neighbours.watch(run, follows);
  }

  /** For a scatter whose glyph at `from` was the last to be watched. */
  watchRest(scatter: Scatter, from: number, to: number): void {
    this.current?.neighbours.watchRest(scatter, from, to);
  }

  joinsOf(font: DownloadedFont): Joins {
    let joins = this.joins.get(font);
    if (!joins) {
      joins = new Joins(font, this.recogniser);
      this.joins.set(font, joins);
    }
    return joins;
  }

  /** What is known so far of a font that was watched, with every glyph looked at. No glyph is changed. */
  review(font: DownloadedFont): [Evidence, Verdict] {
    const watched = this.watched.get(font) as Watched;
    this.recogniser.budget.spend(
      font.glyphs.length * WORK_PER_GLYPH + (watched.neighbours.pairs.length / 4) * WORK_PER_PAIR,
    );
    watched.shapes ??= new Shapes(font, this.recogniser);
    const evidence = this.examine(watched, watched.shapes, []);
    return [evidence, this.judge(evidence)];
  }

  /** Sets the text of every glyph, and reports what that changed. */
  finish(warnings: Warnings): void {
    this.settle([...this.watched.keys()], warnings);
    this.tally.report(warnings);
  }

  /** Sets the text of the glyphs of fonts that will print no more. */
  settle(fonts: readonly Font[], warnings: Warnings): void {
    const { tally } = this;
    const { budget } = this.recogniser;
    const mostRuns = budget.limits.work * RUNS_PER_WORK * (1 + budget.earnedBytes / BYTES_FOR_RUNS);
    const apply = (evidence: Evidence): void => {
      const verdict = this.judge(evidence);
      const { page } = this.watched.get(evidence.font) as Watched;
      tally.add(evidence, verdict, page, this.joins.get(evidence.font)?.parts);
      for (const [index, text] of verdict.texts.entries()) evidence.font.glyphs[index].text = text;
    };
    // A large font speaks for itself and need not be kept; a small one waits to hear of the driver's habits.
    const waiting: Evidence[] = [];
    for (const watched of fonts.flatMap((font) => this.watched.get(font) ?? [])) {
      const { font, shapes = new Shapes(font, this.recogniser) } = watched;
      const runsLeft = mostRuns - this.recogniser.runs;
      const trusted = runsLeft <= 0 || symbolSetByName(font) ? [] : spotCheck(font, shapes);
      if (trusted.length > 0 && trusted.every(Boolean)) continue;
      if (font.glyphs.length > runsLeft) {
        warnings.change('text-not-recovered', TOO_MANY_SHAPES, watched.page);
        continue;
      }
      const evidence = this.examine(watched, shapes, trusted);
      if (evidence.numbering || evidence.agreeing + evidence.belying >= 12) apply(evidence);
      else waiting.push(evidence);
    }
    waiting.forEach(apply);
    this.forget(fonts);
  }

  forget(fonts: readonly Font[]): void {
    this.current = undefined;
    for (const font of fonts) {
      this.watched.get(font)?.neighbours.release();
      this.watched.delete(font);
      this.joins.delete(font);
    }
  }

  private beginWatching(font: DownloadedFont, page: number): Watched {
    const watched = { font, page, neighbours: new Neighbours(this.room) };
    this.watched.set(font, watched);
    return watched;
  }

  private examine({ font, neighbours }: Watched, shapes: Shapes, trusted: readonly boolean[]): Evidence {
    const declared = font.glyphs.map(({ text }) => text);
    const evidence = gatherEvidence(font, shapes, neighbours.pairs, declared, trusted);
    if (evidence.isScrambled) {
      const habits = this.habits.get(font.facts.symbolSet) ?? new Habits();
      this.habits.set(font.facts.symbolSet, habits);
      habits.learn(evidence);
    }
    return evidence;
  }

  private judge(evidence: Evidence): Verdict {
    return decide(evidence, this.habits.get(evidence.font.facts.symbolSet));
  }
}

class Tally {
  private readonly recovered = new Map<Source, { glyphs: number; fonts: number; page: number }>();
  private firstUnguessed = Infinity;
  private unguessed = 0;
  private readonly rastered = { read: 0, unread: 0, page: Infinity };

  add(
    { font, guesses, declared }: Evidence,
    { source, texts }: Verdict,
    page: number,
    parts?: ReadonlySet<number>,
  ): void {
    // A part of a joined glyph may never have been printed by itself.
    const isPrinted = ({ placed }: Guess): boolean =>
      !parts?.has(placed.index) || placed.links.length + placed.beginnings + placed.endings > 0;
    const inked = guesses.filter(isPrinted).map(({ placed }) => placed.index);
    const changed = inked.filter((index) => texts[index] && texts[index] !== declared[index]).length;
    const unguessed = source === 'codes' ? 0 : inked.filter((index) => !texts[index]).length;
    if (font.facts.isRastered) {
      this.rastered.read += changed;
      this.rastered.unread += unguessed;
      this.rastered.page = Math.min(this.rastered.page, page);
      return;
    }
    this.unguessed += unguessed;
    if (unguessed > 0) this.firstUnguessed = Math.min(this.firstUnguessed, page);
    if (changed === 0) return;
    const { glyphs, fonts, page: first } = this.recovered.get(source) ?? { glyphs: 0, fonts: 0, page };
    this.recovered.set(source, { glyphs: glyphs + changed, fonts: fonts + 1, page: Math.min(first, page) });
  }

  report(warnings: Warnings): void {
    const some = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;
    const say = (message: string, page: number): void => warnings.note('text-recovered', message, page);
    for (const [source, { glyphs, fonts, page }] of this.recovered) {
      say(`Recovered the text of ${some(glyphs, 'glyph')} in ${some(fonts, 'downloaded font')} ${HOW[source]}`, page);
    }
    const { read, unread, page } = this.rastered;
    if (read + unread > 0)
      say(`Read ${read} of the ${some(read + unread, 'shape')} in the text of raster images`, page);
    if (this.unguessed > 0)
      say(
        `Left ${some(this.unguessed, 'downloaded glyph')} without text, as no sure reading was found`,
        this.firstUnguessed,
      );
  }
}

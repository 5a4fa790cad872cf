import type { Budget } from '../../base/budget.js';
import { POINT } from '../../base/units.js';
import { invert, type Matrix, multiply, scaling } from '../../page/geometry.js';
import type { Scatter } from '../../page/scatter.js';
import { emptyRun, type Font, type TextRun } from '../../page/text.js';
import { guessBearings } from './bearings.js';
import type { Reader } from './builds.js';
import { beliesFont } from './doubts.js';
import { Face } from './faces.js';
import { HeldRuns } from './held-runs.js';
import { Case } from './letters.js';
import { findBaseline, lineAt } from './lines.js';
import { type Line, Marks } from './marks.js';
import { learnPitches } from './pitches.js';
import { alignRules } from './rules.js';
import { findSizes } from './sizes.js';
import { findSpaces } from './spaces.js';

/** About two full pages. */
const MOST_GLYPHS = 16_384;
const LONGEST_LINE = 1024;
/** After so many glyphs with no new one among them, a font that may be true is judged at the next line. */
const ENOUGH_KNOWN = 200;
/** What is learnt of a glyph takes over a kilobyte, so past this many all is learnt anew. */
const MOST_KNOWN = 30_000;
/** In ems. Beyond it begins another column. */
const WIDEST_SPACE = 1;
const TURNS: readonly Matrix[] = [
  [1, 0, 0, 1, 0, 0],
  [0, 1, -1, 0, 0, 0],
  [-1, 0, 0, -1, 0, 0],
  [0, -1, 1, 0, 0, 0],
];

/** A face in one direction, with the matrices of its dots and its ems. */
interface Style {
  readonly face: Face;
  readonly turns: number;
  readonly unturned: Matrix;
  readonly toPage: Matrix;
  readonly matrix: Matrix;
}

/** Holds back text in bitmap fonts. Where a font misdescribes its text, sets that again as words of their true size. */
export class Typesetter {
  private cases = new WeakMap<Font, Case>();
  /** How many glyphs they have. */
  private known = 0;
  private readonly faces = new Map<number, Face>();
  private readonly held = new HeldRuns(MOST_GLYPHS);
  private readonly marks = new Marks(MOST_GLYPHS);
  private readonly run = emptyRun(2 * LONGEST_LINE);
  /** Of all glyphs held, blanks included. */
  private length = 0;
  private readonly owners = new Set<Case>();
  /** Of the run that was held last. */
  private owner: Case | undefined = undefined;
  private matrix: Matrix | undefined = undefined;
  /** Between the dots of the held glyphs, y up, and the page. */
  private toPage: Matrix = TURNS[0];
  private toDots: Matrix = TURNS[0];
  /** How many were held when one last was new. */
  private lastNew = 0;
  private followsBlank = false;
  private turns = 0;
  private style: Style | undefined = undefined;

  constructor(
    private readonly reader: Reader,
    private readonly budget: Budget,
  ) {}

  /** A font that has passed muster, and has gained no glyph since, needs no looking at. */
  trusts(font: Font): boolean {
    const known = this.cases.get(font);
    return known !== undefined && !known.isLoose && known.checked === font.glyphs.length;
  }

  /** False if the run does not go with those that are held, or cannot be held at all. */
  hold(run: TextRun): boolean {
    const { font, matrix, glyphs, advances, length } = run;
    if (this.length + length > MOST_GLYPHS) return false;
    const owner = font === this.owner?.font && matrix === this.matrix ? this.owner : this.admit(font, matrix);
    if (!owner) return false;
    const { toDots, marks } = this;
    const y = run.x * toDots[1] + run.y * toDots[3];
    // Only a font that may yet prove true needs its runs as they came.
    if (!owner.isLoose) {
      const isEnough = marks.count - this.lastNew > ENOUGH_KNOWN;
      if (isEnough && Math.abs(y - marks.y[marks.count - 1]) > 0.8 * (font.dotsPerEm ?? 1)) return false;
      for (let i = 0; i < length; i++) if (!owner.knows(glyphs[i])) this.lastNew = marks.count;
      this.held.add(run);
    }
    this.length += length;
    let x = run.x * toDots[0] + run.y * toDots[2];
    for (let i = 0; i < length; x += advances[i++] * (font.dotsPerEm ?? 1)) {
      const source = owner.source(glyphs[i]);
      if (source) marks.add(source, x, y, i === 0, this.followsBlank);
      this.followsBlank = !source;
    }
    return true;
  }

  /** For a scatter whose glyph before `from` was the last to be held. Gives the first that it leaves to `hold`. */
  holdRest({ glyphs, x, y }: Scatter, from: number, to: number): number {
    const { owner, toDots, marks } = this;
    if (!owner?.isLoose) return from;
    const end = Math.min(to, from + MOST_GLYPHS - this.length);
    const a = toDots[0];
    const b = toDots[1];
    const c = toDots[2];
    const d = toDots[3];
    for (let i = from; i < end; i++) {
      const source = owner.source(glyphs[i]);
      if (source) marks.add(source, x[i] * a + y[i] * c, x[i] * b + y[i] * d, true, this.followsBlank);
      this.followsBlank = !source;
    }
    this.length += end - from;
    return end;
  }

  release(show: (run: TextRun) => void): void {
    const { marks, owners } = this;
    const lines: Line[] = [];
    for (let start = 0; start < marks.count; start = lines[lines.length - 1].end) {
      const line = lineAt(marks, start, Math.min(marks.count, start + LONGEST_LINE), this.turns, this.reader);
      const { owner } = marks.sources[start];
      owner.isLoose ||= beliesFont(marks, line, this.reader);
      if (line.tight > 1) this.turns = line.turns;
      lines.push(line);
    }
    let isLoose = false;
    for (const owner of owners) {
      owner.checked = owner.seen;
      this.known += owner.takeNews();
      isLoose ||= owner.isLoose;
    }
    if (isLoose) this.set(lines, show);
    else this.held.replay(show);
    if (this.known > MOST_KNOWN) [this.cases, this.known] = [new WeakMap(), 0];
    this.held.clear();
    owners.clear();
    this.owner = undefined;
    marks.count = 0;
    this.length = 0;
    this.lastNew = 0;
  }

  private admit(font: Font, matrix: Matrix): Case | undefined {
    const { owners } = this;
    const dot = 1 / (font.dotsPerEm ?? 1);
    let isAlike = owners.size > 0;
    for (let i = 0; i < 4; i++) isAlike &&= Math.abs(dot * matrix[i] - this.toPage[i]) <= 1e-6;
    if (owners.size > 0 && !isAlike) return;
    const toPage = isAlike ? this.toPage : multiply(scaling(dot), matrix);
    const toDots = isAlike ? this.toDots : invert(toPage);
    if (!toDots) return;
    const owner = this.cases.get(font) ?? new Case(font);
    this.cases.set(font, owner);
    owner.isLoose ||= owner.checked === 0 && !owners.has(owner) && owner.hangs;
    // A font that is as it declares must not be set again with one that is not.
    if (this.owner && this.owner.isLoose !== owner.isLoose) return;
    owners.add(owner);
    this.owner = owner;
    this.matrix = matrix;
    this.toPage = toPage;
    this.toDots = toDots;
    return owner;
  }

  /** Each step learns from all of the lines before the next one relies on it. */
  private set(lines: readonly Line[], show: (run: TextRun) => void): void {
    const { marks } = this;
    marks.read(this.reader);
    const dotsPerPoint = POINT / Math.hypot(this.toPage[2], this.toPage[3]);
    const longestFirst = lines.toSorted((a, b) => b.end - b.start - (a.end - a.start));
    for (const line of longestFirst) {
      findBaseline(marks, line);
      learnPitches(marks, line);
    }
    for (const line of longestFirst) findSizes(marks, line, dotsPerPoint);
    alignRules(marks, lines);
    let hasLearnt = false;
    for (const line of longestFirst) {
      guessBearings(marks, line);
      if (findSpaces(marks, line)) hasLearnt = true;
    }
    for (let index = 0; index < lines.length; index++) {
      const line = lines[index];
      if (hasLearnt && line.hasTaught) findSpaces(marks, line);
      // PDFium does not see that a word ends where the next line runs another way.
      const endsInSpace = line.turns !== (lines.at(index + 1) ?? line).turns;
      for (let start = line.start; start < line.end; ) {
        start = this.setRun(line, start, endsInSpace);
        show(this.run);
      }
    }
  }

  /** Most runs have that of the one before. */
  private styleOf(start: number, turns: number): Style {
    const { marks, style } = this;
    const size = marks.size[start];
    if (style?.face.dotsPerEm === size && style.turns === turns && style.unturned === this.toPage) return style;
    const face = this.faces.get(size) ?? new Face(marks.sources[start].owner.font.name, size, this.budget);
    this.faces.set(size, face);
    const toPage = multiply(TURNS[turns], this.toPage);
    this.style = { face, turns, unturned: this.toPage, toPage, matrix: multiply(scaling(size), toPage) };
    return this.style;
  }

  /** Makes a run of the words of one size that begin at a mark, and gives the mark after them. */
  private setRun({ end, turns, baseline }: Line, start: number, endsInSpace: boolean): number {
    const { marks, run } = this;
    const { letters, left, bottom } = marks;
    const size = marks.size[start];
    const { face, toPage, matrix } = this.styleOf(start, turns);
    let origin = left[start] - face.bearingOf(letters[start]);
    run.font = face;
    run.matrix = matrix;
    run.x = origin * toPage[0] + baseline * toPage[2];
    run.y = origin * toPage[1] + baseline * toPage[3];
    run.length = 0;
    let at = start;
    for (let goesOn = true; goesOn; at++) {
      const endsWord = marks.endsWord[at] === 1;
      const step = at + 1 < end ? left[at + 1] - face.bearingOf(letters[at + 1]) - origin : 0;
      const cut = face.cutOf(letters[at], baseline - bottom[at], endsWord ? 0 : step);
      goesOn = at + 1 < end && (!endsWord || (marks.size[at + 1] === size && step - cut.width < WIDEST_SPACE * size));
      run.glyphs[run.length] = cut.index;
      run.advances[run.length++] = (endsWord ? cut.width : step) / size;
      if (goesOn && endsWord) {
        run.glyphs[run.length] = Face.SPACE_INDEX;
        run.advances[run.length++] = (step - cut.width) / size;
      }
      origin += step;
    }
    if (endsInSpace && at === end) {
      run.glyphs[run.length] = Face.SPACE_INDEX;
      run.advances[run.length++] = face.glyphs[Face.SPACE_INDEX].advance;
    }
    return at;
  }
}

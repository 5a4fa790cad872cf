// Decides which marks of a plane are text, and which way up.
import { count, sample } from '../recovery/statistics.js';
import { joinPieces } from './joins.js';
import { findLines, type Line } from './lines.js';
import type { Looks } from './looks.js';
import { SMALLEST_LETTER } from './marks.js';
import { type Mark, moved, type Shape, type ShapeTable } from './shapes.js';
import { Splitter } from './splits.js';

/** One mark for each character, upright and from left to right. */
export interface TextLine {
  readonly marks: readonly Mark[];
  /** Quarter turns clockwise that took the image's dots to these. */
  readonly turns: number;
  readonly baseline: number;
  /** How far its tallest letters rise. */
  readonly tall: number;
  /** Marks of the plane that have all their dots in it. Some may be left out. */
  readonly sources: readonly Mark[];
}

interface Reading {
  readonly line: Line;
  readonly text: TextLine;
}

/** In dots. Smaller letters are not told apart with any certainty. */
const LEAST_HEIGHT = 6;
const LEAST_CAPITAL = 11;
const LEAST_EVENNESS = 0.4;
const WITNESSES = 3;
const SAMPLED = 12;
/** After so many looks at what was no text, lines of doubtful shapes are given up. */
const MOST_WASTED = 150;
const MOST_SAMPLED = 600;
/** Among so many letters some repeat, unless the page is a scan. */
const MANY_LETTERS = 150;
const LEAST_REPEATED = 0.25;

const isLong = ({ marks }: Line): boolean => marks.length > WITNESSES;
const isLegible = ({ shape }: Mark): boolean => (shape.look?.legibility ?? 0) > 0.6;
const marksIn = (readings: readonly Reading[]): number =>
  readings.reduce((sum, { line }) => sum + line.marks.length, 0);

export class Sifter {
  private readonly splitter: Splitter;

  constructor(
    private readonly table: ShapeTable,
    private readonly looks: Looks,
  ) {
    this.splitter = new Splitter(table, looks);
  }

  sift(marks: readonly Mark[], dpi: number): TextLine[] {
    const smallest = Math.max(LEAST_HEIGHT, SMALLEST_LETTER * dpi);
    const found: TextLine[] = [];
    let backed: Reading[] = [];
    let rest = marks;
    for (const tried = new Set<number>(); ; ) {
      const letters = sample(rest, MOST_SAMPLED).filter(({ shape }) => Math.min(shape.width, shape.height) >= smallest);
      const turns = letters.length < 2 || isScan(letters) ? undefined : this.likeliestTurns(letters, tried);
      if (turns === undefined) break;
      tried.add(turns);
      const upright = turns === 0 ? rest : rest.map((mark) => this.table.turn(mark, turns));
      const isFirst = found.length === 0;
      const lines = findLines(upright, smallest);
      const readings = this.readLines(turns === 0 || tried.size === 1 ? lines : lines.filter(isLong), turns);
      const sure = readings.filter(({ text }) => this.isSurelyText(text, isFirst ? WITNESSES - 1 : WITNESSES + 1));
      for (const { line, text } of sure) {
        noteText(line.marks);
        noteText(text.marks);
        found.push(text);
      }
      if (isFirst && sure.length > 0) backed = this.backedBy(sure, readings);
      if (isFirst && rest.length - marksIn(sure) - marksIn(backed) < WITNESSES) break;
      const gone = new Set(sure.flatMap(({ line }) => line.marks));
      if (!isFirst) {
        // A sideways m passes for an E, until its own line is found.
        const taken = new Set(sure.flatMap((own) => this.placesOf(own)));
        backed = backed.filter((own) => !this.placesOf(own).some((place) => taken.has(place)));
      }
      rest = rest.filter((_, i) => !gone.has(upright[i]));
    }
    return [...found, ...backed.map(({ text }) => text)];
  }

  private placesOf({ line, text }: Reading): string[] {
    return line.marks.map((mark) => this.table.turn(mark, (4 - text.turns) % 4)).map(({ x, y }) => `${x} ${y}`);
  }

  /** Undefined if no way is left to try. A sample may miss one line among other marks, so few marks are tried anyway. */
  private likeliestTurns(letters: readonly Mark[], tried: ReadonlySet<number>): number | undefined {
    const some = sample(letters, SAMPLED);
    const isNew = (turns: number): boolean => !tried.has(turns);
    let [best, most]: [number | undefined, number] = [undefined, 0.45];
    for (let turns = 0; turns < 4 && most < 0.85; turns++) {
      if (!isNew(turns)) continue;
      const looks = some.map((mark) => this.looks.at(this.table.turn(mark, turns).shape));
      const share = looks.reduce((sum, { legibility }) => sum + legibility, 0) / some.length;
      if (share > most && count(looks, ({ isWitness }) => isWitness) >= 2) [best, most] = [turns, share + 0.05];
    }
    const [next] = letters.length < MANY_LETTERS ? [0, 1, 3].filter(isNew) : [0].filter(isNew);
    return best ?? next;
  }

  private readLines(all: readonly Line[], turns: number): Reading[] {
    const lines = all.filter((line) => line.height >= LEAST_CAPITAL && (areKnown(line.marks) || this.mayBeText(line)));
    for (const { marks } of lines) {
      if (marks.length < WITNESSES || areKnown(marks)) continue;
      const some = sample(
        marks.filter(({ shape }) => !shape.isRough),
        SAMPLED,
      );
      if (count(some, ({ shape }) => this.looks.at(shape).legibility > 0.6) < some.length / 3) continue;
      for (const { shape } of marks) if (!shape.isText) this.splitter.learn(shape);
    }
    const readings: Reading[] = [];
    let wasted = 0;
    for (const line of lines.sort((a, b) => b.marks.length - a.marks.length)) {
      if (wasted > MOST_WASTED && 2 * count(line.marks, isLegible) < line.marks.length) continue;
      const { runs } = this.looks;
      const text = this.mend(line, turns);
      if (this.looks.runs > runs && !this.isSurelyText(text, 1)) wasted += this.looks.runs - runs;
      if (!text.marks.some(({ shape }) => this.isScreenedDigit(shape))) readings.push({ line, text });
    }
    return readings;
  }

  /** A figure in a table, or a page's number, is believed for the company that it keeps. */
  private backedBy(sure: readonly Reading[], all: readonly Reading[]): Reading[] {
    const levels = new Set(sure.flatMap(({ text: { baseline } }) => [baseline - 1, baseline, baseline + 1]));
    const isBacked = ({ marks, baseline }: TextLine): boolean =>
      marks.some(({ shape }) => !shape.isSolid) &&
      marks.every(({ shape }) => shape.isText || this.looks.at(shape).legibility > 0.9) &&
      marks.some(({ shape }) =>
        shape.isText ? levels.has(baseline) || this.looks.at(shape).isLetter : this.looks.at(shape).isWitness,
      );
    const taken = new Set(sure);
    return all.filter((own) => !taken.has(own) && isBacked(own.text));
  }

  /** A digit that is itself printed through a screen may pass for another. */
  private isScreenedDigit(shape: Shape): boolean {
    return !shape.isText && shape.runs.length / 3 > 3.6 * shape.height && /\d/.test(this.looks.at(shape).text);
  }

  private mayBeText(line: Line): boolean {
    if (line.evenness < LEAST_EVENNESS) return false;
    const isPromising = ({ shape }: Mark): boolean =>
      shape.isRough || shape.width > 1.3 * shape.height || this.looks.at(shape).legibility > 0.5;
    const some = sample(line.marks, SAMPLED);
    return count(some, isPromising) >= 0.4 * some.length;
  }

  private mend(line: Line, turns: number): TextLine {
    const { baseline } = line;
    const tall = baseline - line.top;
    let { marks } = line;
    let isWhole = turns === 0;
    if (this.splitter.splitsAny(marks, tall)) {
      // Dots of a shading are in no part.
      isWhole &&= marks.every(({ shape }) => !shape.parts || shape.grain === 0);
      const partsOf = (mark: Mark): Mark[] => mark.shape.parts?.map((part) => moved(part, mark.x, mark.y)) ?? [mark];
      marks = marks.flatMap(partsOf).sort((a, b) => a.x - b.x);
    }
    const joined = joinPieces(marks, line, this.table, this.looks);
    return { marks: joined.marks, turns, baseline, tall, sources: isWhole && joined.isWhole ? line.marks : [] };
  }

  private isSurelyText({ marks, tall }: TextLine, fewest: number): boolean {
    const witnesses = new Set<Shape>();
    let letters = 0;
    let legible = 0;
    for (let i = 0; i < marks.length; i++) {
      const { shape } = marks[i];
      if (shape.height < 0.45 * tall) continue;
      const { isWitness, legibility, chance } = this.looks.at(shape);
      letters++;
      if (legibility > 0.6 && chance > 0.28) legible++;
      if (isWitness && witnesses.size < fewest) witnesses.add(shape);
    }
    return letters >= WITNESSES && witnesses.size >= fewest && legible >= 0.7 * letters;
  }
}

function areKnown(marks: readonly Mark[]): boolean {
  for (let i = 0; i < marks.length; i++) if (!marks[i].shape.isText) return false;
  return true;
}

function noteText(marks: readonly Mark[]): void {
  for (let i = 0; i < marks.length; i++) marks[i].shape.isText = true;
}

function isScan(letters: readonly Mark[]): boolean {
  const clean = letters.filter(({ shape }) => shape.isClean);
  return clean.length > MANY_LETTERS && count(clean, ({ shape }) => shape.found > 1) < LEAST_REPEATED * clean.length;
}

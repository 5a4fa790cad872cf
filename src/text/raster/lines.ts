// Gathers upright marks into lines, by their boxes alone.
import { count, quantile, sample } from '../recovery/statistics.js';
import { bottomOf, type Mark, rightOf } from './shapes.js';

/** In heights of a letter: the widest gap within a line. */
const WIDEST_GAP = 2.2;
const MOST_UNLIKE = 2.8;
/** In heights of the line: how far its accents and underscores may lie outside it. */
const REACH = 0.4;
/** In heights of the line: the smallest full stop is wider. */
const DUST = 0.05;
/** A longer stroke is a rule or part of a bar code. */
const THINNEST = 16;
const ROWS_IN_BUCKET = 32;
/** What has more is a strip of a screen. */
const MOST_IN_LINE = 600;
const VOTERS = 15;

const sharedRows = (a: Mark, b: Mark): number => Math.min(bottomOf(a), bottomOf(b)) - Math.max(a.y, b.y);

export class Line {
  readonly marks: Mark[];
  left: number;
  right: number;
  top: number;
  bottom: number;
  /** The row just below the feet of its letters. */
  baseline = 0;
  /** The last mark of an ordinary height, which the next is held against. */
  model: Mark;

  constructor(first: Mark) {
    this.marks = [first];
    this.model = first;
    this.left = first.x;
    this.right = rightOf(first);
    this.top = first.y;
    this.bottom = bottomOf(first);
  }

  get height(): number {
    return this.bottom - this.top;
  }

  /** Only a mark that stands beside the last is taken. */
  follow(mark: Mark): boolean {
    const { model } = this;
    const own = mark.shape.height;
    const usual = model.shape.height;
    const least = Math.min(own, usual);
    const most = Math.max(own, usual);
    // The lower ring of a per cent sign is beside its slash, and not beside the upper ring.
    const shared = Math.max(sharedRows(mark, model), sharedRows(mark, this.marks[this.marks.length - 1]));
    if (mark.x - this.right > WIDEST_GAP * most || most > MOST_UNLIKE * least || 2 * shared < least) return false;
    this.add(mark);
    if (own >= 0.62 * usual && (own <= 1.7 * usual || this.marks.length === 2)) this.model = mark;
    this.top = Math.min(this.top, mark.y);
    this.bottom = Math.max(this.bottom, bottomOf(mark));
    return true;
  }

  add(mark: Mark): void {
    this.marks.push(mark);
    this.left = Math.min(this.left, mark.x);
    this.right = Math.max(this.right, rightOf(mark));
  }

  /** How far a dot, comma or accent is from the line; Infinity if it cannot be the line's. */
  distanceOf(mark: Mark): number {
    const { height } = this;
    const middle = mark.y + mark.shape.height / 2;
    // What lies between two lines is more often an accent of the lower.
    const down = Math.max(0, this.top - middle, 1.5 * (middle - this.bottom));
    const across = Math.max(0, this.left - rightOf(mark), mark.x - this.right);
    if (mark.shape.ink <= Math.max(2, (DUST * height) ** 2)) return Infinity;
    const isSmall = mark.shape.height < 0.6 * height && mark.shape.width < 2 * height;
    const reach = Math.max(REACH * height, mark.shape.height * 1.6);
    return isSmall && down < reach && across < WIDEST_GAP * height ? down + across / 8 : Infinity;
  }

  findBaseline(): void {
    const { marks } = this;
    const least = 0.45 * this.height;
    const feet: number[] = [];
    for (let i = 0; i < marks.length; i++) if (marks[i].shape.height > least) feet.push(bottomOf(marks[i]));
    this.baseline = feet.length > 0 ? quantile(sample(feet, VOTERS), 0.3) | 0 : this.bottom;
  }

  /** The share of its letters that stand on the baseline. */
  get evenness(): number {
    const tall = this.marks.filter(({ shape }) => shape.height > 0.45 * this.height);
    const stands = (mark: Mark): boolean =>
      Math.abs(bottomOf(mark) - this.baseline) <= 1 + 0.03 * this.height + (mark.shape.isRough ? mark.shape.grain : 0);
    return count(tall, stands) / tall.length;
  }
}

interface Bounds {
  /** Of the marks' left edges. */
  readonly first: number;
  readonly last: number;
  readonly top: number;
  readonly bottom: number;
}

function boundsOf(marks: readonly Mark[]): Bounds {
  let { x: first, x: last, y: top, y: bottom } = marks[0];
  for (let i = 0; i < marks.length; i++) {
    const { shape, x, y } = marks[i];
    if (x < first) first = x;
    if (x > last) last = x;
    if (y < top) top = y;
    if (y + shape.height > bottom) bottom = y + shape.height;
  }
  return { first, last, top, bottom };
}

/** By counting, which is far faster than comparing. */
function leftToRight(marks: readonly Mark[], { first, last }: Bounds): Mark[] {
  const { length } = marks;
  const starts = new Int32Array(last - first + 2);
  for (let i = 0; i < length; i++) starts[marks[i].x - first + 1]++;
  for (let i = 1; i < starts.length; i++) starts[i] += starts[i - 1];
  const sorted = marks.slice();
  for (let i = 0; i < length; i++) sorted[starts[marks[i].x - first]++] = marks[i];
  return sorted;
}

/** Each line's marks run from left to right. `smallest` is the height of the smallest letter. */
export function findLines(marks: readonly Mark[], smallest: number): Line[] {
  if (marks.length === 0) return [];
  const bounds = boundsOf(marks);
  const loose: Mark[] = [];
  const lines = gatherSmallMarks(chainUp(leftToRight(marks, bounds), bounds, smallest, loose), loose, bounds.top);
  for (const line of lines) line.findBaseline();
  return lines;
}

/** What is too low for a letter goes to `loose`. */
function chainUp(marks: readonly Mark[], { top, bottom }: Bounds, smallest: number, loose: Mark[]): Line[] {
  const chains: Line[] = [];
  // For each few rows, the line that reached them last.
  const shift = Math.max(0, Math.floor(Math.log2(smallest / 2)));
  const owners = new Int32Array(((bottom - top) >> shift) + 1).fill(-1);
  for (let i = 0; i < marks.length; i++) {
    const mark = marks[i];
    const { width, height } = mark.shape;
    if (height > THINNEST * width && height > 6 * smallest) continue;
    if (height < smallest) {
      loose.push(mark);
      continue;
    }
    const y = mark.y - top;
    let own = owners[(y + (height >> 1)) >> shift];
    if (own < 0 || !chains[own].follow(mark)) {
      const lower = owners[(y + height - 1 - (height >> 2)) >> shift];
      own = lower >= 0 && lower !== own && chains[lower].follow(mark) ? lower : chains.push(new Line(mark)) - 1;
    }
    for (let row = y >> shift; row <= (y + height - 1) >> shift; row++) owners[row] = own;
  }
  return chains;
}

/** In large type even dots and commas have a letter's size, so a short or sparse chain may be a part of another. */
function gatherSmallMarks(chains: readonly Line[], loose: Mark[], top: number): Line[] {
  const buckets: Line[][] = [];
  const bucketOf = (y: number): number => Math.max(0, Math.floor((y - top) / ROWS_IN_BUCKET));
  const hostOf = (mark: Mark): Line | undefined => nearestTo(mark, buckets[bucketOf(mark.y + mark.shape.height / 2)]);
  const lines: Line[] = [];
  for (const chain of chains.toSorted((a, b) => b.height - a.height)) {
    const { marks, height } = chain;
    const isSlight = marks.length <= 3 || marks.length * height < 0.4 * (chain.right - chain.left);
    if (isSlight && marks.every(hostOf)) {
      for (const mark of marks) loose.push(mark);
      continue;
    }
    lines.push(chain);
    for (let at = bucketOf(chain.top - height); at <= bucketOf(chain.bottom + height); at++) {
      buckets[at] ??= [];
      buckets[at].push(chain);
    }
  }
  for (const mark of loose) {
    const host = hostOf(mark);
    if (!host || host.marks.length > MOST_IN_LINE) continue;
    host.add(mark);
    const { marks } = host;
    let at = marks.length - 1;
    for (; at > 0 && marks[at - 1].x > mark.x; at--) marks[at] = marks[at - 1];
    marks[at] = mark;
  }
  return lines;
}

function nearestTo(mark: Mark, lines: readonly Line[] = []): Line | undefined {
  let nearest: Line | undefined;
  let least = Infinity;
  for (let i = 0; i < lines.length; i++) {
    const distance = lines[i].distanceOf(mark);
    if (distance >= least) continue;
    nearest = lines[i];
    least = distance;
  }
  return nearest;
}

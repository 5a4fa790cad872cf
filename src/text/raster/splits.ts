// Finds the letters in a shape that is more than one: letters that touch each other, or the dots of a shading.
import type { Looks } from './looks.js';
import { bitsAt, countBits, Plane } from './plane.js';
import { type Mark, moved, runsOf, type Shape, type ShapeTable } from './shapes.js';
import { Tracer } from './tracer.js';

const MOST_KNOWN = 1000;
const MOST_CUTS = 12;
/** How legible the whole must be to stay whole, and each part to be taken. */
const LEGIBLE = 0.6;
const SURE = 0.85;
/** Letters that touch share no more of their ink. */
const MOST_SHARED = 0.05;

export class Splitter {
  /** Shapes that were found by themselves in text. */
  private readonly known = new Set<Shape>();
  private readonly whole = new Plane();
  private readonly rest = new Plane();
  private readonly tracer = new Tracer();

  constructor(
    private readonly table: ShapeTable,
    private readonly looks: Looks,
  ) {}

  learn(shape: Shape): void {
    if (this.known.size < MOST_KNOWN && !shape.isRough && this.looks.at(shape).legibility > SURE) this.known.add(shape);
  }

  /** Gives each shape its `parts`, whose every dot is one of the shape's. `tall` is the height of the line's capitals. */
  splitsAny(marks: readonly Mark[], tall: number): boolean {
    let any = false;
    for (let i = 0; i < marks.length; i++) {
      const { shape } = marks[i];
      if (shape.parts === undefined) shape.parts = this.looks.isSpent ? null : this.split(shape, tall);
      any ||= shape.parts !== null;
    }
    return any;
  }

  private split(shape: Shape, tall: number): Mark[] | null {
    const mayBeSeveral = shape.width > 0.5 * tall && shape.height > 0.5 * tall;
    // An r and an n that touch pass for an m.
    const isDoubtful = mayBeSeveral && (shape.width > 1.15 * shape.height || this.looks.at(shape).legibility < 0.98);
    const known = shape.isRough || isDoubtful ? this.cover(shape) : undefined;
    if (known) return known;
    const own = shape.isRough ? this.smooth(shape) : { shape, x: 0, y: 0 };
    const parts = mayBeSeveral && this.looks.at(own.shape).legibility < LEGIBLE ? this.cut(own.shape, tall) : undefined;
    return parts?.map((part) => moved(part, own.x, own.y)) ?? (own.shape === shape ? null : [own]);
  }

  /** Known shapes that lie in it dot for dot, and leave nothing but dots of the shading. */
  private cover(shape: Shape): Mark[] | undefined {
    const { width, height } = shape;
    const grain = shape.isRough ? shape.grain + 1 : 0;
    const box = { left: 0, top: 0, right: width, bottom: height };
    const [whole, rest] = [this.whole.clear(box), this.rest.clear(box)];
    for (const plane of [whole, rest]) paint(plane, { shape, x: 0, y: 0 }, -1);
    const parts: Mark[] = [];
    // Each next letter begins about where the one before it ends.
    for (let [from, to] = [0, grain]; ; ) {
      const part = this.largestFit(shape, from, to, parts.length > 0);
      if (!part) break;
      parts.push(part);
      paint(rest, part, 0);
      const right = part.x + part.shape.width;
      [from, to] = [Math.max(part.x + 1, right - Math.round(0.25 * height)), right + grain];
    }
    if (parts.length === 0) return undefined;
    let largest = 0;
    const { tracer } = this;
    tracer.traceAll(rest, () => {
      largest = Math.max(largest, tracer.right - tracer.left, tracer.bottom - tracer.top);
    });
    return largest <= grain ? parts : undefined;
  }

  private largestFit(within: Shape, from: number, to: number, follows: boolean): Mark | undefined {
    const { whole, rest } = this;
    let best: Mark | undefined;
    for (const shape of this.known) {
      const isTooSlight =
        !(follows && within.isRough) && shape.height < 0.4 * within.height && !(follows && shape.ink > 8);
      if (shape === within || isTooSlight || shape.ink <= (best?.shape.ink ?? 2 * within.grain ** 2)) continue;
      for (let x = from; x <= Math.min(to, within.width - shape.width) && best?.shape !== shape; x++) {
        for (let y = 0; y <= within.height - shape.height; y++) {
          if (!covers(whole, shape, x, y) || (follows && !isMostlyOn(rest, shape, x, y))) continue;
          best = { shape, x, y };
          break;
        }
      }
    }
    return best;
  }

  /** Without the shading's dots that cling to it, unless that takes its thin strokes too. */
  private smooth(shape: Shape): Mark {
    const { tracer, rest, table } = this;
    for (let size = shape.grain + 1; size > 1; size--) {
      const runs = opened(shape, size);
      if (runs.length === 0) continue;
      const mark = table.markOf(runs);
      paint(rest.clear({ left: 0, top: 0, right: shape.width, bottom: shape.height }), mark, -1);
      let pieces = 0;
      tracer.traceAll(rest, () => pieces++);
      const shrinks = Math.max(shape.width - mark.shape.width, shape.height - mark.shape.height) > 2 * shape.grain + 1;
      if (pieces === 1 && !shrinks && mark.shape.ink > 0.72 * shape.ink) return mark;
    }
    return { shape, x: 0, y: 0 };
  }

  /** Cuts it at thin columns, in the way that leaves the most legible parts. */
  private cut(shape: Shape, tall: number): Mark[] | undefined {
    const edges = [0, ...thinColumns(shape, tall), shape.width];
    const ways: ({ parts: Mark[]; chance: number } | undefined)[] = [{ parts: [], chance: 1 }];
    for (let end = 1; end < edges.length; end++) {
      for (let start = end - 1; start >= 0 && edges[end] - edges[start] < 1.5 * tall; start--) {
        const before = ways[start];
        if (!before || edges[end] - edges[start] === shape.width) continue;
        const runs = runsOf(edges[end] - edges[start], shape.height, (x, y) => shape.has(x + edges[start], y));
        const part = moved(this.table.markOf(runs), edges[start], 0);
        if (part.shape.height < 0.5 * tall) continue;
        const { legibility, isLetter, text, chance: own } = this.looks.at(part.shape);
        if (!(isLetter || /[€£$%&#]/.test(text)) || legibility < SURE || (/\d/.test(text) && own < 0.9)) continue;
        // The stems of m and n pass for letters too.
        const chance = before.chance * legibility * Math.sqrt(own) * 0.7;
        if (chance > (ways[end]?.chance ?? 0)) ways[end] = { parts: [...before.parts, part], chance };
      }
    }
    return ways[edges.length - 1]?.parts;
  }
}

function paint(plane: Plane, { shape: { runs }, x, y }: Mark, ink: number): void {
  const [left, top] = [x - plane.left, y - plane.top];
  for (let i = 0; i < runs.length; i += 3) plane.fill(left + runs[i + 1], left + runs[i + 2], top + runs[i], ink);
}

function covers(plane: Plane, { runs }: Shape, x: number, y: number): boolean {
  const left = x - plane.left;
  const top = y - plane.top;
  // From both ends, since a misfit shows soonest there.
  for (let i = 0, j = runs.length - 3; i <= j; i += 3, j -= 3) {
    if (plane.runEnd(left + runs[i + 1], top + runs[i]) < left + runs[i + 2]) return false;
    if (plane.runEnd(left + runs[j + 1], top + runs[j]) < left + runs[j + 2]) return false;
  }
  return true;
}

function isMostlyOn(plane: Plane, { runs, ink }: Shape, x: number, y: number): boolean {
  const least = (1 - MOST_SHARED) * ink;
  let most = ink;
  for (let i = 0; i < runs.length && most >= least; i += 3) {
    const row = y + runs[i] - plane.top;
    const end = x + runs[i + 2] - plane.left;
    for (let at = x + runs[i + 1] - plane.left; at < end; at += 32) {
      const blanks = ~bitsAt(plane.words, row * plane.stride + (at >> 5), at & 31);
      most -= countBits(blanks >>> Math.max(0, at + 32 - end));
    }
  }
  return most >= least;
}

/** The runs of all the squares of a size that fit into a shape. */
function opened({ runs, width, height }: Shape, size: number): number[] {
  // For each column, how many rows on end have had room for a square's side there.
  const [depths, lastRows] = [new Int16Array(width), new Int16Array(width)];
  const kept = new Uint8Array(width * height);
  for (let i = 0; i < runs.length; i += 3) {
    const y = runs[i];
    for (let x = runs[i + 1]; x + size <= runs[i + 2]; x++) {
      depths[x] = lastRows[x] === y - 1 ? depths[x] + 1 : 1;
      lastRows[x] = y;
      if (depths[x] < size) continue;
      for (let row = depths[x] > size ? y : y + 1 - size; row <= y; row++) {
        for (let at = row * width + x, end = at + size; at < end; at++) kept[at] = 1;
      }
    }
  }
  return runsOf(width, height, (x, y) => kept[y * width + x] === 1);
}

/** The middles of the valleys in its ink, from left to right. */
function thinColumns({ runs, width }: Shape, tall: number): number[] {
  const inks = new Int16Array(width);
  for (let i = 0; i < runs.length; i += 3) for (let x = runs[i + 1]; x < runs[i + 2]; x++) inks[x]++;
  const reach = Math.max(2, Math.round(0.08 * tall));
  const columns: number[] = [];
  for (let x = 2 * reach; x <= width - 2 * reach; x++) {
    if (inks[x] > 0.3 * tall || inks.subarray(x - reach, x + reach + 1).some((ink) => ink < inks[x])) continue;
    const start = x;
    while (inks[x + 1] === inks[start]) x++;
    columns.push((start + x + 1) >> 1);
    x += reach - 1;
  }
  return columns
    .sort((a, b) => inks[a] - inks[b])
    .slice(0, MOST_CUTS)
    .sort((a, b) => a - b);
}

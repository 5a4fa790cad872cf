// Makes one shape of a character that is printed in pieces.
import type { Line } from './lines.js';
import type { Looks } from './looks.js';
import { bottomOf, type Mark, rightOf, type ShapeTable } from './shapes.js';

/** How many marks to each side may be the one that a dot belongs to. */
const REACH = 3;
/** Italics move a dot this far right for each row that it is higher. */
const SLANT = 0.22;
/** In heights of the line's tallest letters. */
const LARGEST_ACCENT = 0.42;
const IN_PIECES = /^["“”„«»%©®ыЫ½¼¾№ΘθΞ]$/;

interface Joining {
  readonly marks: Mark[];
  /** False if a bit of an underline was left out. */
  readonly isWhole: boolean;
}

/** `marks` are those of `line`, from left to right. */
export function joinPieces(marks: readonly Mark[], line: Line, table: ShapeTable, looks: Looks): Joining {
  const tall = line.baseline - line.top;
  const { marks: stacked, isWhole } = joinStacked(marks, tall, table);
  let count = 0;
  for (let i = 0; i < stacked.length; i++) {
    let mark = stacked[i];
    if (i + 2 < stacked.length && isPerCent(mark, stacked[i + 1], stacked[i + 2], tall)) {
      mark = table.join(table.join(mark, stacked[i + 1]), stacked[i + 2]);
      i += 2;
    }
    while (i + 1 < stacked.length && mayBePieces(mark, stacked[i + 1], tall)) {
      const pair = table.join(mark, stacked[i + 1]);
      const third = stacked.at(i + 2);
      const triple = third && mayBePieces(stacked[i + 1], third, tall) ? table.join(pair, third) : undefined;
      const isTriple = third && triple && isOne(triple, [mark, stacked[i + 1], third], looks);
      if (!isTriple && !isOne(pair, [mark, stacked[i + 1]], looks)) break;
      mark = isTriple ? triple : pair;
      i += isTriple ? 2 : 1;
    }
    stacked[count++] = mark;
  }
  stacked.length = count;
  return { marks: stacked, isWhole };
}

/** Dots and accents, and the parts of a colon or an equals sign. */
function joinStacked(marks: readonly Mark[], tall: number, table: ShapeTable): Joining {
  const joined = marks.slice();
  /** For each mark that has joined another, that one. */
  const hosts = new Map<number, number>();
  let isWhole = true;
  for (let i = 0; i < marks.length; i++) {
    const mark = marks[i];
    if (mark.shape.height > LARGEST_ACCENT * tall) continue;
    let host = nearestHost(marks, i, tall);
    for (let next = hosts.get(host); next !== undefined; next = hosts.get(host)) host = next;
    if (host < 0 || host === i || joined[host].shape.ink > 2 * tall * tall) continue;
    const isUnderline =
      mark.y > marks[host].y && mark.shape.width > 5 * mark.shape.height && marks[host].shape.height > tall / 2;
    if (isUnderline) isWhole = false;
    else joined[host] = table.join(joined[host], joined[i]);
    hosts.set(i, host);
  }
  let count = 0;
  for (let i = 0; i < marks.length; i++) {
    if (marks[i].shape.height > LARGEST_ACCENT * tall || !hosts.has(i)) joined[count++] = joined[i];
  }
  joined.length = count;
  return { marks: joined, isWhole };
}

/** -1 for none. */
function nearestHost(marks: readonly Mark[], i: number, tall: number): number {
  let host = -1;
  let least = Infinity;
  for (let other = Math.max(0, i - REACH); other <= i + REACH && other < marks.length; other++) {
    const distance = distanceToHost(marks[i], marks[other], tall);
    if (distance >= least) continue;
    host = other;
    least = distance;
  }
  return host;
}

function distanceToHost(mark: Mark, host: Mark, tall: number): number {
  const { width, height } = host.shape;
  const gap = Math.max(host.y - bottomOf(mark), mark.y - bottomOf(host));
  if (gap < 0 || gap > 0.62 * tall || 1.4 * height < mark.shape.height) return Infinity;
  const off = mark.x + mark.shape.width / 2 - host.x - width / 2;
  const lean = SLANT * (host.y + height / 2 - mark.y - mark.shape.height / 2);
  // An apostrophe may reach over the edge of a letter, and the dots of ï lie beside their stem.
  const isNarrow = width < 0.42 * tall;
  const reach = isNarrow ? (width + mark.shape.width) / 2 + 1 : 0.36 * width;
  const distance = Math.min(Math.abs(off), Math.abs(off - lean));
  return distance <= reach ? distance + gap / 4 : Infinity;
}

/** Its rings would be read as zeros, so it is joined whatever the whole looks like. */
function isPerCent(upper: Mark, slash: Mark, lower: Mark, tall: number): boolean {
  const isStepped = lower.y - upper.y > 0.2 * tall && bottomOf(lower) - bottomOf(upper) > 0.2 * tall;
  if (!isStepped || Math.abs(upper.shape.ink - lower.shape.ink) > 0.15 * upper.shape.ink) return false;
  const isNear = slash.x - rightOf(upper) < 0.15 * tall && lower.x - rightOf(slash) < 0.15 * tall;
  const isRing = ({ shape }: Mark): boolean => /^[0oO°º]$/.test(shape.look?.text ?? '');
  return isNear && slash.shape.height > 1.25 * upper.shape.height && (isRing(upper) || isRing(lower));
}

function mayBePieces(first: Mark, second: Mark, tall: number): boolean {
  const gap = second.x - rightOf(first);
  if (gap > 0.25 * tall) return false;
  const a = first.shape;
  const b = second.shape;
  if (-2 * gap >= Math.min(a.width, b.width)) return true;
  const isLevel = Math.abs(first.y - second.y) <= 1 && Math.abs(a.height - b.height) <= 1;
  if (isLevel && (a.height < 0.48 * tall || /^[ьЬb<>‹›]$/.test(a.look?.text ?? ''))) return true;
  if (gap <= 1 && Math.min(a.look?.legibility ?? 1, b.look?.legibility ?? 1) < 0.5) return true;
  // The rings of a per cent sign.
  const isRaised = bottomOf(first) < bottomOf(second) - 0.25 * b.height && a.height > 0.35 * b.height;
  const followsSlash = second.y > first.y + 0.25 * a.height && (a.look?.text === '/' || !a.look?.isLetter);
  return gap < 0.12 * tall && (isRaised || (followsSlash && b.height > 0.35 * a.height));
}

function isOne(whole: Mark, pieces: readonly Mark[], looks: Looks): boolean {
  const { text, chance, legibility, isLetter } = looks.at(whole.shape);
  if (IN_PIECES.test(text)) return legibility > 0.7 && chance > 0.35;
  if (!isLetter || legibility < 0.9) return false;
  // A zero with a dot in it, or a letter whose hairlines have broken.
  const [first, second] = pieces;
  const isInside =
    pieces.length === 2 &&
    first.shape.width - second.shape.width > 2 * (second.x - first.x) - 3 &&
    whole.shape.width === first.shape.width &&
    whole.shape.height === first.shape.height;
  return (text === '0' && isInside) || (chance > 0.8 && pieces.some(({ shape }) => looks.at(shape).legibility < 0.5));
}

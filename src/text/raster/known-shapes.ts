// A shape that was seen before is tried in place, which is far faster than tracing it.
import { addon } from '../../base/addon.js';
import { bytesPerRow } from '../../page/image.js';
import { bitsAt, type Plane } from './plane.js';
import type { Shape } from './shapes.js';

const TRACED_ROWS = 12;
const BUCKET_BITS = 12;
const MOST_CANDIDATES = 12;
const FOUND_AT_ONCE = 512;

/** The dot where a search stands, and how the top of the shape there looks. */
const enum Place {
  x,
  y,
  key,
  length,
}

/** What comes before a probe's pairs. */
const enum Head {
  shape,
  key,
  start,
  /** The probe's size in words and rows. */
  columns,
  rows,
  length,
}

const bucketOf = (key: number): number => (Math.imul(key, 0x9e3779b1) >>> (32 - BUCKET_BITS)) * MOST_CANDIDATES;

/** Searches a plane from its top left corner on. Its tables are whole numbers, so that the addon can read them too. */
export class KnownShapes {
  private readonly shapes: Shape[] = [];
  private readonly offsets = new Map<Shape, number>();
  /** For each hash of a key, the offsets of some probes, the commoner first, and then zeros. */
  private readonly slots = new Int32Array(MOST_CANDIDATES << BUCKET_BITS);
  private probes = new Int32Array(1 << 14);
  /** No offset is 0. */
  private probesUsed = 1;
  /** For each shape that was taken: its number, and the column and row of its first dot. */
  private readonly found = new Int32Array(3 * FOUND_AT_ONCE);
  private readonly place = new Int32Array(Place.length);

  /**
   * Takes every shape off a plane, and tells `take` of each until that says to stop. One that is not known is `trace`'s
   * to take off, and to name unless it is no letter.
   */
  search(
    plane: Plane,
    trace: (x: number, y: number) => Shape | undefined,
    take: (shape: Shape, x: number, y: number) => boolean,
  ): void {
    const { found, place, shapes } = this;
    const { takeKnown } = addon();
    for (place.fill(0); ; ) {
      // With its twin of `Plane.add`, the addon gains over a fifth on the benchmark's `rastered`.
      const count = takeKnown
        ? takeKnown(plane.words, plane.ends, plane.stride, this.slots, this.probes, found, place)
        : this.takeKnown(plane);
      for (let i = 0; i < count; i += 3) if (!take(shapes[found[i]], found[i + 1], found[i + 2])) return;
      plane.isBare = place[Place.y] === plane.rows;
      if (plane.isBare) return;
      if (count === found.length) continue;
      const shape = trace(place[Place.x], place[Place.y]);
      // A shape earns its probe by coming again.
      if (shape && shape.found > 0) this.learn(shape, place[Place.key]);
      if (shape && !take(shape, place[Place.x], place[Place.y])) return;
    }
  }

  private learn(shape: Shape, key: number): void {
    const { slots } = this;
    let slot = bucketOf(key);
    for (const last = slot + MOST_CANDIDATES - 1; slot < last && slots[slot] !== 0; ) slot++;
    slots[slot] = this.offsets.get(shape) ?? this.store(shape, key);
  }

  private store(shape: Shape, key: number): number {
    const probe = probeOf(shape);
    const offset = this.probesUsed;
    this.probesUsed = offset + Head.length + probe.length;
    if (this.probesUsed > this.probes.length) {
      const larger = new Int32Array(2 * this.probesUsed);
      larger.set(this.probes);
      this.probes = larger;
    }
    this.probes.set([this.shapes.push(shape) - 1, key, shape.start, columnsOf(shape), shape.height + 1], offset);
    this.probes.set(probe, offset + Head.length);
    this.offsets.set(shape, offset);
    return offset;
  }

  /** Goes on until a shape is not known, `found` is full or the plane is bare. Gives how many numbers `found` has. */
  private takeKnown(plane: Plane): number {
    const { found, place } = this;
    let count = 0;
    for (let x = place[Place.x], y = place[Place.y]; y < plane.rows; y++, x = 0) {
      for (x = plane.firstInk(x, y); x >= 0; x = plane.firstInk(x, y)) {
        const key = topOf(plane, x, y);
        const offset = count === found.length ? 0 : this.match(plane, key, x, y);
        if (offset === 0) {
          place[Place.x] = x;
          place[Place.y] = y;
          place[Place.key] = key;
          return count;
        }
        found[count++] = this.probes[offset + Head.shape];
        found[count++] = x;
        found[count++] = y;
      }
    }
    place[Place.y] = plane.rows;
    return count;
  }

  /** Gives the offset of the probe that fitted, or 0. */
  private match(plane: Plane, key: number, x: number, y: number): number {
    const { slots, probes } = this;
    const first = bucketOf(key);
    for (let slot = first; slot < first + MOST_CANDIDATES && slots[slot] !== 0; slot++) {
      const offset = slots[slot];
      if (probes[offset + Head.key] !== key) continue;
      if (!lift(plane, probes, offset, x - probes[offset + Head.start] - 1, y)) continue;
      if (slot > first) {
        slots[slot] = slots[slot - 1];
        slots[slot - 1] = offset;
      }
      return offset;
    }
    return 0;
  }
}

/** It has a blank column on each side. */
const columnsOf = ({ width }: Shape): number => (width + 33) >> 5;

/**
 * Two numbers for each word of a shape's rows and the one below, a column of words at a time: its dots, and the dots
 * that are or touch its own.
 */
function probeOf(shape: Shape): Int32Array {
  const { width, height, dots } = shape;
  // The first and last columns are blank, so nothing spreads from one row into the next.
  const stride = columnsOf(shape);
  const bytes = bytesPerRow(width);
  const words = new Int32Array(stride * (height + 3) + 1);
  for (let i = 0; i < dots.data.length; i++) {
    const bits = dots.data[i] << (24 - 8 * ((i % bytes) & 3));
    const at = (((i / bytes) | 0) + 1) * stride + ((i % bytes) >> 2);
    words[at] |= bits >>> 1;
    words[at + 1] |= bits << 31;
  }
  const probe = new Int32Array(2 * stride * (height + 1));
  for (let at = stride, before = 0, own = words[at] | words[at + stride]; at < (height + 2) * stride; at++) {
    const after = words[at + 1 - stride] | words[at + 1] | words[at + 1 + stride];
    const pair = 2 * ((at % stride) * (height + 1) + ((at / stride) | 0) - 1);
    probe[pair] = words[at];
    probe[pair + 1] = own | (own << 1) | (own >>> 1) | (before << 31) | (after >>> 31);
    before = own;
    own = after;
  }
  return probe;
}

/** Sums up the way down the left edge from a first dot. It looks only at dots that are or touch the shape's own. */
function topOf(plane: Plane, x: number, y: number): number {
  const { words, stride } = plane;
  let key = plane.runEnd(x, y) - x;
  for (let row = y + 1, left = x - 1; row <= y + TRACED_ROWS; row++) {
    const below = bitsAt(words, row * stride + (left >> 5), left & 31) >>> 29;
    if (below === 0) break;
    key = (Math.imul(key, 11) + below) & 0xfffffff;
    left += Math.clz32(below) - 30;
  }
  return key;
}

/** Takes a shape off the plane if it is there dot for dot, with nothing touching it. `x` is the column before it. */
function lift({ words, stride, rows }: Plane, probes: Int32Array, offset: number, x: number, y: number): boolean {
  const columns = probes[offset + Head.columns];
  const height = probes[offset + Head.rows];
  if (x < 0 || (x >> 5) + columns >= stride || y + height > rows) return false;
  const shift = x & 31;
  const corner = y * stride + (x >> 5);
  // The row above is blank: the search has been there.
  for (let top = corner, pair = offset + Head.length; top < corner + columns; top++) {
    for (let at = top; at < top + height * stride; at += stride, pair += 2) {
      if ((bitsAt(words, at, shift) & probes[pair + 1]) !== probes[pair]) return false;
    }
  }
  for (let top = corner, pair = offset + Head.length; top < corner + columns; top++) {
    for (let at = top; at < top + height * stride; at += stride, pair += 2) {
      words[at] ^= probes[pair] >>> shift;
      words[at + 1] ^= (probes[pair] << 1) << (31 - shift);
    }
  }
  return true;
}

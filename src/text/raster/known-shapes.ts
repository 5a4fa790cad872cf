// A shape that was seen before is tried in place, which is far faster than tracing it.
import { bytesPerRow } from '../../page/image.js';
import { bitsAt, type Plane } from './plane.js';
import type { Shape } from './shapes.js';

const TRACED_ROWS = 12;
const MOST_CANDIDATES = 12;

export class KnownShapes {
  /** By how their tops look, the commoner first. */
  private readonly candidates = new Map<number, Shape[]>();
  /** Of the place that was tried last. */
  private key = 0;

  /** Takes the shape with that first dot off the plane, if it is a known one. */
  take(plane: Plane, x: number, y: number): Shape | undefined {
    this.key = topOf(plane, x, y);
    const shapes = this.candidates.get(this.key);
    if (!shapes) return undefined;
    for (let i = 0; i < shapes.length; i++) {
      const shape = shapes[i];
      if (!lift(plane, shape, x - shape.start - 1, y)) continue;
      if (i > 0) {
        shapes[i] = shapes[i - 1];
        shapes[i - 1] = shape;
      }
      return shape;
    }
    return undefined;
  }

  /** For the shape that `take` has just missed. */
  learn(shape: Shape): void {
    const shapes = this.candidates.get(this.key) ?? [];
    shapes[Math.min(shapes.length, MOST_CANDIDATES - 1)] = shape;
    this.candidates.set(this.key, shapes);
    if (shape.probe.length === 0) shape.probe = probeOf(shape);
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
function lift(plane: Plane, shape: Shape, x: number, y: number): boolean {
  const { words, stride } = plane;
  const { probe } = shape;
  const rows = shape.height + 1;
  if (x < 0 || (x >> 5) + columnsOf(shape) >= stride || y + rows > plane.rows) return false;
  const shift = x & 31;
  const corner = y * stride + (x >> 5);
  // The row above is blank: the search has been there.
  for (let top = corner, pair = 0, length = probe.length; pair < length; top++) {
    for (let at = top, end = pair + 2 * rows; pair < end; at += stride, pair += 2) {
      const dots = probe[pair];
      const first = words[at];
      const second = words[at + 1];
      if ((((first << shift) | ((second >>> 1) >>> (31 - shift))) & probe[pair + 1]) !== dots) {
        putBack(plane, shape, corner, shift, pair);
        return false;
      }
      words[at] = first ^ (dots >>> shift);
      words[at + 1] = second ^ ((dots << 1) << (31 - shift));
    }
  }
  return true;
}

/** It was another shape, and gets back the dots of the probe's pairs before `end`. */
function putBack({ words, stride }: Plane, { probe, height }: Shape, corner: number, shift: number, end: number): void {
  for (let top = corner, pair = 0; pair < end; top++) {
    for (let at = top, last = Math.min(end, pair + 2 * (height + 1)); pair < last; at += stride, pair += 2) {
      words[at] ^= probe[pair] >>> shift;
      words[at + 1] ^= (probe[pair] << 1) << (31 - shift);
    }
  }
}

import { latin1 } from '../../base/latin1.js';
import { bytesPerRow, type Stencil } from '../../page/image.js';
import { countBits } from './plane.js';

/** About what the objects around one shape take. */
const OVERHEAD_BYTES = 900;
const NO_PROBE = new Int32Array(0);

/** A first guess at a shape, which decides how the page is taken apart. Its text is recovery's to settle. */
export interface Look {
  readonly text: string;
  readonly chance: number;
  /** The chance that it is any one character at all. */
  readonly legibility: number;
  /** Whether it is likely a letter or digit, and whether that is one which no bar, ring or corner passes for. */
  readonly isLetter: boolean;
  readonly isWitness: boolean;
}

/** Dots in the smallest box that holds them. A table has one object for each pattern, so equal shapes are the same. */
export class Shape {
  readonly width: number;
  readonly height: number;
  /** The column of its first dot. */
  readonly start: number;
  /** How often it was found on a plane. */
  found = 0;
  /** Whether it was found on plain ground. If not, `grain` is the size of the dots of the shading around it. */
  isClean = false;
  grain = 0;
  /** Whether it has been part of a line of text. */
  isText = false;
  look: Look | undefined = undefined;
  /** The letters that it proved to be, placed from its corner; null if it is one itself. */
  parts: readonly Mark[] | null | undefined = undefined;
  /** What it makes with other shapes, by their identities and places. */
  unions: Map<number, Mark> | undefined = undefined;
  turned: Shape | undefined = undefined;
  /** The font that it was last set in, and its glyph there for each use. */
  font: object | undefined = undefined;
  glyphs: number[] = [];
  /** Empty until it is a known shape. */
  probe: Int32Array = NO_PROBE;
  private readonly madeMasks: Int32Array[] = [];
  private madeRuns: Int16Array | undefined = undefined;

  constructor(
    readonly id: number,
    readonly dots: Stencil,
    readonly ink: number,
  ) {
    this.width = dots.width;
    this.height = dots.height;
    let start = 0;
    while (!this.has(start, 0)) start++;
    this.start = start;
  }

  get isSolid(): boolean {
    return this.ink === this.width * this.height;
  }

  /** Whether it is full of small holes, as a piece of a screen is. */
  get isPorous(): boolean {
    return this.runs.length / 3 > Math.max(4 * this.height, this.ink / 3.5);
  }

  get isRough(): boolean {
    return this.grain > 0 && !this.isClean;
  }

  /** The row, first column and end of each run. */
  get runs(): Int16Array {
    this.madeRuns ??= new Int16Array(runsOf(this.width, this.height, (x, y) => this.has(x, y)));
    return this.madeRuns;
  }

  /** Its dots moved right by up to 7, as the row, the byte and the little-endian word of each group that has ink. */
  masks(shift: number): Int32Array {
    this.madeMasks[shift] ??= this.makeMasks(shift);
    return this.madeMasks[shift];
  }

  has(x: number, y: number): boolean {
    return (this.dots.data[y * ((this.width + 7) >> 3) + (x >> 3)] & (0x80 >> (x & 7))) !== 0;
  }

  private makeMasks(shift: number): Int32Array {
    const { data, width, height } = this.dots;
    const stride = bytesPerRow(width);
    const masks: number[] = [];
    for (let y = 0; y < height; y++) {
      for (let i = 0, carried = 0, start = -4; i <= stride; i++) {
        const own = i < stride ? data[y * stride + i] : 0;
        const byte = carried | (own >> shift);
        carried = (own << (8 - shift)) & 255;
        if (byte === 0) continue;
        if (i < start + 4) masks[masks.length - 1] |= byte << (8 * (i - start));
        else {
          start = i;
          masks.push(y, i, byte);
        }
      }
    }
    return Int32Array.from(masks);
  }
}

export function runsOf(width: number, height: number, has: (x: number, y: number) => boolean): number[] {
  const runs: number[] = [];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const start = x;
      while (x < width && has(x, y)) x++;
      if (x > start) runs.push(y, start, x);
    }
  }
  return runs;
}

/** A shape at a place: its top left corner, in dots with y down. */
export interface Mark {
  readonly shape: Shape;
  readonly x: number;
  readonly y: number;
}

/** Whole numbers that came of a division would give marks a second layout, and slow all code that reads them. */
export const markAt = (shape: Shape, x: number, y: number): Mark => ({ shape, x: x | 0, y: y | 0 });

export const rightOf = ({ shape, x }: Mark): number => x + shape.width;
export const bottomOf = ({ shape, y }: Mark): number => y + shape.height;
export const moved = ({ shape, x, y }: Mark, right: number, down: number): Mark => markAt(shape, x + right, y + down);

/** Gives each pattern of dots its one shape. It compares every dot, and trusts no hash. */
export class ShapeTable {
  bytes = 0;
  private readonly byDots = new Map<string, Shape>();

  /** `runs` has the row, first column and end of one run at least. They may overlap. */
  markOf(runs: ArrayLike<number>, length: number = runs.length): Mark {
    let top = runs[0];
    let bottom = top;
    let left = runs[1];
    let right = left;
    for (let i = 0; i < length; i += 3) {
      top = Math.min(top, runs[i]);
      bottom = Math.max(bottom, runs[i] + 1);
      left = Math.min(left, runs[i + 1]);
      right = Math.max(right, runs[i + 2]);
    }
    const stride = bytesPerRow(right - left);
    const data = new Uint8Array(stride * (bottom - top));
    for (let i = 0; i < length; i += 3) {
      const row = (runs[i] - top) * stride;
      const last = runs[i + 2] - left - 1;
      let at = (runs[i + 1] - left) >> 3;
      let mask = 0xff >> ((runs[i + 1] - left) & 7);
      for (; at < last >> 3; at++, mask = 0xff) data[row + at] |= mask;
      data[row + at] |= mask & (0xff80 >> (last & 7));
    }
    return markAt(this.shapeOf({ kind: 'stencil', width: right - left, height: bottom - top, data }), left, top);
  }

  join(first: Mark, second: Mark): Mark {
    const { shape } = first;
    const across = second.x - first.x;
    const down = second.y - first.y;
    const key = (second.shape.id * 2 ** 14 + across) * 2 ** 14 + down;
    shape.unions ??= new Map();
    let union = shape.unions.get(key);
    if (!union) {
      union = this.markOf([...shape.runs, ...Array.from(second.shape.runs, (at, i) => at + (i % 3 ? across : down))]);
      shape.unions.set(key, union);
    }
    return moved(union, first.x, first.y);
  }

  /** After that many quarter turns clockwise about the origin. */
  turn(mark: Mark, turns: number): Mark {
    if (turns === 0) return mark;
    const { shape, x, y } = mark;
    const { width, height } = shape;
    shape.turned ??= this.markOf(runsOf(height, width, (across, down) => shape.has(down, height - 1 - across))).shape;
    const { turned } = shape;
    turned.isClean ||= shape.isClean;
    turned.grain = Math.max(turned.grain, shape.grain);
    turned.found = Math.max(turned.found, shape.found);
    return this.turn(markAt(turned, -y - height, x), turns - 1);
  }

  private shapeOf(dots: Stencil): Shape {
    const key = `${dots.width} ${latin1(dots.data)}`;
    let shape = this.byDots.get(key);
    if (!shape) {
      let ink = 0;
      for (let i = 0; i < dots.data.length; i++) ink += countBits(dots.data[i]);
      shape = new Shape(this.byDots.size, dots, ink);
      this.byDots.set(key, shape);
      this.bytes += OVERHEAD_BYTES + 8 * key.length;
    }
    return shape;
  }
}

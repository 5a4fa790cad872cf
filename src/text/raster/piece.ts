// The pixels of an image of any depth, and how a shape is taken out of them.
import type { Box } from '../../page/geometry.js';
import { bytesPerRow, cropRows, type Image, type JpegImage, WholeBox } from '../../page/image.js';
import { endOfInk, inkBounds } from '../../page/ink-bounds.js';
import type { Colour } from '../../page/paint.js';
import type { Plane } from './plane.js';
import type { Mark, Shape } from './shapes.js';

export type Raster = Exclude<Image, JpegImage>;

/** In a copy, whole words may be read and written this far past the last row. */
export const SPARE_BYTES = 8;

/** In rows. What is left on both sides of so much bare paper makes two images, which are quicker to store and to draw. */
const LOWEST_GAP = 64;
/** In dots. Readers stretch an image to whole pixels of the screen, so a thin one keeps this much paper around its ink. */
const MARGIN = 16;

/** An image, and where it begins in a piece's pixels. */
interface Remnant {
  readonly image: Raster;
  readonly x: number;
  readonly y: number;
}

/** An image, and where it lies among the dots of the images that it is joined with. */
export class Piece implements Box {
  readonly stride: number;
  readonly depth: number;
  readonly right: number;
  readonly bottom: number;
  /** For one bit a pixel, the bit of the darker colour. */
  readonly inkBit: number = 1;
  readonly view: DataView;
  private isErased = false;
  /** From the top down: the first row and the end of each stretch that is not to be drawn. */
  private readonly gaps: number[] = [];

  constructor(
    readonly image: Raster,
    readonly left: number,
    readonly top: number,
  ) {
    const { kind, width, height, data } = image;
    this.depth = kind === 'indexed' ? image.bits : kind === 'stencil' ? 1 : kind === 'grey' ? 8 : 24;
    this.stride = bytesPerRow(width, this.depth);
    this.right = left + width;
    this.bottom = top + height;
    this.view = new DataView(data.buffer, data.byteOffset, data.length);
    const lightness = (value: number): number => (this.colourOf(value) >> 8) & 255;
    if (kind === 'indexed' && this.depth === 1 && lightness(0) < lightness(1)) this.inkBit = 0;
  }

  get bytes(): number {
    return this.stride * this.image.height;
  }

  /** `room` has `SPARE_BYTES` more than it needs. */
  copyInto(room: Uint8Array, left: number, top: number): Piece {
    const { image } = this;
    room.set(image.data.subarray(0, this.bytes));
    const copy = { ...image, data: room };
    if (copy.kind === 'indexed') copy.palette = new Uint8Array(copy.palette);
    return new Piece(copy, left, top);
  }

  /** Not for a stencil, which has no colours of its own. */
  colourOf(value: number): Colour {
    const { image } = this;
    if (image.kind !== 'indexed') return image.kind === 'rgb' ? value : value * 0x010101;
    const { palette } = image;
    return (palette[3 * value] << 16) | (palette[3 * value + 1] << 8) | palette[3 * value + 2];
  }

  /** For one bit a pixel: adds the dots in a box that have the value `bit`. The box may grow left by up to 7 dots. */
  onto(plane: Plane, box: Box, bit: number): void {
    const part = new WholeBox(
      Math.max(box.left, this.left),
      Math.max(box.top, this.top),
      Math.min(box.right, this.right),
      Math.min(box.bottom, this.bottom),
    );
    if (part.left >= part.right) return;
    const skipped = (part.left - this.left) >> 3;
    const left = this.left + 8 * skipped;
    const first = (part.top - this.top) * this.stride + skipped;
    const width = part.right - left;
    const length = bytesPerRow(width);
    for (let y = part.top, at = first; y < part.bottom; y++, at += this.stride) {
      const inked = 8 * (endOfInk(this.view, at, at + length, (bit - 1) & 255) - at);
      if (inked > 0) plane.addRow(this.view, at, Math.min(width, inked), left - plane.left, y - plane.top, bit - 1);
    }
  }

  /** For one bit a pixel: gives whole rows the colour of the ground. */
  wipe(top: number, bottom: number): void {
    const [start, end] = [Math.max(top, this.top) - this.top, Math.min(bottom, this.bottom) - this.top];
    if (start >= end) return;
    const ground = (this.inkBit - 1) & 255;
    const fill = (from: number, to: number): unknown =>
      this.image.data.fill(ground, from * this.stride, to * this.stride);
    if (end - start < LOWEST_GAP || this.clearByte() !== ground) fill(start, end);
    else {
      // A gap is never drawn, so only the margins of its neighbours need the colour.
      const [first, last] = [start > 0 ? start + MARGIN : start, end < this.image.height ? end - MARGIN : end];
      this.gaps.push(first, last);
      fill(start, first);
      fill(last, end);
    }
    this.isErased = true;
  }

  /** Gives the dots of a mark the colour of the ground. */
  erase(mark: Mark): void {
    const { shape } = mark;
    const x = mark.x - this.left;
    const y = mark.y - this.top;
    const { width, height } = this.image;
    this.isErased = true;
    if (this.depth === 1 && x >= 0 && y >= 0 && x + shape.width <= width && y + shape.height <= height) {
      this.eraseBits(shape, x, y);
      return;
    }
    const { runs } = shape;
    for (let i = 0; i < runs.length; i += 3) {
      const row = y + runs[i];
      const start = Math.max(0, x + runs[i + 1]);
      const end = Math.min(width, x + runs[i + 2]);
      if (row < 0 || row >= height || start >= end) continue;
      const ground =
        this.depth === 1 ? 1 - this.inkBit : this.valueAt(start > 0 ? start - 1 : Math.min(end, width - 1), row);
      for (let column = start; column < end; column++) this.setValue(column, row, ground);
    }
  }

  /** What is left to draw. It may spoil the piece. */
  remains(): Remnant[] {
    const { image } = this;
    const clear = this.isErased ? this.clearByte() : undefined;
    if (clear === undefined) return [{ image: { ...image, data: image.data.subarray(0, this.bytes) }, x: 0, y: 0 }];
    const edges = [0, ...this.gaps, image.height];
    const remnants: Remnant[] = [];
    for (let i = 0; i < edges.length; i += 2) {
      const remnant = edges[i] < edges[i + 1] && this.inkBetween(edges[i], edges[i + 1], clear);
      if (remnant) remnants.push(remnant);
    }
    return remnants;
  }

  private inkBetween(start: number, end: number, clear: number): Remnant | undefined {
    const { image, stride, depth } = this;
    const rows = image.data.subarray(start * stride);
    const ink = inkBounds(rows, stride, end - start, clear, stride);
    if (ink.right <= ink.left) return undefined;
    const [left, right] = thickened(ink.left, ink.right, (MARGIN * depth) / 8, stride);
    const [top, bottom] = thickened(ink.top, ink.bottom, MARGIN, end - start);
    const x = Math.floor((8 * left) / depth);
    const width = Math.min(image.width, Math.ceil((8 * right) / depth)) - x;
    if (width <= 0) return undefined;
    const data = cropRows(rows, stride, (x * depth) / 8, top, bytesPerRow(width, depth), bottom - top);
    return { image: { ...image, width, height: bottom - top, data }, x, y: start + top };
  }

  /** The first column after `start` that has another value. */
  runEnd(start: number, row: number, value: number): number {
    const { depth, view } = this;
    const { width } = this.image;
    let end = start + 1;
    // Eight pixels are `depth` bytes. Once a run has passed such a group, the next groups are compared with it.
    const grouped = Math.min(width, (start + 15) & ~7);
    while (end < grouped && this.valueAt(end, row) === value) end++;
    if (end < grouped || end === width) return end;
    const first = row * this.stride;
    const last = first + this.stride - 4;
    let at = first + (end >> 3) * depth;
    while (at <= last && view.getInt32(at, true) === view.getInt32(at - depth, true)) at += 4;
    end = Math.min(width, Math.max(end, Math.floor((8 * (at - first)) / depth)));
    while (end < width && this.valueAt(end, row) === value) end++;
    return end;
  }

  /** It reads up to three bytes past the pixel. */
  valueAt(column: number, row: number): number {
    const { depth } = this;
    const bit = column * depth;
    return (this.view.getInt32(row * this.stride + (bit >> 3)) << (bit & 7)) >>> (32 - depth);
  }

  private setValue(column: number, row: number, value: number): void {
    const { depth, view } = this;
    const at = row * this.stride + ((column * depth) >> 3);
    const change = this.valueAt(column, row) ^ value;
    view.setInt32(at, view.getInt32(at) ^ (change << (32 - depth - ((column * depth) & 7))));
  }

  private eraseBits(shape: Shape, x: number, y: number): void {
    const { view, stride } = this;
    const masks = shape.masks(x & 7);
    const corner = y * stride + (x >> 3);
    const ground = this.inkBit - 1;
    for (let i = 0; i < masks.length; i += 3) {
      const at = corner + masks[i] * stride + masks[i + 1];
      const word = view.getInt32(at, true);
      view.setInt32(at, word ^ ((word ^ ground) & masks[i + 2]), true);
    }
  }

  /** A byte of pixels that leave the page as it is, if there is one. */
  private clearByte(): number | undefined {
    const { image, depth } = this;
    if (image.kind === 'stencil') return 0;
    if (!image.whiteIsClear) return undefined;
    if (image.kind !== 'indexed') return 255;
    for (let value = 0; value < 1 << depth; value++) {
      if (this.colourOf(value) === 0xffffff) return (value * 255) / ((1 << depth) - 1);
    }
    return undefined;
  }
}

function thickened(start: number, end: number, margin: number, most: number): [number, number] {
  return end - start < 2 * margin ? [Math.max(0, start - margin), Math.min(most, end + margin)] : [start, end];
}

import type { Box } from './geometry.js';

/** Rows run from the top and start on a byte; the leftmost pixel is in the highest bits. */
interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
}

/** One bit a pixel: 1 is painted, 0 leaves the page as it is. */
export interface Stencil extends Pixels {
  readonly kind: 'stencil';
}

interface Coloured extends Pixels {
  /** Pure white pixels leave the page as it is. */
  readonly whiteIsClear?: boolean;
}

export interface IndexedImage extends Coloured {
  readonly kind: 'indexed';
  readonly bits: 1 | 2 | 4 | 8;
  /** Red, green and blue bytes for each of the 2^bits indexes. */
  readonly palette: Uint8Array;
}

/** One byte a pixel with 0 for black, or three. */
export interface DirectImage extends Coloured {
  readonly kind: 'grey' | 'rgb';
}

/** `data` is a whole JPEG file. */
export interface JpegImage extends Coloured {
  readonly kind: 'jpeg';
  readonly components: 1 | 3;
}

export type Image = Stencil | IndexedImage | DirectImage | JpegImage;

export const bytesPerRow = (width: number, bitsPerPixel: number = 1): number => Math.ceil((width * bitsPerPixel) / 8);

/** Whole bytes or dots. Literals would share their layout with boxes of fractions, and slow every loop that they bound. */
export class WholeBox implements Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;

  constructor(left: number, top: number, right: number, bottom: number) {
    this.left = left | 0;
    this.top = top | 0;
    this.right = right | 0;
    this.bottom = bottom | 0;
  }
}

/** It is copied sooner by a loop than by a call. */
const SHORT_ROW = 32;

/** Keeps `length` bytes from `left` of `height` rows from `top`. It works in place, and gives a view of `data`. */
export function cropRows(
  data: Uint8Array,
  stride: number,
  left: number,
  top: number,
  length: number,
  height: number,
): Uint8Array {
  if (length === stride) return data.subarray(top * stride, (top + height) * stride);
  for (let row = 0, from = top * stride + left; row < height; row++, from += stride) {
    if (length > SHORT_ROW) data.copyWithin(row * length, from, from + length);
    else for (let i = 0; i < length; i++) data[row * length + i] = data[from + i];
  }
  return data.subarray(0, length * height);
}

/** An image that outlasts the call which lent it. */
export function copyOfImage(image: Image): Image {
  const copy = { ...image, data: new Uint8Array(image.data) };
  if (copy.kind === 'indexed') copy.palette = new Uint8Array(copy.palette);
  return copy;
}

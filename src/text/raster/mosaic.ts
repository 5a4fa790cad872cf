import type { Canvas } from '../../page/canvas.js';
import { type Box, invert, type Matrix, multiply, transformPoint, translation, union } from '../../page/geometry.js';
import { type Paint, WHITE } from '../../page/paint.js';
import type { Rows } from './leftovers.js';
import { type Piece, SPARE_BYTES } from './piece.js';
import type { FoundLine } from './reader.js';
import { bottomOf, type Mark } from './shapes.js';

const MOST_DOTS = 160e6;
const MOST_PIECES = 20_000;
/** Room of this size is used again. */
const LARGE_BYTES = 1 << 16;

/** Copies of images that continue each other down one grid of dots: drivers send a page in bands, which cut letters. */
export class Mosaic {
  pieces: Piece[] = [];
  /** Around all that it has held. */
  box: Box;
  /** The first row that is still to be searched. */
  from = 0;
  readonly lines: FoundLine[] = [];
  bytes = 0;
  private readonly isWhiteClear: boolean;
  private readonly toDots: Matrix;

  /** `matrix` takes the dots of the first image to the page. `rooms` has buffers that are free. */
  constructor(
    first: Piece,
    readonly matrix: Matrix,
    readonly paint: Paint,
    readonly canvas: Canvas,
    private readonly rooms: ArrayBufferLike[],
  ) {
    this.toDots = invert(matrix) as Matrix;
    this.isWhiteClear = first.image.kind === 'stencil' || first.image.whiteIsClear === true;
    this.box = { left: 0, top: 0, right: first.right, bottom: first.bottom };
    this.keep(first, 0, 0);
  }

  /** False if the image does not go on from the last. */
  add(lent: Piece, matrix: Matrix): boolean {
    const last = this.pieces[this.pieces.length - 1];
    const { x, y } = transformPoint(this.toDots, matrix[4], matrix[5]);
    const [left, top] = [Math.round(x), Math.round(y)];
    const box = union(this.box, { left, top, right: left + lent.right, bottom: top + lent.bottom });
    const isOnGrid =
      Math.hypot(x - left, y - top) < 0.01 && [0, 1, 2, 3].every((i) => Math.abs(matrix[i] - this.matrix[i]) < 1e-6);
    const follows =
      top >= this.box.bottom || (top === last.top && lent.bottom === last.image.height && left >= last.right);
    const fits = (box.right - box.left) * (box.bottom - this.from) <= MOST_DOTS && this.pieces.length < MOST_PIECES;
    if (!(isOnGrid && follows && fits && areAlike(lent, last))) return false;
    this.box = box;
    this.keep(lent, left, top);
    return true;
  }

  /** Whether a line is made of dots that leave the page as it is. */
  isHole({ colour, isReversed }: FoundLine): boolean {
    return colour === undefined ? isReversed : colour === WHITE && this.isWhiteClear;
  }

  /** Whether a line's dots are taken out of the images. */
  isErased(line: FoundLine): boolean {
    return !line.isReversed && !this.isHole(line);
  }

  /** Takes the lines out of the images that end above a row, draws what is left, and forgets them. `bare` has only text. */
  drawAbove(row: number, bare: readonly Rows[]): void {
    const done = this.pieces.filter(({ bottom }) => bottom <= row);
    for (const line of this.lines) if (this.isErased(line)) erase(line.placed, done, bare);
    for (const { top, bottom } of bare) {
      for (let at = firstBelow(done, top); at < done.length && done[at].top < bottom; at++) done[at].wipe(top, bottom);
    }
    for (const piece of done) {
      for (const rest of piece.remains()) {
        const place = translation(piece.left + rest.x, piece.top + rest.y);
        this.canvas.image(rest.image, multiply(place, this.matrix), this.paint);
      }
      this.bytes -= piece.bytes;
      const { buffer } = piece.image.data;
      if (buffer.byteLength >= LARGE_BYTES) this.rooms.push(buffer);
    }
    this.pieces = this.pieces.filter(({ bottom }) => bottom > row);
  }

  private keep(lent: Piece, left: number, top: number): void {
    const length = lent.bytes + SPARE_BYTES;
    const free = length < LARGE_BYTES ? -1 : this.rooms.findIndex(({ byteLength }) => byteLength >= length);
    // A room that is too small gives way to the new one, so there are never more than were in use at once.
    if (free < 0 && length >= LARGE_BYTES) this.rooms.shift();
    const buffer = free < 0 ? new ArrayBuffer(length + (length >> 4)) : this.rooms.splice(free, 1)[0];
    this.pieces.push(lent.copyInto(new Uint8Array(buffer, 0, length), left, top));
    this.bytes += lent.bytes;
  }
}

/** The index of the first that reaches down to a row, or further. */
function firstBelow(sorted: readonly Rows[], row: number): number {
  let at = 0;
  for (let end = sorted.length; at < end; ) {
    const middle = (at + end) >> 1;
    if (sorted[middle].bottom <= row) at = middle + 1;
    else end = middle;
  }
  return at;
}

function erase(marks: readonly Mark[], pieces: readonly Piece[], bare: readonly Rows[]): void {
  const { top, bottom } = bare[firstBelow(bare, marks[0].y)] ?? { top: 0, bottom: 0 };
  for (let i = 0; i < marks.length; i++) {
    const mark = marks[i];
    if (mark.y >= top && bottomOf(mark) <= bottom) continue;
    for (let at = firstBelow(pieces, mark.y); at < pieces.length && pieces[at].top < bottomOf(mark); at++) {
      pieces[at].erase(mark);
    }
  }
}

function areAlike(a: Piece, b: Piece): boolean {
  const clear = ({ image }: Piece): unknown => image.kind === 'stencil' || (image.whiteIsClear ? 'white' : false);
  if (clear(a) !== clear(b) || a.depth > 1 !== b.depth > 1) return false;
  return a.depth > 1 || a.image.kind === 'stencil' || [0, 1].every((bit) => a.colourOf(bit) === b.colourOf(bit));
}

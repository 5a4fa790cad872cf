import type { Box } from './geometry.js';
import { WholeBox } from './image.js';

const BLOCK_ROWS = 64;

/** The first byte from `start` that is not white, or `end`. Paper is mostly white, so it takes eight at a time. */
export function firstInk(view: DataView, start: number, end: number, white: number): number {
  const word = Math.imul(white, 0x01010101);
  let at = start;
  while (at + 8 <= end && view.getInt32(at, true) === word && view.getInt32(at + 4, true) === word) at += 8;
  while (at < end && view.getUint8(at) === white) at++;
  return at;
}

/** Just past the last byte before `end` that is not white, or `start`. */
export function endOfInk(view: DataView, start: number, end: number, white: number): number {
  const word = Math.imul(white, 0x01010101);
  let at = end;
  while (at - 8 >= start && view.getInt32(at - 4, true) === word && view.getInt32(at - 8, true) === word) at -= 8;
  while (at > start && view.getUint8(at - 1) === white) at--;
  return at;
}

/** The first row with ink, and the one past the last. Each row is known to be white from `used` on. */
export function inkedRows(
  data: Uint8Array,
  stride: number,
  rows: number,
  white: number,
  used: number,
): Pick<Box, 'top' | 'bottom'> {
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const isWhite = (row: number): boolean => endOfInk(view, row * stride, row * stride + used, white) === row * stride;
  let top = 0;
  let bottom = rows;
  // Bytes that equal their successors are all alike, which native code sees far sooner.
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.length);
  const areWhite = (from: number, to: number): boolean =>
    bytes[from] === white && bytes.compare(bytes, from + 1, to, from, to - 1) === 0;
  while (top + BLOCK_ROWS <= rows && areWhite(top * stride, (top + BLOCK_ROWS) * stride)) top += BLOCK_ROWS;
  while (top < rows && isWhite(top)) top++;
  while (bottom - BLOCK_ROWS > top && areWhite((bottom - BLOCK_ROWS) * stride, bottom * stride)) bottom -= BLOCK_ROWS;
  while (bottom > top && isWhite(bottom - 1)) bottom--;
  return { top, bottom };
}

/** In bytes across and rows down. It has no width if all is white. */
export function inkBounds(data: Uint8Array, stride: number, rows: number, white: number, used: number): Box {
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const { top, bottom } = inkedRows(data, stride, rows, white, used);
  const [start, end] = [top * stride, bottom * stride];
  return new WholeBox(
    leftEdge(view, start, end, stride, white, used),
    top,
    rightEdge(view, start, end, stride, white, used),
    bottom,
  );
}

function leftEdge(view: DataView, start: number, end: number, stride: number, white: number, used: number): number {
  let left = used;
  for (let row = start; row < end && left > 0; row += stride) left = firstInk(view, row, row + left, white) - row;
  return left;
}

function rightEdge(view: DataView, start: number, end: number, stride: number, white: number, used: number): number {
  let right = 0;
  for (let row = start; row < end && right < used; row += stride)
    right = endOfInk(view, row + right, row + used, white) - row;
  return right;
}

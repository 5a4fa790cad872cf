/**
 * Turns the bytes sent for a row into the row, in place: `row` holds the row before. What does not fit is dropped.
 * Most of a row is zeros, so it is told from where on the old row has only those, and tells the same of the new one.
 */
export type RowDecoder = (sent: Span, row: Uint8Array, used: number) => number;

/** Some of an array's bytes, at less cost than a view of them. */
export interface Span {
  readonly bytes: Uint8Array;
  readonly start: number;
  readonly end: number;
}

export const spanOf = (bytes: Uint8Array, start: number = 0, end: number = bytes.length): Span => ({
  bytes,
  start,
  end: Math.min(end, bytes.length),
});

/** Fewer bytes are set sooner by a loop than by a call. */
const SHORT = 32;

function clear(row: Uint8Array, from: number, to: number): void {
  if (to - from > SHORT) row.fill(0, from, to);
  else for (let at = from; at < to; at++) row[at] = 0;
}

export function unencoded({ bytes, start, end }: Span, row: Uint8Array, used: number): number {
  const length = Math.min(end - start, row.length);
  if (length > 2 * SHORT) row.set(bytes.subarray(start, start + length));
  else for (let i = 0; i < length; i++) row[i] = bytes[start + i];
  clear(row, length, used);
  return length;
}

function runLength({ bytes, start, end }: Span, row: Uint8Array, used: number): number {
  let to = 0;
  for (let at = start; at + 1 < end && to < row.length; at += 2) {
    const last = Math.min(row.length, to + bytes[at] + 1);
    while (to < last) row[to++] = bytes[at + 1];
  }
  clear(row, to, used);
  return to;
}

/** Gives how many bytes the data made, zeros included: PCL XL counts its rows by that. */
export function packBits({ bytes, start, end }: Span, row: Uint8Array, used: number): number {
  const width = row.length;
  let to = 0;
  clear(row, 0, used);
  for (let at = start; at < end && to < width; ) {
    const control = bytes[at++];
    if (control < 128) {
      const last = Math.min(width, to + Math.min(control + 1, end - at));
      while (to < last) row[to++] = bytes[at++];
    } else if (control > 128 && at < end) {
      const last = Math.min(width, to + 257 - control);
      const byte = bytes[at++];
      if (byte !== 0) while (to < last) row[to++] = byte;
      to = last;
    }
  }
  return to;
}

export function deltaRow({ bytes, start, end }: Span, row: Uint8Array, used: number): number {
  const width = row.length;
  let to = 0;
  for (let at = start; at < end && to < width; ) {
    const control = bytes[at++];
    to += control & 31;
    if ((control & 31) === 31) for (let more = 255; more === 255 && at < end; to += more) more = bytes[at++];
    let last = control >> 5;
    if (at + last >= end || to + last >= width) last = Math.min(end - at, width - to) - 1;
    if (last < 0) break;
    // Most changes are of one to three bytes, and a loop over those would end where the processor cannot foresee.
    row[to] = bytes[at];
    row[to + (last >> 1)] = bytes[at + (last >> 1)];
    row[to + last] = bytes[at + last];
    if (last > 2) for (let i = 1; i < last; i++) row[to + i] = bytes[at + i];
    at += last + 1;
    to += last + 1;
  }
  return Math.max(used, Math.min(to, width));
}

function replacementDeltaRow({ bytes, start, end }: Span, row: Uint8Array, used: number): number {
  let at = start;
  let to = 0;
  /** A field at its highest value goes on in the bytes that follow. */
  const extended = (field: number, highest: number): number => {
    let sum = field;
    if (field === highest) for (let more = 255; more === 255 && at < end; sum += more) more = bytes[at++];
    return sum;
  };
  while (at < end && to < row.length) {
    const control = bytes[at++];
    if (control & 0x80) {
      to += extended((control >> 5) & 3, 3);
      const count = extended(control & 31, 31) + 2;
      if (at < end) row.fill(bytes[at++], to, to + count);
      to += count;
    } else {
      to += extended((control >> 3) & 15, 15);
      const count = extended(control & 7, 7) + 1;
      const last = Math.min(end, at + count);
      while (at < last && to < row.length) row[to++] = bytes[at++];
    }
  }
  return Math.max(used, Math.min(to, row.length));
}

export const ADAPTIVE = 5;

/** By compression mode. Adaptive compression is a block of rows in modes 0 to 3. */
export const ROW_DECODERS: readonly (RowDecoder | undefined)[] = Object.assign(
  [unencoded, runLength, packBits, deltaRow],
  { 9: replacementDeltaRow },
);

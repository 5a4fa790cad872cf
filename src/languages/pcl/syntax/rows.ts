import type { Parameter } from './parameter.js';

export interface RowSink {
  transfer(sent: Parameter, endsRow: boolean): void;
}

const [ESCAPE, ASTERISK, SMALL_B, CAPITAL_W] = [0x1b, 0x2a, 0x62, 0x57];
const MOST_DIGITS = 5;

/**
 * Passes on each whole `Esc*b#W` that follows, in `sent`, and gives the first byte left. The benchmark's `softfonts` has
 * over a million rows, and takes a fifth longer if each is read and dispatched as other commands are.
 */
export function readRows(bytes: Uint8Array, from: number, sent: Parameter, sink: RowSink): number {
  const { length } = bytes;
  let at = from;
  sent.bytes = bytes;
  while (
    at + 4 + MOST_DIGITS <= length &&
    bytes[at] === ESCAPE &&
    bytes[at + 1] === ASTERISK &&
    bytes[at + 2] === SMALL_B
  ) {
    let next = at + 3;
    let size = 0;
    while (next < at + 3 + MOST_DIGITS && bytes[next] >= 0x30 && bytes[next] <= 0x39)
      size = size * 10 + bytes[next++] - 0x30;
    if (bytes[next++] !== CAPITAL_W || next + size > length) break;
    sent.start = next;
    sent.end = at = next + size;
    sink.transfer(sent, true);
  }
  return at;
}

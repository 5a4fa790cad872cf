/** The optimised code of one long loop would be thrown away at its end, time after time. */
const BLOCK_BYTES = 4096;

/** Scratch space. */
const sums = new Int32Array(4);

/** 128 bits that tell streams apart without keeping them. Every word of the data goes into 64 of them. */
export function fingerprint(data: Uint8Array): string {
  const whole = data.length & ~7;
  sums[0] = data.length;
  sums[1] = 0x2545f491;
  sums[2] = 0x1b873593;
  sums[3] = 0x27d4eb2f;
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  for (let at = 0; at < whole; at += BLOCK_BYTES) mix(view, at, Math.min(whole, at + BLOCK_BYTES));
  const units = new Array<number>(8 + data.length - whole);
  for (let i = 0; i < 8; i++) units[i] = (sums[i >> 1] >>> (16 * (i & 1))) & 0xffff;
  for (let at = whole; at < data.length; at++) units[8 + at - whole] = data[at];
  return String.fromCharCode(...units);
}

function mix(view: DataView, start: number, end: number): void {
  let a = sums[0];
  let b = sums[1];
  let c = sums[2];
  let d = sums[3];
  for (let at = start; at < end; at += 8) {
    a = Math.imul(a ^ view.getInt32(at, true), 0x9e3779b1);
    c = Math.imul(c ^ view.getInt32(at + 4, true), 0x9e3779b1);
    a ^= a >>> 15;
    c ^= c >>> 15;
    b = Math.imul(b ^ (b >>> 13) ^ a, 0x85ebca6b);
    d = Math.imul(d ^ (d >>> 13) ^ c, 0x85ebca6b);
  }
  sums[0] = a;
  sums[1] = b;
  sums[2] = c;
  sums[3] = d;
}

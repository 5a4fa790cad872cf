import { OUTLINE_UNITS, type Outline } from '../../page/text.js';
import { ByteBuffer } from '../file/bytes.js';
import type { Subset } from './subset.js';

type Edges = [left: number, bottom: number, right: number, top: number];

const USUAL_GLYPH_BYTES = 120;

function appendWords(out: ByteBuffer, values: ArrayLike<number>): ByteBuffer {
  const bytes = out.reserve(values.length * 2);
  let at = out.length;
  for (let i = 0; i < values.length; i++) {
    bytes[at++] = values[i] >> 8;
    bytes[at++] = values[i];
  }
  out.length = at;
  return out;
}

/** Notes the glyph's `edges`. */
function writeGlyph(out: ByteBuffer, { points, onCurve, contourEnds }: Outline, edges: Edges): void {
  const count = contourEnds[contourEnds.length - 1] + 1;
  const start = out.length;
  const flags = start + 12 + contourEnds.length * 2;
  const bytes = out.reserve(flags - start + count * 5 + 1);
  for (let i = 0; i < count; i++) bytes[flags + i] = onCurve[i];
  let at = flags + count;
  for (let axis = 0; axis < 2; axis++) {
    const isShort = 2 << axis;
    const isSameOrPositive = 16 << axis;
    let least = points[axis];
    let most = least;
    for (let i = 0, last = 0; i < count; i++) {
      const step = points[i * 2 + axis] - last;
      last += step;
      if (last < least) least = last;
      else if (last > most) most = last;
      if (step === 0) bytes[flags + i] |= isSameOrPositive;
      else if (step > 255 || step < -255) {
        bytes[at++] = step >> 8;
        bytes[at++] = step;
      } else {
        bytes[at++] = step > 0 ? step : -step;
        bytes[flags + i] |= step > 0 ? isShort | isSameOrPositive : isShort;
      }
    }
    edges[axis] = least;
    edges[2 + axis] = most;
  }
  if (at & 1) bytes[at++] = 0;
  appendWords(appendWords(out.uint16(contourEnds.length), edges), contourEnds).uint16(0).length = at;
}

/** Maps the codes from 0xF000, as a Windows symbol font does. PDF/A-1 allows such a font no second map. */
function writeCharacterMap(out: ByteBuffer, codes: readonly number[]): void {
  const first = codes[0];
  const last = codes[codes.length - 1];
  appendWords(out, [0, 1, 3, 0, 0, 12, 4, 32 + 2 * (last - first + 1), 0, 4, 4, 1, 0]);
  appendWords(out, [0xf000 + last, 0xffff, 0, 0xf000 + first, 0xffff, 0, 1, 4, 0]);
  for (let code = first, glyph = 0; code <= last; code++) out.uint16(codes[glyph] === code ? ++glyph : 0);
}

/** Of whole words. */
function checksum(bytes: Uint8Array, start: number, end: number): number {
  let sum = 0;
  for (let at = start; at < end; at += 4) {
    sum = (sum + ((bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3])) | 0;
  }
  return sum;
}

/** A font file of eight to fifteen tables. Each is written to `out` and then ended, in alphabetical order. */
class FontFile {
  readonly out: ByteBuffer;
  private readonly directory: ByteBuffer;
  private start: number;
  private head = 0;
  private total = 0;

  constructor(tables: number, capacity: number) {
    this.start = 12 + 16 * tables;
    this.directory = appendWords(new ByteBuffer(this.start), [1, 0, tables, 128, 3, 16 * tables - 128]);
    this.out = new ByteBuffer(this.start + capacity);
    this.out.length = this.start;
  }

  /** `words` are the last of it. */
  endTable(tag: string, words: ArrayLike<number> = []): void {
    const { out, start } = this;
    const length = appendWords(out, words).length - start;
    while (out.length & 3) out.byte(0);
    const sum = checksum(out.bytes, start, out.length);
    this.directory.text(tag).uint32(sum).uint32(start).uint32(length);
    if (tag === 'head') this.head = start;
    this.total += sum;
    this.start = out.length;
  }

  end(): Uint8Array {
    const { out, directory } = this;
    out.bytes.set(directory.view());
    const total = this.total + checksum(out.bytes, 0, directory.length);
    new DataView(out.bytes.buffer).setInt32(this.head + 8, 0xb1b0afba - total);
    return out.view();
  }
}

/** The least font file that PDF readers take: unhinted outlines, the PDF's own widths and a map from the codes. */
export function buildTrueType(subset: Subset): { data: Uint8Array; box: Edges } {
  const { codes, glyphs, widths } = subset;
  const os2 = subset.os2?.length ? subset.os2 : undefined;
  const file = new FontFile(os2 ? 9 : 8, 600 + USUAL_GLYPH_BYTES * codes.length);
  const { out } = file;
  if (os2) {
    out.append(os2);
    file.endTable('OS/2');
  }
  writeCharacterMap(out, codes);
  file.endTable('cmap');
  const box: Edges = [0, 0, 1, 1];
  const edges: Edges = [0, 0, 0, 0];
  const [hmtx, loca] = [new Uint16Array(2 * codes.length + 2), new Uint16Array(2 * codes.length + 4)];
  const glyf = out.length;
  let [mostPoints, mostContours, widest] = [0, 0, 0];
  for (let glyph = 1; glyph <= codes.length; glyph++) {
    const { shape } = glyphs[glyph - 1];
    hmtx[2 * glyph] = Math.round((widths[glyph - 1] * OUTLINE_UNITS) / 1000);
    widest = Math.max(widest, hmtx[2 * glyph]);
    if (shape?.kind === 'outline' && shape.contourEnds.length > 0) {
      writeGlyph(out, shape, edges);
      hmtx[2 * glyph + 1] = edges[0];
      for (let i = 0; i < 4; i++) box[i] = i < 2 ? Math.min(box[i], edges[i]) : Math.max(box[i], edges[i]);
      mostPoints = Math.max(mostPoints, shape.onCurve.length);
      mostContours = Math.max(mostContours, shape.contourEnds.length);
    }
    loca[2 * glyph + 2] = (out.length - glyf) >>> 16;
    loca[2 * glyph + 3] = (out.length - glyf) & 0xffff;
  }
  // Readers take an empty table for a missing one.
  file.endTable('glyf', out.length === glyf ? [0, 0] : []);
  const count = codes.length + 1;
  const [ascent, descent] = [Math.round(OUTLINE_UNITS * 0.8), Math.round(OUTLINE_UNITS * -0.2)];
  const [left, bottom, right, top] = box;
  const dates = [0, 0, 0, 0, 0, 0, 0, 0];
  appendWords(appendWords(out, [1, 0, 1, 0, 0, 0, 0x5f0f, 0x3cf5, 3, OUTLINE_UNITS]), dates);
  file.endTable('head', [left, bottom, right, top, 0, 8, 2, 1, 0]);
  file.endTable('hhea', [1, 0, ascent, descent, 0, widest, left, 0, right, 1, 0, 0, 0, 0, 0, 0, 0, count]);
  file.endTable('hmtx', hmtx);
  file.endTable('loca', loca);
  file.endTable('maxp', [1, 0, count, mostPoints, mostContours, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0]);
  file.endTable('post', [3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
  return { data: file.end(), box };
}

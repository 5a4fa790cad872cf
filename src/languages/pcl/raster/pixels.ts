import { bytesPerRow, type Image } from '../../../page/image.js';
import { BLACK, WHITE } from '../../../page/paint.js';
import { type Correction, corrected, Encoding, levelOf, type Palette, paletteBytes } from '../paint/palette.js';

/** How the planes that a job sends for a row become one row of an image. */
export interface PixelFormat {
  readonly planes: number;
  /** Bits for a pixel, in a plane and in the image. */
  readonly planeBits: number;
  readonly bits: 1 | 2 | 4 | 8 | 24;
  /** How many bytes of the image a byte of each plane makes. */
  readonly spread: number;
  /** A byte that is all white pixels, if there is one. */
  readonly whiteByte: number | undefined;
  /** It has one bit a pixel, with 1 for black and 0 for white. */
  readonly blackOnWhite: boolean;
  /** Its one plane is the image's row as it stands. */
  readonly isAsSent: boolean;
  pack(planes: readonly Uint8Array[], image: Uint8Array, at: number): void;
  image(width: number, height: number, data: Uint8Array, whiteIsClear: boolean): Image;
}

/** A decoded byte costs this many units of work. */
export const BYTE_COST = 1 / 6;

const copyPlane: PixelFormat['pack'] = (planes, image, at) => image.set(planes[0], at);

export function pixelFormat(palette: Palette, correction: Correction): PixelFormat {
  return palette.encoding === Encoding.directByPixel ? direct(palette, correction) : indexed(palette, correction);
}

function indexed(palette: Palette, correction: Correction): PixelFormat {
  const { encoding, bitsPerIndex, colours } = palette;
  const planes = encoding === Encoding.indexedByPixel ? 1 : bitsPerIndex;
  const bits = bitsPerIndex === 1 ? 1 : bitsPerIndex === 2 ? 2 : bitsPerIndex <= 4 ? 4 : 8;
  // Three planes of one bit each are a primary each, whatever colours have been assigned since.
  const primaries = (index: number): number =>
    [0, 1, 2].reduce((sum, bit) => sum | (((index >> bit) & 1) * (0xff0000 >> (8 * bit))), 0) ^
    (palette.subtractive ? WHITE : 0);
  const used = encoding === Encoding.directByPlane ? colours.map((_, index) => primaries(index)) : colours;
  const entries = paletteBytes({ ...palette, colours: used }, correction, 1 << bits);
  // Planes cannot reach the rest, and a second white there would have the writer look at every pixel.
  if (planes > 1) entries.fill(0, 3 << planes);
  const white = used.findIndex((colour) => corrected(colour, correction) === WHITE);
  return {
    planes,
    planeBits: planes > 1 ? 1 : bits,
    bits,
    spread: planes > 1 ? bits : 1,
    whiteByte: white < 0 ? undefined : (white * 255) / ((1 << bits) - 1),
    blackOnWhite: bits === 1 && white === 0 && used[1] === BLACK,
    isAsSent: planes === 1,
    pack: planes > 1 ? (rows, image, at) => interleave(rows, image, at, bits) : copyPlane,
    image: (width, height, data, whiteIsClear) => ({
      kind: 'indexed',
      width,
      height,
      data,
      bits,
      palette: entries,
      whiteIsClear: whiteIsClear && white >= 0,
    }),
  };
}

/** The first plane holds the lowest bit of each index. */
function interleave(planes: readonly Uint8Array[], image: Uint8Array, at: number, bits: number): void {
  const { length } = planes[0];
  image.fill(0, at, at + length * bits);
  for (let plane = 0; plane < planes.length; plane++) {
    const row = planes[plane];
    for (let column = 0; column < length; column++) {
      for (let byte = row[column], place = (column * 8 + 7) * bits; byte !== 0; byte >>= 1, place -= bits) {
        if (byte & 1) image[at + (place >> 3)] |= 1 << (8 - bits - (place & 7) + plane);
      }
    }
  }
}

function direct(palette: Palette, correction: Correction): PixelFormat {
  const levels = Uint8Array.from({ length: 768 }, (_, index) => levelOf(palette, index >> 8, index & 255));
  const asSent = !correction.tables && !correction.grey && levels.every((level, index) => level === (index & 255));
  const convert: PixelFormat['pack'] = ([row], image, at) => {
    for (let from = 0; from < row.length; from += 3) {
      const own = (levels[row[from]] << 16) | (levels[256 + row[from + 1]] << 8) | levels[512 + row[from + 2]];
      const colour = corrected(own, correction);
      image[at + from] = colour >> 16;
      image[at + from + 1] = colour >> 8;
      image[at + from + 2] = colour;
    }
  };
  return {
    planes: 1,
    planeBits: 24,
    bits: 24,
    spread: 1,
    whiteByte: 255,
    blackOnWhite: false,
    isAsSent: asSent,
    pack: asSent ? copyPlane : convert,
    image: (width, height, data, whiteIsClear) => ({ kind: 'rgb', width, height, data, whiteIsClear }),
  };
}

/** Interleaving writes whole bytes of each plane, so a row of the image may be longer than its pixels need. */
export const strideOf = ({ planeBits, spread }: PixelFormat, width: number): number =>
  bytesPerRow(width, planeBits) * spread;

// Shading and pictures that are printed as a screen of small dots.
import { count } from '../recovery/statistics.js';
import type { Leftovers } from './leftovers.js';
import { countBits, type Plane } from './plane.js';
import type { Shape } from './shapes.js';

/** A tile is one word wide, and this many rows high. */
const TILE = 32;
/** So many dots begin in two rows of a tile of a screen. */
const BUSY = 5;
/** In inches: a letter has a stem that is this thick. */
const STEM = 1 / 200;
/** A tile with so many specks has a screen. Leaders and the dots of small type give fewer. */
const FEWEST_SPECKS = 7;
/** A full stop has this many times the ink of the screen's dots. */
const STANDS_OUT = 2;

/** In inches, and in shares of its tiles: a screen that is this high, and this often dark, is a photograph. */
const LOWEST_PHOTOGRAPH = 0.6;
const DARK_SHARE = 0.25;
/** Of the 64 dots in two rows. */
const DARK = 29;
const [IS_BUSY, IS_DARK, IS_BARE, IS_SEEN, IS_PHOTOGRAPH] = [1, 2, 4, 8, 16];

/** Whether a place is within so many tiles of a photograph. */
type NearTest = (x: number, y: number, reach: number) => boolean;

/**
 * Clears photographs, and screens that have no letter in or beside them, which is far faster than tracing their dots.
 * Gives nothing if there was no photograph.
 */
export function clearScreens(plane: Plane, dpi: number, leftovers: Leftovers): NearTest | undefined {
  const { words, stride, rows } = plane;
  const tiles = new Uint8Array(stride * Math.floor(rows / TILE));
  const busy = findBusyTiles(plane, Math.max(2, Math.round(STEM * dpi)), tiles);
  const inRow = (tile: number): number => tiles[tile - 1] & tiles[tile] & tiles[tile + 1];
  const allAround = (tile: number): number => inRow(tile - stride) & inRow(tile) & inRow(tile + stride);
  const clear = (tile: number): void => {
    const top = Math.floor(tile / stride) * TILE;
    const first = top * stride + (tile % stride);
    leftovers.add(top, top + TILE);
    for (let row = 0; row < TILE; row++) words[first + row * stride] = 0;
  };
  let hasPhotograph = false;
  for (const tile of busy) {
    const around = allAround(tile);
    if (around & IS_BARE) clear(tile);
    if (!(around & IS_BUSY) || tiles[tile] & IS_SEEN) continue;
    const area = spread(tiles, stride, tile, (next) => (allAround(next) & IS_BUSY) !== 0);
    const isDark = count(area, (own) => tiles[own] & IS_DARK) > DARK_SHARE * area.length;
    const height = TILE * (2 + (area.reduce((a, b) => Math.max(a, b)) - tile) / stride);
    if (!isDark || height < LOWEST_PHOTOGRAPH * dpi) continue;
    hasPhotograph = true;
    // Its shadows and highlights are not busy, so each row of tiles goes from the area's first to its last.
    const sorted = Int32Array.from(area).sort();
    for (let i = 0; i < sorted.length; i++) {
      const isRowEnd = Math.floor(sorted[i + 1] / stride) !== Math.floor(sorted[i] / stride);
      for (let own = sorted[i]; own < (isRowEnd ? sorted[i] + 1 : sorted[i + 1]); own++) {
        clear(own);
        tiles[own] |= IS_PHOTOGRAPH;
      }
    }
  }
  if (!hasPhotograph) return undefined;
  return (x, y, reach) => {
    for (let row = (y >> 5) - reach; row <= (y >> 5) + reach; row++) {
      for (let step = -reach; step <= reach; step++)
        if (tiles[row * stride + (x >> 5) + step] & IS_PHOTOGRAPH) return true;
    }
    return false;
  };
}

/** Also gives them their flags. */
function findBusyTiles(plane: Plane, thickness: number, tiles: Uint8Array): number[] {
  const { words, stride, ends } = plane;
  const busy: number[] = [];
  for (let start = 0, top = 0; start < tiles.length; start += stride, top += TILE) {
    const end = start + ((Math.max(ends[top + 6], ends[top + 23]) + 31) >> 5);
    for (let tile = start, first = top * stride; tile < end; tile++, first++) {
      const a = words[first + 6 * stride];
      const b = words[first + 23 * stride];
      if ((a | b) === 0 || countBits(a & ~(a >>> 1)) + countBits(b & ~(b >>> 1)) < BUSY) continue;
      const isDark = countBits(a) + countBits(b) >= DARK;
      tiles[tile] = IS_BUSY | (isDark ? IS_DARK : 0) | (hasStem(plane, first, thickness) ? 0 : IS_BARE);
      busy.push(tile);
    }
  }
  return busy;
}

/** The tiles that pass a test and are connected to a first. */
function spread(tiles: Uint8Array, stride: number, first: number, belongs: (tile: number) => boolean): number[] {
  const area = [first];
  const steps = [-stride, -1, 1, stride];
  tiles[first] |= IS_SEEN;
  for (const tile of area) {
    for (const step of steps) {
      if (tiles[tile + step] & IS_SEEN || !belongs(tile + step)) continue;
      tiles[tile + step] |= IS_SEEN;
      area.push(tile + step);
    }
  }
  return area;
}

function hasStem({ words, stride }: Plane, first: number, thickness: number): boolean {
  for (let top = 0; top + 3 * thickness <= TILE; top += thickness) {
    let solid = -1;
    for (let row = top; row < top + 3 * thickness && solid; row++) solid &= words[first + row * stride];
    for (let i = 1; i < thickness; i++) solid &= solid << 1;
    if (solid) return true;
  }
  return false;
}

/** Counts the specks of a plane by tiles, and so knows where its screens are. */
export class Specks {
  any = false;
  private readonly stride: number;
  private readonly counts: Uint16Array;
  private readonly weights: Uint16Array;
  private readonly inks: Uint16Array;
  private readonly sizes: Uint16Array;

  constructor({ stride, rows }: Plane) {
    this.stride = stride;
    const tiles = stride * (Math.ceil(rows / TILE) + 2);
    [this.counts, this.weights, this.inks, this.sizes] = [0, 1, 2, 3].map(() => new Uint16Array(tiles));
  }

  /** False if it is plain already that the speck is a screen's. */
  add({ width, height, ink }: Shape, x: number, y: number): boolean {
    const tile = this.tileAt(x, y);
    this.inks[tile] += ink;
    this.sizes[tile] += Math.max(width, height);
    this.counts[tile]++;
    // No type has dots so small, so a few of them are a screen.
    this.weights[tile] += ink <= 2 ? 3 : 1;
    if (this.weights[tile] < FEWEST_SPECKS) return true;
    this.any = true;
    return this.standsOut(ink, tile);
  }

  /** The tile with the most specks at or beside a shape, if that is a screen; otherwise -1. */
  screenAt({ width, height }: Shape, x: number, y: number): number {
    const { weights, stride } = this;
    let [best, most] = [-1, FEWEST_SPECKS - 1];
    const across = ((x + width + TILE / 2) >> 5) - ((x - TILE / 2) >> 5);
    const last = this.tileAt(x - TILE / 2, y + height + TILE / 2);
    for (let row = this.tileAt(x - TILE / 2, y - TILE / 2); row <= last; row += stride) {
      for (let tile = row; tile <= row + across; tile++) if (weights[tile] > most) [best, most] = [tile, weights[tile]];
    }
    return best;
  }

  /** How far across a screen's dots are. */
  grainOf(tile: number): number {
    return Math.ceil(this.sizes[tile] / this.counts[tile] - 0.2);
  }

  standsOut(ink: number, tile: number): boolean {
    return ink > 1 + (STANDS_OUT * this.inks[tile]) / this.counts[tile];
  }

  private tileAt(x: number, y: number): number {
    return ((y >> 5) + 1) * this.stride + (x >> 5);
  }
}

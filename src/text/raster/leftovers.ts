import type { Plane } from './plane.js';
import type { Mark } from './shapes.js';

/**
 * Counts for each row what was taken off a plane and did not become text. A row with nothing left over is wiped whole:
 * to erase the benchmark's `rastered` letter by letter takes a fifth longer.
 */
export class Leftovers {
  private readonly top: number;
  /** How many more each row has than the one above it. */
  private readonly steps: Int32Array;

  constructor({ top, rows }: Plane) {
    this.top = top;
    this.steps = new Int32Array(rows);
  }

  /** In the plane's rows. */
  add(top: number, bottom: number): void {
    this.steps[top]++;
    this.steps[bottom]--;
  }

  /** For marks that were added, and whose every dot is now a glyph's. */
  remove(marks: readonly Mark[]): void {
    const { steps, top } = this;
    for (let i = 0; i < marks.length; i++) {
      const { shape, y } = marks[i];
      steps[y - top]--;
      steps[y + shape.height - top]++;
    }
  }

  /** The stretches of the image's rows that have nothing left over, from the top down. */
  bareRows(): Rows[] {
    const { steps, top } = this;
    const stretches: Rows[] = [];
    // The first and last rows are the plane's margins.
    for (let row = 1, start = 1, count = 0; row < steps.length; row++) {
      count += steps[row];
      if (count === 0 && row < steps.length - 1) continue;
      if (row > start) stretches.push({ top: top + start, bottom: top + row });
      start = row + 1;
    }
    return stretches;
  }
}

export interface Rows {
  readonly top: number;
  readonly bottom: number;
}

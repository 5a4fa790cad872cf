import type { Plane } from './plane.js';
import { bottomOf, type Mark } from './shapes.js';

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
      steps[marks[i].y - top]--;
      steps[bottomOf(marks[i]) - top]++;
    }
  }

  /** The stretches of the image's rows that have nothing left over, from the top down. */
  bareRows(): Rows[] {
    const { steps, top } = this;
    const stretches: Rows[] = [];
    // The first and last rows are the plane's margins.
    for (let row = 1, count = 0; row < steps.length - 1; ) {
      const start = row;
      count += steps[row];
      row = nextStep(steps, row + 1);
      if (count === 0) stretches.push({ top: top + start, bottom: top + row });
    }
    return stretches;
  }
}

/** The first row from one on where the count changes, or else the last. */
function nextStep(steps: Int32Array, from: number): number {
  let row = from;
  while (row < steps.length - 1 && steps[row] === 0) row++;
  return row;
}

export interface Rows {
  readonly top: number;
  readonly bottom: number;
}

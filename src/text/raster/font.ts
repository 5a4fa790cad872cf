// Sets a raster's letters as a driver would that downloads bare pictures, and places each by its corner.
import type { Budget } from '../../base/budget.js';
import { DownloadedFont, type FontFacts } from '../../fonts/downloaded.js';
import { type Canvas, drawScatter } from '../../page/canvas.js';
import { type Matrix, multiply, scaling } from '../../page/geometry.js';
import type { Paint } from '../../page/paint.js';
import { Scatter } from '../../page/scatter.js';
import { type Mark, rightOf, type Shape } from './shapes.js';
import type { TextLine } from './sifter.js';

/** Any will do: each word gets its true size later. */
const DOTS_PER_EM = 100;
const EM_TO_DOTS = scaling(DOTS_PER_EM, -DOTS_PER_EM);
const AT_ONCE = 256;
const FACTS: FontFacts = {
  name: 'Rastered',
  dotsPerEm: DOTS_PER_EM,
  symbolSet: -1,
  resembles: { family: 'sans', bold: false, italic: false },
  isRastered: true,
};
/** Each undoes so many quarter turns clockwise. */
const TURNS_BACK: readonly Matrix[] = [
  [1, 0, 0, 1, 0, 0],
  [0, -1, 1, 0, 0, 0],
  [-1, 0, 0, -1, 0, 0],
  [0, 1, -1, 0, 0, 0],
];

const isBar = ({ width, height, ink }: Shape): boolean => height > 4 * width && ink > 0.85 * width * height;
const isCapital = (mark: Mark | undefined): boolean => /^[A-HJ-Z]$/.test(mark?.shape.look?.text ?? '');

/**
 * The same dots may be a comma and an apostrophe, a dash and an underscore, or l and I. Each use, from 0 to 3, is a
 * glyph of its own, which recovery reads by its own neighbours.
 */
function useOf(i: number, { marks, baseline, tall }: TextLine): number {
  const { shape, x, y } = marks[i];
  if (shape.height <= 0.5 * tall) {
    const rise = (baseline - y - shape.height / 2) / tall;
    return rise < 0.2 ? 0 : rise < 0.62 ? 1 : 2;
  }
  if (!isBar(shape)) return 0;
  const gap = 0.36 * shape.height;
  const next = i + 1 < marks.length && marks[i + 1].x - rightOf(marks[i]) < gap ? marks[i + 1] : undefined;
  if (i > 0 && x - rightOf(marks[i - 1]) < gap) return isCapital(marks[i - 1]) && isCapital(next) ? 3 : 0;
  // An apostrophe is passed over: l’eau, but I’m.
  const letter = next && next.shape.height < tall / 2 ? marks[i + 2] : next;
  return /^[aeiouy]/.test(letter?.shape.look?.text.normalize('NFD') ?? '') ? 1 : 2;
}

export class RasterFont {
  private readonly font: DownloadedFont;
  private readonly scatter = new Scatter(AT_ONCE);
  /** Of its glyphs' dots. */
  bytes = 0;

  constructor(budget: Budget) {
    this.font = new DownloadedFont(FACTS, budget);
    this.scatter.font = this.font;
  }

  get size(): number {
    return this.font.glyphs.length;
  }

  /** `matrix` takes the image's dots to the page. */
  draw(line: TextLine, matrix: Matrix, paint: Paint, canvas: Canvas): void {
    const { scatter } = this;
    const turned = multiply(TURNS_BACK[line.turns], matrix);
    const toPage = multiply(EM_TO_DOTS, [turned[0], turned[1], turned[2], turned[3], 0, 0]);
    if (toPage.some((part, i) => part !== scatter.matrix[i])) scatter.matrix = toPage;
    for (let first = 0; first < line.marks.length; first += AT_ONCE) {
      drawScatter(canvas, scatter, 0, this.place(line, first, turned), paint);
    }
  }

  /** Fills the scatter from a mark on, and gives its length. */
  private place(line: TextLine, first: number, matrix: Matrix): number {
    const { glyphs, x, y } = this.scatter;
    const length = Math.min(AT_ONCE, line.marks.length - first);
    for (let i = 0; i < length; i++) {
      const mark = line.marks[first + i];
      glyphs[i] = this.indexOf(mark.shape, useOf(first + i, line));
      x[i] = matrix[0] * mark.x + matrix[2] * mark.y + matrix[4];
      y[i] = matrix[1] * mark.x + matrix[3] * mark.y + matrix[5];
    }
    return length;
  }

  private indexOf(shape: Shape, use: number): number {
    if (shape.font !== this) Object.assign(shape, { font: this, glyphs: [] });
    shape.glyphs[use] ??= this.add(shape, use);
    return shape.glyphs[use];
  }

  private add({ dots, width }: Shape, use: number): number {
    // Its code says nothing, but tells it from the same bytes in another width or use.
    const code = 4 * width + use;
    return this.font.indexOf(code, dots.data, () => {
      this.bytes += dots.data.length;
      return { code, text: '', shape: { kind: 'bitmap', dots, left: 0, top: 0 }, advance: width / DOTS_PER_EM };
    });
  }
}

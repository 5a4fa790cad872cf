import type { Box } from '../../page/geometry.js';
import { KnownShapes } from './known-shapes.js';
import { Leftovers } from './leftovers.js';
import { Plane } from './plane.js';
import { clearScreens, Specks } from './screens.js';
import { type Mark, markAt, moved, type Shape, type ShapeTable } from './shapes.js';
import { darkPanels, freeFromRules, hasRule } from './tangles.js';
import { Tracer } from './tracer.js';

/** In inches: the height of the smallest small letter, the size of the largest shape, and of a screen's dots. */
export const SMALLEST_LETTER = 0.028;
const TALLEST = 1;
const WIDEST = 1.5;
export const LARGEST_SPECK = 0.014;
/** A taller stroke that joined a rule is an upright rule. */
const TALLEST_STEM = 0.13;
const MOST_MARKS = 100_000;

export interface Findings {
  /** Among the image's dots. */
  readonly marks: Mark[];
  /** Where white letters may be. */
  readonly panels: Box[];
  /** So far, all that was on the plane. */
  readonly leftovers: Leftovers;
}

interface Search {
  readonly plane: Plane;
  readonly dpi: number;
  readonly specks: Specks;
  readonly leftovers: Leftovers;
  readonly tangled: (() => void) | undefined;
  readonly marks: Mark[];
}

/** Finds the connected shapes of a plane. */
export class MarkFinder {
  private readonly known = new KnownShapes();
  private readonly tracer = new Tracer();

  /** The search ends early once the table has `mostBytes`. `spare` is a plane to work on. */
  constructor(
    private readonly table: ShapeTable,
    private readonly mostBytes: number,
    private readonly spare: Plane = new Plane(),
  ) {}

  /** It leaves the plane of no use. */
  find(plane: Plane, dpi: number): Findings {
    const { left, top, stride, rows } = plane;
    const { tracer, spare } = this;
    const specks = new Specks(plane);
    const leftovers = new Leftovers(plane);
    const panels: Box[] = [];
    let freed: Plane | undefined;
    const box = { left: left + 32, top: top + 1, right: left + 32 * (stride - 2), bottom: top + rows - 1 };
    const isByPhotograph = clearScreens(plane, dpi, leftovers);
    let marks = this.scan(plane, dpi, specks, leftovers, () => {
      const dark = darkPanels(tracer, dpi);
      for (const own of dark) {
        panels.push({ left: own.left + left, top: own.top + top, right: own.right + left, bottom: own.bottom + top });
      }
      freeFromRules(tracer, dpi, dark, () => {
        freed ??= spare.clear(box);
        return freed;
      });
    });
    for (const mark of freed ? this.scan(freed, dpi, specks, leftovers) : []) {
      const { width, height } = mark.shape;
      const isRule = height > TALLEST_STEM * dpi && height > 7 * width;
      if (!isRule && height > SMALLEST_LETTER * dpi) marks.push(mark);
    }
    if (specks.any) marks = marks.filter((mark) => standsOutOfScreen(moved(mark, -left, -top), specks, dpi));
    else for (let i = 0; i < marks.length; i++) marks[i].shape.isClean = true;
    if (!isByPhotograph) return { marks, panels, leftovers };
    const isRim = ({ shape, x, y }: Mark): boolean => {
      const isDoubtful = shape.isRough || shape.runs.length > 9 * shape.height;
      return (
        !shape.isText && isByPhotograph(x + shape.width / 2 - left, y + shape.height / 2 - top, isDoubtful ? 3 : 1)
      );
    };
    const isShadow = (own: Box): boolean =>
      isByPhotograph((own.left + own.right) / 2 - left, (own.top + own.bottom) / 2 - top, 2);
    return { marks: marks.filter((mark) => !isRim(mark)), panels: panels.filter((own) => !isShadow(own)), leftovers };
  }

  /** `tangled` hears of each shape that is no letter, while the tracer has it. */
  private scan(plane: Plane, dpi: number, specks: Specks, leftovers: Leftovers, tangled?: () => void): Mark[] {
    const search = { plane, dpi, specks, leftovers, tangled, marks: [] };
    for (let y = 0; y < plane.rows; y++) {
      if (this.scanRow(search, y)) continue;
      leftovers.add(y, plane.rows - 1);
      // Lines that end here are cut short, and could lack a digit.
      return marksAbove(search.marks, plane.top + y - TALLEST * dpi);
    }
    plane.isBare = true;
    return search.marks;
  }

  /** Takes the shapes that begin in a row. False if the search must end. */
  private scanRow({ plane, dpi, specks, leftovers, tangled, marks }: Search, y: number): boolean {
    const largestSpeck = LARGEST_SPECK * dpi;
    for (let x = plane.firstInk(0, y); x >= 0; x = plane.firstInk(x, y)) {
      const shape = this.known.take(plane, x, y) ?? this.trace(plane, x, y, dpi, tangled);
      leftovers.add(y, shape ? y + shape.height : this.tracer.bottom);
      if (!shape) continue;
      shape.found++;
      if (shape.width <= largestSpeck && shape.height <= largestSpeck && !specks.add(shape, x, y)) continue;
      marks.push(markAt(shape, plane.left + x - shape.start, plane.top + y));
      if (marks.length > MOST_MARKS || this.table.bytes > this.mostBytes) return false;
    }
    return true;
  }

  private trace(plane: Plane, x: number, y: number, dpi: number, tangled?: () => void): Shape | undefined {
    const { tracer } = this;
    tracer.trace(plane, x, y);
    if (!tracer.isWhole) return undefined;
    const [width, height] = [tracer.right - tracer.left, tracer.bottom - tracer.top];
    const isPanel = tracer.longestRun > Math.max(2.5 * height, 0.3 * dpi);
    if (height > TALLEST * dpi || width > WIDEST * dpi || isPanel || hasRule(tracer, dpi)) {
      tangled?.();
      return undefined;
    }
    const { shape } = this.table.markOf(tracer.runs, tracer.used);
    // A shape earns its probe by coming again.
    if (shape.found > 0) this.known.learn(shape);
    return shape;
  }
}

const marksAbove = (marks: readonly Mark[], row: number): Mark[] => marks.filter(({ y }) => y < row);

/** Also notes on the shape what ground it was found on. */
function standsOutOfScreen({ shape, x, y }: Mark, specks: Specks, dpi: number): boolean {
  const screen = specks.screenAt(shape, x, y);
  if (screen < 0) {
    shape.isClean = true;
    return true;
  }
  const isChain = shape.height < SMALLEST_LETTER * dpi && shape.ink < 0.42 * shape.width * shape.height;
  if (isChain || !specks.standsOut(shape.ink, screen)) return false;
  shape.grain = Math.max(shape.grain, specks.grainOf(screen));
  return true;
}

// Marks that are kept, to be drawn later and as often as wanted.
import type { Canvas, Clip, Form } from './canvas.js';
import type { Matrix } from './geometry.js';
import { copyOfImage, type Image } from './image.js';
import type { Paint, Pen } from './paint.js';
import { type FillRule, Path } from './path.js';
import { emptyRun, type Font, type TextRun } from './text.js';

const [TEXT, RECTANGLE, FILL, STROKE, IMAGE, FORM, NEW_CLIP, CLIP] = [0, 1, 2, 3, 4, 5, 6, 7];
const RULES: readonly FillRule[] = ['nonzero', 'evenodd'];
const NONE = -1;
const BYTES_PER_THING = 100;
/** A page has few fonts and paints, and takes them in turn. */
const LOOK_BACK = 8;

type Thing = Paint | Pen | Matrix | Image;

/** `Kept` is whatever stands for a form. Apart from `fonts` and `forms`, all is plain data. */
export interface Marks<Kept> {
  /** Each operation and its operands. Some of those are indexes into the three lists. */
  readonly numbers: Float64Array;
  readonly things: readonly Thing[];
  readonly fonts: readonly Font[];
  readonly forms: readonly Kept[];
  readonly longestRun: number;
  /** About how much memory it takes. */
  readonly size: number;
}

export class Recording<Kept> implements Canvas {
  private numbers: Float64Array;
  private length = 0;
  private readonly things: Thing[] = [];
  private readonly fonts: Font[] = [];
  private readonly forms: Kept[] = [];
  private readonly clips = new Map<Clip, number>();
  private longestRun = 0;
  private imageBytes = 0;

  /** It takes over the memory of `ended`, a recording that is no longer drawn on. */
  constructor(
    private readonly keep: (form: Form) => Kept,
    ended?: Recording<Kept>,
  ) {
    this.numbers = ended?.numbers ?? new Float64Array(256);
  }

  get size(): number {
    return this.length * 8 + this.things.length * BYTES_PER_THING + this.imageBytes;
  }

  end(): Marks<Kept> {
    const { things, fonts, forms, longestRun, size } = this;
    return { numbers: this.numbers.slice(0, this.length), things, fonts, forms, longestRun, size };
  }

  text({ font, matrix, x, y, length, glyphs, advances }: TextRun, paint: Paint): void {
    if (length === 0) return;
    const numbers = this.reserve(7 + 2 * length);
    numbers[this.length++] = TEXT;
    numbers[this.length++] = indexIn(this.fonts, font);
    numbers[this.length++] = this.thing(matrix);
    numbers[this.length++] = this.thing(paint);
    numbers[this.length++] = x;
    numbers[this.length++] = y;
    numbers[this.length++] = length;
    for (let i = 0; i < length; i++) {
      numbers[this.length++] = glyphs[i];
      numbers[this.length++] = advances[i];
    }
    this.longestRun = Math.max(this.longestRun, length);
  }

  rectangle(x: number, y: number, width: number, height: number, paint: Paint): void {
    this.add(RECTANGLE, x, y, width, height, this.thing(paint));
  }

  fill(path: Path, rule: FillRule, paint: Paint): void {
    this.add(FILL).addPath(path).add(RULES.indexOf(rule), this.thing(paint));
  }

  stroke(path: Path, pen: Pen, paint: Paint): void {
    this.add(STROKE).addPath(path).add(this.thing(pen), this.thing(paint));
  }

  image(image: Image, matrix: Matrix, paint: Paint): void {
    const copy = copyOfImage(image);
    this.imageBytes += copy.data.length;
    this.add(IMAGE, this.thing(copy), this.thing(matrix), this.thing(paint));
  }

  form(form: Form, matrix?: Matrix): void {
    this.add(FORM, indexIn(this.forms, this.keep(form)), matrix ? this.thing(matrix) : NONE);
  }

  clip(clip: Clip | undefined): void {
    const indexOf = (known: Clip | undefined): number => (known && this.clips.get(known)) ?? NONE;
    const unknown: Clip[] = [];
    for (let outer = clip; outer && !this.clips.has(outer); outer = outer.within) unknown.push(outer);
    for (const added of unknown.reverse()) {
      this.add(NEW_CLIP).addPath(added.path).add(RULES.indexOf(added.rule), indexOf(added.within));
      this.clips.set(added, this.clips.size);
    }
    this.add(CLIP, indexOf(clip));
  }

  private thing(thing: Thing): number {
    return indexIn(this.things, thing);
  }

  private add(...values: number[]): this {
    const numbers = this.reserve(values.length);
    for (let i = 0; i < values.length; i++) numbers[this.length++] = values[i];
    return this;
  }

  private addPath({ verbs, verbCount, coordinates, coordinateCount }: Path): this {
    const numbers = this.add(verbCount, coordinateCount).reserve(verbCount + coordinateCount);
    for (let i = 0; i < verbCount; i++) numbers[this.length++] = verbs[i];
    for (let i = 0; i < coordinateCount; i++) numbers[this.length++] = coordinates[i];
    return this;
  }

  private reserve(count: number): Float64Array {
    if (this.length + count > this.numbers.length) {
      const larger = new Float64Array(2 * (this.length + count));
      larger.set(this.numbers);
      this.numbers = larger;
    }
    return this.numbers;
  }
}

function indexIn<Item>(list: Item[], item: Item): number {
  for (let at = list.length - 1; at >= Math.max(0, list.length - LOOK_BACK); at--) if (list[at] === item) return at;
  return list.push(item) - 1;
}

/** Draws the marks as they were drawn. `drawForm` draws their forms. */
export function play<Kept>(
  { numbers, things, fonts, forms, longestRun }: Marks<Kept>,
  canvas: Omit<Canvas, 'form'>,
  drawForm: (form: Kept, matrix: Matrix | undefined) => void,
): void {
  const run = emptyRun(longestRun);
  const clips: Clip[] = [];
  let lent: Path | undefined;
  let at = 0;
  const next = (): number => numbers[at++];
  const thing = <Wanted extends Thing | undefined>(): Wanted => things[next()] as Wanted;
  const readPath = (path: Path): Path => {
    path.verbCount = next();
    path.coordinateCount = next();
    if (path.verbs.length < path.verbCount) path.verbs = new Uint8Array(2 * path.verbCount);
    for (let i = 0; i < path.verbCount; i++) path.verbs[i] = next();
    path.coordinates = numbers.subarray(at, at + path.coordinateCount) as Path['coordinates'];
    at += path.coordinateCount;
    return path;
  };
  while (at < numbers.length) {
    const operation = next();
    if (operation === TEXT) {
      run.font = fonts[next()];
      run.matrix = thing<Matrix>();
      const paint = thing<Paint>();
      run.x = next();
      run.y = next();
      run.length = next();
      for (let i = 0; i < run.length; i++) {
        run.glyphs[i] = numbers[at + 2 * i];
        run.advances[i] = numbers[at + 2 * i + 1];
      }
      at += 2 * run.length;
      canvas.text(run, paint);
    } else if (operation === RECTANGLE) canvas.rectangle(next(), next(), next(), next(), thing());
    else if (operation === IMAGE) canvas.image(thing(), thing(), thing());
    else if (operation === FORM) drawForm(forms[next()], thing());
    else if (operation === NEW_CLIP)
      clips.push({ path: readPath(new Path()), rule: RULES[next()], within: clips[next()] });
    else if (operation === CLIP) canvas.clip(clips[next()]);
    else {
      lent ??= new Path();
      if (operation === FILL) canvas.fill(readPath(lent), RULES[next()], thing());
      else canvas.stroke(readPath(lent), thing(), thing());
    }
  }
}

// TeX, and drivers whose fonts lack an accented letter, print the accent by itself, just before or after the letter.
import { DownloadedFont } from '../../fonts/downloaded.js';
import { type Canvas, type Clip, drawScatter, type Form } from '../../page/canvas.js';
import type { Matrix } from '../../page/geometry.js';
import type { Image } from '../../page/image.js';
import { samePaint } from '../../page/logic/marks.js';
import { BLACK_PAINT, type Paint, type Pen } from '../../page/paint.js';
import type { FillRule, Path } from '../../page/path.js';
import type { Scatter } from '../../page/scatter.js';
import { emptyRun, type Font, type TextRun } from '../../page/text.js';
import type { Joined, Joins } from './joined.js';

/** In ems. Within a run, the step to an accent or from it is shorter than this. */
const SHORT_STEP = 0.15;

const mayJoin = (font: Font, paint: Paint): font is DownloadedFont =>
  font instanceof DownloadedFont && !font.facts.isRastered && paint.blend !== 'difference';

/** Holds back one run of a downloaded font, until the next shows whether a letter and its accent meet there. */
export class AccentCanvas implements Canvas {
  private held = emptyRun(0);
  /** In ems: how far the last glyph that is held is from the first. */
  private last = 0;
  private paint: Paint = BLACK_PAINT;
  private joins: Joins | undefined;

  constructor(
    private readonly canvas: Canvas,
    private readonly joinsOf: (font: DownloadedFont) => Joins,
  ) {}

  text(run: TextRun, paint: Paint): void {
    const { font, glyphs, advances, length } = run;
    if (!mayJoin(font, paint)) {
      this.flushed().text(run, paint);
      return;
    }
    if (length === 0) return;
    if (
      font !== this.held.font ||
      paint.blend !== this.paint.blend ||
      !samePaint(paint, this.paint) ||
      !this.hasMatrix(run.matrix)
    ) {
      this.flushed();
      this.held.font = font;
      this.held.matrix = run.matrix;
      this.paint = paint;
      this.joins = this.joinsOf(font);
    }
    let start = 0;
    for (let i = 1; i < length; i++) {
      if (advances[i - 1] >= SHORT_STEP && advances[i] >= SHORT_STEP) continue;
      if (!this.joins?.find(glyphs[i - 1], glyphs[i], advances[i - 1], 0)) continue;
      this.take(run, start, i);
      start = i;
    }
    this.take(run, start, length);
  }

  /** A glyph goes by itself only where it may join a neighbour, and at each end. */
  scatter(scatter: Scatter, from: number, to: number, paint: Paint): void {
    if (!mayJoin(scatter.font, paint)) {
      drawScatter(this.flushed(), scatter, from, to, paint);
      return;
    }
    for (let at = from; at < to; ) {
      this.text(scatter.runAt(at), paint);
      const wasJoined = this.held.glyphs[0] !== scatter.glyphs[at];
      const next = wasJoined ? at + 1 : this.nextToJoin(scatter, at, to);
      if (next > at + 1) drawScatter(this.flushed(), scatter, at + 1, next, paint);
      at = Math.max(next, at + 1);
    }
  }

  rectangle(x: number, y: number, width: number, height: number, paint: Paint): void {
    this.flushed().rectangle(x, y, width, height, paint);
  }

  fill(path: Path, rule: FillRule, paint: Paint): void {
    this.flushed().fill(path, rule, paint);
  }

  stroke(path: Path, pen: Pen, paint: Paint): void {
    this.flushed().stroke(path, pen, paint);
  }

  image(image: Image, matrix: Matrix, paint: Paint): void {
    this.flushed().image(image, matrix, paint);
  }

  form(form: Form, matrix?: Matrix): void {
    this.flushed().form(form, matrix);
  }

  clip(clip: Clip | undefined): void {
    this.flushed().clip(clip);
  }

  /** Draws what is held. */
  flushed(): Canvas {
    if (this.held.length > 0) this.canvas.text(this.held, this.paint);
    this.held.length = 0;
    return this.canvas;
  }

  /** The first glyph from an index on that joins the one after it, or else the last. */
  private nextToJoin({ glyphs, x, y, matrix }: Scatter, from: number, to: number): number {
    const { joins } = this;
    const area = matrix[0] * matrix[3] - matrix[1] * matrix[2];
    const a = matrix[0] / area;
    const b = matrix[1] / area;
    const c = matrix[2] / area;
    const d = matrix[3] / area;
    for (let at = from; at + 1 < to; at++) {
      const right = x[at + 1] - x[at];
      const down = y[at + 1] - y[at];
      if (joins?.find(glyphs[at], glyphs[at + 1], right * d - down * c, down * a - right * b)) return at;
    }
    return to - 1;
  }

  private hasMatrix(matrix: Matrix): boolean {
    const own = this.held.matrix;
    return own === matrix || own.every((part, i) => part === matrix[i]);
  }

  /** Holds a part of a run, whose first glyph may join the last one held. */
  private take(run: TextRun, from: number, to: number): void {
    const { held } = this;
    if (held.length > 0) {
      const { matrix } = run;
      const a = matrix[0];
      const b = matrix[1];
      const c = matrix[2];
      const d = matrix[3];
      const { last } = this;
      const start = alongTo(run, from);
      const x = run.x - held.x + (start - last) * a;
      const y = run.y - held.y + (start - last) * b;
      const area = a * d - b * c;
      const joined = this.joins?.find(
        held.glyphs[held.length - 1],
        run.glyphs[from],
        (x * d - y * c) / area,
        (y * a - x * b) / area,
      );
      if (joined) {
        this.replaceLast(joined, last);
        from++;
      }
    }
    if (from < to) this.hold(run, from, to);
  }

  private replaceLast({ index, across, up }: Joined, last: number): void {
    const { held } = this;
    const [a, b, c, d] = held.matrix;
    held.length--;
    this.flushed();
    held.x += (last + across) * a + up * c;
    held.y += (last + across) * b + up * d;
    held.glyphs[0] = index;
    held.advances[0] = held.font.glyphs[index].advance;
    held.length = 1;
    this.last = 0;
  }

  private hold(run: TextRun, from: number, to: number): void {
    this.flushed();
    const { font, matrix, glyphs } = this.held;
    if (glyphs.length < to - from) this.held = Object.assign(emptyRun(2 * (to - from)), { font, matrix });
    const { held } = this;
    const along = alongTo(run, from);
    held.x = run.x + along * matrix[0];
    held.y = run.y + along * matrix[1];
    const { glyphs: heldGlyphs, advances: heldAdvances } = held;
    const { glyphs: ownGlyphs, advances } = run;
    let last = 0;
    for (let i = from, pen = 0; i < to; pen += advances[i++]) {
      heldGlyphs[i - from] = ownGlyphs[i];
      heldAdvances[i - from] = advances[i];
      last = pen;
    }
    this.last = last;
    held.length = to - from;
  }
}

/** In ems: how far a glyph's origin is from the run's. */
function alongTo({ advances }: TextRun, index: number): number {
  let along = 0;
  for (let i = 0; i < index; i++) along += advances[i];
  return along;
}

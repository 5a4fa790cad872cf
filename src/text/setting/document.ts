import type { Budget } from '../../base/budget.js';
import type { Canvas, Clip, Document, Form } from '../../page/canvas.js';
import type { Matrix } from '../../page/geometry.js';
import type { Image } from '../../page/image.js';
import { BLACK_PAINT, type Paint, type Pen } from '../../page/paint.js';
import type { FillRule, Path } from '../../page/path.js';
import type { Scatter } from '../../page/scatter.js';
import type { TextRun } from '../../page/text.js';
import type { Recogniser } from '../recovery/shapes.js';
import { samePaint } from '../words/canvas.js';
import { shapeReader } from './reader.js';
import { Typesetter } from './typesetter.js';

/** Gives text in bitmap fonts its true size, baseline and direction. Every dot stays where the job put it. */
export class SettingDocument implements Document {
  private typesetter: Typesetter | undefined = undefined;
  /** Where the text that is held goes, and in what paint. */
  private holder: Canvas | undefined = undefined;
  private paint: Paint = BLACK_PAINT;

  constructor(
    private readonly target: Document,
    private readonly budget: Budget,
    private readonly newRecogniser: () => Recogniser,
  ) {}

  beginPage(width: number, height: number): Canvas {
    this.flush();
    return new SettingCanvas(this.target.beginPage(width, height), this);
  }

  endPage(background?: Form): void {
    this.flush();
    this.target.endPage(background);
  }

  beginForm(): Canvas {
    this.flush();
    return new SettingCanvas(this.target.beginForm(), this);
  }

  endForm(): Form {
    this.flush();
    return this.target.endForm();
  }

  draw(run: TextRun, paint: Paint, canvas: Canvas): void {
    if (run.font.dotsPerEm && run.length > 0) {
      this.typesetter ??= new Typesetter(shapeReader(this.newRecogniser(), this.budget), this.budget);
      const { typesetter } = this;
      if (canvas === this.holder && samePaint(paint, this.paint) && typesetter.hold(run)) return;
      this.flush();
      if (!typesetter.trusts(run.font) && typesetter.hold(run)) {
        this.holder = canvas;
        this.paint = paint;
        return;
      }
    }
    this.flush();
    canvas.text(run, paint);
  }

  drawScatter(scatter: Scatter, from: number, to: number, paint: Paint, canvas: Canvas): void {
    for (let at = from; at < to; ) {
      this.draw(scatter.runAt(at++), paint, canvas);
      if (this.holder && this.typesetter) at = this.typesetter.holdRest(scatter, at, to);
    }
  }

  /** Marks in one paint look the same in any order. */
  makeWayFor(paint: Paint): void {
    if (this.holder && !samePaint(paint, this.paint)) this.flush();
  }

  flush(): void {
    const { holder, paint } = this;
    if (!holder) return;
    this.holder = undefined;
    this.typesetter?.release((run) => holder.text(run, paint));
  }
}

class SettingCanvas implements Canvas {
  constructor(
    private readonly target: Canvas,
    private readonly document: SettingDocument,
  ) {}

  text(run: TextRun, paint: Paint): void {
    this.document.draw(run, paint, this.target);
  }

  scatter(scatter: Scatter, from: number, to: number, paint: Paint): void {
    this.document.drawScatter(scatter, from, to, paint, this.target);
  }

  rectangle(x: number, y: number, width: number, height: number, paint: Paint): void {
    this.document.makeWayFor(paint);
    this.target.rectangle(x, y, width, height, paint);
  }

  fill(path: Path, rule: FillRule, paint: Paint): void {
    this.document.makeWayFor(paint);
    this.target.fill(path, rule, paint);
  }

  stroke(path: Path, pen: Pen, paint: Paint): void {
    this.document.makeWayFor(paint);
    this.target.stroke(path, pen, paint);
  }

  image(image: Image, matrix: Matrix, paint: Paint): void {
    if (image.kind === 'stencil') this.document.makeWayFor(paint);
    else this.document.flush();
    this.target.image(image, matrix, paint);
  }

  form(form: Form, matrix?: Matrix): void {
    this.document.flush();
    this.target.form(form, matrix);
  }

  clip(clip: Clip | undefined): void {
    this.document.flush();
    this.target.clip(clip);
  }
}

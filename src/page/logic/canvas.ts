import type { Budget } from '../../job/budget.js';
import type { Warnings } from '../../job/warnings.js';
import type { Canvas, Clip, Form } from '../canvas.js';
import type { Matrix } from '../geometry.js';
import type { Image } from '../image.js';
import { BLACK, type Paint, type Pen } from '../paint.js';
import type { FillRule, Path } from '../path.js';
import type { TextRun } from '../text.js';
import { drawShape, type Mark, type Shape } from './marks.js';
import { DEFAULT_ROP, paintsPlainly } from './operation.js';
import { hasPureColours, isPure } from './pixels.js';
import { MaskSequence } from './sequence.js';
import { Translator } from './translator.js';

export { DEFAULT_ROP };

const SOURCE_COPY = 204;
/** What drawing anything costs, however small. */
const [MARK_WORK, IMAGE_WORK] = [60, 600];

/**
 * Draws on another canvas under a logical operation. The paint is the operation's texture, even for a coloured image.
 * The source is an image's own pixels, and black for all else. Call `flush` before the page or form ends.
 */
export class LogicCanvas implements Canvas {
  /** A ROP3 number, 0 to 255. */
  rop = DEFAULT_ROP;
  private wantedClip: Clip | undefined;
  private targetClip: Clip | undefined;
  /** Few pages use a logical operation, so these are made on demand. */
  private startedSequence: MaskSequence | undefined = undefined;
  private startedTranslator: Translator | undefined = undefined;

  constructor(
    private readonly target: Canvas,
    private readonly job: { readonly budget: Budget; readonly warnings: Warnings },
  ) {}

  text(run: TextRun, paint: Paint): void {
    this.job.budget.spend(MARK_WORK + 2 * run.length);
    if (this.direct) this.target.text(run, paint);
    else this.combine({ kind: 'text', run }, paint);
  }

  rectangle(x: number, y: number, width: number, height: number, paint: Paint): void {
    this.job.budget.spend(MARK_WORK);
    if (this.direct) this.target.rectangle(x, y, width, height, paint);
    else this.combine({ kind: 'rectangle', box: { left: x, top: y, right: x + width, bottom: y + height } }, paint);
  }

  fill(path: Path, rule: FillRule, paint: Paint): void {
    this.job.budget.spend(MARK_WORK);
    if (this.direct) this.target.fill(path, rule, paint);
    else this.combine({ kind: 'fill', path, rule }, paint);
  }

  stroke(path: Path, pen: Pen, paint: Paint): void {
    this.job.budget.spend(MARK_WORK);
    if (this.direct) this.target.stroke(path, pen, paint);
    else this.combine({ kind: 'stroke', path, pen }, paint);
  }

  image(image: Image, matrix: Matrix, paint: Paint): void {
    this.job.budget.spend(IMAGE_WORK);
    const { rop } = this;
    const untinted = rop === SOURCE_COPY || (rop === DEFAULT_ROP && paint.colour === BLACK && !paint.tile);
    const plain = image.kind === 'stencil' ? paintsPlainly(rop) : untinted;
    if (plain && !this.startedSequence?.waiting) this.target.image(image, matrix, paint);
    else {
      this.translator.translate(rop, { kind: 'image', image, matrix }, paint);
      this.useClip(this.wantedClip);
    }
  }

  /** A form's marks were combined when it was made. */
  form(form: Form, matrix?: Matrix): void {
    this.job.budget.spend(MARK_WORK);
    this.flush();
    this.target.form(form, matrix);
  }

  clip(clip: Clip | undefined): void {
    this.wantedClip = clip;
    this.useClip(clip);
  }

  /** Draws the marks that were held back in case a mask followed. */
  flush(): void {
    this.startedSequence?.flush();
    this.useClip(this.wantedClip);
  }

  private get direct(): boolean {
    return paintsPlainly(this.rop) && !this.startedSequence?.waiting;
  }

  private get sequence(): MaskSequence {
    this.startedSequence ??= new MaskSequence(this.job.budget, this.draw.bind(this), this.warn.bind(this));
    return this.startedSequence;
  }

  private get translator(): Translator {
    this.startedTranslator ??= new Translator(this.job.budget, this.add.bind(this), this.warn.bind(this));
    return this.startedTranslator;
  }

  private add(shape: Shape, paint: Paint): void {
    this.sequence.add({ shape, paint, clip: this.wantedClip });
  }

  private combine(shape: Shape, paint: Paint): void {
    this.job.budget.spend(2 * MARK_WORK);
    if (paintsPlainly(this.rop)) this.add(shape, paint);
    else this.translator.translate(this.rop, shape, paint);
    this.useClip(this.wantedClip);
  }

  private useClip(clip: Clip | undefined): void {
    if (clip !== this.targetClip) this.target.clip(clip);
    this.targetClip = clip;
  }

  private draw({ shape, paint, clip }: Mark): void {
    if (paint.blend === 'difference') {
      const picture = shape.kind === 'image' && shape.image.kind !== 'stencil' ? shape.image : paint.tile?.image;
      const plain = !picture || picture.kind === 'stencil';
      if (plain && paint.colour === BLACK) return;
      if (plain ? !isPure(paint.colour) : picture.kind === 'jpeg' || !hasPureColours(picture)) this.warn();
    }
    this.useClip(clip);
    drawShape(this.target, shape, paint);
  }

  private warn(): void {
    this.job.warnings.add(
      'logical-operation',
      'A logical operation has no exact form in PDF: colours may differ from the print where its marks overlap others',
    );
  }
}

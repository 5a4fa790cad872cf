import type { Canvas, Clip, Form } from './canvas.js';
import { type Extents, imageExtent, leavesInk, pathExtent } from './extent.js';
import { type Box, contains, grow, intersect, type Matrix, transformBox, union } from './geometry.js';
import type { Image } from './image.js';
import type { Paint, Pen } from './paint.js';
import type { FillRule, Path } from './path.js';
import type { TextRun } from './text.js';

const NOWHERE: Box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };

/**
 * Passes marks on to a canvas, and learns where their ink lies. A mark is measured only if a rough look says that it
 * could tell something new, so once a page has ink the marks that are well inside its paper cost a few comparisons.
 */
export class Gauge implements Canvas {
  /** Around all the ink of a form. For a page it may leave out ink that is on the paper. */
  ink: Box | undefined = undefined;
  /** Whether some ink is on the paper. */
  shows = false;
  /** Whether some ink is not an overlay's. */
  hasOwnInk = false;
  /** Ink in here would be no news. */
  private dull = NOWHERE;
  private currentClip: Clip | undefined = undefined;

  /** A form has no paper. */
  constructor(
    private readonly target: Canvas,
    private readonly extents: Extents,
    private readonly paper?: Box,
  ) {}

  text(run: TextRun, paint: Paint): void {
    if (!this.isDullText(run) && leavesInk(paint)) this.add(this.extents.ofText(run));
    this.target.text(run, paint);
  }

  rectangle(x: number, y: number, width: number, height: number, paint: Paint): void {
    if (!(this.isDull(x, y, 0) && this.isDull(x + width, y + height, 0)) && width && height && leavesInk(paint)) {
      this.add(transformBox([width, 0, 0, height, x, y], { left: 0, top: 0, right: 1, bottom: 1 }));
    }
    this.target.rectangle(x, y, width, height, paint);
  }

  fill(path: Path, rule: FillRule, paint: Paint): void {
    if (!this.isDullPath(path) && leavesInk(paint)) this.add(pathExtent(path));
    this.target.fill(path, rule, paint);
  }

  /** A line along the paper's edge is meant to be there, so only its middle counts. */
  stroke(path: Path, pen: Pen, paint: Paint): void {
    if (!this.isDullPath(path) && leavesInk(paint)) this.add(pathExtent(path));
    this.target.stroke(path, pen, paint);
  }

  image(image: Image, matrix: Matrix, paint: Paint): void {
    const whole = transformBox(matrix, { left: 0, top: 0, right: image.width, bottom: image.height });
    if (!contains(this.dull, whole) && (image.kind !== 'stencil' || leavesInk(paint))) {
      this.add(image.kind !== 'stencil' && paint.blend === 'difference' ? whole : imageExtent(image, matrix));
    }
    this.target.image(image, matrix, paint);
  }

  form(form: Form, matrix?: Matrix): void {
    const { ink, isOverlay } = form;
    this.add(ink && matrix ? transformBox(matrix, ink) : ink, !isOverlay);
    this.target.form(form, matrix);
  }

  clip(clip: Clip | undefined): void {
    this.currentClip = clip;
    this.target.clip(clip);
  }

  /** What the job clips away is no ink. */
  private add(extent: Box | undefined, isOwn: boolean = true): void {
    if (!extent) return;
    const box = this.currentClip ? intersect(extent, this.extents.ofClip(this.currentClip)) : extent;
    if (!isSomewhere(box)) return;
    const { paper } = this;
    this.ink = union(this.ink, box);
    this.hasOwnInk ||= isOwn;
    this.shows ||= paper !== undefined && isSomewhere(intersect(box, paper));
    if (!paper) this.dull = this.ink;
    else if (this.shows && this.hasOwnInk) this.dull = union(this.ink, grow(paper, 1));
  }

  private isDull(x: number, y: number, reach: number): boolean {
    const { dull } = this;
    return x - reach >= dull.left && x + reach <= dull.right && y - reach >= dull.top && y + reach <= dull.bottom;
  }

  private isDullText({ font, matrix, x, y, length, advances, span }: TextRun): boolean {
    let along = span ?? 0;
    if (span === undefined) for (let i = 0; i < length - 1; i++) along += advances[i];
    const em = Math.max(Math.abs(matrix[0]) + Math.abs(matrix[2]), Math.abs(matrix[1]) + Math.abs(matrix[3]));
    const reach = this.extents.reachOf(font) * em;
    return this.isDull(x, y, reach) && this.isDull(x + along * matrix[0], y + along * matrix[1], reach);
  }

  private isDullPath({ coordinates, coordinateCount }: Path): boolean {
    for (let i = 0; i < coordinateCount; i += 2) if (!this.isDull(coordinates[i], coordinates[i + 1], 0)) return false;
    return true;
  }
}

/** A line has no area, and is ink all the same. */
const isSomewhere = ({ left, top, right, bottom }: Box): boolean => left <= right && top <= bottom;

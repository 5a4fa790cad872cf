import { isHanging, turnClockwise } from '../../page/bitmap.js';
import type { Bitmap, Font, Glyph } from '../../page/text.js';
import { type Ink, inkOf, turnInk } from '../recovery/ink.js';
import { type Build, buildOf, type Reader, UNKNOWN } from './builds.js';
import type { Cut } from './faces.js';

/** What has been learnt of one bitmap glyph, stood upright by some quarter turns. Lengths are in dots. */
export class Letter {
  readonly ink: Ink;
  build: Build = UNKNOWN;
  /** How far its ink reaches below the baseline; 0 until a line has shown it. */
  descent = 0;
  hasDescent = false;
  /** Its em; 0 until a word has shown it. */
  size = 0;
  /** The white to its left and right within words, in ems, and how many gaps have shown each. */
  before = 0;
  after = 0;
  hasBearings = false;
  gapsBefore = 0;
  gapsAfter = 0;
  /** How often it was seen in a long stretch, how often that was of fixed pitch, and that pitch. */
  sightings = 0;
  evenSightings = 0;
  evenPitch = 0;
  /** That pitch, if most sightings bear it out, or else 0. */
  pitch = 0;
  /** How many lines were searched for its pitch. */
  lines = 0;
  readonly cuts: Cut[] = [];
  private isRead = false;
  private turnedShape: Bitmap | undefined = undefined;

  constructor(
    readonly source: Source,
    readonly turns: number,
  ) {
    this.ink = turnInk(source.ink, turns);
  }

  /** Most fonts need no setting, so the shape is looked at only on demand. */
  read(reader: Reader): Build {
    if (this.isRead) return this.build;
    this.isRead = true;
    this.build = buildOf(reader(this.source.shape, this.source.ink, this.turns));
    return this.build;
  }

  descend(descent: number): void {
    this.descent = descent;
    this.hasDescent = true;
  }

  /** As a dash or an underscore is. */
  get isFlat(): boolean {
    const { ink } = this;
    return ink.right - ink.left >= 4 * (ink.top - ink.bottom);
  }

  get upright(): Bitmap {
    this.turnedShape ??= this.turns > 0 ? turnClockwise(this.source.turned(this.turns - 1).upright) : this.source.shape;
    return this.turnedShape;
  }
}

/** A glyph with ink, as the job sent it. */
export class Source {
  /** The way that it ran in the last line that left no doubt; -1 for none. */
  turns = -1;
  private readonly letters: (Letter | undefined)[] = [undefined, undefined, undefined, undefined];

  constructor(
    readonly owner: Case,
    readonly glyph: Glyph,
    readonly shape: Bitmap,
    readonly ink: Ink,
  ) {}

  turned(turns: number): Letter {
    this.letters[turns] ??= new Letter(this, turns);
    return this.letters[turns];
  }
}

/** The glyphs of one font of bitmaps. */
export class Case {
  /** Whether its em, origins or direction have proved to be other than its text's. */
  isLoose = false;
  /** How many glyphs it had when its lines were last found to be as it declares. */
  checked = 0;
  private news = 0;
  private readonly sources: (Source | null)[] = [];

  constructor(readonly font: Font) {}

  /** One more than the highest index that it was asked for. */
  get seen(): number {
    return this.sources.length;
  }

  /** How many glyphs it has measured since the last call. */
  takeNews(): number {
    const { news } = this;
    this.news = 0;
    return news;
  }

  knows(index: number): boolean {
    return this.sources[index] !== undefined;
  }

  /** Null for a blank glyph. */
  source(index: number): Source | null {
    const source = this.sources[index];
    return source === undefined ? this.measure(index) : source;
  }

  /** Whether every glyph hangs from its top left corner, so that the font knows no baseline. */
  get hangs(): boolean {
    const { glyphs } = this.font;
    return glyphs.some(isHanging) && glyphs.every((glyph) => !glyph.shape || isHanging(glyph));
  }

  private measure(index: number): Source | null {
    const glyph = this.font.glyphs[index];
    this.news++;
    const ink = glyph.shape && inkOf(glyph.shape);
    this.sources[index] = ink && glyph.shape?.kind === 'bitmap' ? new Source(this, glyph, glyph.shape, ink) : null;
    return this.sources[index];
  }
}

import type { Budget } from '../../base/budget.js';
import type { Settings } from '../../base/settings.js';
import type { Warnings } from '../../base/warnings.js';
import type { Canvas } from '../../page/canvas.js';
import type { Matrix } from '../../page/geometry.js';
import type { Image } from '../../page/image.js';
import { type Paint, solid, WHITE } from '../../page/paint.js';
import type { Recogniser } from '../recovery/shapes.js';
import { samePaint } from '../words/canvas.js';
import { Figures } from './figures.js';
import { RasterFont } from './font.js';
import type { Leftovers } from './leftovers.js';
import { Mosaic } from './mosaic.js';
import { Pictures } from './pictures.js';
import { Piece } from './piece.js';
import { type FoundLine, RasterReader } from './reader.js';
import { bottomOf, type Mark } from './shapes.js';

interface Needs {
  readonly settings: Settings;
  readonly warnings: Warnings;
  readonly budget: Budget;
  /** A field may lie in any image. */
  readonly readsFields: boolean;
}

const INCH = 7200;
const [LEAST_DPI, MOST_DPI] = [140, 1250];
/** In inches. */
const [NARROWEST, LOWEST] = [0.25, 0.06];
/** Once this much is held, it is searched and let go but for its last rows. Colours need a plane each besides. */
const [HELD_BYTES, HELD_COLOUR_BYTES] = [12 << 20, 7 << 20];
/** In inches: how far two searches overlap, and how much of that is below the last baseline of the first. */
const [OVERLAP, DESCENT] = [1, 0.3];
/** An image with so many is a page of text. */
const LETTERS_ON_PAGE = 1000;
/** Recovery reads a larger font without its words. */
const GLYPHS_IN_FONT = 1500;
/** All the fonts may have this many times the work limit in glyphs, and this share of the limit on fonts. */
const GLYPHS_PER_WORK = 3;
const SHARE_OF_FONTS = 0.1;
const TOO_MANY =
  'The rastered pages have too many different shapes to read them all, so some text stays a picture. -LIMIT:work=N reads more';
/** It marks nothing, and so stands for letters that are holes in the ink. */
const CLEAR: Paint = { colour: WHITE, blend: 'darken' };

/** 0 unless its dots are square. */
function resolutionOf([a, b, c, d]: Matrix): number {
  const size = Math.hypot(a, b);
  return Math.hypot(a - d, b + c) < 0.02 * size ? INCH / size : 0;
}

/** Holds back images, takes their letters out, and draws what is left with the letters as text over it. */
export class Lifter {
  readonly figures = new Figures();
  private mosaic: Mosaic | undefined = undefined;
  private reader: RasterReader | undefined = undefined;
  private font: RasterFont | undefined = undefined;
  private readonly pictures = new Pictures();
  private readonly rooms: ArrayBufferLike[] = [];
  /** Of all the fonts. */
  private glyphs = 0;
  private glyphBytes = 0;
  /** The last image that was searched was a page of text. The next is likely one too, and is not sampled first. */
  private wasText = false;

  constructor(
    private readonly needs: Needs,
    private readonly newRecogniser: () => Recogniser,
  ) {}

  draw(image: Image, matrix: Matrix, paint: Paint, canvas: Canvas): void {
    const piece = this.isFigure ? undefined : this.pieceOf(image, matrix, paint);
    const { mosaic } = this;
    const isAlike = mosaic?.canvas === canvas && samePaint(paint, mosaic.paint);
    if (!(piece && isAlike && mosaic.add(piece, matrix))) {
      this.flush();
      if (piece) this.mosaic = new Mosaic(piece, matrix, paint, canvas, this.rooms);
      else canvas.image(image, matrix, paint);
    }
    const most = piece && piece.depth > 1 ? HELD_COLOUR_BYTES : HELD_BYTES;
    if (this.mosaic && this.mosaic.bytes > most) this.search(this.mosaic, false);
  }

  flush(): void {
    const { mosaic } = this;
    if (!mosaic) return;
    this.mosaic = undefined;
    this.search(mosaic, true);
    const letters = mosaic.lines.reduce((sum, { marks }) => sum + marks.length, 0);
    this.wasText = letters >= LETTERS_ON_PAGE;
    if (letters === 0) return;
    if (!this.font || this.font.size > GLYPHS_IN_FONT) this.font = new RasterFont(this.needs.budget);
    const { font } = this;
    const { size, bytes } = font;
    for (const line of inReadingOrder(mosaic.lines))
      font.draw(line, mosaic.matrix, paintOf(line, mosaic), mosaic.canvas);
    this.figures.noteLetters(letters);
    this.glyphs += font.size - size;
    this.glyphBytes += font.bytes - bytes;
  }

  private get isFigure(): boolean {
    return this.figures.areLikely && !this.needs.readsFields;
  }

  /** Undefined for an image that is to be left alone. */
  private pieceOf(image: Image, matrix: Matrix, paint: Paint): Piece | undefined {
    const dpi = resolutionOf(matrix);
    const isPlain =
      image.kind === 'stencil'
        ? !paint.tile && paint.colour !== WHITE && paint.blend !== 'difference'
        : paint.blend === 'normal';
    if (image.kind === 'jpeg' || !isPlain || !(dpi >= LEAST_DPI && dpi <= MOST_DPI)) return undefined;
    const piece = new Piece(image, 0, 0);
    if (piece.bytes === 0 || image.data.length < piece.bytes) return undefined;
    const followsText = this.wasText && piece.depth === 1 && !this.mosaic;
    if (!followsText && this.pictures.has(piece, dpi)) return undefined;
    const { limits } = this.needs.budget;
    if (this.glyphs < GLYPHS_PER_WORK * limits.work && this.glyphBytes < SHARE_OF_FONTS * limits.fonts * 2 ** 20)
      return piece;
    this.needs.warnings.change('text-not-recovered', TOO_MANY);
    return undefined;
  }

  /** Unless it is the end, lines near the lower edge are left to the next search. */
  private search(mosaic: Mosaic, isEnd: boolean): void {
    const { box, from } = mosaic;
    const dpi = resolutionOf(mosaic.matrix);
    const overlap = Math.round(OVERLAP * dpi);
    const next = isEnd ? box.bottom : box.bottom - overlap;
    if (!isEnd && next < from + overlap) return;
    let leftovers: Leftovers | undefined;
    if (!this.isFigure && box.right - box.left >= NARROWEST * dpi && box.bottom - from >= LOWEST * dpi) {
      const { settings, warnings, budget } = this.needs;
      this.reader ??= new RasterReader(this.newRecogniser(), budget);
      const seamAfter = (row: number): number => row + overlap - DESCENT * dpi;
      const [top, bottom] = [from > 0 ? seamAfter(from) : -Infinity, isEnd ? Infinity : seamAfter(next)];
      const reading = this.reader.read(mosaic.pieces, { ...box, top: from }, dpi);
      for (const whole of reading.lines) {
        const line = partBetween(whole, top, bottom);
        // Before PDF 1.4 white text would hide what is beneath it.
        if (!line || (mosaic.isHole(line) && Number(settings.pdfVersion) < 1.4)) continue;
        mosaic.lines.push(line);
        if (!mosaic.isErased(line)) continue;
        leftovers = reading.leftovers;
        leftovers?.remove(line.sources);
      }
      if (this.reader.isSpent) warnings.change('text-not-recovered', TOO_MANY);
    }
    mosaic.from = next;
    mosaic.drawAbove(next, leftovers?.bareRows() ?? []);
  }
}

function paintOf(line: FoundLine, mosaic: Mosaic): Paint {
  if (mosaic.isHole(line)) return CLEAR;
  return line.colour === undefined ? mosaic.paint : solid(line.colour);
}

/** A level line goes by its baseline, and an upright one is parted. */
function partBetween(line: FoundLine, top: number, bottom: number): FoundLine | undefined {
  const isWithin = (row: number): boolean => row >= top && row < bottom;
  if (line.turns % 2 === 0) return isWithin(line.turns === 0 ? line.baseline : -line.baseline) ? line : undefined;
  const keeps = (_: Mark, i: number): boolean => isWithin(bottomOf(line.placed[i]));
  const marks = line.marks.filter(keeps);
  return marks.length > 0 ? { ...line, marks, placed: line.placed.filter(keeps) } : undefined;
}

/** Row by row, as a table is read. */
function inReadingOrder(lines: readonly FoundLine[]): FoundLine[] {
  const rows: FoundLine[][] = [];
  for (const line of lines.toSorted((a, b) => a.turns - b.turns || a.baseline - b.baseline)) {
    const row = rows[rows.length - 1];
    if (row?.[0].turns === line.turns && line.baseline - row[0].baseline < 0.25 * line.tall) row.push(line);
    else rows.push([line]);
  }
  return rows.flatMap((row) => row.sort((a, b) => a.marks[0].x - b.marks[0].x));
}

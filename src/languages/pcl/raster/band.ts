import type { Budget } from '../../../base/budget.js';
import { type Box, type Matrix, multiply, transformBox } from '../../../page/geometry.js';
import { bytesPerRow, cropRows, WholeBox } from '../../../page/image.js';
import { endOfInk, firstInk, inkedRows } from '../../../page/ink-bounds.js';
import { DEFAULT_ROP, type LogicCanvas } from '../../../page/logic/canvas.js';
import { BLACK_PAINT, type Paint, WHITE_PAINT } from '../../../page/paint.js';
import { copyColumn, inkedColumns } from './columns.js';
import type { RasterGeometry } from './geometry.js';
import { BYTE_COST, type PixelFormat, strideOf } from './pixels.js';
import { Run } from './row-run.js';

export type RasterCanvas = Pick<LogicCanvas, 'rop' | 'image' | 'rectangle'>;

/** All that the rows of one image have in common. */
interface BandStyle {
  readonly geometry: RasterGeometry;
  readonly format: PixelFormat;
  readonly paint: Paint;
  readonly opaque: boolean;
  readonly isInkjet: boolean;
}

/** A larger picture is cut into bands, so that it need not be held whole. */
const MOST_BYTES = 16 << 20;
/** An inkjet sends whole pages, of up to 100 MB in colour, and several bands are read and compressed at once. */
const MOST_INKJET_BYTES = { colour: 1.5 * 2 ** 20, bilevel: 6 << 20 };
/** A plot is mostly bare paper. Where its rows have more bytes than this, only the columns with ink are drawn. */
const WIDE_BYTES = 16 << 10;
/** In units of work: a byte that is only copied and searched for ink, and a column that is drawn. */
const [SEARCH_COST, COLUMN_COST] = [1 / 64, 1000];

/** Gathers rows into one image. */
export class Band {
  private style: BandStyle | undefined;
  /** The block's row that is the band's first, and the number of rows. */
  private firstRow = 0;
  private rows = 0;
  private stride = 0;
  /** The bytes of a row between which all the ink lies. */
  private left = 0;
  private right = 0;
  private mostBytes = MOST_BYTES;
  private data = new Uint8Array(0);
  private view = new DataView(this.data.buffer);
  private isWide = false;

  constructor(
    private readonly host: { readonly budget: Budget },
    private readonly canvas: () => RasterCanvas,
  ) {}

  private get nextRow(): number {
    return this.firstRow + this.rows;
  }

  get empty(): boolean {
    return this.rows === 0;
  }

  /** What the caller is to charge for adding a row. Wide ones that need only a copy pay for their ink when it is drawn. */
  get rowCost(): number {
    return this.stride * (this.isWide && this.style?.format.isAsSent ? SEARCH_COST : BYTE_COST);
  }

  /** Starts a block, in the same image if it `mayJoin` and can. Gives the band's number for the block's first row. */
  resume(style: BandStyle, mayJoin: boolean): number {
    const offset = this.style && !this.empty && mayJoin ? rowsBetween(this.style, style) : undefined;
    if (offset !== undefined && offset >= this.nextRow) return offset;
    this.flush();
    this.style = style;
    this.mostBytes = style.isInkjet ? MOST_INKJET_BYTES[style.format.bits > 1 ? 'colour' : 'bilevel'] : MOST_BYTES;
    this.stride = strideOf(style.format, style.geometry.width) | 0;
    this.isWide = style.isInkjet && !style.opaque && this.stride > WIDE_BYTES;
    return 0;
  }

  /** Rows come in order, and those that were skipped leave the page as it is. The planes are white from `used` on. */
  add(row: number, planes: readonly Uint8Array[], used: number): void {
    const { style, stride } = this;
    if (!style) return;
    const { whiteByte } = style.format;
    const gap = row - this.nextRow;
    const clearGap = gap > 0 && !style.opaque && whiteByte !== undefined;
    if ((gap !== 0 && !clearGap) || (row + 1 - this.firstRow) * stride > this.mostBytes) this.flush();
    if (this.rows === 0) {
      this.firstRow = row;
      this.left = stride;
      this.right = 0;
    }
    const at = (row - this.firstRow) * stride;
    if (at + stride > this.data.length) this.grow(at + stride);
    if (at > this.rows * stride) this.data.fill(whiteByte ?? 0, this.rows * stride, at);
    style.format.pack(planes, this.data, at);
    if (whiteByte !== undefined && !style.opaque) this.widen(at, used * style.format.spread, whiteByte);
    this.rows = row + 1 - this.firstRow;
  }

  /** Lets `fill` add at most so many rows from `row` on, as far as there is room. Gives how many rows it went down. */
  lend(row: number, most: number, run: Int32Array, fill: (data: Uint8Array) => void): number {
    const first = row - this.firstRow;
    const room = Math.floor(Math.min(this.data.length, this.mostBytes) / this.stride);
    if (first >= room) return 0;
    run[Run.row] = first;
    run[Run.end] = Math.min(first + most, room);
    run[Run.filled] = this.rows;
    run[Run.stride] = this.stride;
    run[Run.left] = this.left;
    run[Run.right] = this.right;
    fill(this.data);
    this.rows = run[Run.filled];
    this.left = run[Run.left];
    this.right = run[Run.right];
    return run[Run.row] - first;
  }

  flush(): void {
    const { style, rows } = this;
    if (!style || rows === 0) return;
    this.rows = 0;
    const box = this.bounds(style, rows);
    const { whiteByte, isAsSent } = style.format;
    const canvas = this.canvas();
    if (box.right <= box.left) return;
    const isCut = this.isWide && whiteByte !== undefined && box.right - box.left > WIDE_BYTES;
    for (const column of isCut ? inkedColumns(this.data, this.stride, box, whiteByte) : [box]) {
      const bytes = isAsSent ? (column.right - column.left) * (box.bottom - box.top) : 0;
      if (this.isWide) this.host.budget.spend(COLUMN_COST + bytes * BYTE_COST);
      this.draw(style, column, canvas, isCut);
    }
  }

  private widen(row: number, used: number, white: number): void {
    const { view, left, right } = this;
    this.left = firstInk(view, row, row + left, white) - row;
    if (used > right) this.right = endOfInk(view, row + right, row + used, white) - row;
  }

  private draw(style: BandStyle, { left, top, right, bottom }: Box, canvas: RasterCanvas, keepsRows: boolean): void {
    const { geometry, format, paint, opaque } = style;
    const firstPixel = (left * 8) / format.bits;
    const width = (Math.min((right * 8) / format.bits, geometry.width) - firstPixel) | 0;
    const height = bottom - top;
    if (width <= 0) return;
    const length = bytesPerRow(width, format.bits);
    const data = (keepsRows ? copyColumn : cropRows)(this.data, this.stride, left, top, length, height);
    const { pixelWidth, pixelHeight } = geometry;
    const x = geometry.left + firstPixel * pixelWidth;
    const y = geometry.top + (this.firstRow + top) * pixelHeight;
    const matrix: Matrix = multiply([pixelWidth, 0, 0, pixelHeight, x, y], geometry.toPage);
    if (!format.blackOnWhite || (opaque && (paint === BLACK_PAINT || canvas.rop !== DEFAULT_ROP))) {
      canvas.image(
        format.image(width, height, data, !opaque),
        matrix,
        format.blackOnWhite ? paint : { ...paint, blend: 'normal' },
      );
      return;
    }
    if (opaque) {
      const box = transformBox(matrix, { left: 0, top: 0, right: width, bottom: height });
      canvas.rectangle(box.left, box.top, box.right - box.left, box.bottom - box.top, WHITE_PAINT);
    }
    canvas.image({ kind: 'stencil', width, height, data }, matrix, paint);
  }

  /** The bytes and rows around all that marks the page, on whole pixels. */
  private bounds({ format, opaque }: BandStyle, rows: number): Box {
    const { whiteByte, bits } = format;
    if (opaque || whiteByte === undefined) return new WholeBox(0, 0, this.stride, rows);
    const { left, right } = this;
    const step = bits === 24 ? 3 : 1;
    const { top, bottom } = inkedRows(this.data, this.stride, rows, whiteByte, right);
    return new WholeBox(left - (left % step), top, Math.ceil(right / step) * step, bottom);
  }

  private grow(needed: number): void {
    const larger = new Uint8Array(Math.max(needed, Math.min(this.data.length * 4 + 0x10000, this.mostBytes)));
    larger.set(this.data.subarray(0, this.rows * this.stride));
    this.data = larger;
    this.view = new DataView(larger.buffer);
  }
}

/** How many rows down a second block starts, if the two can be one image. Drivers send a picture in strips. */
function rowsBetween(first: BandStyle, second: BandStyle): number | undefined {
  const [a, b] = [first.geometry, second.geometry];
  const rows = (b.top - a.top) / a.pixelHeight;
  const alike =
    first.format === second.format &&
    first.paint === second.paint &&
    first.opaque === second.opaque &&
    a.left === b.left &&
    a.width === b.width &&
    a.pixelWidth === b.pixelWidth &&
    a.pixelHeight === b.pixelHeight &&
    a.toPage.every((part, index) => part === b.toPage[index]);
  return alike && Math.abs(rows - Math.round(rows)) < 0.01 ? Math.round(rows) : undefined;
}

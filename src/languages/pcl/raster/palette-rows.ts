import { addon } from '../../../base/addon.js';
import { bytesPerRow } from '../../../page/image.js';
import { DEFAULT_ROP } from '../../../page/logic/operation.js';
import { FIT_REACH, warnOfOverhang } from '../../shared/overhang.js';
import {
  ADAPTIVE,
  deltaRow,
  ROW_DECODERS,
  type RowDecoder,
  type Span,
  spanOf,
  unencoded,
} from '../../shared/row-decoders.js';
import type { Correction, Palette } from '../paint/palette.js';
import { NO_DATA, type Parameter } from '../syntax/parameter.js';
import { Band } from './band.js';
import { Blocks, isBlockMode } from './blocks.js';
import type { Grid, RasterGeometry } from './geometry.js';
import { losesInk } from './overhang.js';
import { BYTE_COST, type PixelFormat, pixelFormat, strideOf } from './pixels.js';
import { RUN_MODES, Run } from './row-run.js';
import { BLOCK_COST, type RasterHost, type Rows, warnOfCompression } from './rows.js';
import { SeedRows } from './seed-rows.js';

const [EMPTY_ROWS, DUPLICATE_ROWS] = [4, 5];

/** Rows whose pixels the palette explains, as PCL 5 and HP RTL send them. */
export class PaletteRows implements Rows {
  row = 0;
  private readonly band: Band;
  private readonly seeds = new SeedRows();
  private blocks: Blocks | undefined;
  private geometry: RasterGeometry | undefined;
  private known: { palette: Palette; correction: Correction; format: PixelFormat } | undefined;
  /** The part of each seed row that is on the page. */
  private kept: Uint8Array[] = [];
  private plane = 0;
  private zerosAreClear = false;
  /** Whether rows go into the band as they are decoded, and blank ones can be left out. */
  private isPlain = false;
  private readonly run = new Int32Array(Run.length);
  private inColour = false;
  private rowCost = 0;
  /** The band's number for the block's first row, where it goes on from an earlier block. */
  private rowOffset = 0;

  constructor(private readonly host: RasterHost) {
    this.band = new Band(host, () => host.raster.place.canvas());
  }

  begin(grid: Grid): RasterGeometry {
    const { host, seeds } = this;
    const { state, budget } = host;
    const format = this.format();
    const reach = host.settings.fit ? FIT_REACH : 1;
    const zerosMark = format.whiteByte !== 0 || (state.sourceOpaque && reach === 1);
    const geometry = host.raster.place.geometry(grid, zerosMark);
    const stride = strideOf(format, geometry.width);
    if (grid.scaled) budget.checkSize('raster', stride * geometry.height);
    budget.spend(BLOCK_COST + stride * BYTE_COST);
    const style = {
      geometry,
      format,
      paint: host.inks.current(),
      opaque: state.sourceOpaque,
      isInkjet: state.dialect !== 'pcl5',
    };
    this.rowOffset = this.band.resume(style, state.rop === DEFAULT_ROP);
    seeds.reserve(format.planes, bytesPerRow(geometry.sent.width, format.planeBits));
    this.kept = seeds.rows.map((seed) => seed.subarray(0, bytesPerRow(geometry.width, format.planeBits)));
    this.zerosAreClear = !style.opaque && format.whiteByte === 0;
    this.isPlain = this.zerosAreClear && format.isAsSent;
    this.inColour = format.bits > 1;
    this.geometry = geometry;
    this.rowCost = this.band.rowCost / (state.sourceWidth ? 1 : reach);
    this.row = this.plane = 0;
    return geometry;
  }

  clearSeeds(): void {
    this.seeds.clear();
    this.plane = 0;
  }

  transfer(sent: Parameter, endsRow: boolean): void {
    const { compression } = this.host.state;
    const decode = ROW_DECODERS[compression];
    if (!decode) {
      this.transferMany(compression, sent.data, endsRow);
      return;
    }
    const planes = this.kept.length;
    if (this.plane < planes) this.decodePlane(decode, sent);
    if (!endsRow) return;
    // A plane that was not sent counts as sent with no bytes.
    while (this.plane < planes) this.decodePlane(decode, spanOf(NO_DATA));
    this.addRows(1);
  }

  /**
   * Has the addon do what the tokenizer, `transfer` and `skip` would with the plain rows that follow, and gives the first
   * byte left. That gains over a fifth on the benchmark's `softfonts` and `rastered`.
   */
  readRun(bytes: Uint8Array, from: number): number {
    const { host, band, geometry, seeds, run } = this;
    const { readRows } = addon();
    if (!readRows || !geometry || !this.isPlain || band.empty || this.row >= geometry.height) return from;
    if (!RUN_MODES.includes(host.state.compression)) return from;
    run.fill(0);
    run[Run.at] = from;
    run[Run.mode] = host.state.compression;
    run[Run.used] = seeds.used[0];
    const rows = band.lend(this.row + this.rowOffset, geometry.height - this.row, run, (data) =>
      readRows(bytes, seeds.rows[0], data, run),
    );
    this.row += rows;
    host.state.compression = run[Run.mode];
    seeds.used[0] = run[Run.used];
    host.budget.spend(run[Run.added] * this.rowCost);
    if (run[Run.overhangs]) this.addRows(1);
    return run[Run.at];
  }

  /** A LaserJet prints the rows as zeros. Inkjets and plotters leave them alone. */
  skip(rows: number): void {
    this.clearSeeds();
    if (this.zerosAreClear || this.host.state.dialect !== 'pcl5') this.row += rows;
    else this.addRows(rows);
  }

  finish(): void {
    this.blocks?.finish();
  }

  flush(): void {
    if (!this.band.empty) this.band.flush();
  }

  private format(): PixelFormat {
    const { palette, correction } = this.host.state;
    if (this.known?.palette !== palette || this.known.correction !== correction) {
      this.host.budget.spend(2000);
      this.known = { palette, correction, format: pixelFormat(palette, correction) };
    }
    return this.known.format;
  }

  private transferMany(mode: number, data: Uint8Array, endsRow: boolean): void {
    const { host } = this;
    if (mode === ADAPTIVE) this.transferAdaptive(data);
    else if (isBlockMode(mode)) {
      this.blocks ??= new Blocks(host, (plane) => this.addPlane(unencoded, spanOf(plane)));
      this.blocks.read(mode, data, host.state.sourceWidth, this.format().planeBits);
    } else {
      warnOfCompression(host.warnings, mode);
      if (endsRow) this.addRows(1);
    }
  }

  /** Colour printers keep the seed row from one block to the next, and monochrome ones clear it. */
  private transferAdaptive(block: Uint8Array): void {
    if (!this.inColour) this.clearSeeds();
    for (let at = 0; at + 3 <= block.length; ) {
      const method = block[at];
      const count = (block[at + 1] << 8) | block[at + 2];
      at += 3;
      if (method === EMPTY_ROWS || (method === DUPLICATE_ROWS && count === 0)) {
        this.clearSeeds();
        this.addRows(count);
      } else if (method === DUPLICATE_ROWS) this.addRows(count);
      else if (method > DUPLICATE_ROWS) {
        this.host.warnings.loss('bad-raster', 'A block of raster rows is damaged, and its rest was left out');
        this.clearSeeds();
        return;
      } else {
        this.addPlane(ROW_DECODERS[method] ?? deltaRow, spanOf(block, at, at + count));
        at += count;
      }
    }
    if (!this.inColour) this.clearSeeds();
  }

  private addPlane(decode: RowDecoder, sent: Span): void {
    if (this.plane < this.kept.length) this.decodePlane(decode, sent);
    if (this.plane === this.kept.length) this.addRows(1);
  }

  private decodePlane(decode: RowDecoder, sent: Span): void {
    const { seeds, kept } = this;
    const plane = this.plane++;
    const back = this.host.state.seedRowSource % kept.length;
    if (back > 0) seeds.copy(plane, seeds, (plane + kept.length - back) % kept.length);
    seeds.decode(plane, decode, sent);
  }

  private addRows(count: number): void {
    const { geometry, band, kept, rowOffset, seeds } = this;
    const { length } = kept[0];
    let used = this.zerosAreClear ? 0 : length;
    for (let plane = 0; plane < kept.length; plane++) used = Math.max(used, seeds.used[plane]);
    if (geometry && (used > length || this.row + count > geometry.height)) this.watchEdges(geometry, count);
    used = Math.min(used, length);
    const end = geometry && used > 0 ? Math.min(this.row + count, geometry.height) : 0;
    if (end > this.row) this.host.budget.spend((end - this.row) * this.rowCost);
    for (let row = this.row; row < end; row++) band.add(row + rowOffset, kept, used);
    this.row += count;
    this.plane = 0;
  }

  private watchEdges(geometry: RasterGeometry, count: number): void {
    const { warnings, settings, budget } = this.host;
    const { rows, used } = this.seeds;
    budget.spend((this.zerosAreClear ? used[0] : rows[0].length) * BYTE_COST);
    if (losesInk(rows, used, this.format(), geometry, this.row, count)) {
      warnOfOverhang(warnings, settings.fit, 'A raster image');
    }
  }
}

import { alike } from '../../shared/form-cache.js';
import { type Command, Continues } from '../commands/command.js';
import type { Printer } from '../printer.js';
import type { Parameter } from '../syntax/parameter.js';
import { resolutionOfBlock } from './blocks.js';
import type { RasterGeometry } from './geometry.js';
import { InkRows } from './ink-rows.js';
import { PagePlace } from './page-place.js';
import { PaletteRows } from './palette-rows.js';
import type { RasterPlace, Rows } from './rows.js';

const LASER_RESOLUTIONS = [75, 100, 150, 200, 300, 600, 1200];

/** Raster graphics mode. It is made of blocks, each of which moves the cursor past its rows when it ends. */
export class Raster {
  active = false;
  place: RasterPlace;
  private readonly paletteRows: PaletteRows;
  private inkRows: InkRows | undefined;
  private rows: Rows;
  /** The open block's. On an inkjet, the mode and its seed rows outlast a move of the cursor, which ends the block. */
  private geometry: RasterGeometry | undefined;
  private scaled = false;
  private hasRows = false;

  constructor(private readonly printer: Printer) {
    this.place = new PagePlace(printer);
    this.rows = this.paletteRows = new PaletteRows(printer);
  }

  /** Whether the commands that shape an image may do so. A printer ignores them while rows are under way. */
  admitsSetting(): boolean {
    if (!this.geometry) this.end();
    return !this.active;
  }

  /** The modes of Start Raster Graphics: 1 and 3 start at the cursor, 2 and 3 scale. */
  start(mode: number): void {
    if (!this.admitsSetting()) return;
    this.place.setMargin((mode & 1) === 1);
    this.scaled = mode > 1;
    this.begin();
  }

  transfer(sent: Parameter, endsRow: boolean): void {
    const { compression, inkSet } = this.printer.state;
    if (inkSet?.length === 0) {
      this.printer.warnings.loss('raster-format', "Raster rows in an inkjet's format that is not known were left out");
      return;
    }
    const ownResolution = compression > 1000 ? resolutionOfBlock(compression, sent.data) : undefined;
    if (ownResolution) this.endBlock();
    if (!this.geometry) this.begin(ownResolution);
    this.rows.transfer(sent, endsRow);
    this.hasRows = true;
  }

  /** Call it after a row. It may read the rows that follow in the job, and gives the first byte left. */
  readRun(bytes: Uint8Array, from: number): number {
    return this.geometry && this.rows === this.paletteRows ? this.paletteRows.readRun(bytes, from) : from;
  }

  /** Also clears the seed rows. Outside raster mode it means nothing to a LaserJet. */
  skip(rows: number): void {
    if (!this.active && this.printer.state.dialect === 'pcl5') return;
    if (!this.geometry) this.begin();
    this.rows.finish();
    this.rows.skip(rows);
    this.hasRows ||= rows > 0;
  }

  /** Call it before the compression changes. */
  finishData(): void {
    if (this.geometry) this.rows.finish();
  }

  /** Ends as much as a command that is about to run does. */
  giveWayTo({ continues = Continues.nothing }: Command): void {
    if (continues & Continues.inkjetRaster) this.interrupt();
    else if (!(continues & Continues.raster)) this.end();
  }

  /** Call it before the cursor moves. */
  interrupt(): void {
    if (this.printer.state.dialect === 'pcl5') this.end();
    else this.endBlock();
  }

  end(): void {
    if (!this.active) return;
    const { rows, geometry } = this;
    const { sourceHeight, dialect } = this.printer.state;
    if (geometry) rows.finish();
    this.hasRows = rows.row > 0;
    if (geometry && sourceHeight > rows.row && dialect !== 'pcl3') rows.skip(sourceHeight - rows.row);
    this.endBlock();
    this.active = this.scaled = false;
  }

  flush(): void {
    this.rows.flush();
  }

  private endBlock(): void {
    const { geometry, rows } = this;
    if (!geometry) return;
    rows.finish();
    this.geometry = undefined;
    const count = Math.min(rows.row, this.printer.state.sourceHeight || rows.row);
    if (count > 0) this.place.leave(geometry, count, this.hasRows);
  }

  private begin(ownResolution?: number): void {
    const { rasterResolution, dialect } = this.printer.state;
    const offered = LASER_RESOLUTIONS.find((resolution) => resolution >= rasterResolution) ?? 600;
    const resolution = ownResolution ?? (dialect === 'pcl5' || rasterResolution < 75 ? offered : rasterResolution);
    const rows = this.readerOfRows();
    if (rows !== this.rows) this.rows.flush();
    this.rows = rows;
    if (!this.active) rows.clearSeeds();
    this.geometry = rows.begin({ across: resolution, down: resolution, scaled: this.scaled });
    this.active = true;
    this.hasRows = false;
  }

  private readerOfRows(): Rows {
    const { inkSet, correction } = this.printer.state;
    if (!inkSet?.length) return this.paletteRows;
    // Drivers configure the same inks for each page, and new bands would lie beside the old for a while.
    if (this.inkRows?.correction !== correction || !alike(this.inkRows.inks, inkSet))
      this.inkRows = new InkRows(this.printer, inkSet, correction);
    return this.inkRows;
  }
}

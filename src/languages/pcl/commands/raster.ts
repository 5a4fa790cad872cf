import { DECIPOINT } from '../layout/frame.js';
import { noteInkjet } from '../layout/inkjet.js';
import type { State } from '../state.js';
import { type Command, type Commands, Continues, whole } from './command.js';

const PAINTJET_RESOLUTION = 180;

const setting = (name: string, change: (value: number) => Partial<State>): Command => ({
  name,
  continues: Continues.raster,
  run: ({ state, raster }, { value }) => {
    if (raster.admitsSetting()) Object.assign(state, change(value));
  },
});

const transfer = (name: string, run: Command['run']): Command => ({ name, run, continues: Continues.raster });

const pixels = (value: number): number => Math.min(Math.floor(Math.abs(value)), 65535);

export const rasterCommands: Commands = {
  '*tR': transfer('Raster resolution', (printer, { value }) => {
    if (!printer.raster.admitsSetting()) return;
    printer.state.rasterResolution = whole(value);
    if (value === PAINTJET_RESOLUTION) noteInkjet(printer);
  }),
  '*rF': setting('Raster presentation', (value) =>
    value === 0 || value === 3 ? { rasterAlongSheet: value === 3 } : {},
  ),
  '*rS': setting('Source raster width', (value) => ({ sourceWidth: pixels(value) })),
  '*rT': setting('Source raster height', (value) => ({ sourceHeight: pixels(value) })),
  '*tH': setting('Destination raster width', (value) => ({ destinationWidth: Math.abs(value) * DECIPOINT })),
  '*tV': setting('Destination raster height', (value) => ({ destinationHeight: Math.abs(value) * DECIPOINT })),
  '*rA': transfer('Start raster graphics', ({ raster }, { value }) =>
    raster.start(whole(value) <= 3 ? whole(value) : 0),
  ),
  '*bM': transfer('Compression method', ({ state, raster }, { value }) => {
    if (state.compression !== whole(value)) raster.finishData();
    state.compression = whole(value);
  }),
  '*bS': transfer('Seed row source', ({ state }, { value }) => {
    state.seedRowSource = whole(value);
  }),
  '*bW': transfer('Transfer raster row', ({ raster }, row) => raster.transfer(row, true)),
  '*bV': transfer('Transfer raster plane', ({ raster }, plane) => raster.transfer(plane, false)),
  '*bY': transfer('Raster Y offset', ({ raster }, { value }) => raster.skip(whole(value))),
  '*rB': transfer('End raster graphics', ({ raster }) => raster.end()),
  '*rC': transfer('End raster graphics and reset them', ({ state, raster }) => {
    raster.end();
    state.compression = 0;
    state.rasterMargin = 0;
  }),
};

import { noteInkjet, setPaperSide } from '../layout/inkjet.js';
import type { Printer } from '../printer.js';
import { BY_PIXELS, inkSetOf } from '../raster/configuration.js';
import type { Parameter } from '../syntax/parameter.js';
import { type Command, type Commands, Continues } from './command.js';

const MEDIA_SETUP = 0x0e;
const PAPER_SIDES: Readonly<Record<number, 'width' | 'height' | undefined>> = { 5: 'width', 6: 'height' };

function configureRaster(printer: Printer, { data }: Parameter): void {
  const { state, raster } = printer;
  if (!raster.admitsSetting()) return;
  state.inkSet = data.length > 0 ? inkSetOf(data) : undefined;
  if (data.length > 0) noteInkjet(printer, data[0] === BY_PIXELS ? 'pcl3gui' : 'pcl3');
}

/** Of all that it sets, only a custom paper's sides show in a PDF. They are in PCL units. */
function configureDriver(printer: Printer, { data }: Parameter): void {
  const side = data.length === 5 && data[0] === MEDIA_SETUP ? PAPER_SIDES[data[1]] : undefined;
  if (side) setPaperSide(printer, side, ((data[2] << 16) | (data[3] << 8) | data[4]) * printer.state.unit);
}

/** It sets how ink is laid down, which a PDF leaves alone. But it shows what the printer is. */
const telltale = (name: string): Command => ({
  name,
  continues: Continues.raster,
  run: (printer) => noteInkjet(printer),
});

export const inkjetCommands: Commands = {
  '*gW': { name: 'Configure raster data', continues: Continues.raster, run: configureRaster },
  '*oW': { name: 'Driver configuration', continues: Continues.raster, run: configureDriver },
  '*oD': telltale('Ink depletion'),
  '*oQ': telltale('Shingling'),
};

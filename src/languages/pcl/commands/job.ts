import { INCH } from '../../../base/units.js';
import { DECIPOINT } from '../layout/frame.js';
import { noteInkjet } from '../layout/inkjet.js';
import type { Printer } from '../printer.js';
import type { Parameter } from '../syntax/parameter.js';
import { type Commands, Continues, choice, whole } from './command.js';

const UNITS_PER_INCH = Array.from({ length: 75 }, (_, index) => INCH / (index + 1)).filter(Number.isInteger);
const [NEXT_SIDE, BACK_SIDE] = [0, 2];

/** A value between two that are allowed goes to the one that it misses by the smaller share. */
function setUnit({ state }: Printer, { value }: Parameter): void {
  const error = (units: number): number => Math.abs(units - whole(value)) / units;
  state.unit = INCH / UNITS_PER_INCH.reduce((best, units) => (error(units) < error(best) ? units : best));
}

export function startPage(printer: Printer): void {
  if (printer.macros.inOverlay) return;
  printer.ejectIfMarked();
  printer.cursor.home();
}

/** With a negative value an inkjet only loads the sheet, at any point before its rows. */
function selectSource(printer: Printer, { value }: Parameter): void {
  if (value < 0) noteInkjet(printer);
  else {
    printer.raster.end();
    startPage(printer);
  }
}

const register =
  (axis: 'leftRegistration' | 'topRegistration') =>
  (printer: Printer, { value }: Parameter): void => {
    printer.underliner.flush();
    printer.state[axis] = Math.sign(value) * Math.min(Math.abs(value), 32767) * DECIPOINT;
  };

export const jobCommands: Commands = {
  E: { name: 'Reset', run: (printer) => printer.reset() },
  '%X': { name: 'Universal exit language' },
  '&uD': { name: 'Unit of measure', run: setUnit },
  '&lU': { name: 'Left offset registration', run: register('leftRegistration') },
  '&lZ': { name: 'Top offset registration', run: register('topRegistration') },
  '&lS': {
    name: 'Simplex or duplex',
    run: choice(2, (printer, mode) => {
      if (printer.macros.inOverlay) return;
      startPage(printer);
      Object.assign(printer.state, { duplex: mode > 0, shortEdgeBinding: mode === 2 });
      printer.backSide = false;
    }),
  },
  '&aG': {
    name: 'Duplex page side selection',
    run: choice(2, (printer, side) => {
      startPage(printer);
      if (side !== NEXT_SIDE && !printer.macros.inOverlay)
        printer.backSide = printer.state.duplex && side === BACK_SIDE;
    }),
  },
  '&lH': { name: 'Paper source', run: selectSource, continues: Continues.raster },
  '&lM': { name: 'Media type', run: startPage },
  '&rF': { name: 'Flush all pages', run: (printer, { value }) => value === 1 && startPage(printer) },
};

/** They work the printer's mechanism, its screens or its replies. */
export const deviceCommands: Commands = {
  '&lX': { name: 'Number of copies' },
  '&lT': { name: 'Job separation' },
  '&lG': { name: 'Output bin' },
  '&bW': { name: 'AppleTalk configuration' },
  '&aN': { name: 'Negative motion' },
  '&kW': { name: 'Print head direction' },
  '(sQ': { name: 'Primary font quality' },
  ')sQ': { name: 'Secondary font quality' },
  '*oM': { name: 'Print quality' },
  '*rQ': { name: 'Raster quality' },
  '*tK': { name: 'Scale algorithm' },
  '*mW': { name: 'Download dither matrix' },
  '*iW': { name: 'Viewing illuminant' },
  '*lR': { name: 'Pixel placement' },
  '*sT': { name: 'Status readback location type' },
  '*sU': { name: 'Status readback location unit' },
  '*sI': { name: 'Inquire status readback entity' },
  '*sM': { name: 'Free space' },
  '*sX': { name: 'Echo' },
  '*s^': { name: 'Return model number' },
  '*pN': { name: 'Graphics print head direction' },
  '*bB': { name: 'Grey balance' },
  '&bF': { name: 'Finish mode' },
  '&bT': { name: 'Dry timer' },
  '&kV': { name: 'Head view mode' },
  '&fF': { name: 'Media eject length' },
  '&cW': { name: 'Cluster printing' },
  '&iW': { name: 'Firmware configuration' },
  '&E': { name: "MuPDF's misspelt page setup, which printers skip" },
  '&U': { name: "MuPDF's misspelt page setup, which printers skip" },
  '&Z': { name: "MuPDF's misspelt page setup, which printers skip" },
  u: { name: "Ghostscript's misspelt unit of measure, which printers skip" },
  '(sZ': { name: "A forms program's own mark, which printers skip" },
  '?': { name: 'Status request' },
  z: { name: 'Self-test' },
};

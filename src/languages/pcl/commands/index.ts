import { barCodeCommands } from '../barcodes/commands.js';
import { plottingCommands } from '../plotting/commands.js';
import { keyOf } from '../syntax/tokenizer.js';
import { colourCommands } from './colour.js';
import { type Command, type Commands, Continues } from './command.js';
import { cursorCommands } from './cursor.js';
import { fontSelectionCommands, softFontCommands } from './fonts.js';
import { inkjetCommands } from './inkjet.js';
import { deviceCommands, jobCommands } from './job.js';
import { macroCommands } from './macros.js';
import { pageCommands } from './page.js';
import { printModelCommands, rectangleCommands } from './patterns.js';
import { rasterCommands } from './raster.js';
import { stringIdCommands } from './string-ids.js';
import { textCommands } from './text.js';
import { unsupportedCommands } from './unsupported.js';

/** Every PCL 5 command that is known, by the heading that it has in the docs. */
export const PCL_COMMANDS: Readonly<Record<string, Commands>> = {
  'Job control': jobCommands,
  'Page control': pageCommands,
  'Cursor positioning': cursorCommands,
  Text: textCommands,
  'Font selection': fontSelectionCommands,
  'Soft fonts and symbol sets': softFontCommands,
  Macros: macroCommands,
  'String ids': stringIdCommands,
  'Print model': printModelCommands,
  Rectangles: rectangleCommands,
  'Raster graphics': rasterCommands,
  Colour: colourCommands,
  'Bar codes': barCodeCommands,
  Inkjets: inkjetCommands,
  'HP-GL/2 and its picture frame': plottingCommands,
  'Read, with nothing to do in a PDF': deviceCommands,
  'Not supported, and reported as a loss': unsupportedCommands,
};

/** Packs a key into 14 bits. A group, from ` to ~, counts from 1, since there may be none. */
const placeOf = (key: number): number =>
  key < 128 ? key : ((key >> 6) & 0x3c00) | ((key & 0xff00 ? ((key >> 8) + 1) & 31 : 0) << 5) | (key & 31);

/** A table is quicker than a Map, and a job may have millions of commands. */
const INDEXES = new Uint16Array(1 << 14);
const COMMANDS: (Command | undefined)[] = [undefined];
for (const commands of Object.values(PCL_COMMANDS)) {
  for (const letters in commands) {
    // All in one layout.
    const { name, run, continues = Continues.nothing } = commands[letters];
    INDEXES[placeOf(keyOf(letters))] = COMMANDS.push({ name, run, continues }) - 1;
  }
}

export const commandFor = (key: number): Command | undefined => COMMANDS[INDEXES[placeOf(key)]];

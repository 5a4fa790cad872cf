import { rgb } from '../../../page/paint.js';
import { noteInkjet } from '../layout/inkjet.js';
import { BLACK_AND_WHITE, configuredPalette, levelOf, SIMPLE_PALETTES } from '../paint/palette.js';
import type { Printer } from '../printer.js';
import type { Parameter } from '../syntax/parameter.js';
import { type Command, type Commands, Continues, choice, whole } from './command.js';

const MOST_PUSHED = 256;
const LOOKUP_BYTES = 2 + 3 * 256;
const BYTES_PER_COLOUR = 8;
const [SNAP_TO_PRIMARIES, SNAP_BLACK_TO_WHITE] = [1, 2];

/** Values of Simple Color that no LaserJet has. */
const INKJET_PLANES = [-1, -4];
const PAINTJET_PLANES = [2, 4];

const component = (name: string, index: number): Command => ({
  name,
  run: ({ state }, { value }) => {
    const components: [number, number, number] = [...state.components];
    components[index] = value;
    state.components = components;
  },
});

function assignIndex({ state, budget }: Printer, { value }: Parameter): void {
  const { palette, components } = state;
  state.components = [0, 0, 0];
  if (palette.fixed || whole(value) >= palette.colours.length) return;
  const [red, green, blue] = components.map((amount, primary) => levelOf(palette, primary, amount));
  budget.spend(palette.colours.length / 8);
  state.palette = { ...palette, colours: palette.colours.with(whole(value), rgb(red, green, blue)) };
}

function pushOrPop({ state }: Printer, pop: number): void {
  const { palette, paletteStack } = state;
  state.paletteStack = pop ? paletteStack.slice(0, -1) : [...paletteStack.slice(1 - MOST_PUSHED), palette];
  if (pop) state.palette = paletteStack.at(-1) ?? palette;
}

function keepPalette({ state, resources }: Printer, id: number): void {
  resources.palettes.set(id, state.palette, state.palette.colours.length * BYTES_PER_COLOUR);
}

function selectPalette(printer: Printer, { value }: Parameter): void {
  const { state, resources } = printer;
  const id = whole(value);
  const palette = id === state.paletteId ? undefined : resources.palettes.get(id);
  if (!palette) return;
  keepPalette(printer, state.paletteId);
  Object.assign(state, { palette, paletteId: id });
}

function controlPalettes(printer: Printer, operation: number): void {
  const { state, resources } = printer;
  const id = state.paletteControlId;
  if (operation === 0) resources.palettes.deleteAll();
  else if (operation === 1) state.paletteStack = [];
  else if (operation === 2) resources.palettes.delete(id);
  else if (operation === 6) keepPalette(printer, id);
  if (operation === 0 || (operation === 2 && id === state.paletteId)) {
    Object.assign(state, { palette: BLACK_AND_WHITE, paletteId: 0 });
  }
}

function setTables({ state, budget }: Printer, level?: (index: number) => number): void {
  budget.spend(LOOKUP_BYTES * 4);
  const tables = level && Uint8Array.from({ length: 3 * 256 }, (_, index) => level(index));
  if (tables || state.correction.tables) state.correction = { ...state.correction, tables };
}

function setLookupTables(printer: Printer, { data }: Parameter): void {
  const subtractive = data[0] === 1;
  if (data.length < LOOKUP_BYTES) setTables(printer);
  else setTables(printer, (index) => (subtractive ? 255 - data[2 + (index ^ 255)] : data[2 + index]));
}

/** The other algorithms are ways of screening, which a PDF leaves to its viewer. */
function setRenderAlgorithm({ warnings }: Printer, { value }: Parameter): void {
  if (value === SNAP_TO_PRIMARIES) warnings.change('render-algorithm', 'Colours were not snapped to the primaries');
  if (value === SNAP_BLACK_TO_WHITE)
    warnings.loss('render-algorithm', 'The job asks for black as white and all else as black, which was not done');
}

function setSimpleColour(printer: Printer, { value }: Parameter): void {
  const { state, raster, warnings } = printer;
  if (!raster.admitsSetting()) return;
  const palette = SIMPLE_PALETTES.get(value);
  if (palette) Object.assign(state, { palette, inkSet: undefined });
  else if (PAINTJET_PLANES.includes(value))
    warnings.loss('raster-format', `A PaintJet's palette of ${value} planes is not supported, so colours are wrong`);
  if (INKJET_PLANES.includes(value)) noteInkjet(printer);
}

export const colourCommands: Commands = {
  '*rU': { name: 'Simple colour', continues: Continues.raster, run: setSimpleColour },
  '*vW': {
    name: 'Configure image data',
    run: (printer, { data }) => {
      const palette = configuredPalette(data);
      if (palette) printer.state.palette = palette;
      else
        printer.warnings.change(
          'bad-colour',
          'A Configure Image Data command is not valid, and was skipped as on a printer',
        );
      if (palette && data[0] > 2)
        printer.warnings.loss('colour-space', 'Colours in a device-independent space were read as RGB');
    },
  },
  '*vA': component('Colour component one', 0),
  '*vB': component('Colour component two', 1),
  '*vC': component('Colour component three', 2),
  '*vI': { name: 'Assign colour index', run: assignIndex },
  '*vS': {
    name: 'Foreground colour',
    run: ({ state, inks, underliner }, { value }) => {
      underliner.flush();
      state.foreground = inks.colour(whole(value));
    },
  },
  '*pP': { name: 'Push or pop the palette', run: choice(1, pushOrPop) },
  '&pS': { name: 'Select palette', run: selectPalette },
  '&pI': {
    name: 'Palette control id',
    run: ({ state }, { value }) => {
      state.paletteControlId = whole(value);
    },
  },
  '&pC': { name: 'Palette control', run: choice(6, controlPalettes) },
  '*tJ': { name: 'Render algorithm', run: setRenderAlgorithm, continues: Continues.raster },
  '*lW': { name: 'Colour lookup tables', run: setLookupTables },
  '*tI': {
    name: 'Gamma correction',
    run: (printer, { value }) =>
      setTables(
        printer,
        value > 0 && value !== 1 ? (index) => 255 * ((index & 255) / 255) ** (1 / value) + 0.5 : undefined,
      ),
  },
  '&bM': {
    name: 'Monochrome print mode',
    run: choice(1, ({ state }, grey) => {
      if (state.correction.grey !== (grey === 1)) state.correction = { ...state.correction, grey: grey === 1 };
    }),
  },
};

import { DECIPOINT } from '../layout/frame.js';
import type { Printer } from '../printer.js';
import { Parameter } from '../syntax/parameter.js';
import { type Commands, Continues, choice } from './command.js';

const inWholeUnits = (to: Parameter): Parameter =>
  Number.isInteger(to.value) ? to : new Parameter(Math.trunc(to.value), to.relative);

function moveAcross({ cursor, state, typesetter }: Printer, to: Parameter, unit: number): void {
  const from = state.x;
  cursor.moveX(to, unit);
  typesetter.passOver(state.x - from);
}

export const cursorCommands: Commands = {
  '&aC': { name: 'Move to column', run: ({ cursor }, to) => cursor.moveX(to, cursor.columnWidth) },
  '&aH': {
    name: 'Move across in decipoints',
    continues: Continues.text | Continues.inkjetRaster,
    run: (printer, to) => moveAcross(printer, to, DECIPOINT),
  },
  '*pX': {
    name: 'Move across in PCL units',
    continues: Continues.text | Continues.inkjetRaster,
    run: (printer, to) => moveAcross(printer, inWholeUnits(to), printer.state.unit),
  },
  '&aR': { name: 'Move to row', run: ({ cursor }, to) => cursor.moveToRow(to) },
  '&aV': {
    name: 'Move down in decipoints',
    continues: Continues.inkjetRaster,
    run: ({ cursor }, to) => cursor.moveY(to, DECIPOINT),
  },
  '*pY': {
    name: 'Move down in PCL units',
    continues: Continues.inkjetRaster,
    run: ({ cursor, state }, to) => cursor.moveY(inWholeUnits(to), state.unit),
  },
  '=': { name: 'Half line feed', run: ({ cursor }) => cursor.lineFeed(0.5) },
  '&fS': { name: 'Push or pop the cursor', run: choice(1, ({ cursor }, pop) => (pop ? cursor.pop() : cursor.push())) },
  '&kG': {
    name: 'Line termination',
    run: choice(3, ({ state }, mode) => {
      state.lineTermination = mode;
    }),
  },
};

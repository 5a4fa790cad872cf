import { latin1 } from '../../../base/latin1.js';
import type { Warnings } from '../../../base/warnings.js';
import { warnOfLostBarCode } from '../barcodes/messages.js';
import type { Parameter } from '../syntax/parameter.js';
import { describeKey } from '../syntax/tokenizer.js';
import { type Command, type Commands, Continues } from './command.js';

/** With its `harmless` value the command asks for what is done anyway. Like any that is skipped, it ends no raster. */
const unsupported = (name: string, harmless?: number): Command => ({
  name,
  continues: Continues.raster,
  run: ({ warnings }, { value }) => {
    if (value !== harmless) warnings.loss('unsupported', `The command "${name}" is not supported, and was skipped`);
  },
});

/** They alter the page on the printers that have them: DeskJets, line printers and other makers' lasers. */
export const unsupportedCommands: Commands = {
  '&cT': unsupported('Text path direction', 0),
  '&pW': unsupported('Escapement encapsulated text', 0),
  '(sU': unsupported('Primary font placement', 0),
  ')sU': unsupported('Secondary font placement', 0),
  '&kE': unsupported('Underline for one line only', 1),
  '&kF': unsupported('Shift out for one line only', 1),
  '&kI': unsupported('Font selection by the eighth bit', 0),
  '&lJ': unsupported('Justification', 0),
  '&lV': unsupported('Move to a channel of the vertical format'),
  '&vS': unsupported('Text colour', 0),
  '*bX': unsupported('Raster X offset', 0),
  '*rL': unsupported('Horizontal raster resolution'),
  '*rV': unsupported('Vertical raster resolution'),
  '*dW': unsupported('Palette configuration', 0),
  '*lP': unsupported('Clip mask', 0),
  '*cZ': unsupported('Large characters'),
  '&yW': {
    name: 'Lexmark bar code',
    continues: Continues.raster,
    run: ({ warnings }, { data }) => {
      if (data.length > 0) warnOfLostBarCode(warnings, 'Lexmark', latin1(data), 'it is not supported');
    },
  },
};

/** A LaserJet skips it too. But bytes that come with it may have been meant for the page. */
export function warnOfUnknown(warnings: Warnings, key: number, { start, end }: Parameter): void {
  const message = `Skipped the unknown command ${describeKey(key)}`;
  if (end > start) warnings.loss('unknown-command', `${message} and its data`);
  else warnings.change('unknown-command', message);
}

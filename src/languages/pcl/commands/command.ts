import type { Printer } from '../printer.js';
import type { Parameter } from '../syntax/parameter.js';

export interface Command {
  readonly name: string;
  /** Absent for a command that cannot change a PDF's pages. */
  readonly run?: (printer: Printer, parameter: Parameter) => void;
  /** Any other command ends the text run and raster graphics. An inkjet's raster goes on after a move of the cursor. */
  readonly continues?: 'text' | 'raster' | 'inkjet raster' | 'text and inkjet raster';
}

/** By the letters of the escape sequence, as `keyOf` takes them. */
export type Commands = Readonly<Record<string, Command>>;

/** The whole number that most commands take: the sign and the fraction are dropped. */
export const whole = (value: number): number => Math.min(Math.floor(Math.abs(value)), 32767);

/** Runs `action` for the values 0 to `highest`. A printer ignores the command for any other. */
export const choice =
  (highest: number, action: (printer: Printer, chosen: number) => void): NonNullable<Command['run']> =>
  (printer, { value }) => {
    if (whole(value) <= highest) action(printer, whole(value));
  };

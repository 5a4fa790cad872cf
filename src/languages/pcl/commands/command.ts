import type { Printer } from '../printer.js';
import type { Parameter } from '../syntax/parameter.js';

/** Flags for what a command lets go on. An inkjet's raster outlasts a move of the cursor. */
export enum Continues {
  nothing = 0,
  text = 1,
  raster = 2,
  inkjetRaster = 4,
}

export interface Command {
  readonly name: string;
  /** Absent for a command that cannot change a PDF's pages. */
  readonly run?: (printer: Printer, parameter: Parameter) => void;
  /** Without it, the command ends the text run and raster graphics. */
  readonly continues?: Continues;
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

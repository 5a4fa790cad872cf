import type { Commands } from './command.js';
import { attributeCommands } from './commands/attributes.js';
import { characterCommands } from './commands/characters.js';
import { configurationCommands } from './commands/configuration.js';
import { paletteCommands } from './commands/palette.js';
import { plotterCommands } from './commands/plotters.js';
import { polygonCommands } from './commands/polygons.js';
import { vectorCommands } from './commands/vectors.js';

const COMMANDS: Commands = {
  ...configurationCommands,
  ...vectorCommands,
  ...polygonCommands,
  ...attributeCommands,
  ...paletteCommands,
  ...characterCommands,
  ...plotterCommands,
};

/** A function, so that the command can leave the tables unloaded until a job looks like a plot. */
export function hpglCommands(): Commands {
  return COMMANDS;
}

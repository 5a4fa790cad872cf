import { commandLine } from './command-line.js';

/** All output is written synchronously, so nothing is gained by taking the process apart in order. */
export async function main(): Promise<void> {
  process.exit(await commandLine(process.argv.slice(2)));
}

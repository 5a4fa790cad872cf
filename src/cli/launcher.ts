// Compiling the program takes longer than converting a page. So the build splits it into parts that are loaded when a
// job needs them, and keeps V8's compiled code for the main one.
import { closeSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

/** Larger than any part. All are read into it, since fresh memory costs more than reading does. */
const buffer = Buffer.allocUnsafeSlow(2 << 20);
const parts = new Map<string, object>();

/** Valid until the next call. */
function read(path: string): Buffer {
  const descriptor = openSync(path, 'r');
  let length = 0;
  for (let more = 1; more > 0; length += more)
    more = readSync(descriptor, buffer, length, buffer.length - length, null);
  closeSync(descriptor);
  return buffer.subarray(0, length);
}

/** Another version of Node refuses the compiled code, and compiles the source. */
function compiledCode(): Buffer | undefined {
  try {
    return read(join(__dirname, 'command/main.cache'));
  } catch {
    return undefined;
  }
}

function load(name: string): object {
  if (!name.startsWith('./')) return require(name);
  const known = parts.get(name);
  if (known) return known;
  const part = {};
  parts.set(name, part);
  const filename = join(__dirname, 'command', name);
  const source = read(filename).toString('latin1');
  const cachedData = parts.size === 1 ? compiledCode() : undefined;
  new Script(source, { filename, cachedData }).runInThisContext()(part, load, import.meta.url);
  return part;
}

(load('./main.cjs') as typeof import('./main.js')).main();

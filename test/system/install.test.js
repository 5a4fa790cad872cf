import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { ROOT, scratch } from '../cli/support.js';
import { builtAddon } from '../devlib/lock-support.js';

/** Compiling takes long, and Vitest gives up on a worker that is blocked for a minute. */
const execute = promisify(execFile);

const CALLER = `
  import { Pcl2pdfDevLib } from 'pcl2pdf';
  const lib = new Pcl2pdfDevLib();
  lib.UseMutexWithTimeout(60000);
  Object.assign(lib, { PreLoadFile: 'a.pdf', FormId: 1 });
  process.exitCode = lib.ConvertPcl2Pdf('in.pcl', 'c.pdf');`;

async function installAndUse(source, env = {}) {
  const { folder, path, facts } = scratch({ 'package.json': '{}', 'caller.mjs': CALLER });
  const run = (command, ...words) => execute(command, words, { cwd: folder, env: { ...process.env, ...env } });
  await run('npm', 'install', source);
  await run(path('node_modules/.bin/pcl2pdf'), 'in.pcl', 'a.pdf');
  await run(path('node_modules/.bin/pcl2pdf32'), 'in.pcl', 'b.pdf', '-EU:x');
  await run(process.execPath, 'caller.mjs');
  for (const name of ['a.pdf', 'b.pdf', 'c.pdf']) expect((await facts(name, 'x')).pages).toBe(3);
  return existsSync(path('node_modules/pcl2pdf/build/Release/pcl2pdf_lock.node'));
}

async function pack() {
  const { folder, path, list } = scratch();
  await execute('npm', ['pack', '--pack-destination', folder], { cwd: ROOT });
  return path(list().find((name) => name.endsWith('.tgz')));
}

test('the packed package installs and runs, with its addon where that can be built', async () => {
  expect(await installAndUse(await pack())).toBe(Boolean(builtAddon()));
});

test('the packed package installs and runs without a compiler', async () => {
  expect(await installAndUse(await pack(), { CC: 'false', CXX: 'false' })).toBe(false);
});

test('the last commit installs from a git URL and runs', async () => {
  await installAndUse(`git+${pathToFileURL(ROOT).href.replace(/\/$/, '')}`);
});

// Runs the command on a job of text, fonts, rules and raster, and keeps the code that V8 compiled for its main part.
// Usage: node scripts/compile-command.mjs IN.pcl OUT.pdf
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import v8 from 'node:v8';
import vm from 'node:vm';

const scripts = [];
vm.Script = class extends vm.Script {
  constructor(...given) {
    super(...given);
    scripts.push(this);
  }
};
// The cache holds only under the flags that it was made with, so the command must not change them here.
v8.setFlagsFromString = () => {};
process.on('exit', () => writeFileSync('dist/command/main.cache', scripts[0].createCachedData()));
createRequire(import.meta.url)('../dist/cli.cjs');

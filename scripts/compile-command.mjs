// Runs the command on a job of text, fonts, rules and raster, and keeps the code that V8 compiled for its main part.
// Usage: node scripts/compile-command.mjs IN.pcl OUT.pdf
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import vm from 'node:vm';

const scripts = [];
vm.Script = class extends vm.Script {
  constructor(...given) {
    super(...given);
    scripts.push(this);
  }
};
// The cache holds only under the flags that it was made with. The command leaves those of an unknown V8 alone.
Object.defineProperty(process.versions, 'v8', { value: 'unknown' });
process.on('exit', () => writeFileSync('dist/command/main.cache', scripts[0].createCachedData()));
createRequire(import.meta.url)('../dist/cli.cjs');

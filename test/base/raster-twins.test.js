// The addon reads runs of raster rows and searches for known shapes. Neither may show.
import { afterEach, describe, expect, test } from 'vitest';
import { undated } from '../../scripts/fuzz/judge.mjs';
import { seeded } from '../../scripts/seeded.mjs';
import { addon } from '../../src/base/addon.ts';
import { convert } from '../../src/index.ts';
import { Run } from '../../src/languages/pcl/raster/row-run.ts';
import { pcl, withData } from '../support/jobs.js';
import { seededPage } from '../text/raster/support.js';

const JOBS = Number(process.env.TWIN_JOBS ?? 50);
const { readRows, addPatch, takeKnown } = addon();
const use = (twins) => Object.assign(addon(), twins);

async function outcome(job, options) {
  const { pdf, warnings } = await convert(job, { compression: 'none', ...options }).catch(({ message }) => ({
    pdf: message,
  }));
  return undated(pdf) + JSON.stringify(warnings);
}

async function isSameWithout(twins, job, options) {
  use({ readRows: undefined, addPatch: undefined, takeKnown: undefined });
  const expected = await outcome(job, options);
  use({ readRows, addPatch, takeKnown, ...twins });
  return (await outcome(job, options)) === expected;
}

/** Rows of any bytes in any mode, among all that may end a run of them. */
function seededRows(seed) {
  const random = seeded(7919 * seed + 3);
  const pick = (...choices) => choices[random(choices.length)];
  const bytes = () =>
    Array.from({ length: random(pick(4, 40, 400)) }, () => pick(0, 0, 1, 31, 255, random(256), random(256)));
  const mode = () => pick(0, 2, 2, 3, 3, 3, 3, 1, 9);
  const start = () =>
    pick('', '', `␛*r${random(900)}S`, `␛*r${random(200)}T`, '␛*v1N', '␛*v0N', '␛*r-3U', '␛*r1U', '␛*r3F') +
    `␛*p${random(2400)}x${pick(0, random(3300))}Y␛*t${pick(75, 300, 600)}R␛*r${random(2)}A`;
  const other = () =>
    pick(
      pcl`␛*b${mode()}M`,
      pcl`␛*b${pick(0, 3, 40, 40_000)}Y`,
      withData(`*b${mode()}m`, bytes()),
      withData(`*b${mode()}m2y`, bytes()),
      withData('*b', bytes(), 'V'),
      pcl`␛*bW␛*b+1Y␛*b1.5Y␛*b0000000000001W\xff`,
      pcl`␛*rB${pick('', 'Text', '\f')}${start()}`,
      pcl`␛&f1y0X${withData('*b', bytes())}${withData('*b', bytes())}␛&f1x2X`,
    );
  const parts = Array.from({ length: 600 }, () => (random(12) ? withData('*b', bytes()) : other()));
  const job = Buffer.concat([pcl`␛E${start()}`, ...parts]);
  return job.subarray(0, job.length - random(2) * random(20));
}

describe.runIf(readRows)('the addon', () => {
  afterEach(() => use({ readRows, addPatch, takeKnown }));

  test('reads rows as TypeScript does', async () => {
    let [added, overhanging] = [0, 0];
    const counting = (sent, seed, band, run) => {
      readRows(sent, seed, band, run);
      added += run[Run.added];
      overhanging += run[Run.overhangs];
    };
    for (let seed = 0; seed < JOBS; seed++) {
      const options = { noWindowsRecovery: true, fit: seed % 5 === 0 };
      expect(await isSameWithout({ readRows: counting }, seededRows(seed), options), `seed ${seed}`).toBe(true);
    }
    expect(added).toBeGreaterThan(20 * JOBS);
    expect(overhanging).toBeGreaterThan(0);
  });

  test.each([0, 1, 2, 3])('finds the shapes of seeded page %i as TypeScript does', async (seed) => {
    const { dots, how } = seededPage(seed);
    let taken = 0;
    const counting = (...parts) => {
      const count = takeKnown(...parts);
      taken += count / 3;
      return count;
    };
    const job = Buffer.concat([dots.job(how), dots.turned().job(how), dots.job(how)]);
    expect(await isSameWithout({ takeKnown: counting }, job)).toBe(true);
    expect(taken).toBeGreaterThan(100);
  });

  test('refuses to reach outside an array', () => {
    const [bytes, run] = [new Uint8Array(8), new Int32Array(Run.length)];
    Object.assign(run, { [Run.stride]: 8, [Run.end]: 2 });
    expect(() => readRows(bytes, bytes, bytes, run)).toThrow('outside its band');
    expect(() => readRows(bytes, bytes, [], run)).toThrow('not the array');
    const plane = [new Int32Array(12), new Int32Array(3), 4];
    expect(() => addPatch(...plane, bytes, Int32Array.of(0, 8, 32, 2, 32, 1, 0))).toThrow('outside its image');
    expect(() => addPatch(...plane, bytes, Int32Array.of(0, 8, 64, 1, 32, 1, 0))).toThrow('its plane');
  });
});

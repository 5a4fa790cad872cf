// The addon reads runs of raster rows, which must not show.
import { afterEach, describe, expect, test } from 'vitest';
import { undated } from '../../../scripts/fuzz/judge.mjs';
import { seeded } from '../../../scripts/seeded.mjs';
import { addon } from '../../../src/base/addon.ts';
import { convert } from '../../../src/index.ts';
import { Run } from '../../../src/languages/pcl/raster/row-run.ts';
import { pcl, withData } from '../../support/jobs.js';

const JOBS = Number(process.env.ROW_JOBS ?? 50);
const { readRows } = addon();

async function outcome(job, options, reader) {
  addon().readRows = reader;
  const { pdf, warnings } = await convert(job, { compression: 'none', ...options }).catch(({ message }) => ({
    pdf: message,
  }));
  return undated(pdf) + JSON.stringify(warnings);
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
  afterEach(() => Object.assign(addon(), { readRows }));

  test('reads rows as TypeScript does', async () => {
    let [added, overhanging] = [0, 0];
    const counting = (sent, seed, band, run) => {
      readRows(sent, seed, band, run);
      added += run[Run.added];
      overhanging += run[Run.overhangs];
    };
    for (let seed = 0; seed < JOBS; seed++) {
      const options = { noWindowsRecovery: true, fit: seed % 5 === 0 };
      const job = seededRows(seed);
      expect((await outcome(job, options, counting)) === (await outcome(job, options, undefined)), `seed ${seed}`).toBe(
        true,
      );
    }
    expect(added).toBeGreaterThan(20 * JOBS);
    expect(overhanging).toBeGreaterThan(0);
  });

  test('refuses to reach outside an array', () => {
    const [bytes, run] = [new Uint8Array(8), new Int32Array(Run.length)];
    Object.assign(run, { [Run.stride]: 8, [Run.end]: 2 });
    expect(() => readRows(bytes, bytes, bytes, run)).toThrow('outside its band');
    expect(() => readRows(bytes, bytes, [], run)).toThrow('not the array');
  });
});

// Two benchmark jobs repeat one job, which a converter may store or work out once. These make every copy differ.
import { seeded } from '../seeded.mjs';

const ESCAPE_WITH_DATA = /\x1b(\(s|\*b)(\d+)W/g;
const CHARACTER_DESCRIPTOR_BYTES = 16;
const UNCOMPRESSED_CHARACTER = 1;

/** Moves words a little and flips a dot in one inked raster row in eight. `inFonts` flips one in every character too. */
export function distinctSoftFonts(job, inFonts) {
  const random = seeded(1);
  const source = job.toString('latin1');
  const moveWords = (start, end) => {
    for (const { 0: move, index } of source.slice(start, end).matchAll(/\x1b\*p\+?\d+X/g)) {
      job[start + index + move.length - 2] ^= random(2);
    }
  };
  let done = 0;
  for (let found = ESCAPE_WITH_DATA.exec(source); found; found = ESCAPE_WITH_DATA.exec(source)) {
    const [start, length] = [ESCAPE_WITH_DATA.lastIndex, Number(found[2])];
    const dots = length - CHARACTER_DESCRIPTOR_BYTES;
    moveWords(done, found.index);
    done = ESCAPE_WITH_DATA.lastIndex = start + length;
    // The last byte of a row is dots in every compression mode.
    if (found[1] === '*b') job[done - 1] ^= job[done - 1] && random(8) === 0 ? 1 << random(8) : 0;
    else if (inFonts && job[start + 3] === UNCOMPRESSED_CHARACTER && dots > 0)
      job[done - 1 - random(dots)] ^= 0x80 >> random(4);
  }
  return job;
}

/** Moves every point of a line by up to one plotter unit. */
export function distinctVectors(job) {
  const random = seeded(1);
  const jitter = (list) => list.replace(/\d(?![\d.])/g, (digit) => digit ^ random(2));
  return Buffer.from(job.toString('latin1').replace(/P[ADU][-\d,. ]+/g, jitter), 'latin1');
}

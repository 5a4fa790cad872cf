// Fills a path with values from a print job, which nobody has vouched for.

import { ByteKeys } from '../../base/byte-keys.js';
import { fill, namesIn, type Values } from '../../base/template.js';
import { bytesOfText } from '../../base/text-bytes.js';
import { stemOf, suffixOf } from '../../options/file-names.js';
import { WINDOWS } from '../../options/windows-names.js';

/** What some system gives a meaning in a name. With a tilde and a digit, Windows names another file for short. */
const SPECIAL = /[<>:"/\\|?*\p{C}\p{Zl}\p{Zp}\ufffd]|~(?=\d|$)|^[. ]|[. ]$/gu;
const DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)/i;
const SEPARATOR = WINDOWS ? /([\\/])/ : /(\/)/;
/** File systems allow 255, and a count or a time may be added. */
const [MOST_VALUE_BYTES, MOST_STEM_BYTES] = [120, 210];

function cut(text: string, mostBytes: number): string {
  const characters = [...text].slice(0, mostBytes);
  while (Buffer.byteLength(characters.join('')) > mostBytes) characters.pop();
  return characters.join('');
}

const safe = (value: string): string => cut(value, MOST_VALUE_BYTES).replace(SPECIAL, '_') || '_';

/** A value is only ever a part of one name, by the rules of all systems. An empty one is `_`. */
export function fillPath(template: string, values: Values): string {
  const parts = template.split(SEPARATOR).map((part) => {
    const name = fill(part, values, safe);
    if (namesIn(part).length === 0) return name;
    return (DEVICE.test(name) ? '_' : '') + cut(stemOf(name), MOST_STEM_BYTES) + suffixOf(name);
  });
  return parts.join('');
}

/** Many file systems ignore the case of a name, and how its accents are coded. */
export const keyOf = (path: string): string => path.normalize('NFKC').toUpperCase().toLowerCase();

export const numbered = (name: string, count: number): string => `${stemOf(name)}-${count}${suffixOf(name)}`;

/** Keeps the files of one run apart: after `a.pdf` come `a-2.pdf`, `a-3.pdf` and so on. */
export class UniqueNames {
  private readonly taken = new ByteKeys();
  /** For each name that was wanted again, the last count that was tried for it. */
  private readonly counts = new Map<number, number>();

  /** `resolve` gives each file one spelling. */
  constructor(private readonly resolve: (name: string) => string) {}

  take(wanted: string): string {
    const key = this.find(wanted);
    let name = wanted;
    if (key >= 0) {
      let count = this.counts.get(key) ?? 1;
      do name = numbered(wanted, ++count);
      while (this.find(name) >= 0);
      this.counts.set(key, count);
    }
    this.taken.add();
    return name;
  }

  private find(name: string): number {
    const key = bytesOfText(keyOf(this.resolve(name)));
    return this.taken.begin().bytes(key).find();
  }
}

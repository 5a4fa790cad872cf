import { reference } from '../file/syntax.js';

/** The names that one page or form uses. Listing no others keeps readers quick in a file of many fonts and images. */
export class Resources {
  /** From the number in a font's name to its object. */
  readonly fonts = new Map<number, number>();
  /** These are named after their objects. */
  readonly xObjects = new Set<number>();
  readonly patterns = new Set<number>();
  readonly blends = new Set<string>();

  get longestList(): number {
    return Math.max(this.fonts.size, this.xObjects.size, this.patterns.size);
  }

  dictionary(): string {
    let [fonts, xObjects, patterns, blends] = ['', '', '', ''];
    for (const [name, id] of this.fonts) fonts += `/F${name} ${reference(id)}`;
    for (const id of this.xObjects) xObjects += `/X${id} ${reference(id)}`;
    for (const id of this.patterns) patterns += `/P${id} ${reference(id)}`;
    for (const mode of this.blends) blends += `/${mode}<</BM/${mode}>>`;
    const groups = group('Font', fonts) + group('XObject', xObjects) + group('Pattern', patterns);
    return `<<${groups}${group('ExtGState', blends)}>>`;
  }
}

const group = (name: string, entries: string): string => entries && `/${name}<<${entries}>>`;

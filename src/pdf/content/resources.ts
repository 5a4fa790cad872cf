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
    const fonts = group('Font', this.fonts, (id, name) => `/F${name} ${reference(id)}`);
    const xObjects = group('XObject', this.xObjects, (id) => `/X${id} ${reference(id)}`);
    const patterns = group('Pattern', this.patterns, (id) => `/P${id} ${reference(id)}`);
    return `<<${fonts}${xObjects}${patterns}${group('ExtGState', this.blends, (mode) => `/${mode}<</BM/${mode}>>`)}>>`;
  }
}

function group<Item>(
  name: string,
  items: ReadonlyMap<Item, Item> | ReadonlySet<Item>,
  entryOf: (item: Item, key: Item) => string,
): string {
  if (items.size === 0) return '';
  let entries = '';
  items.forEach((item, key) => {
    entries += entryOf(item, key);
  });
  return `/${name}<<${entries}>>`;
}

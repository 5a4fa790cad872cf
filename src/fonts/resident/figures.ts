import { OUTLINE_UNITS } from '../../page/text.js';
import { WIDTH_UNITS } from './spaces.generated.js';
import { search } from './stand-in.js';
import type { FaceFigures } from './widths.generated.js';

/** `bottom` is 0 for a symbol that lies wholly above the baseline. */
export interface Extent {
  readonly top: number;
  readonly bottom: number;
}

/** What is known of a character in the printer's own face, in outline units. */
export interface Measure {
  readonly advance: number;
  /** Only for a symbol. */
  readonly extent?: Extent;
}

export function toOutlineUnits(figure: number): number {
  return (figure * OUTLINE_UNITS) / WIDTH_UNITS;
}

export function measureOf({ characters, widths, tops, depths }: FaceFigures, codePoint: number): Measure | undefined {
  const at = search(characters.length, codePoint, (i) => characters[i]) * 3;
  if (at < 0) return undefined;
  const figure = (column: string): number => toOutlineUnits(Number.parseInt(column.slice(at, at + 3), 36));
  const advance = figure(widths);
  if (advance === 0) return undefined;
  return tops && depths ? { advance, extent: { top: figure(tops), bottom: -figure(depths) } } : { advance };
}

export type Effort = 'speed' | 'default' | 'size';

/** What a stream holds, which decides the filters that are tried. */
export interface Layout {
  /** 1, 8 or 24 for the rows of a bilevel, grey or colour image; 0 or less for anything else. */
  readonly bitsPerPixel: number;
  readonly width: number;
}

export const BYTES: Layout = { bitsPerPixel: 0, width: 0 };

export const DRAWING: Layout = { bitsPerPixel: -1, width: 0 };

export const FILTERS = ['none', 'flate', 'predicted', 'fax', 'deflatedFax'] as const;

export interface Compressed {
  readonly filter: (typeof FILTERS)[number];
  readonly data: Uint8Array;
}

export function filterEntries(filter: Compressed['filter'], { bitsPerPixel, width }: Layout): string {
  if (filter === 'none') return '';
  if (filter === 'flate') return '/Filter/FlateDecode';
  const fax = `<</K -1/Columns ${width}/BlackIs1 true>>`;
  if (filter === 'fax') return `/Filter/CCITTFaxDecode/DecodeParms${fax}`;
  if (filter === 'deflatedFax') return `/Filter[/FlateDecode/CCITTFaxDecode]/DecodeParms[null${fax}]`;
  return `/Filter/FlateDecode/DecodeParms<</Predictor 14/Colors ${bitsPerPixel / 8}/Columns ${width}>>`;
}

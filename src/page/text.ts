import type { Box, Matrix } from './geometry.js';
import type { Stencil } from './image.js';

/** Outline coordinates count this many to the em. */
export const OUTLINE_UNITS = 2048;

/** Quadratic contours as TrueType has them: y up from the baseline, filled by the non-zero rule. */
export interface Outline {
  readonly kind: 'outline';
  /** x and y in turn. */
  readonly points: Int16Array;
  /** 1 for each point on the curve, 0 for a control point. */
  readonly onCurve: Uint8Array;
  /** The index of each contour's last point. */
  readonly contourEnds: Uint16Array;
}

/** Dots that stand upright, whichever way the job sent them. */
export interface Bitmap {
  readonly kind: 'bitmap';
  readonly dots: Stencil;
  /** In dots: from the origin right to the first column, and up to the top edge of the first row. */
  readonly left: number;
  readonly top: number;
}

/** The file that a glyph is from. Its glyphs are embedded together under its name, whichever font shows them. */
export interface GlyphOrigin {
  readonly name: string;
  /** Its `OS/2` table, whose licence flags a subset must keep. */
  readonly os2?: Uint8Array;
}

export interface Glyph {
  /** In ems. */
  readonly advance: number;
  /** Undefined for a space. */
  readonly shape: Outline | Bitmap | undefined;
  /** What it reads as; empty when that is unknown. It may change until the document ends. */
  text: string;
  /** Only for a glyph of a site's own font, or one that stands among those. No viewer may substitute it. */
  readonly origin?: GlyphOrigin;
}

/** Which of the three classic families a font is nearest to. */
export interface Likeness {
  readonly family: 'serif' | 'sans' | 'mono';
  readonly bold: boolean;
  readonly italic: boolean;
}

/** A set of glyphs, known by its identity. Its shapes are all outlines or all bitmaps. */
export interface Font {
  readonly name: string;
  /** Grows as the job uses more characters; an index keeps its glyph for good. */
  readonly glyphs: readonly Glyph[];
  /** Only for a font of bitmaps. */
  readonly dotsPerEm?: number;
  /** Only for a stand-in for a printer's face: a viewer may substitute it, and a glyph may sit a hair off its place. */
  readonly likeness?: Likeness;
  /** Only where the widths are not those that the job counts on: gives a joined run glyphs as wide as their steps. */
  readonly fit?: (run: TextRun) => TextRun;
}

/** Glyphs along one baseline. */
export interface TextRun {
  font: Font;
  /** From ems, y up, to the page, with no translation: upright text is [size, 0, 0, -size, 0, 0]. */
  matrix: Matrix;
  /** The origin of the first glyph. */
  x: number;
  y: number;
  length: number;
  /** Indexes into the font's glyphs. */
  glyphs: Int32Array;
  /** In ems, from each glyph's origin to the next one's. */
  advances: Float64Array;
  /** In ems, at least as far as the last origin is from the first. A maker that knows it saves others the sum. */
  span?: number;
}

/** In ems. In a font that `hasColumns`, a blank with a longer advance is no character: it leads to the next column. */
export const COLUMN_GAP = 1;

/** In a fixed face, spaces of any width may be all that parts its words. */
export const hasColumns = ({ likeness }: Font): boolean => likeness !== undefined && likeness.family !== 'mono';

/** In ems, y up, so that `top` is the lower edge. Undefined for a space. */
export function glyphBounds({ glyphs, dotsPerEm = 1 }: Font, index: number): Box | undefined {
  const { shape } = glyphs[index];
  if (!shape) return undefined;
  if (shape.kind === 'bitmap') {
    const [left, bottom] = [shape.left / dotsPerEm, shape.top / dotsPerEm];
    return { left, top: bottom - shape.dots.height / dotsPerEm, right: left + shape.dots.width / dotsPerEm, bottom };
  }
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (let at = 0; at < shape.points.length; at += 2) {
    box.left = Math.min(box.left, shape.points[at] / OUTLINE_UNITS);
    box.right = Math.max(box.right, shape.points[at] / OUTLINE_UNITS);
    box.top = Math.min(box.top, shape.points[at + 1] / OUTLINE_UNITS);
    box.bottom = Math.max(box.bottom, shape.points[at + 1] / OUTLINE_UNITS);
  }
  return shape.points.length > 0 ? box : undefined;
}

export const NO_FONT: Font = { name: '', glyphs: [] };

export const emptyRun = (capacity: number): TextRun => ({
  font: NO_FONT,
  matrix: [1, 0, 0, -1, 0, 0],
  x: 0,
  y: 0,
  length: 0,
  glyphs: new Int32Array(capacity),
  advances: new Float64Array(capacity),
});

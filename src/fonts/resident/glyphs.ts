import type { Glyph } from '../../page/text.js';
import type { Face } from './faces.js';
import { type AssetReader, GlyphMaker } from './glyph-maker.js';
import { isReadyCharacter, readReadyGlyph, readyAssetName } from './ready-glyphs.js';

/** Glyphs depend only on the assets, so conversions that share those share the work too. */
const makers = new WeakMap<Uint8Array, GlyphMaker>();

export function residentGlyph(face: Face, codePoint: number, readAsset: AssetReader): Readonly<Glyph> | undefined {
  const asset = readAsset(readyAssetName(face.name));
  const ready = isReadyCharacter(codePoint) && readReadyGlyph(asset, codePoint);
  if (ready) return ready;
  const maker = makers.get(asset) ?? new GlyphMaker(face, readAsset);
  makers.set(asset, maker);
  return maker.glyph(codePoint);
}

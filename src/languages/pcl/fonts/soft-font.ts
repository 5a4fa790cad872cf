import type { DownloadedFont, DownloadedGlyph } from '../../../fonts/downloaded.js';
import { isKnownSymbolSet, type SymbolSet, symbolSet, UNICODE_SET } from '../../../fonts/symbol-sets.js';
import { decodeGlyph } from '../../../fonts/truetype/glyph.js';
import { readMetrics, type TrueTypeMetrics } from '../../../fonts/truetype/metrics.js';
import { readTables } from '../../../fonts/truetype/tables.js';
import { type Font, NO_FONT } from '../../../page/text.js';
import type { JobContext } from '../../shared/context.js';
import type { Discardable } from '../../shared/counted-map.js';
import { bitmapAdvance, decodeBitmapCharacter, isBitmapCharacter } from './bitmap-character.js';
import type { FontHeader } from './header.js';
import type { Characteristics, Typeface } from './typeface.js';

const TRUETYPE_CHARACTER = 15;
/** The code of a glyph that is only part of others. */
const COMPONENT = 0xffff;
const SPACE = 32;
const NOTHING = new Uint8Array(0);
const CHARACTER_MEMORY = 250;
/** In units of work. */
const GLYPH_COST = 200;

interface Character {
  readonly code: number;
  /** The first block, and any continuations. */
  readonly blocks: Uint8Array[];
  /** Its glyph's index, once it has been printed. */
  index: number;
}

/** A downloaded bitmap or TrueType font. Characters are decoded when they are first printed. */
export class SoftFont implements Typeface, Discardable {
  readonly traits: Characteristics;
  version = 0;
  private shared: DownloadedFont | undefined;
  private characters = new Map<number, Character>();
  private byGlyphId = new Map<number, Character>();
  private last: Character | undefined;
  private blankIndex = -1;
  private isDiscarded = false;
  private readonly tables: Map<string, Uint8Array> | undefined;
  private readonly metrics: TrueTypeMetrics | undefined;

  constructor(
    private readonly header: FontHeader,
    private readonly job: JobContext,
  ) {
    this.traits = header.traits;
    this.tables = header.sfnt && readTables(header.sfnt);
    this.metrics = this.tables && readMetrics(this.tables);
  }

  get font(): Font {
    return this.shared ?? NO_FONT;
  }

  get size(): number {
    return this.characters.size;
  }

  /** In an unbound font, any character that comes later may prove to be the space. */
  get hasOneBlank(): boolean {
    return this.traits.boundTo !== undefined;
  }

  get definesSpace(): boolean {
    return this.characters.has(SPACE);
  }

  /** Gives the memory that it now takes in addition, or undefined if the block is not of this font's kind. */
  download(code: number, block: Uint8Array): number | undefined {
    if (block[1] !== 0 && this.last) {
      this.last.blocks.push(block.slice(2));
      this.last.index = -1;
      this.version++;
      return block.length + CHARACTER_MEMORY;
    }
    const trueType = this.header.technology === 'truetype';
    if (trueType ? block[0] !== TRUETYPE_CHARACTER || block.length < 6 + block[2] : !isBitmapCharacter(block)) {
      return undefined;
    }
    this.last = { code, blocks: [block.slice()], index: -1 };
    if (trueType) this.byGlyphId.set(glyphIdOf(block), this.last);
    const freed = trueType && code === COMPONENT ? 0 : this.deleteCharacter(code);
    this.characters.set(code, this.last);
    // The blank may have been remembered in its place.
    if (code === SPACE) this.version++;
    return block.length + CHARACTER_MEMORY - freed;
  }

  /** Gives the memory that was freed. */
  deleteCharacter(code: number): number {
    const old = this.characters.get(code);
    if (!old) return 0;
    this.characters.delete(code);
    this.version++;
    return old.blocks.reduce((sum, { length }) => sum + length, CHARACTER_MEMORY);
  }

  supports(id: number, downloaded: boolean): boolean {
    const { boundTo } = this.traits;
    return boundTo === undefined ? downloaded || id === UNICODE_SET || isKnownSymbolSet(id) : id === boundTo;
  }

  glyphFor(code: number, set: SymbolSet | undefined): number {
    const unbound = this.traits.boundTo === undefined;
    const character = this.characters.get(unbound && set ? set.unicode[code] || -1 : code);
    if (!character) return -1;
    if (character.index < 0) character.index = this.admit(character, unbound ? undefined : set);
    return character.index;
  }

  advanceOf(index: number, code: number): number {
    const first = this.header.dotsPerEm ? this.characters.get(code)?.blocks[0] : undefined;
    return first && bitmapAdvance(first) <= 0 ? 0 : this.font.glyphs[index].advance;
  }

  blank(): number {
    if (this.blankIndex < 0) this.blankIndex = this.admitBlank();
    return this.blankIndex;
  }

  copy(): Typeface {
    const copy = new SoftFont(this.header, this.job);
    this.job.budget.spend(this.characters.size * 64);
    copy.characters = new Map(this.characters);
    copy.byGlyphId = new Map(this.byGlyphId);
    // Characters are shared, so their indexes must mean the same in both.
    copy.shared = this.job.downloadedFonts.use(this.share(NOTHING));
    return copy;
  }

  /** A preloaded font is in several stores. */
  discard(): void {
    if (this.shared && !this.isDiscarded) this.job.downloadedFonts.release(this.shared);
    this.isDiscarded = true;
  }

  /** These two stand apart from their callers, which would otherwise allocate for a closure on every call. */
  private admit(character: Character, set: SymbolSet | undefined): number {
    const { code } = character;
    const bytes = bytesOf(character);
    this.job.budget.spend(GLYPH_COST + bytes.length / 4);
    return this.share(bytes).indexOf(code, bytes, () => this.decode(code, bytes, this.textOf(code, set)));
  }

  private admitBlank(): number {
    const { spaceAdvance: advance } = this.traits;
    return this.share(NOTHING).indexOf(SPACE, NOTHING, () => ({ code: SPACE, advance, shape: undefined, text: ' ' }));
  }

  private share(firstGlyph: Uint8Array): DownloadedFont {
    const { bytes, name, dotsPerEm, symbolSet: set, resembles } = this.header;
    if (!this.shared) this.job.budget.spend(bytes.length / 4);
    this.shared ??= this.job.downloadedFonts.find(bytes, firstGlyph, () => ({
      name: name || 'SoftFont',
      dotsPerEm,
      symbolSet: set,
      resembles,
      trueTypeTables: this.tables,
    }));
    return this.shared;
  }

  /** What the declared symbol set says. Nearly every set, known or not, has ASCII in its usual place. */
  private textOf(code: number, set: SymbolSet | undefined): string {
    const known = set && (set.id === this.header.symbolSet ? set : symbolSet(this.header.symbolSet));
    const codePoint = known ? known.unicode[code] : set && code > 126 ? 0 : code;
    return codePoint >= SPACE && (codePoint < 0xd800 || codePoint > 0xdfff) ? String.fromCodePoint(codePoint) : '';
  }

  private decode(code: number, bytes: Uint8Array, text: string): DownloadedGlyph {
    const { dotsPerEm } = this.header;
    if (dotsPerEm) {
      const shape = decodeBitmapCharacter(bytes, this.job.budget);
      const { proportional, spaceAdvance } = this.traits;
      const declared = proportional ? bitmapAdvance(bytes) / dotsPerEm : spaceAdvance;
      // A driver that places every letter may give none a width, and readers need one to find words.
      const inked = shape && shape.left >= -dotsPerEm / 8 ? Math.max(0, shape.left) + shape.left + shape.dots.width : 0;
      return { code, advance: declared > 0 ? declared : inked / dotsPerEm, shape, text: shape ? text : ' ' };
    }
    const glyphId = glyphIdOf(bytes);
    const component = (id: number): Uint8Array | undefined => {
      const part = this.byGlyphId.get(id);
      this.job.budget.spend(GLYPH_COST);
      return part && outlineOf(bytesOf(part));
    };
    const shape = decodeGlyph(outlineOf(bytes), this.metrics?.unitsPerEm ?? 2048, component, () =>
      this.job.warnings.loss('bad-font', `A character of the soft font ${this.font.name} is damaged, or lacks a part`),
    );
    this.job.budget.spend(shape?.points.length ?? 0);
    return { code, glyphId, advance: this.metrics?.advance(glyphId) ?? 0, shape, text: shape ? text : ' ' };
  }
}

function bytesOf({ blocks }: Character): Uint8Array {
  if (blocks.length > 1) blocks.splice(0, blocks.length, Buffer.concat(blocks));
  return blocks[0];
}

/** After the descriptor come the size of the data, the glyph id and the outline. */
const glyphIdOf = (bytes: Uint8Array): number => (bytes[4 + bytes[2]] << 8) | bytes[5 + bytes[2]];
const outlineOf = (bytes: Uint8Array): Uint8Array => bytes.subarray(6 + bytes[2]);

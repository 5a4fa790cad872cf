import type { Budget } from '../../base/budget.js';
import { once } from '../../base/once.js';
import { type Font, OUTLINE_UNITS } from '../../page/text.js';
import { CLASS_COUNT, PICTURE, STYLES } from './alphabet.js';
import { Features } from './features.js';
import { type Ink, inkOf, type Shape } from './ink.js';
import { NETWORK_ASSET, type Network, networkOf } from './network.js';
import { Recollection } from './recollection.js';
import { SIZES_ASSET, Sizes } from './sizes.js';

/** No letter has more. */
const MOST_POINTS = 3000;
const WORK_PER_POINT = 50;

/** Gives a recogniser to each layer that reads shapes. What one has looked at, the next need not. */
export function recognisers(readAsset: (name: string) => Uint8Array, budget: Budget): () => Recogniser {
  const recollection = once(() => new Recollection());
  return () => new Recogniser(readAsset, budget, recollection());
}

/** The model, for one conversion. Nothing is read until a glyph needs it. */
export class Recogniser {
  /** How often the model has been run. */
  runs = 0;
  private loaded: { network: Network; features: Features } | undefined;
  private loadedSizes: Sizes | undefined;

  constructor(
    private readonly readAsset: (name: string) => Uint8Array,
    readonly budget: Budget,
    private readonly recollection: Recollection = new Recollection(),
  ) {}

  get sizes(): Sizes {
    this.loadedSizes ??= new Sizes(this.readAsset(SIZES_ASSET));
    return this.loadedSizes;
  }

  /** The chance of each class, and then of each style. */
  classify(shape: Shape, ink: Ink, turns: number, baseline: number | undefined): Float32Array {
    this.budget.checkTime();
    const { recollection } = this;
    return (
      recollection.recall(shape, turns, baseline) ??
      recollection.remember(this.classifyAnew(shape, ink, turns, baseline))
    );
  }

  private classifyAnew(shape: Shape, ink: Ink, turns: number, baseline: number | undefined): Float32Array {
    const points = shape.kind === 'outline' ? shape.onCurve.length : 0;
    if (points > MOST_POINTS) return new Float32Array(CLASS_COUNT + STYLES.length).fill(1, PICTURE, PICTURE + 1);
    this.runs++;
    this.budget.spend(points * WORK_PER_POINT);
    this.loaded ??= { network: networkOf(this.readAsset(NETWORK_ASSET)), features: new Features() };
    return this.loaded.network.classify(this.loaded.features.describe(shape, ink, turns, baseline));
  }
}

interface Look {
  readonly turns: number;
  readonly baseline: number | undefined;
  readonly chances: Float32Array;
}

/** What the shapes of one font look like. A font may be read again as it grows, so results are kept. */
export class Shapes {
  /** How many dots or outline units make an em. */
  readonly units: number;
  private readonly inks = new Map<number, Ink | undefined>();
  private readonly looks = new Map<number, Look[]>();

  constructor(
    readonly font: Font,
    readonly recogniser: Recogniser,
  ) {
    this.units = font.dotsPerEm ?? OUTLINE_UNITS;
  }

  /** Undefined for a blank glyph. */
  ink(index: number): Ink | undefined {
    const { shape } = this.font.glyphs[index];
    if (!this.inks.has(index)) {
      this.recogniser.budget.checkTime();
      this.inks.set(index, shape && inkOf(shape));
    }
    return this.inks.get(index);
  }

  /** Only for a glyph with ink. */
  chances(index: number, turns: number, baseline: number | undefined): Float32Array {
    const ink = this.ink(index) as Ink;
    const looks = this.looks.get(index) ?? [];
    this.looks.set(index, looks);
    let look = looks.find((known) => known.turns === turns && known.baseline === baseline);
    if (!look) {
      const chances = this.recogniser.classify(this.font.glyphs[index].shape as Shape, ink, turns, baseline);
      look = { turns, baseline, chances };
      if (looks.push(look) > 3) looks.shift();
    }
    return look.chances;
  }
}

/** Most lists are short, and to make an array for one takes longer than to sort it. */
const scratch = new Float64Array(256);

/** NaN for no values. */
export function quantile(values: readonly number[], share: number): number {
  if (values.length < 2) return values.length > 0 ? values[0] : Number.NaN;
  const sorted = values.length > scratch.length ? new Float64Array(values.length) : scratch.subarray(0, values.length);
  sorted.set(values);
  return sorted.sort()[Math.round((values.length - 1) * share)];
}

export const median = (values: readonly number[]): number => quantile(values, 0.5);

export function count<Item>(items: readonly Item[], test: (item: Item, index: number) => unknown): number {
  let found = 0;
  for (let i = 0; i < items.length; i++) if (test(items[i], i)) found++;
  return found;
}

/** The commonest value and how often it comes; the earliest wins a tie. */
export function commonest(values: readonly number[]): { value: number; votes: number } {
  const votes = new Map<number, number>();
  for (const value of values) votes.set(value, (votes.get(value) ?? 0) + 1);
  let best = { value: 0, votes: 0 };
  for (const [value, own] of votes) if (own > best.votes) best = { value, votes: own };
  return best;
}

/** At most `most` items, spread evenly over the list. */
export function sample<Item>(items: readonly Item[], most: number): Item[] {
  const length = Math.min(most, items.length);
  const some: Item[] = [];
  for (let i = 0; i < length; i++) some.push(items[(((i + 0.5) * items.length) / length) | 0]);
  return some;
}

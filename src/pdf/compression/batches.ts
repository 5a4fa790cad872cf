import type { Compressed, Layout } from './filters.js';

/** This many batches may be on their way at once, counting the one that is being filled. */
export const MOST_BATCHES = 4;
export const MOST_STREAMS_IN_BATCH = 256;
/** Enough for an A3 page at 600 dpi. */
export const MOST_BYTES_IN_BATCH = 9 << 20;

/**
 * Compresses batches of streams on whichever of two threads is free, and gives them back in order.
 * Streams are only lent, and results are valid until the next call.
 */
export interface Batches {
  /** On the spot, outside any batch. */
  compress(data: Uint8Array, layout: Layout): Compressed;
  add(data: Uint8Array, layout: Layout): void;
  /** Ends the batch that is being filled. */
  offer(): void;
  /** The results of the oldest batch that was offered. */
  collect(): Iterable<Compressed>;
  /** Ends the second thread. After this, only `compress` may be called. */
  close(): void;
}

import { MOST_BATCHES, MOST_BYTES_IN_BATCH, MOST_STREAMS_IN_BATCH } from './batches.js';
import type { Compressor } from './compressor.js';
import { type Compressed, FILTERS, type Layout } from './filters.js';

/** The places of the counters that both threads watch. A flag for each slot follows them. */
const [OFFERED, CLAIMED, THREAD_ENDED, FINISHED] = [0, 1, 2, 3];
const CLOSED = -1;
/** The places in a stream's record. */
const [START, END, BITS_PER_PIXEL, WIDTH, FILTER, RESULT_START, RESULT_END, RECORD] = [0, 1, 2, 3, 4, 5, 6, 7];
const COUNTER_BYTES = 64;
const RECORD_BYTES = (1 + MOST_STREAMS_IN_BATCH * RECORD) * 4;
/** The system provides only as much of it as is written to. */
const SLOT_SPAN = RECORD_BYTES + 2 * MOST_BYTES_IN_BATCH;

/** A batch of streams in shared memory, with room for their results. */
export class Slot {
  /** The number of streams, then their records. */
  private readonly records: Int32Array;
  private readonly input: Uint8Array;
  private readonly output: Uint8Array;

  constructor(memory: SharedArrayBuffer, offset: number) {
    this.records = new Int32Array(memory, offset, RECORD_BYTES / 4);
    this.input = new Uint8Array(memory, offset + RECORD_BYTES, MOST_BYTES_IN_BATCH);
    this.output = new Uint8Array(memory, offset + RECORD_BYTES + MOST_BYTES_IN_BATCH, MOST_BYTES_IN_BATCH);
  }

  get count(): number {
    return this.records[0];
  }

  private get length(): number {
    return this.count === 0 ? 0 : this.record(this.count - 1)[END];
  }

  clear(): void {
    this.records[0] = 0;
  }

  add(data: Uint8Array, { bitsPerPixel, width }: Layout): void {
    // Copies to shared memory go a word at a time only if both ends are aligned alike.
    const start = this.length + ((data.byteOffset - this.input.byteOffset - this.length) & 7);
    this.input.set(data, start);
    this.record(this.records[0]++).set([start, start + data.length, bitsPerPixel, width]);
  }

  compress(index: number, compressor: Compressor): Compressed {
    const record = this.record(index);
    const layout = { bitsPerPixel: record[BITS_PER_PIXEL], width: record[WIDTH] };
    return compressor.compress(this.input.subarray(record[START], record[END]), layout);
  }

  compressAll(compressor: Compressor): void {
    for (let index = 0, at = 0; index < this.count; index++) {
      const { filter, data } = this.compress(index, compressor);
      this.output.set(data, at);
      this.record(index).set([FILTERS.indexOf(filter), at, at + data.length], FILTER);
      at += data.length;
    }
  }

  result(index: number): Compressed {
    const record = this.record(index);
    return { filter: FILTERS[record[FILTER]], data: this.output.subarray(record[RESULT_START], record[RESULT_END]) };
  }

  private record(index: number): Int32Array {
    return this.records.subarray(1 + index * RECORD, 1 + (index + 1) * RECORD);
  }
}

/** Numbered batches that one thread offers, and that whichever thread is free compresses. */
export class Ring {
  private readonly counters: Int32Array;
  private readonly slots: readonly Slot[];

  constructor(readonly memory: SharedArrayBuffer = new SharedArrayBuffer(COUNTER_BYTES + MOST_BATCHES * SLOT_SPAN)) {
    this.counters = new Int32Array(memory, 0, FINISHED + MOST_BATCHES);
    this.slots = Array.from({ length: MOST_BATCHES }, (_, i) => new Slot(memory, COUNTER_BYTES + i * SLOT_SPAN));
  }

  slot(batch: number): Slot {
    return this.slots[batch % MOST_BATCHES];
  }

  offer(batch: number): void {
    Atomics.store(this.counters, FINISHED + (batch % MOST_BATCHES), 0);
    Atomics.store(this.counters, OFFERED, batch + 1);
    Atomics.notify(this.counters, OFFERED);
  }

  /** Compresses the oldest batch that nobody has begun. False if there is none. */
  work(compressor: Compressor): boolean {
    const { counters } = this;
    const batch = Atomics.load(counters, CLAIMED);
    if (batch >= Atomics.load(counters, OFFERED)) return false;
    if (Atomics.compareExchange(counters, CLAIMED, batch, batch + 1) !== batch) return true;
    this.slot(batch).compressAll(compressor);
    Atomics.store(counters, FINISHED + (batch % MOST_BATCHES), 1);
    Atomics.notify(counters, FINISHED + (batch % MOST_BATCHES));
    return true;
  }

  isFinished(batch: number, waitMilliseconds: number = 0): boolean {
    if (waitMilliseconds > 0) Atomics.wait(this.counters, FINISHED + (batch % MOST_BATCHES), 0, waitMilliseconds);
    return Atomics.load(this.counters, FINISHED + (batch % MOST_BATCHES)) === 1;
  }

  /** The life of the second thread: it works until the ring is closed or stays empty. */
  serve(compressor: Compressor, idleMilliseconds: number): void {
    const { counters } = this;
    for (;;) {
      const offered = Atomics.load(counters, OFFERED);
      if (offered === CLOSED) return;
      if (!this.work(compressor) && Atomics.wait(counters, OFFERED, offered, idleMilliseconds) === 'timed-out') break;
    }
    Atomics.store(counters, THREAD_ENDED, 1);
  }

  /** True once for each thread that has left for want of work. */
  threadHasLeft(): boolean {
    return Atomics.exchange(this.counters, THREAD_ENDED, 0) === 1;
  }

  close(): void {
    Atomics.store(this.counters, OFFERED, CLOSED);
    Atomics.notify(this.counters, OFFERED);
  }
}

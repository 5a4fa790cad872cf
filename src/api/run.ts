import type { Report } from '../base/report.js';
import type { OpenFile, Place } from './descriptors.js';
import { type Store, storeAt } from './documents/store.js';
import { InputFile } from './input-file.js';
import { OutputFile } from './output-file.js';
import type { Plan } from './plan.js';
import { Task } from './task.js';

export interface Source {
  /** Set when the source is a file. */
  readonly file?: OpenFile;
  /** 0 when it is not known. */
  readonly size: number;
  /** An empty chunk is the end. */
  read(): Promise<Uint8Array>;
  close(): void;
}

export interface Sink {
  /** True if `discard` cannot take back what was written. */
  readonly direct?: boolean;
  write(bytes: Uint8Array): void;
  /** Settles when the sink can take more; undefined if it can now. */
  ready?(): Promise<void> | undefined;
  commit(): Promise<void> | void;
  /** Called instead of `commit`, or after one that failed. */
  discard(reason: unknown): void;
}

/** How long the event loop may be kept waiting. */
const TURN_MS = 4;
const SLICE_BYTES = { least: 16, first: 512, most: 1 << 15 };

export const now = (): number => process.uptime() * 1000;

/** Converts one file to another, or into a store, blocking the thread. */
export function runSync(input: Place, output: Place | Store, plan: Plan): Report {
  const task = new Task(plan, input);
  let source: InputFile | undefined;
  let preload: InputFile | undefined;
  let sink: Sink | undefined;
  try {
    source = new InputFile(input);
    const { sources } = task;
    sources.push(source);
    preload = task.openPreload();
    if ('open' in output) sink = task.writeTo(output);
    else sink = task.writeTo(storeAt(output, plan, sources) ?? new OutputFile(output, sources, plan.onTemporary));
    task.preload(preload);
    while (!task.stopped) {
      const chunk = source.readSync();
      if (chunk.length === 0) break;
      task.push(chunk);
    }
    const steps = task.ending();
    let step = steps.next();
    while (!step.done) step = steps.next();
    sink.commit();
    return step.value;
  } catch (error) {
    sink?.discard(error);
    throw task.explain(error);
  } finally {
    preload?.close();
    source?.close();
    task.dispose();
  }
}

export function fileSource(place: Place): Source {
  const file = new InputFile(place);
  return { file, size: file.size, read: () => file.read(), close: () => file.close() };
}

/** Converts in short turns, so that timers, signals and other conversions get theirs. It closes the source. */
export async function run(source: Source, open: (sources: OpenFile[]) => Sink | Store, plan: Plan): Promise<Report> {
  let task: Task | undefined;
  let preload: InputFile | undefined;
  let sink: Sink | undefined;
  try {
    plan.signal?.throwIfAborted();
    task = new Task(plan, source.file);
    if (source.file) task.sources.push(source.file);
    preload = task.openPreload();
    sink = task.writeTo(open(task.sources));
    task.preload(preload);
    const turns = new Turns(sink, plan, source.size);
    await feed(task, source, turns, plan.signal);
    const steps = task.ending();
    let step = steps.next();
    for (; !step.done; step = steps.next()) await turns.giveWay();
    plan.signal?.throwIfAborted();
    await unlessAborted(sink.commit(), plan.signal);
    return step.value;
  } catch (error) {
    sink?.discard(error);
    throw task ? task.explain(error) : error;
  } finally {
    preload?.close();
    source.close();
    task?.dispose();
  }
}

class Turns {
  bytesRead = 0;
  private start = now();

  constructor(
    private readonly sink: Sink,
    private readonly plan: Plan,
    private readonly size: number,
  ) {}

  /** Waits for a sink that is full, and lets the event loop run when this turn is up. */
  async giveWay(): Promise<void> {
    const { signal, onProgress } = this.plan;
    const isUp = now() - this.start >= TURN_MS;
    const full = this.sink.ready?.();
    if (full) await unlessAborted(full, signal);
    if (!isUp) return;
    onProgress?.(this.bytesRead, this.size);
    await new Promise((resolve) => setImmediate(resolve));
    signal?.throwIfAborted();
    this.start = now();
  }
}

/** A few bytes of a job can hold many pages, so the size of a slice follows the time that the last one took. */
async function feed(task: Task, source: Source, turns: Turns, signal: AbortSignal | undefined): Promise<void> {
  let slice = SLICE_BYTES.first;
  while (!task.stopped) {
    const chunk = await unlessAborted(source.read(), signal);
    if (chunk.length === 0) return;
    for (let at = 0; at < chunk.length && !task.stopped; ) {
      const piece = chunk.subarray(at, at + slice);
      const start = now();
      task.push(piece);
      const end = now();
      at += piece.length;
      turns.bytesRead += piece.length;
      if (end - start > TURN_MS) slice = Math.max(slice >> 1, SLICE_BYTES.least);
      else if (end - start < TURN_MS / 4 && piece.length === slice) slice = Math.min(slice * 2, SLICE_BYTES.most);
      await turns.giveWay();
    }
  }
}

function unlessAborted<Result>(
  waiting: Promise<Result> | Result,
  signal: AbortSignal | undefined,
): Promise<Result> | Result {
  if (!signal || !(waiting instanceof Promise)) return waiting;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    waiting.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

import { workerData } from 'node:worker_threads';
import { Compressor } from './compressor.js';
import type { Effort } from './filters.js';
import { Ring } from './ring.js';

/** A conversion that is dropped without being disposed of must not keep a thread for ever. */
const IDLE_MILLISECONDS = 5000;

const { memory, effort }: { memory: SharedArrayBuffer; effort: Effort } = workerData;
new Ring(memory).serve(new Compressor(effort), IDLE_MILLISECONDS);

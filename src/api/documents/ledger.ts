import { ByteQueue } from '../../base/byte-queue.js';
import { load } from '../../base/lazy.js';
import type { DocumentReport } from '../../base/report.js';
import { bytesOfText } from '../../base/text-bytes.js';

const BLOCK_BYTES = 16 << 10;

/** Documents in their order. They are kept as deflated lines of JSON, which take a fraction of the memory of their objects. */
export class Ledger implements Iterable<DocumentReport> {
  length = 0;
  last: DocumentReport | undefined;
  private readonly blocks: Uint8Array[] = [];
  private readonly latest = new ByteQueue();

  add(document: DocumentReport): void {
    const { latest } = this;
    this.length++;
    this.last = document;
    if (latest.append(bytesOfText(`${JSON.stringify(document)}\n`)).length < BLOCK_BYTES) return;
    // A copy, since a Buffer may be a view of far more memory.
    this.blocks.push(new Uint8Array(load('node:zlib').deflateRawSync(latest.view(), { level: 1 })));
    latest.length = 0;
  }

  *[Symbol.iterator](): Iterator<DocumentReport> {
    for (const block of this.blocks)
      yield* linesOf(load('node:zlib').inflateRawSync(block, { chunkSize: BLOCK_BYTES + 1024 }));
    yield* linesOf(Buffer.from(this.latest.view()));
  }
}

function* linesOf(block: Buffer): Generator<DocumentReport> {
  for (let start = 0, end = 0; start < block.length; start = end + 1) {
    end = block.indexOf('\n', start);
    yield JSON.parse(block.toString('utf8', start, end)) as DocumentReport;
  }
}

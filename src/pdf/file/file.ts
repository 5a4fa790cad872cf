import type { ArchiveLevel, PdfSettings } from '../../base/settings.js';
import { notArchivable } from '../archive/refusal.js';
import { BYTES, type Layout } from '../compression/filters.js';
import { CompressionQueue } from '../compression/queue.js';
import type { Repeats } from '../compression/repeats.js';
import { ByteBuffer } from './bytes.js';
import type { Cipher } from './encryption.js';
import { fingerprint } from './fingerprint.js';
import { Recent } from './recent.js';
import { latin1, stringLiteral, utf16 } from './syntax.js';

const GATHERED_BYTES = 64 * 1024;
/** How much of each gathering goes into the file's identifier. */
const SAMPLED_BYTES = 1024;
const LONGEST_KEY = 256;
const OFFSETS_PER_BLOCK = 256;
/** A cross-reference table has ten digits for an offset. */
const LARGEST_TABLE_OFFSET = 9_999_999_999;
/** Below this, naming the filter costs more than Flate saves. */
const SHORTEST_DEFLATED = 80;
/** The limits of PDF/A. */
const [MOST_OBJECTS, LONGEST_STRING] = [8_388_607, 32_767];
const SMALLER = 'Make several PDFs of it with -SPLIT';

export interface PdfHost {
  /** Takes the next bytes of the PDF, which are its to keep. */
  write(bytes: Uint8Array): void;
  /** The severity is `change` unless it is given. */
  warn(kind: string, message: string, severity?: 'loss'): void;
  /** Shared by PDFs of one effort of compression. */
  readonly repeats?: Repeats | undefined;
}

/** The numbered objects of a PDF, written as they come. Only their offsets are kept. */
export class PdfFile {
  /** Whether ink can mix with what is under it. */
  readonly canBlend: boolean;
  readonly isVersion2: boolean;
  private readonly out = new ByteBuffer(4096);
  private written = 0;
  private digest = '';
  private readonly offsets: Float64Array[] = [];
  private count = 1;
  private readonly queue: CompressionQueue | undefined;
  private readonly sharedObjects = new Recent<number>(2048);
  private readonly sharedStreams = new Recent<number>(8192);
  private readonly warned = new Set<string>();

  constructor(
    readonly host: PdfHost,
    readonly version: string,
    readonly compression: PdfSettings['compression'],
    private readonly cipher: Cipher | undefined,
    readonly archive?: ArchiveLevel | undefined,
  ) {
    this.canBlend = Number(version) >= 1.4 && archive !== '1b';
    this.isVersion2 = Number(version) >= 2;
    this.out.text(`%PDF-${version}\n%\xe2\xe3\xcf\xd3\n`);
    if (compression !== 'none') {
      this.queue = new CompressionQueue(compression, (id, entries, data) => this.writeStream(id, entries, data));
    }
  }

  /** Warns once if the version in the header is too old for a feature that cannot be avoided. */
  requireVersion(version: number, feature: string): void {
    if (Number(this.version) >= version || this.warned.has(feature)) return;
    this.warned.add(feature);
    this.host.warn('pdf-version', `${feature} needs PDF ${version.toFixed(1)}, but the file says ${this.version}`);
  }

  reserve(): number {
    return this.count++;
  }

  /** A string for use inside the object `id`. */
  string(id: number, bytes: Uint8Array): string {
    if (this.archive && bytes.length > LONGEST_STRING) {
      throw notArchivable(this.archive, `a title or other text is over ${LONGEST_STRING} bytes long`, 'Shorten it');
    }
    return stringLiteral(this.cipher ? this.cipher.encrypt(id, bytes) : bytes);
  }

  object(body: string, id: number = this.reserve()): number {
    this.begin(id).text(body).text('\nendobj\n');
    this.flushIfFull();
    return id;
  }

  /** An object with no strings in it, stored once however often it is asked for. */
  shared(body: string): number {
    return this.sharedObjects.get(body.length > LONGEST_KEY ? fingerprint(latin1(body)) : body, () =>
      this.object(body),
    );
  }

  /** A stream that is compressed if the settings say so. `data` is only lent. */
  stream(entries: string, data: Uint8Array, layout: Layout = BYTES, id: number = this.reserve()): number {
    if (this.queue && data.length >= SHORTEST_DEFLATED) this.queue.add(id, entries, data, layout);
    else this.writeStream(id, entries, data);
    return id;
  }

  /** A stream that is stored once however often it is asked for. */
  sharedStream(entries: string, data: Uint8Array, layout: Layout = BYTES): number {
    const { queue, host } = this;
    const key = entries + fingerprint(data);
    return this.sharedStreams.get(key, () => {
      if (!queue || !host.repeats || data.length < SHORTEST_DEFLATED) return this.stream(entries, data, layout);
      const id = this.reserve();
      queue.addShared(id, entries, data, layout, key, host.repeats);
      return id;
    });
  }

  /** A stream whose `entries` name the filters that it has been through already. */
  encodedStream(entries: string, data: Uint8Array, id: number = this.reserve()): number {
    this.writeStream(id, entries, data);
    return id;
  }

  /** 16 bytes that tell the file so far from others. */
  signature(): Uint8Array {
    return utf16(fingerprint(utf16(this.digest + fingerprint(this.out.view())))).subarray(0, 16);
  }

  end(trailer: string): void {
    this.queue?.finish();
    const start = this.written + this.out.length;
    const { archive } = this;
    if (archive && this.count > MOST_OBJECTS) throw notArchivable(archive, 'it has over 8 million objects', SMALLER);
    if (archive === '1b' && start > LARGEST_TABLE_OFFSET) throw notArchivable(archive, 'it is over 10 GB', SMALLER);
    if (start > LARGEST_TABLE_OFFSET) this.writeCrossReferenceStream(trailer);
    else this.writeCrossReferenceTable(trailer);
    this.out.text(`startxref\n${start}\n%%EOF\n`);
    this.flush();
  }

  dispose(): void {
    this.queue?.dispose();
  }

  private begin(id: number): ByteBuffer {
    const block = Math.floor(id / OFFSETS_PER_BLOCK);
    this.offsets[block] ??= new Float64Array(OFFSETS_PER_BLOCK);
    this.offsets[block][id % OFFSETS_PER_BLOCK] = this.written + this.out.length;
    return this.out.number(id, 0).text('0 obj\n');
  }

  /** 0 for a number that was reserved and never used. */
  private offsetOf(id: number): number {
    return this.offsets[Math.floor(id / OFFSETS_PER_BLOCK)]?.[id % OFFSETS_PER_BLOCK] ?? 0;
  }

  private writeStream(id: number, entries: string, plain: Uint8Array): void {
    const data = this.cipher ? this.cipher.encrypt(id, plain) : plain;
    this.begin(id).text('<<').text(entries).text('/Length ').number(data.length, 0).length--;
    this.out.text('>>stream\n');
    this.appendInPieces(data);
    this.out.text('\nendstream\nendobj\n');
  }

  private appendInPieces(data: Uint8Array): void {
    for (let at = 0; at < data.length; at += GATHERED_BYTES) {
      this.out.append(data.length <= GATHERED_BYTES ? data : data.subarray(at, at + GATHERED_BYTES));
      this.flushIfFull();
    }
  }

  private writeCrossReferenceTable(trailer: string): void {
    const { out } = this;
    out.text(`xref\n0 ${this.count}\n`);
    for (let id = 0; id < this.count; id++) {
      const offset = this.offsetOf(id);
      out.padded(offset, 10).text(offset ? ' 00000 n \n' : ' 65535 f \n');
      if (id % OFFSETS_PER_BLOCK === 0) this.flushIfFull();
    }
    out.text(`trailer\n<</Size ${this.count}${trailer}>>\n`);
  }

  private writeCrossReferenceStream(trailer: string): void {
    this.requireVersion(1.5, 'A file of 10 GB or more');
    const out = this.begin(this.reserve());
    out.text(`<</Type/XRef/W[1 6 0]/Size ${this.count}${trailer}/Length ${this.count * 7}>>stream\n`);
    for (let id = 0; id < this.count; id++) {
      const offset = this.offsetOf(id);
      out.byte(offset ? 1 : 0).uint16(Math.floor(offset / 2 ** 32));
      out.uint32(offset % 2 ** 32);
      this.flushIfFull();
    }
    out.text('\nendstream\nendobj\n');
  }

  private flushIfFull(): void {
    if (this.out.length >= GATHERED_BYTES) this.flush();
  }

  private flush(): void {
    const bytes = this.out.bytes.slice(0, this.out.length);
    this.written += bytes.length;
    this.digest = fingerprint(utf16(this.digest + fingerprint(bytes.subarray(0, SAMPLED_BYTES))));
    this.out.length = 0;
    this.host.write(bytes);
  }
}

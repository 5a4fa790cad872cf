import { ByteQueue } from '../../../base/byte-queue.js';
import { BrotherCommand, Label } from './bar-code-data.js';
import { FontSequence } from './font-sequence.js';
import { NO_DATA, Parameter } from './parameter.js';

export interface TokenSink {
  /** Bytes outside escape sequences. */
  text(bytes: Uint8Array, start: number, end: number): void;
  command(key: number, parameter: Parameter): void;
  /** Called after a raster row. It may read whole commands from there on by itself, and gives the first byte left. */
  readRows?(bytes: Uint8Array, from: number): number;
}

const ESCAPE = 0x1b;
const LARGEST_VALUE = 2 ** 32 - 1;
const LONGEST_LIST = 16;
/** Text that is longer than this is searched by native code, which is slow to start. */
const SHORT_TEXT = 48;

/** A command as one number: '&lO' is Esc & l # O, '(U' is Esc ( # U, and 'E' is Esc E. */
export function keyOf(name: string): number {
  const last = name.charCodeAt(name.length - 1);
  return name.length === 1 ? last : (name.charCodeAt(0) << 16) | (name.length > 2 ? name.charCodeAt(1) << 8 : 0) | last;
}

export function describeKey(key: number): string {
  const [family, group, last] = [key >> 16, (key >> 8) & 255, key & 255].map((code) =>
    code ? String.fromCharCode(code) : '',
  );
  return family ? `Esc${family}${group}#${last}` : `Esc${last}`;
}

const UNIVERSAL_EXIT = keyOf('%X');
const DISPLAY_FUNCTIONS = keyOf('Y');
const [BROTHER, LABEL] = ['i', '*zZ'].map(keyOf);
const [PRIMARY_FONT, SECONDARY_FONT, LINE_PRINTER] = ['(s@', ')s@', '*z@'].map((name) => keyOf(name) & ~255);
const LABEL_START = 0x3c;
const [RASTER_ROW, RASTER_PLANE] = ['*bW', '*bV'].map(keyOf);
const [TRANSPARENT_DATA, PRINT_MODE, UNDERLINE_MODE] = ['&pX', '&kW', '&dW'].map(keyOf);

const carriesData = (key: number): boolean =>
  (key & 255) === 0x57
    ? key !== PRINT_MODE && key !== UNDERLINE_MODE
    : key === RASTER_PLANE || key === TRANSPARENT_DATA;

const isDigit = (byte: number): boolean => byte >= 0x30 && byte <= 0x39;

const isGroup = (byte: number): boolean => byte >= 0x60 && byte <= 0x7e;
const isLetter = (byte: number): boolean => byte >= 0x40 && byte <= 0x7e && byte !== 0x5f;

const enum Reading {
  text,
  family,
  group,
  value,
  data,
  display,
  brother,
  label,
}

/** Splits PCL into text and commands. It knows which commands carry bytes, and nothing of what they mean. */
export class Tokenizer {
  private reading = Reading.text;
  private prefix = 0;
  private key = 0;
  private digits = 0;
  /** The place value of the last digit; 0 before a decimal point. */
  private divisor = 0;
  private sign = 0;
  private hasDigit = false;
  /** The values before the last comma. */
  private list: (number | undefined)[] | undefined = undefined;
  private combined = false;
  private dataLeft = 0;
  private displayedEscape = false;
  private readonly partialData = new ByteQueue();
  private readonly parameter = new Parameter();
  private readonly fontSequence = new FontSequence((key, parameter) => this.sink.command(key, parameter));
  private readonly brother = new BrotherCommand();
  private readonly label = new Label();

  /** `checkHeld` hears how many bytes of one command are held. */
  constructor(
    private readonly sink: TokenSink,
    private readonly checkHeld: (bytes: number) => void,
  ) {}

  /** Gives the offset past a Universal Exit Language command, where it stops. */
  push(bytes: Uint8Array): number | undefined {
    const { length } = bytes;
    let at = 0;
    while (at < length) {
      // The usual steps of a command follow each other in one turn.
      if (this.reading === Reading.text) at = this.readText(bytes, at);
      if (this.reading === Reading.family && at < length && this.readFamily(bytes[at])) at++;
      if (this.reading === Reading.group && at < length) {
        if (isGroup(bytes[at])) this.prefix |= bytes[at++] << 8;
        this.reading = Reading.value;
      }
      if (this.reading === Reading.value) {
        at = this.readValue(bytes, at);
        if (this.key === UNIVERSAL_EXIT && this.parameter.value === -12345) {
          this.key = 0;
          this.forgetValue();
          this.reading = Reading.text;
          return at;
        }
      }
      if (this.reading >= Reading.data && at < length) at = this.readBytes(bytes, at);
    }
    return undefined;
  }

  /** Passes on what there is of a command's bytes. False if the input ended inside a command. */
  end(): boolean {
    const { reading } = this;
    if (reading === Reading.data) this.emit(this.partialData.take());
    if (reading === Reading.brother) this.emit(this.brother.take());
    this.breakOff();
    return (
      reading === Reading.text || (reading === Reading.brother && this.brother.wasWhole) || reading === Reading.display
    );
  }

  /** From within a command: reads on as if a sequence with the first two letters of `key` were open. */
  reopen(key: number): void {
    this.prefix = key & ~255;
    this.reading = Reading.value;
  }

  /** What a command carries. */
  private readBytes(bytes: Uint8Array, from: number): number {
    if (this.reading === Reading.data) return this.readData(bytes, from);
    if (this.reading === Reading.display) return this.readDisplayed(bytes, from);
    if (this.reading === Reading.label) {
      const at = this.label.read(bytes, from);
      if (this.label.hasEnded) this.reading = Reading.value;
      return at;
    }
    const at = this.brother.read(bytes, from);
    if (this.brother.hasEnded) this.emit(this.brother.take());
    return at;
  }

  /** Up to and including the next escape. */
  private readText(bytes: Uint8Array, start: number): number {
    let at = start;
    const { length } = bytes;
    const near = Math.min(length, start + SHORT_TEXT);
    while (at < near && bytes[at] !== ESCAPE) at++;
    if (at === near) at = Buffer.prototype.indexOf.call(bytes, ESCAPE, at);
    if (at < 0) at = length;
    if (at > start) this.sink.text(bytes, start, at);
    if (at === length) return at;
    this.reading = Reading.family;
    return at + 1;
  }

  /** False if the byte is no part of the sequence. */
  private readFamily(byte: number): boolean {
    this.combined = false;
    if (byte >= 0x21 && byte <= 0x2f) {
      this.prefix = byte << 16;
      this.reading = Reading.group;
      return true;
    }
    this.reading = Reading.text;
    if (byte < 0x30 || byte > 0x7e) return false;
    this.key = byte;
    this.parameter.value = 0;
    this.parameter.relative = false;
    if (byte === DISPLAY_FUNCTIONS) this.reading = Reading.display;
    else if (byte === BROTHER) this.reading = Reading.brother;
    else this.emit(NO_DATA);
    return true;
  }

  private readValue(bytes: Uint8Array, from: number): number {
    const { length } = bytes;
    for (let at = from; at < length; at++) {
      if (isDigit(bytes[at])) at = this.readDigits(bytes, at, length);
      if (at === length) break;
      const byte = bytes[at];
      if (isLetter(byte)) {
        this.endValue(byte);
        return at + 1;
      } else if (byte === 0x2b || byte === 0x2d) this.sign ||= 0x2c - byte;
      else if (byte === 0x2e) this.divisor ||= 1;
      else if (byte === 0x2c) this.addToList();
      else if (byte === LABEL_START && this.prefix === LINE_PRINTER) {
        this.reading = Reading.label;
        return at + 1;
      } else if (byte !== 0x20) {
        // A byte that cannot stand here ends the sequence, and is read as text.
        this.breakOff();
        return at;
      }
    }
    return length;
  }

  /** Gives the first byte that is no digit. */
  private readDigits(bytes: Uint8Array, from: number, end: number): number {
    let { digits, divisor } = this;
    let at = from;
    for (; at < end && isDigit(bytes[at]); at++) {
      if (divisor >= 10_000) continue;
      digits = digits * 10 + bytes[at] - 0x30;
      divisor *= 10;
      if (divisor === 0 && digits > LARGEST_VALUE) digits = LARGEST_VALUE;
    }
    this.digits = digits;
    this.divisor = divisor;
    this.hasDigit = true;
    return at;
  }

  private takeNumber(): number {
    const size = this.divisor > 1 ? this.digits / this.divisor : this.digits;
    const number = this.sign < 0 ? 0 - size : size;
    this.digits = this.divisor = this.sign = 0;
    this.hasDigit = false;
    return number;
  }

  private addToList(): void {
    if (!this.list) this.parameter.relative = this.sign !== 0;
    this.list ??= [];
    const { hasDigit, list } = this;
    const number = this.takeNumber();
    if (list.length < LONGEST_LIST) list.push(hasDigit ? number : undefined);
  }

  private forgetValue(): void {
    this.takeNumber();
    this.list = undefined;
  }

  private breakOff(): void {
    this.forgetValue();
    this.fontSequence.release();
    // A label that no Z has ended is still told of, as one that is cut off.
    if (this.prefix === LINE_PRINTER && this.label.isOpen) {
      this.key = LABEL;
      this.emit(this.label.take());
    }
    this.reading = Reading.text;
  }

  private endValue(letter: number): void {
    const { parameter, list } = this;
    if (list) this.addToList();
    else parameter.relative = this.sign !== 0;
    parameter.value = list ? (list[0] ?? 0) : this.takeNumber();
    const size = Math.abs(parameter.value);
    this.combined = letter >= 0x60;
    this.key = this.prefix | (letter & ~0x20);
    if (this.prefix === PRIMARY_FONT || this.prefix === SECONDARY_FONT) {
      parameter.list = list;
      if (this.fontSequence.takes(this.key, parameter, this.combined)) {
        parameter.list = this.list = undefined;
        this.reading = this.combined ? Reading.value : Reading.text;
        return;
      }
    }
    if (this.prefix === LINE_PRINTER && this.label.isOpen) {
      this.key = LABEL;
      this.emit(this.label.take(letter));
    } else if (size >= 1 && carriesData(this.key)) {
      this.dataLeft = Math.floor(size);
      this.reading = Reading.data;
    } else if (this.key !== UNIVERSAL_EXIT || parameter.value !== -12345) this.emit(NO_DATA);
  }

  private readData(bytes: Uint8Array, at: number): number {
    const end = Math.min(bytes.length, at + this.dataLeft);
    this.dataLeft -= end - at;
    if (this.dataLeft === 0 && this.partialData.length === 0) this.emit(bytes, at, end);
    else {
      this.checkHeld(this.partialData.length + end - at);
      this.partialData.append(bytes.subarray(at, end));
      if (this.dataLeft === 0) this.emit(this.partialData.take());
    }
    const endsRow = this.key === RASTER_ROW && this.reading === Reading.text;
    return endsRow && this.sink.readRows ? this.sink.readRows(bytes, end) : end;
  }

  /** Everything up to and including Esc Z is passed on as the bytes of Esc Y. */
  private readDisplayed(bytes: Uint8Array, from: number): number {
    let at = from;
    let ended = false;
    while (at < bytes.length && !ended) {
      ended = this.displayedEscape && bytes[at] === 0x5a;
      this.displayedEscape = bytes[at++] === ESCAPE;
    }
    this.emit(bytes.subarray(from, at));
    if (!ended) this.reading = Reading.display;
    return at;
  }

  private emit(data: Uint8Array, start = 0, end = data.length): void {
    this.reading = this.combined ? Reading.value : Reading.text;
    this.parameter.bytes = data;
    this.parameter.start = start;
    this.parameter.end = end;
    this.parameter.list = this.list;
    this.sink.command(this.key, this.parameter);
    this.parameter.list = this.list = undefined;
  }
}

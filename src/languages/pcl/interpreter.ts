import { isAscii } from 'node:buffer';
import { ByteQueue } from '../../base/byte-queue.js';
import type { Interpreter } from '../shared/context.js';
import { mayHoldPrescribe, PrescribeFilter } from '../shared/prescribe.js';
import { COMMAND_BYTES, macroOf, TEXT_KEY, Token } from './macros/macro.js';
import type { Printer } from './printer.js';
import type { Parameter } from './syntax/parameter.js';
import { keyOf, Tokenizer, type TokenSink } from './syntax/tokenizer.js';
import { TextWatch } from './text/watch.js';

const MACRO_CONTROL = keyOf('&fX');
const RESET = keyOf('E');
const [PRIMARY_SET_U, SECONDARY_SET_U] = ['(U', ')U'].map(keyOf);
const MISSPELT_UNIT = keyOf('u');
const [START_DEFINITION, STOP_DEFINITION] = [0, 1];
/** What a stored token takes beyond its bytes. */
const TOKEN_MEMORY = 64;
const DATA_MEMORY = 200;
const [FORM_FEED, SPACE] = [12, 32];
/** DOS ends a file with Ctrl-Z and CP/M pads one with it, and PC-8 would print it. It is held back until more follows. */
const END_MARK = Uint8Array.of(0x1a);

interface Definition {
  readonly tokens: Token[];
  readonly text: ByteQueue;
  memory: number;
}

/** Reads one PCL 5 job. Its tokens go to the printer, or into the macro that is being defined. */
export class PclInterpreter implements Interpreter, TokenSink {
  private readonly tokenizer: Tokenizer;
  private readonly prescribe: PrescribeFilter;
  private readonly watch: TextWatch;
  /** Of the chunk in hand, once it has had text. Most chunks of a raster have none. */
  private mayHoldPrescribe: boolean | undefined = undefined;
  private definition: Definition | undefined = undefined;
  private heldEndMarks = 0;
  private hasExited = false;
  /** A PaintJet's reset leaves the sheet in, so a form feed straight after it is for the page that has just ended. */
  private owesFormFeed = false;

  /** A job that PJL has opened may be cut off if it ends with a page open. */
  constructor(
    private readonly printer: Printer,
    private readonly inPjl: boolean = false,
  ) {
    this.tokenizer = new Tokenizer(this, (bytes) => printer.budget.checkSize('raster', bytes));
    this.prescribe = new PrescribeFilter(printer.warnings, (bytes, start, end) => this.ownText(bytes, start, end));
    this.watch = new TextWatch(printer);
  }

  push(chunk: Uint8Array): number | undefined {
    this.mayHoldPrescribe = undefined;
    this.watch.mayBeWide = this.prescribe.isBusy || !isAscii(chunk);
    const exit = this.tokenizer.push(chunk);
    this.hasExited = exit !== undefined;
    return exit;
  }

  /** Prints the text that was held back in case it opened a PRESCRIBE block. */
  flush(): void {
    this.prescribe.end();
  }

  end(): void {
    const { printer } = this;
    this.flush();
    this.watch.end();
    if (!this.tokenizer.end() || printer.plotting.isCutOff)
      printer.warnings.loss('truncated', 'The job is cut off in the middle of a command');
    else if (!this.hasExited && printer.raster.active)
      printer.warnings.loss('truncated', 'The job ends inside a raster image');
    if (this.definition) {
      printer.warnings.loss('truncated', `The job ends inside the definition of macro ${printer.state.macroId}`);
      this.endDefinition(this.definition);
    }
    printer.typesetter.end();
    printer.settle();
    if (this.inPjl && !this.hasExited && printer.sheet.marked) {
      printer.warnings.change('truncated', 'The job ends in the middle of a page, with no closing command');
    }
    printer.ejectIfMarked();
  }

  text(bytes: Uint8Array, from: number, end: number): void {
    const start = this.owesFormFeed && bytes[from] === FORM_FEED ? from + 1 : from;
    this.owesFormFeed = false;
    this.mayHoldPrescribe ??= mayHoldPrescribe(bytes);
    if (this.mayHoldPrescribe || this.prescribe.isBusy) this.prescribe.text(bytes, start, end);
    else this.ownText(bytes, start, end);
  }

  command(key: number, parameter: Parameter): void {
    if (this.prescribe.isBusy && !this.prescribe.admitsCommand()) return;
    const { definition, printer, watch } = this;
    watch.previous = SPACE;
    if (parameter.value === 8 && (key === PRIMARY_SET_U || key === SECONDARY_SET_U)) watch.choseRoman8 = true;
    this.owesFormFeed =
      key === RESET && printer.state.dialect !== 'pcl5' && (printer.raster.active || printer.sheet.marked);
    // A spooler's closing reset may follow the file's own end.
    if (key === RESET) this.heldEndMarks = 0;
    else this.releaseEndMarks();
    if (definition) this.define(definition, key, parameter);
    else if (key === MACRO_CONTROL && parameter.value === START_DEFINITION) {
      this.definition = { tokens: [], text: new ByteQueue(), memory: 0 };
    } else printer.command(key, parameter);
    // Ghostscript's cdj970 leaves the & out, and its value would print.
    if (key === MISSPELT_UNIT && printer.state.dialect !== 'pcl5') this.tokenizer.reopen(keyOf('&uD'));
  }

  readRows(bytes: Uint8Array, from: number): number {
    const { printer } = this;
    return this.definition || this.prescribe.isBusy || printer.state.plotting
      ? from
      : printer.raster.readRun(bytes, from);
  }

  private ownText(bytes: Uint8Array, start: number, end: number): void {
    let last = end;
    while (last > start && bytes[last - 1] === END_MARK[0]) last--;
    if (last > start) this.releaseEndMarks();
    this.passText(bytes, start, last);
    this.heldEndMarks += end - last;
  }

  private passText(bytes: Uint8Array, start: number, end: number): void {
    const { definition } = this;
    if (start === end) return;
    if (!definition) {
      if (this.printer.state.plotting) this.printer.text(bytes, start, end);
      else this.watch.print(bytes, start, end);
    } else {
      this.count(definition, end - start, 0);
      definition.text.append(bytes.subarray(start, end));
    }
  }

  private releaseEndMarks(): void {
    for (; this.heldEndMarks > 0; this.heldEndMarks--) this.passText(END_MARK, 0, 1);
  }

  private define(definition: Definition, key: number, { value, relative, data, list }: Parameter): void {
    if (key === MACRO_CONTROL && value === STOP_DEFINITION) this.endDefinition(definition);
    // A reset cannot stand in a macro. People make forms by wrapping a whole job, resets and all, so it is dropped.
    else if (key !== RESET) {
      this.endText(definition);
      this.count(definition, COMMAND_BYTES + data.length, TOKEN_MEMORY + (data.length || list ? DATA_MEMORY : 0));
      definition.tokens.push(new Token(key, value, relative, data.length ? data.slice() : data, list));
    }
  }

  private endText(definition: Definition): void {
    if (definition.text.length === 0) return;
    this.count(definition, 0, TOKEN_MEMORY + DATA_MEMORY);
    definition.tokens.push(new Token(TEXT_KEY, 0, false, definition.text.take()));
  }

  private count(definition: Definition, bytes: number, overhead: number): void {
    definition.memory += bytes + overhead;
    this.printer.budget.checkSize('macros', definition.memory);
  }

  private endDefinition(definition: Definition): void {
    const { resources, state } = this.printer;
    this.endText(definition);
    this.definition = undefined;
    const { tokens, memory } = definition;
    resources.macros.set(state.macroId, macroOf(tokens), memory);
  }
}

import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { fill, literal, namesIn, type Values } from '../../base/template.js';
import { bytesOfText } from '../../base/text-bytes.js';
import type { ReadPage, Spool } from '../../job/documents/types.js';
import { usesTemplates } from '../../options/documents.js';
import { fullPath } from '../../options/windows-names.js';
import type { Plan } from '../plan.js';
import { indexOf, textFormatOf } from './formats.js';
import { Ledger } from './ledger.js';
import { fillPath, type UniqueNames } from './names.js';
import { Held } from './spool.js';
import type { Part, Store } from './store.js';

const GATHERED_CHARACTERS = 1 << 12;

/** Which file each document goes to. Those that fill the template with the same values share one. */
class Files<Content> {
  readonly all = new Map<string, { readonly name: string; readonly content: Content }>();
  readonly isFixed: boolean;

  constructor(
    private readonly template: string,
    private readonly names: UniqueNames,
    private readonly empty: () => Content,
  ) {
    this.isFixed = namesIn(template).length === 0;
    // A fixed name is taken before any document can take it.
    if (this.isFixed) this.of({});
  }

  of(values: Values): Content {
    const { template, all } = this;
    const key = fill(template, values, JSON.stringify);
    const file = all.get(key) ?? { name: this.names.take(fillPath(template, values)), content: this.empty() };
    all.set(key, file);
    return file.content;
  }
}

/** The files of -INDEX and -TEXT. They are written last, and hold only the documents that are whole. */
export class Listings {
  /** Whether an index has been written. */
  hasIndex = false;
  private readonly indexes: Files<Ledger> | undefined;
  private readonly texts: Files<{ pages: number; readonly text: Held }> | undefined;
  private open: { readonly values: Values; readonly text: Held; pages: number } | undefined;
  private isWritten = false;

  constructor(
    private readonly plan: Plan,
    private readonly store: Store,
    names: UniqueNames,
    private readonly spool: Spool,
  ) {
    const { options, values } = plan;
    const files = <Content>(name: string | undefined, empty: () => Content): Files<Content> | undefined =>
      name ? new Files(usesTemplates(options, values) ? name : literal(name), names, empty) : undefined;
    this.indexes = files(options.index, () => new Ledger());
    this.texts = files(options.text, () => ({ pages: 0, text: new Held(spool) }));
    if (!store.isProvisional) this.checkEarly();
  }

  begin(values: Values): void {
    this.open = this.texts && { values, text: new Held(this.spool), pages: this.texts.of(values).pages };
  }

  page(page: ReadPage): void {
    const { open } = this;
    if (!open) return;
    const format = textFormatOf(this.plan.options.text as string);
    open.text.write(bytesOfText((open.pages++ > 0 ? format.between : '') + format.page(page, Number(open.values.n))));
  }

  end(): void {
    const { open, texts } = this;
    if (!open || !texts) return;
    const file = texts.of(open.values);
    file.text.append(open.text);
    file.pages = open.pages;
  }

  /** Only its first call does anything. The index comes last, so whoever waits for it finds all else. */
  write(documents: Ledger): void {
    const { options, directory = '' } = this.plan;
    if (this.isWritten) return;
    this.isWritten = true;
    for (const { name, content } of this.texts?.all.values() ?? []) {
      if (content.pages === 0) continue;
      const { start, end } = textFormatOf(name);
      this.writeFile(name, (part) => {
        part.write(Buffer.from(start));
        content.text.copyTo(part);
        part.write(Buffer.from(end));
      });
    }
    const isOne = this.indexes?.isFixed;
    if (isOne === false) for (const document of documents) this.indexes?.of(document.fields).add(document);
    for (const { name, content: own } of this.indexes?.all.values() ?? []) {
      const content = isOne ? documents : own;
      if (this.store.list) this.store.list(name, content);
      else this.writeFile(name, (part) => writeRows(part, indexOf(content, options, fullPath(directory, name))));
    }
    this.hasIndex = this.indexes !== undefined;
  }

  /** A file that cannot be written should be known before the work is done. Its folder is not made for that. */
  private checkEarly(): void {
    for (const { name } of [...(this.indexes?.all.values() ?? []), ...(this.texts?.all.values() ?? [])]) {
      if (existsSync(dirname(fullPath(this.plan.directory ?? '', name)))) this.store.open(name).discard();
    }
  }

  private writeFile(name: string, write: (part: Part) => void): void {
    const part = this.store.open(name);
    try {
      write(part);
      part.commit();
    } catch (error) {
      part.discard();
      throw error;
    }
  }
}

function writeRows(part: Part, rows: Iterable<string>): void {
  let text = '';
  for (const row of rows) {
    text += row;
    if (text.length < GATHERED_CHARACTERS) continue;
    part.write(Buffer.from(text));
    text = '';
  }
  part.write(Buffer.from(text));
}

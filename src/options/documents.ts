// The options that read a run's text or cut it into documents, checked against each other.
import { fill, namesIn, type Values } from '../base/template.js';
import type { DocumentSettings, FieldRule } from '../job/documents/types.js';
import { Pattern } from '../text/fields/pattern.js';
import { BUILT_IN, readBox, readPattern } from './fields.js';
import { stemOf } from './file-names.js';
import { nearest } from './nearest.js';
import { OPTION_ROWS, type Option, type OptionName, type Options } from './table.js';
import { badOption } from './values.js';

/** What the face adds to the options. */
interface Naming {
  /** The input file's name, without its folder. */
  readonly inputName: string;
  /** The output as the user wrote it, if it has a name. */
  readonly output?: string | undefined;
  /** More built-in values. To give any makes braces count, as a field does. `job` and `user` yield to PJL's. */
  readonly values?: Values | undefined;
}

const TEMPLATE_ROWS = OPTION_ROWS.filter(([, option]) => option.template);

const hasFields = ({ fields }: Options): boolean => Object.keys(fields ?? {}).length > 0;

/** Whether braces in the output's name, the document information and the passwords stand for values. */
export const usesTemplates = (options: Options, values?: Values): boolean =>
  hasFields(options) || options.split !== undefined || values !== undefined;

export const usesDocuments = (options: Options, values?: Values): boolean =>
  usesTemplates(options, values) || (options.bookmark ?? options.index ?? options.text) !== undefined;

const templatesOf = (options: Options, name: OptionName): string[] =>
  [options[name as keyof Options] ?? []].flat().map(String);

/** The names that go into a password, and so into no index. */
export const secretNames = (options: Options): string[] =>
  TEMPLATE_ROWS.flatMap(([name, { secret }]) => (secret ? templatesOf(options, name).flatMap(namesIn) : []));

/** The options of one document: every row that is a template is filled with its values. */
export function filledOptions(options: Options, values: Values, fillName: typeof fill): Options {
  const filled: Record<string, unknown> = { ...options };
  for (const [name, { file }] of TEMPLATE_ROWS) {
    if (filled[name] === undefined) continue;
    const texts = templatesOf(options, name).map((template) => (file ? fillName : fill)(template, values));
    if (texts.length > 0) filled[name] = Array.isArray(filled[name]) ? texts : texts[0];
  }
  return filled as Options;
}

export function toDocumentSettings(options: Options, naming: Naming): DocumentSettings {
  const fields = new Map(Object.entries(options.fields ?? {}).map(([name, spec]) => [name, ruleOf(name, `${spec}`)]));
  const constants = { input: stemOf(naming.inputName), ...naming.values };
  const known = [...fields.keys(), ...BUILT_IN, ...Object.keys(constants)];
  const taken = [...fields.keys()].find((name) => Object.hasOwn(constants, name));
  if (taken) throw badOption(`{${taken}} is built in here, so a field needs another name.`);
  checkEnding('-INDEX', options.index, '.csv', '.json');
  checkEnding('-TEXT', options.text, '.txt', '.json');
  if (options.index && options.index === options.text) throw badOption('-INDEX and -TEXT name the same file.');
  const templates: (readonly [label: string, template: string | undefined, option?: Option])[] = [];
  if (usesTemplates(options, naming.values)) {
    templates.push(['The output', naming.output], ['-INDEX', options.index], ['-TEXT', options.text]);
    for (const [name, option] of TEMPLATE_ROWS) {
      templates.push(...templatesOf(options, name).map((text) => [`-${option.switches?.[0]}`, text, option] as const));
    }
  }
  const awaited = templates.flatMap(([label, template = '', option]) => {
    const unknown = namesIn(template).find((name) => !known.includes(name));
    if (unknown === undefined) return namesIn(template);
    const which = option?.secret ? 'a name in braces that is no field.' : `{${unknown}}, which is no field.`;
    const guess = option?.secret ? '' : ` Did you mean {${nearest(unknown, known)}}?`;
    throw badOption(`${label} has ${which}${guess} For a brace itself, write two.`);
  });
  const { bookmark } = options;
  if (bookmark !== undefined) checkName('-BOOKMARK', bookmark, fields, 'the name of a field, job or user');
  return { fields, split: splitOf(options, fields), bookmark, constants, awaited };
}

function ruleOf(name: string, spec: string): FieldRule {
  const { source, flags } = readPattern(spec) ?? { source: '', flags: '' };
  const box = readBox(spec);
  if (box) return { left: box[0], top: box[1], right: box[0] + box[2], bottom: box[1] + box[3] };
  try {
    return new Pattern(source, flags);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code) throw error;
    const reason = (error as Error).message.replace(/^error parsing regexp: /, '').slice(0, 200);
    const lacking = /\(\?[=!]|\\[1-9k]/.test(source) ? ' Patterns have no lookahead and no backreferences.' : '';
    throw badOption(`The pattern of the field ${name} is wrong: ${reason}.${lacking}`);
  }
}

function splitOf({ split }: Options, fields: DocumentSettings['fields']): DocumentSettings['split'] {
  if (split === undefined) return undefined;
  if (/^0*[1-9]\d{0,8}$/.test(String(split))) return Number(split);
  return checkName('-SPLIT', String(split), fields, 'the name of a field, job, user, or a number of pages from 1');
}

function checkName(label: string, name: string, fields: DocumentSettings['fields'], expected: string): string {
  const names = [...fields.keys(), 'job', 'user'];
  if (names.includes(name)) return name;
  const guess = fields.size > 0 ? `Did you mean ${nearest(name, names)}?` : '-FIELD makes a field.';
  throw badOption(`${label} takes ${expected}, not "${name.slice(0, 60)}". ${guess}`);
}

function checkEnding(label: string, name: string | undefined, ...endings: string[]): void {
  if (name === undefined || endings.some((ending) => name.toLowerCase().endsWith(ending))) return;
  throw badOption(`${label} takes a file whose name ends in ${endings.join(' or ')}, which chooses its format.`);
}

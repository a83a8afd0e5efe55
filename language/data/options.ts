import { quote } from '../engine/names.js';

/** What some words mean: tie classes, best first, and those that stand after `none`. */
export interface Scale {
  readonly accepted: readonly (readonly string[])[];
  /** Absent where the scale has no `none`, so that any other word is an error. */
  readonly refused?: readonly string[];
}

/** What follows the path in a `from` clause. */
export interface ReadOptions {
  readonly sheet?: string;
  readonly encoding?: string;
  readonly separator?: string;
  /** The number of the row of headings, or 0 for `none`. */
  readonly headings?: number;
  /** `Day = Monday`: the rows to read. */
  readonly only?: string;
  /** Several columns are joined. With none, the rows are numbered. */
  readonly id?: string | readonly string[];
  readonly columns?: readonly string[];
  readonly except?: readonly string[];
  /** The column that holds the periods, or the words that head each period's columns. */
  readonly periods?: readonly string[];
  /** Who has the rows of a matrix. */
  readonly down?: 'agents' | 'objects';
  /** What several rows with one name are: answers of which the latest counts, a choice each, or seats that add up. */
  readonly repeats?: 'latest' | 'choices' | 'sum';
  readonly blank?: readonly string[];
  readonly scale?: Scale;
  /** For preferences: every list goes on with all the other objects. */
  readonly then?: 'rest';
  readonly as?: 'ranks' | 'scores' | 'ties';
}

const TAKE_A_WORD = ['down', 'repeats', 'then'];

const listText = (texts: readonly string[]): string => `{${texts.map(quote).join(', ')}}`;

function scaleText({ accepted, refused }: Scale): string {
  const classes = [...accepted, ...(refused ? [undefined, refused] : [])];
  return classes
    .map((words) => words?.map(quote).join(' ~ ') ?? 'none')
    .filter(Boolean)
    .join(' > ');
}

/** Each option in brackets with its value, as it is written. */
export function writtenOptions(options: ReadOptions): [name: string, value: string][] {
  return OPTION_NAMES.flatMap((name) => {
    const value = options[name];
    if (value === undefined) return [];
    if (typeof value === 'string') return [[name, TAKE_A_WORD.includes(name) ? value : quote(value)]];
    if (typeof value === 'number') return [[name, `${value || 'none'}`]];
    return [[name, 'accepted' in value ? scaleText(value) : value.length === 0 ? 'none' : listText(value)]];
  });
}

export const OPTION_NAMES = [
  'sheet',
  'encoding',
  'separator',
  'headings',
  'only',
  'id',
  'columns',
  'except',
  'periods',
  'down',
  'repeats',
  'blank',
  'scale',
  'then',
] as const satisfies readonly (keyof ReadOptions)[];

/** `(sheet: "Form 1", id: "Email") as ranks` */
export function optionsText(options: ReadOptions): string {
  const bracketed = writtenOptions(options).map(([name, value]) => `${name}: ${value}`);
  return [bracketed.length > 0 && `(${bracketed.join(', ')})`, options.as && `as ${options.as}`]
    .filter(Boolean)
    .join(' ');
}

/** The options with which another statement on the same file sees the same rows, under the same names. */
export function sameRows({
  sheet,
  encoding,
  separator,
  headings,
  only,
  id,
  repeats,
}: ReadOptions): ReadOptions {
  return { sheet, encoding, separator, headings, only, id, repeats };
}

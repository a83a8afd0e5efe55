/** The grammar says which rule may come next. This says what its names would be: agents, columns, properties. */
import { findTable } from '../../language/analysis/tables/catalogue.js';
import { isName, unquote } from '../../language/syntax/lexemes.js';
import type { Lexeme } from '../../language/syntax/lexemes.js';
import { stackOf } from '../../language/syntax/prefix.js';
import type { Expected, Frame } from '../../language/syntax/prefix.js';
import { TABLE_FORMS, formOf } from '../../language/syntax/table-forms.js';
import type { Side, TableForm } from '../../language/syntax/table-forms.js';

/** What may be written at a place. */
export type Wanted =
  | { readonly kind: 'statement' | 'property' }
  | { readonly kind: 'column'; readonly side?: Side; readonly orDistance?: boolean }
  /** A value of the agents' column that `per` names. */
  | { readonly kind: 'grade'; readonly column: string }
  | { readonly kind: 'words'; readonly words: readonly string[] }
  /** `call` is the call whose arguments these are. */
  | {
      readonly kind: 'expression';
      readonly call?: string;
      readonly first?: boolean;
      /** The options that the call has already. */
      readonly given?: readonly string[];
      readonly defining?: string;
    }
  | { readonly kind: 'value'; readonly option: string }
  | { readonly kind: 'source-option' }
  | {
      readonly kind: 'names';
      readonly sides: readonly Side[];
      readonly reserved: readonly string[];
      readonly taken: readonly Lexeme[];
    };

/** The lexemes of the statement that holds the cursor. */
export interface Surroundings {
  /** Those before the cursor that the grammar has read. A frame's `from` is an index into them. */
  readonly read: readonly Lexeme[];
  /** The rows of the cursor's block that are above its own. */
  readonly above: readonly Lexeme[];
  readonly after: readonly Lexeme[];
}

const words = (...list: string[]): Wanted => ({ kind: 'words', words: list });

export function wantedOf(expected: readonly Expected[], around: Surroundings): Wanted | undefined {
  if (around.read.length === 0) return { kind: 'statement' };
  for (const { terminal, frame } of expected) {
    const wanted = terminal === 'WORD' && frame.property === 'text' && nameFor(stackOf(frame), around);
    if (wanted) return wanted;
  }
  const clauses: readonly string[] = findTable(around.read[0].text)?.clauses ?? [];
  const keywords = expected
    .filter(({ keyword }) => keyword && /^[a-z]/.test(keyword))
    .filter(({ keyword, frame }) => !frame.rule.endsWith('Table') || clauses.includes(keyword!))
    .sort((a, b) => stackOf(a.frame).length - stackOf(b.frame).length)
    .flatMap(({ keyword }) => (keyword === 'as' ? ['as ranks', 'as scores'] : keyword!));
  return words(...new Set(keywords));
}

/** `stack` starts with the rule of the name itself. */
function nameFor(stack: readonly Frame[], around: Surroundings): Wanted | undefined {
  const { read, after } = around;
  const [, { rule, property }] = stack;
  if (/^(column|ownColumn|per|by)$/.test(property!))
    return {
      kind: 'column',
      side: sideOfColumn(property!, formOf(read[0].text)),
      orDistance: rule === 'Split' && read[0].text === 'priorities',
    };
  if (rule === 'PropertyUse') return { kind: 'property' };
  if (property === 'agent') return { kind: 'names', sides: ['agent'], reserved: [], taken: [] };
  if (rule === 'Declined')
    return { kind: 'names', sides: ['agent'], reserved: [], taken: [...read, ...after] };
  if (property === 'readings') return words('ranks', 'scores');
  const at = stack.findIndex((frame) => /Row$|^(Call|Option|ClassDefinition)$/.test(frame.rule));
  const owner = stack[at] as Frame | undefined;
  if (owner?.rule.endsWith('Row')) return inRow(stack.slice(at), around);
  if (owner?.rule === 'Call') return inExpression(stack.slice(at + 1), read);
  if (owner?.rule === 'Option') return inOption(stack.slice(at), around);
  if (owner?.property !== 'ranking') return undefined;
  return { kind: 'names', sides: ['agent', 'object'], reserved: [], taken: [...read.slice(1), ...after] };
}

/** Whose column it is. In a class, that is not known before the class is used. */
function sideOfColumn(property: string, form: TableForm | undefined): Side | undefined {
  if (property === 'per') return 'agent';
  if (property === 'ownColumn') return 'object';
  return property === 'by' ? form?.key : form?.value;
}

function inRow([row, block]: readonly Frame[], { read, above, after }: Surroundings): Wanted | undefined {
  const own = read.slice(row.from);
  const isShares = row.rule === 'ShareRow';
  const elsewhere = block.property === 'counts' ? TABLE_FORMS.capacities : TABLE_FORMS.preferences;
  const form = formOf(read[0].text) ?? elsewhere;
  if (row.rule === 'GroupRow')
    return { kind: 'names', sides: [form.key], reserved: [], taken: [...own, ...restOfRow(after)] };
  if (row.property === 'keys') {
    const mayBeHeader = isShares && above.length === 0;
    if (isName(own.at(-1)))
      return mayBeHeader ? { kind: 'names', sides: ['object'], reserved: [], taken: own } : undefined;
    const sides: Side[] = mayBeHeader && own.length === 0 ? ['agent', 'object'] : [form.key];
    return { kind: 'names', sides, reserved: ['rest'], taken: keysIn([...above, ...own, ...after]) };
  }
  const per = read.slice(0, row.from).findIndex(({ text }) => text === 'per');
  if (per >= 0 && row.rule === 'CountRow') return { kind: 'grade', column: unquote(read[per + 1].text) };
  const isMatrix = isShares && above.length > 0 && !restOfRow(above).some(({ text }) => text === ':');
  if (!form.value || isMatrix || (isShares && isName(own.at(-1)))) return undefined;
  const taken = [...own.slice(own.findIndex(({ text }) => text === ':') + 1), ...restOfRow(after)].filter(
    (_, index, all) => row.rule === 'RankingRow' || !'=/'.includes(all[index - 1]?.text ?? ':'),
  );
  const reserved = row.rule === 'RankingRow' ? ['rest', 'none'] : row.rule === 'AmountRow' ? [] : ['none'];
  return { kind: 'names', sides: [form.value], reserved, taken };
}

/** `outer` is what the expression stands in. */
function inExpression(outer: readonly Frame[], read: readonly Lexeme[]): Wanted {
  const call = outer.find(({ rule }) => rule === 'Call');
  if (!call)
    return {
      kind: 'expression',
      defining: read[0].text === 'allocation' ? unquote(read[1].text) : undefined,
    };
  const written = outsideBrackets(read.slice(call.from + 2));
  return {
    kind: 'expression',
    call: read[call.from].text.toLowerCase(),
    first: !written.some(({ text }) => text === ','),
    given: written.flatMap(({ text }, at) => (written[at + 1]?.text === ':' ? text.toLowerCase() : [])),
  };
}

function inOption([option, outer]: readonly Frame[], { read, after }: Surroundings): Wanted | undefined {
  // In a call, the options are offered together with the expressions that may stand there.
  if (option.property === 'name' && outer.rule === 'AmountTable' && read[0].text === 'reserves')
    return words('first: open');
  if (option.property === 'name') return outer.rule === 'Source' ? { kind: 'source-option' } : undefined;
  const name = read[option.from].text.toLowerCase();
  if (name !== 'order') return { kind: 'value', option: name };
  const taken = [...read.slice(option.from + 2), ...restOfRow(after)];
  return { kind: 'names', sides: ['agent'], reserved: ['rest'], taken };
}

function outsideBrackets(lexemes: readonly Lexeme[]): Lexeme[] {
  let depth = 0;
  return lexemes.filter(({ text }) => {
    const outside = depth === 0;
    depth += Number('({'.includes(text)) - Number(')}'.includes(text));
    return outside;
  });
}

function restOfRow(lexemes: readonly Lexeme[]): Lexeme[] {
  const end = lexemes.findIndex(({ kind, text }) => kind === 'end' || text === ')');
  return lexemes.slice(0, end < 0 ? undefined : end);
}

/** What stands before the colon of each row. */
function keysIn(rows: readonly Lexeme[]): Lexeme[] {
  const keys: Lexeme[] = [];
  let start = 0;
  rows.forEach(({ kind, text }, index) => {
    if (kind === 'end') start = index + 1;
    else if (text === ':') for (const key of rows.slice(start, index)) keys.push(key);
  });
  return keys;
}

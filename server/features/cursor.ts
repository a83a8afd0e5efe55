import { TABLE_SIDES } from '../../language/analysis/names/declarations.js';
import type { Side } from '../../language/analysis/names/name-table.js';
import { isName, lexemesOf, runsOn, significant, unquote } from '../../language/syntax/lexemes.js';
import type { Lexeme, Span } from '../../language/syntax/lexemes.js';
import { piecesOf } from '../../language/syntax/pieces.js';
import type { Piece } from '../../language/syntax/pieces.js';
import { holds } from './page.js';

/** What may be written at a place. */
export type Wanted =
  | { readonly kind: 'statement' | 'property' | 'column' }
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

export interface Cursor {
  /** The name being typed, which a completion replaces. */
  readonly word: Span;
  readonly wanted?: Wanted;
}

/** Stands for the name being typed, so that an empty place has a lexeme too. */
const MARK = '_';

/** Reads the lexemes around the cursor, as half-typed text seldom parses. */
export function cursorAt(text: string, offset: number): Cursor {
  const word = wordAt(text, offset);
  if (!word) return { word: { start: offset, end: offset } };
  const marked =
    text.slice(0, word.start) + MARK.repeat(Math.max(1, word.end - word.start)) + text.slice(word.end);
  let statement: Span & Pick<Piece, 'block'> = { start: 0, end: marked.length };
  for (const piece of piecesOf(marked)) {
    if (piece.start > word.start) break;
    statement = piece;
    if (piece.end > word.start) break;
  }
  const spans = spansToRead(marked, statement, word.start);
  const lexemes = [...significant(spans.flatMap(({ start, end }) => [...lexemesOf(marked, start, end)]))];
  const at = lexemes.findIndex(({ end }) => end > word.start);
  return { word, wanted: wantedAt(lexemes.slice(0, at), lexemes.slice(at + 1)) };
}

/** The statement. Right of a colon, the rows between the first and the cursor's have no bearing, nor those below. */
function spansToRead(
  text: string,
  { start, end, block }: Span & Pick<Piece, 'block'>,
  offset: number,
): Span[] {
  const rows = block?.rows ?? [];
  const at = rows.findIndex((row) => holds(row, offset));
  if (at < 1 || !/^[^"/]*:/.test(text.slice(rows[at].start, offset)))
    return [{ start, end: Math.max(end, offset + 1) }];
  return [
    { start, end: rows[0].end },
    { start: rows[at - 1].end, end: rows[at].end },
  ];
}

/** `undefined` inside a comment. */
function wordAt(text: string, offset: number): Span | undefined {
  for (const { kind, start, end, text: lexeme } of lexemesOf(text)) {
    if (start >= offset) break;
    if (end < offset) continue;
    if (lexeme.startsWith('//') || (lexeme.startsWith('/*') && (offset < end || kind === 'stray')))
      return undefined;
    if (kind === 'word' || kind === 'quoted') return { start, end };
    if (lexeme.startsWith('"')) return { start, end: offset };
  }
  const hyphenated = /[\p{L}\p{N}_-]+-$/u.exec(text.slice(Math.max(0, offset - 100), offset));
  return { start: offset - (hyphenated?.[0].length ?? 0), end: offset };
}

const words = (...list: string[]): Wanted => ({ kind: 'words', words: list });

function wantedAt(before: readonly Lexeme[], after: readonly Lexeme[]): Wanted | undefined {
  if (before.length === 0) return { kind: 'statement' };
  const [{ text: statement }] = before;
  const previous = before.at(-1)!;
  const open = openBrackets(before);
  const inner = open.at(-1);
  if (previous.text === 'by' && isName(before.at(-2))) return { kind: 'column' };
  if (before.at(-2)?.text === 'by' && isName(previous)) return words('descending');
  const block = open.findLast((index) => before[index].text === '{' && !isTie(before, index));
  if (block !== undefined)
    return inBlock(
      before[block - 1].text === 'with' ? 'preferences' : statement,
      before.slice(block + 1),
      after,
    );
  if (statement === 'class') return inClass(before, after);
  if (before[1]?.text === 'from' || (statement === 'allocation' && before[2]?.text === 'from')) {
    if (inner === undefined)
      return previous.text === 'as'
        ? words('ranks', 'scores')
        : previous.text === 'from'
          ? undefined
          : words('as ranks', 'as scores');
    return '(,'.includes(previous.text) && before[inner].text === '(' ? { kind: 'source-option' } : undefined;
  }
  if (statement !== 'allocation' && statement !== 'check')
    return before.length === 1 ? words('from') : undefined;
  const call = open.findLast((index) => before[index].text === '(');
  if (call !== undefined) return inCall(before[call - 1].text.toLowerCase(), before.slice(call + 1), after);
  if (statement === 'check') return inCheck(before);
  return before.length === 2
    ? words('from')
    : previous.text === '='
      ? { kind: 'expression', defining: unquote(before[1].text) }
      : before.length > 2
        ? words('with')
        : undefined;
}

/** The indexes of the brackets that are still open. */
function openBrackets(lexemes: readonly Lexeme[]): number[] {
  const open: number[] = [];
  lexemes.forEach(({ text }, index) => {
    if (text === '(' || text === '{') open.push(index);
    else if (text === ')' || text === '}') open.pop();
  });
  return open;
}

/** The lexemes that are inside no bracket. */
function outermost(lexemes: readonly Lexeme[]): Lexeme[] {
  let depth = 0;
  return lexemes.filter(({ text }) => {
    const outside = depth === 0;
    depth += Number('({'.includes(text)) - Number(')}'.includes(text));
    return outside;
  });
}

/** Whether a `{` opens `{a, b}` within a ranking, not a block of rows. */
function isTie(lexemes: readonly Lexeme[], index: number): boolean {
  const previous = lexemes[index - 1].text;
  const inExpression = lexemes[0].text === 'check' || lexemes[0].text === 'allocation';
  return (
    ':>≻&'.includes(previous) ||
    ('~∼,='.includes(previous) &&
      (!inExpression || lexemes.slice(0, index).findLast(({ text }) => ':(}'.includes(text))?.text === ':'))
  );
}

function restOfRow(after: readonly Lexeme[]): Lexeme[] {
  const end = after.findIndex(({ kind, text }) => kind === 'end' || text === ')');
  return after.slice(0, end < 0 ? undefined : end);
}

function inBlock(statement: string, before: readonly Lexeme[], after: readonly Lexeme[]): Wanted | undefined {
  const row = before.slice(before.findLastIndex(({ kind }) => kind === 'end') + 1);
  const colon = row.findIndex(({ text }) => text === ':');
  const sides: { key: Side; value?: Side } = Object.hasOwn(TABLE_SIDES, statement)
    ? TABLE_SIDES[statement as keyof typeof TABLE_SIDES]
    : { key: 'agent', value: 'object' };
  const written = statement === 'allocation' || statement === 'check';
  const firstRow = row.length === before.length;
  if (colon < 0) {
    const header = written && firstRow && isName(row.at(-1));
    if (header) return { kind: 'names', sides: ['object'], reserved: [], taken: row };
    const taken = keysIn([...before, ...after]);
    return isName(row.at(-1))
      ? undefined
      : {
          kind: 'names',
          sides: written && before.length === 0 ? ['agent', 'object'] : [sides.key],
          reserved: ['rest'],
          taken,
        };
  }
  const previous = row.at(-1)!;
  const inMatrix =
    written &&
    !firstRow &&
    !before
      .slice(
        0,
        before.findIndex(({ kind }) => kind === 'end'),
      )
      .some(({ text }) => text === ':');
  if (!sides.value || inMatrix || (written && previous.text === '=')) return undefined;
  const isRanking = statement === 'preferences' || statement === 'priorities';
  if (previous.text !== ':' && !runsOn(previous)) return isRanking ? words('by') : undefined;
  const taken = [...row.slice(colon + 1), ...restOfRow(after)].filter(
    (_, index, all) => !written || !'=/'.includes(all[index - 1]?.text ?? ':'),
  );
  return { kind: 'names', sides: [sides.value], reserved: isRanking ? ['rest', 'none'] : ['none'], taken };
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

function inClass(before: readonly Lexeme[], after: readonly Lexeme[]): Wanted | undefined {
  if (before.length < 3) return before.length === 2 ? words('where') : undefined;
  if (before[2].text !== 'where') {
    return runsOn(before.at(-1)!)
      ? { kind: 'names', sides: ['agent', 'object'], reserved: [], taken: [...before.slice(1), ...after] }
      : undefined;
  }
  if (before.length === 3 || before.at(-1)!.text === '.') return { kind: 'column' };
  return before.length === 5 ? words('this') : undefined;
}

function inCall(call: string, before: readonly Lexeme[], after: readonly Lexeme[]): Wanted | undefined {
  const comma = before.indexOf(outermost(before).findLast(({ text }) => text === ',')!);
  const argument = before.slice(comma + 1);
  if (argument[1]?.text !== ':') {
    const weighed = call === 'mix' && argument.every(({ text }) => /^[\d./%]+$/.test(text));
    const given = outermost(before).flatMap(({ text }, at, all) =>
      all[at + 1]?.text === ':' ? text.toLowerCase() : [],
    );
    return argument.length === 0 || weighed
      ? { kind: 'expression', call, first: comma < 0, given }
      : words('with');
  }
  const option = argument[0].text.toLowerCase();
  if (option !== 'order') return argument.length === 2 ? { kind: 'value', option } : undefined;
  const taken = [...argument.slice(2), ...restOfRow(after)];
  return isName(argument.at(-1))
    ? words('by')
    : { kind: 'names', sides: ['agent'], reserved: ['rest'], taken };
}

function inCheck(before: readonly Lexeme[]): Wanted | undefined {
  const { text: previous } = before.at(-1)!;
  const outer = outermost(before)
    .slice(2)
    .map(({ text }) => text);
  if (outer.includes('is'))
    return previous === 'is' || previous === ',' || previous === 'not' ? { kind: 'property' } : undefined;
  if (previous === 'for') return { kind: 'names', sides: ['agent'], reserved: [], taken: [] };
  const relations = ['=', '~', '∼', 'dominates'];
  if (before.length === 1 || previous === 'not' || relations.includes(previous))
    return { kind: 'expression' };
  return outer.some((text) => relations.includes(text))
    ? words('for', 'with')
    : words('is', 'dominates', 'with');
}

import { lexemesOf, significant } from './lexemes.js';
import type { Lexeme } from './lexemes.js';
import { alignedRows } from './matrices.js';
import { parseFile } from './parse.js';
import type { Table } from './tree.js';

const INDENT = '  ';
const TIGHT_BEFORE = new Set([',', ':', ';', ')', '%', '/', '..', '.']);
const TIGHT_AFTER = new Set(['(', '/', '..', '.', '-']);

interface Spacing {
  /** The braces that have no space inside them. */
  readonly tight: ReadonlySet<Lexeme>;
  /** A table's keyword has a space before its options, where a call has none. */
  readonly tableStarts: ReadonlySet<number>;
}

const NO_SPACING: Spacing = { tight: new Set(), tableStarts: new Set() };

/**
 * The text with even spacing and indents, and with its matrices aligned. Line breaks and comments stay
 * where they are. `undefined` where it has a syntax error, as then its meaning is not known.
 */
export function formatText(text: string): string | undefined {
  const file = parseFile(text);
  if (file.errors.length > 0) return undefined;
  const lexemes = [...lexemesOf(text)];
  const aligned = alignedRows(file, (part) => join([...lexemesOf(part)], NO_SPACING));
  const tables = file.statements.filter((statement) => 'table' in statement);
  const spacing = {
    tight: tieBraces(lexemes, tables),
    tableStarts: new Set(tables.map(({ start }) => start)),
  };
  const starts = rowStarts(lexemes);
  const lines: string[] = [];
  let depth = 0;
  for (const line of physicalLines(lexemes)) {
    const [first] = line;
    if (!first) {
      if (lines.length > 0 && lines.at(-1) !== '') lines.push('');
      continue;
    }
    const runOn = first.kind !== 'comment' && !starts.has(first.start) && !'{})'.includes(first.text);
    const indent = INDENT.repeat(Math.max(0, depth - Number(first.text === '}') + Number(runOn)));
    const row = aligned.get(first.start);
    const comments = line.filter(({ kind }) => kind === 'comment').map((comment) => comment.text.trimEnd());
    lines.push(indent + (row === undefined ? join(line, spacing) : [row, ...comments].join(' ')));
    for (const lexeme of line) depth += Number(lexeme.text === '{') - Number(lexeme.text === '}');
  }
  if (lines.at(-1) === '') lines.pop();
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  return lines.map((line) => line + lineEnd).join('');
}

function* physicalLines(lexemes: readonly Lexeme[]): Iterable<Lexeme[]> {
  let line: Lexeme[] = [];
  for (const lexeme of lexemes) {
    if (lexeme.kind !== 'end' || lexeme.text === ';') line.push(lexeme);
    else {
      yield line;
      line = [];
    }
  }
  yield line;
}

/** Where statements and rows start. Any other line runs on from the one before. */
function rowStarts(lexemes: readonly Lexeme[]): Set<number> {
  const starts = new Set<number>();
  let previous: Lexeme | undefined;
  for (const lexeme of significant(lexemes)) {
    if (!previous || previous.kind === 'end' || previous.text === '{') starts.add(lexeme.start);
    previous = lexeme;
  }
  return starts;
}

/** The braces of `{a, b}`, which unlike a block's get no spaces. */
function tieBraces(lexemes: readonly Lexeme[], tables: readonly Table[]): Set<Lexeme> {
  const blockEnds = new Set(tables.flatMap(({ rows, end }) => (rows.length > 0 ? end : [])));
  const tight = new Set<Lexeme>();
  let open: Lexeme | undefined;
  for (const lexeme of lexemes) {
    if (lexeme.text === '}' && open && !blockEnds.has(lexeme.end)) tight.add(open).add(lexeme);
    if (lexeme.text === '{') open = lexeme;
    else if (lexeme.text === ':' || lexeme.text === '}') open = undefined;
  }
  return tight;
}

function join(line: readonly Lexeme[], { tight, tableStarts }: Spacing): string {
  let readsFile = false;
  const parts = line.map((lexeme, index) => {
    const previous = line[index - 1];
    if (previous?.text === 'from' && lexeme.kind === 'quoted') readsFile = true;
    else if (lexeme.text === ';') readsFile = false;
    if (!previous) return lexeme.text.trimEnd();
    if (lexeme.kind === 'comment' || previous.kind === 'comment') return ` ${lexeme.text.trimEnd()}`;
    // Closed up, the two would be a decimal.
    if (previous.text === '.' && /^\d/.test(lexeme.text)) return ` ${lexeme.text}`;
    const opensCall = lexeme.text === '(' && !readsFile && !tableStarts.has(previous.start);
    const inTie =
      (previous.text === '{' && tight.has(previous)) || (lexeme.text === '}' && tight.has(lexeme));
    return TIGHT_BEFORE.has(lexeme.text) || TIGHT_AFTER.has(previous.text) || opensCall || inTie
      ? lexeme.text
      : ` ${lexeme.text}`;
  });
  return parts.join('');
}

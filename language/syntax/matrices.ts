import type { Span } from './lexemes.js';
import type { ParsedFile } from './parse.js';
import type { Expression, ShareRow, Shares } from './tree.js';

const GAP = 2;

/** The text of each row of each matrix, with its columns aligned, by the offset at which the row starts. */
export function alignedRows(
  { text, statements }: ParsedFile,
  respace: (part: string) => string,
): Map<number, string> {
  const aligned = new Map<number, string>();
  const textOf = ({ start, end }: Span): string => respace(text.slice(start, end));
  const expressions = statements.flatMap((statement) => {
    if (statement.$type === 'AllocationDefinition') return statement.value ?? [];
    return statement.$type === 'CheckStatement' ? [statement.left, statement.right ?? []].flat() : [];
  });
  for (const { rows } of expressions.flatMap(sharesIn)) {
    const [header, ...body] = rows;
    if (!header || header.colon || !rows.every((row) => isPlain(text, row))) continue;
    if (body.some((row) => !row.colon || row.cells.length !== header.keys.length)) continue;
    const table = [
      ['', ...header.keys.map(textOf)],
      ...body.map((row) => [`${row.keys.map(textOf).join(', ')}:`, ...row.cells.map(textOf)]),
    ];
    const widths = table[0].map((_, column) =>
      table.reduce((most, cells) => Math.max(most, widthOf(cells[column])), 0),
    );
    const pad = (cell: string, column: number): string =>
      cell + ' '.repeat(widths[column] - widthOf(cell) + (column === 0 ? 1 : GAP));
    table.forEach((cells, index) => aligned.set(rows[index].start, cells.map(pad).join('').trimEnd()));
  }
  return aligned;
}

function sharesIn(expression: Expression): Shares[] {
  if (expression.$type === 'Shares') return [expression];
  if (expression.$type === 'WhatIf') return sharesIn(expression.of);
  return expression.args.flatMap((argument) =>
    argument.$type === 'Positional' ? sharesIn(argument.value) : [],
  );
}

/** Whether a row has a line to itself, but for a `//` comment at its end, and no commas between its cells. */
function isPlain(text: string, row: ShareRow): boolean {
  if (row.commas.length > 0 || row.keyCommas.length !== (row.colon ? row.keys.length - 1 : 0)) return false;
  let before = row.start;
  while (text[before - 1] === ' ' || text[before - 1] === '\t') before--;
  const after = /[ \t]*(\/\/|[\r\n])/y;
  after.lastIndex = row.end;
  return (
    /[\r\n]/.test(text[before - 1]) && after.test(text) && !/[\r\n]|\/\*/.test(text.slice(row.start, row.end))
  );
}

/** In a fixed-width font: a combining mark takes no column, and an East Asian letter two. */
function widthOf(text: string): number {
  return [
    ...text.replace(/\p{M}/gu, '').replace(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu, '..'),
  ].length;
}

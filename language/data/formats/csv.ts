import { IntList } from '../../engine/algorithms/int-list.js';
import { fail, failAtLimit } from '../issues.js';
import { tidy } from '../match.js';
import { ByteInterner } from './byte-interner.js';
import { decode } from './encoding.js';
import { FieldScanner } from './field-scanner.js';
import { findSeparator } from './separator.js';
import { TableBuilder } from './table.js';
import type { Table } from './table.js';

const LONGEST_CELL = 20_000_000;

/** Reads text in any usual separator. Linear in the bytes. */
export function parseCsv(bytes: Uint8Array): Table {
  const { separator, skipped } = findSeparator(bytes);
  const scanner = new FieldScanner(bytes, separator);
  const table = new TableBuilder();
  const offsets = new IntList();
  const codes = new ByteInterner(bytes, (from, to) => {
    if (to - from > LONGEST_CELL) failAtLimit(LONGEST_CELL, 'characters in one cell');
    return table.code(tidy(unquote(decode(bytes.subarray(from, to)), scanner.quoting === 'closed')));
  });
  while (!scanner.done) {
    const { at, line } = scanner;
    let column = 0;
    do {
      const row = scanner.line;
      scanner.next();
      if (scanner.quoting === 'open') {
        const message = 'This cell opens a quotation mark (") and never closes it. Close it or remove it.';
        fail('unclosed-quote', message, { row, column: column + 1 });
      }
      if (line > skipped && scanner.to > scanner.from) table.set(column, codes.get(scanner.from, scanner.to));
      column++;
    } while (!scanner.endsRow);
    if (table.endRow(line)) offsets.push(at);
  }
  return { ...table.finish(), source: { bytes, separator, offsets: offsets.toArray() } };
}

/** `="007"` is how some exports keep a spreadsheet from dropping the zeros. */
function unquote(field: string, quoted: boolean): string {
  const text = quoted ? field.slice(1, -1).replaceAll('""', '"') : field;
  return text[0] === '=' ? (/^="(\d+)"$/.exec(text)?.[1] ?? text) : text;
}

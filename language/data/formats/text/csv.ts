import { IntList } from '../../../engine/algorithms/int-list.js';
import { fail, failAtLimit } from '../../issues.js';
import { tidy } from '../../match.js';
import { ByteInterner } from './byte-interner.js';
import { decode, shortAscii } from '../encoding.js';
import { FieldScanner } from './field-scanner.js';
import type { Separation } from './separator.js';
import { TableBuilder } from '../table.js';
import type { Table } from '../table.js';

const LONGEST_CELL = 20_000_000;
const USUAL_CELL_BYTES = 4;

/** Reads separated text. Linear in the bytes. */
export function parseCsv(bytes: Uint8Array, { separator, skipped }: Separation): Table {
  const scanner = new FieldScanner(bytes, separator);
  const table = new TableBuilder(Math.floor(bytes.length / USUAL_CELL_BYTES));
  const offsets = new IntList();
  const codes = new ByteInterner(bytes, (from, to) => {
    if (to - from > LONGEST_CELL) failAtLimit(LONGEST_CELL, 'characters in one cell');
    const field = shortAscii(bytes, from, to) ?? decode(bytes.subarray(from, to));
    return table.code(tidy(unquote(field, scanner.quoting === 'closed')));
  });
  const numbers = new IntList();
  for (let number = 1; !scanner.done; number++) {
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
    if (!table.endRow(line)) continue;
    offsets.push(at);
    numbers.push(number - skipped);
  }
  const source = { bytes, separator, offsets: offsets.toArray() };
  return { ...table.finish(), numbers: numbers.toArray(), source };
}

/** `="007"` is how some exports keep a spreadsheet from dropping the zeros. */
function unquote(field: string, quoted: boolean): string {
  const text = quoted ? field.slice(1, -1).replaceAll('""', '"') : field;
  return text[0] === '=' ? (/^="(\d+)"$/.exec(text)?.[1] ?? text) : text;
}

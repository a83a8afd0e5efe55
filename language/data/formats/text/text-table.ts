import { doubt, fail, shown } from '../../issues.js';
import type { DataIssue } from '../../issues.js';
import { memo } from '../../memo.js';
import type { ReadOptions } from '../../options.js';
import { isHeading } from '../../sheet/vocabulary.js';
import { parseNumbered } from '../../values/ordinals.js';
import { WESTERN, codePagesOf } from './code-pages.js';
import type { CodePage } from './code-pages.js';
import { parseCsv } from './csv.js';
import { decode, transcode } from '../encoding.js';
import { mendLines } from './mend-lines.js';
import { findSeparator } from './separator.js';
import type { Table } from '../table.js';
import { rowTexts } from '../table.js';

/** A text file as a table. What the options do not say of its encoding and its separator is worked out. */
export function parseText(written: Uint8Array, { encoding, separator }: ReadOptions = {}): Table {
  const pages = encoding === undefined ? byHeadings(written, codePagesOf(written)) : [];
  const given = separator === undefined ? undefined : byteOf(separator);
  const bytes = mendLines(inUtf8(written, encoding ?? pages[0]?.name), given);
  const found = findSeparator(bytes);
  const table = parseCsv(bytes, { ...found, separator: given ?? found.separator });
  return { ...table, written, warnings: pages.length > 0 ? [encodingDoubt(written, pages)] : [] };
}

/** The table as the options `encoding` and `separator` read it. */
export function withTextOptions(table: Table, { encoding, separator }: ReadOptions): Table {
  if (encoding === undefined && separator === undefined) return table;
  const written =
    table.written ??
    fail('bad-option', 'This file is a workbook, so it has no encoding or separator. Remove that option.');
  return memo(table, JSON.stringify([encoding, separator]), () =>
    parseText(written, { encoding, separator }),
  );
}

/** The one page under which the first line has more of the words of headings, or else all of them. */
function byHeadings(bytes: Uint8Array, pages: readonly CodePage[]): readonly CodePage[] {
  const counts = pages.map(({ name }) => {
    const [line] = decode(inUtf8(bytes.subarray(0, 2000), name)).split(/[\r\n]/);
    return line.split(/[,;\t]/).filter((text) => isHeading(text) || parseNumbered(text)?.choice).length;
  });
  const best = pages.filter((_, at) => counts[at] === Math.max(...counts));
  return best.length === 1 ? best : pages;
}

/** Windows-1252 is left to `decode`, which also takes it mixed with UTF-8. */
function inUtf8(bytes: Uint8Array, encoding = WESTERN.name): Uint8Array {
  if (encoding === WESTERN.name) return bytes;
  try {
    return transcode(bytes, encoding);
  } catch {
    return fail('bad-option', `${shown(encoding)} is not an encoding such as "windows-1250" or "shift_jis".`);
  }
}

function byteOf(separator: string): number {
  if (separator === 'tab') return 9;
  if (/^[\t !#-~]$/.test(separator)) return separator.charCodeAt(0);
  return fail('bad-option', 'The option separator takes one character, such as ";" or " ", or the word tab.');
}

function encodingDoubt(bytes: Uint8Array, pages: readonly CodePage[]): DataIssue {
  const remedies = pages.map(({ name, script }) => {
    const lines = decode(inUtf8(bytes.subarray(0, 1 << 16), name)).split(/[\r\n]/);
    const sample = lines.filter((line) => /\P{ASCII}/u.test(line)).slice(0, 2);
    return {
      answer: `its text is ${script}, as in ${shown(sample.join(' '))}`,
      options: { encoding: name },
      sure: pages.length === 1,
    };
  });
  const finding = `This file is not in UTF-8, so its letters are in doubt. It is read as ${pages[0].script}.`;
  return doubt('assumed-encoding', finding, undefined, remedies);
}

/** Whether a text file has one column, most of whose lines have spaces in them. */
export function isSpaced(table: Table): boolean {
  const rows = Array.from(table.lines.subarray(0, 100), (_, row) => rowTexts(table, row));
  const spaced = rows.filter(([text]) => text.includes(' '));
  return (
    table.written !== undefined && rows.every(({ length }) => length === 1) && spaced.length * 2 > rows.length
  );
}

import { LIMITS } from '../../engine/model/limits.js';
import { fail, failAtLimit } from '../issues.js';
import { asciiCompatible, decode, looksBinary, startsWith } from './encoding.js';
import { isPrefLib, parsePrefLib } from './preflib.js';
import type { PrefLib } from './preflib.js';
import type { Table } from './table.js';
import { parseText } from './text/text-table.js';
import { parseWorkbook } from './workbook.js';

/** A parsed file: plain data that survives `postMessage`. */
export type DataFile = Table | PrefLib;

const SAVE_AGAIN = 'Save it as .xlsx or CSV.';
const FOREIGN_BYTES: readonly [number[], string][] = [
  [
    [0xd0, 0xcf, 0x11, 0xe0],
    'This is an old Excel file (.xls), or a workbook with a password. Save it as .xlsx or CSV, with no password.',
  ],
  [[0x1f, 0x8b], 'This file is compressed. Unpack it first.'],
];
const FOREIGN_TEXT: readonly [RegExp, string][] = [
  [/^%PDF-/, 'a PDF document'],
  [/^\{\\rtf/, 'a word processor’s document'],
  [/^\s*<(?:\?xml|!doctype|html|table)\b/i, 'a web page or XML'],
  [/^\s*(?:\[\s*)?\{\s*"[^"\n]*"\s*:/, 'JSON'],
];

export function isZip(bytes: Uint8Array): boolean {
  return startsWith(bytes, [0x50, 0x4b, 3, 4]) || startsWith(bytes, [0x50, 0x4b, 5, 6]);
}

/** Tells the format by the content, as a file's extension is often wrong. */
export function parseFile(fileName: string, bytes: Uint8Array, sheet?: string): DataFile {
  if (bytes.length > LIMITS.dataBytes) failAtLimit(LIMITS.dataBytes / 1e6, 'MB of data');
  if (isZip(bytes)) return parseWorkbook(bytes, sheet);
  const text = textOf(bytes);
  if (sheet !== undefined)
    fail('unknown-sheet', 'This file is not a workbook, so it has no sheets. Remove the option "sheet".');
  return isPrefLib(fileName, text) ? parsePrefLib(text) : parseText(text);
}

function textOf(bytes: Uint8Array): Uint8Array {
  for (const [signature, message] of FOREIGN_BYTES) {
    if (startsWith(bytes, signature)) fail('unreadable-file', message);
  }
  const text = asciiCompatible(bytes);
  const top = decode(text.subarray(0, 200));
  for (const [signature, what] of FOREIGN_TEXT) {
    if (signature.test(top)) fail('unreadable-file', `This file is ${what}, not a table. ${SAVE_AGAIN}`);
  }
  if (looksBinary(text)) fail('unreadable-file', `This file is neither text nor a workbook. ${SAVE_AGAIN}`);
  return text;
}

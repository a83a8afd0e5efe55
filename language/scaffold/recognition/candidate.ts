import { isZip, parseFile } from '../../data/formats/file.js';
import type { DataFile } from '../../data/formats/file.js';
import { rowNumber } from '../../data/formats/table.js';
import { isSpaced, withTextOptions } from '../../data/formats/text/text-table.js';
import { dataSheets } from '../../data/formats/workbook.js';
import { attempt, fail, isDataIssue, shown } from '../../data/issues.js';
import type { Ledger } from '../../data/ledger.js';
import { isIdHeading } from '../../data/sheet/id-column.js';
import { sheetOf, sheetUnder } from '../../data/sheet/sheet.js';
import type { Sheet } from '../../data/sheet/sheet.js';
import type { ReadOptions } from '../../data/options.js';
import type { DataIssue } from '../../data/types.js';
import { wordsOf } from '../../data/values/ordinals.js';

export interface GivenFile {
  readonly path: string;
  readonly bytes: Uint8Array;
}

/** A file, or one sheet of a workbook, whose part in a problem is still to be found. */
export interface Candidate {
  readonly path: string;
  /** What every statement needs to read it: its sheet, where a workbook has several of data, its headings or its separator. */
  readonly options: ReadOptions;
  /** What a sentence calls it. */
  readonly label: string;
  /** The words of its sheet's name, or else of its file's. */
  readonly words: readonly string[];
  readonly file: DataFile;
  /** Absent for PrefLib. */
  readonly sheet?: Sheet;
}

export type Tabular = Candidate & { readonly sheet: Sheet };

/** How one statement reads a candidate. */
export interface TableUse {
  readonly from: Candidate;
  readonly options: ReadOptions;
  readonly layout?: string;
  /** What follows the `from` clause: `per "Grade"`. */
  readonly clause?: string;
  /** The statement, where it has no `from` clause. */
  readonly line?: string;
  /** Where it was read on trial. */
  readonly ledger?: Ledger;
  /** What the files left open, and how it was settled, as sentences. */
  readonly assumptions: readonly string[];
  /** A doubt that is not settled. `options` are those of its first answer. */
  readonly question?: {
    readonly finding: string;
    readonly answers: readonly { readonly answer: string; readonly options: ReadOptions }[];
  };
}

export function isTabular(candidate: Candidate): candidate is Tabular {
  return candidate.sheet !== undefined;
}

export function isCalled({ words }: Candidate, pattern: RegExp): boolean {
  return words.some((word) => pattern.test(word));
}

/** The tables in some files, in an order that does not depend on theirs, and why each of the others is of no use. */
export function candidatesIn(files: readonly GivenFile[]): { candidates: Candidate[]; unreadable: string[] } {
  const byPath = new Map(files.map(({ path, bytes }) => [path, bytes]));
  const candidates: Candidate[] = [];
  const unreadable: string[] = [];
  const note = (label: string, { message, cell }: DataIssue): void =>
    void unreadable.push(`${label}${cell ? `, line ${cell.row}` : ''}: ${message}`);
  for (const path of [...byPath.keys()].sort()) {
    const name = path.slice(path.lastIndexOf('/') + 1);
    const parts = attempt(() => partsOf(name, byPath.get(path)!));
    if (isDataIssue(parts)) note(name, parts);
    for (const { sheetName, file } of isDataIssue(parts) ? [] : parts) {
      const label = sheetName === undefined ? name : `the sheet ${shown(sheetName)} of ${name}`;
      const words = wordsOf(sheetName ?? name.replace(/\.\w+$/, ''));
      const sheet = attempt(() => (file.kind === 'table' ? withRows(sheetOf(file)) : undefined));
      if (isDataIssue(sheet)) note(label, sheet);
      else
        candidates.push(
          ...withTablesBelow({ path, options: { sheet: sheetName }, label, words, file, sheet }, label),
        );
    }
  }
  return { candidates, unreadable };
}

/** A sheet may have several tables, one below another. */
function withTablesBelow(candidate: Candidate, whole: string): Candidate[] {
  const { written, nextTable: row } = candidate.sheet ?? {};
  if (!written || row === undefined) return [candidate];
  const headings = rowNumber(written, row);
  const sheet = sheetUnder(written, { row, firstData: row + 1 });
  const label = `the table from row ${headings} of ${whole}`;
  return [
    candidate,
    ...withTablesBelow(
      { ...candidate, options: { ...candidate.options, headings }, label, words: [], sheet },
      whole,
    ),
  ];
}

/** The candidate with spaces between its cells, if it has one column and could be read so. */
export function splitAtSpaces(candidate: Candidate): Candidate {
  if (candidate.file.kind !== 'table' || !isSpaced(candidate.file)) return candidate;
  // Under `Name`, the spaces are within the names.
  if (candidate.sheet?.columns.every((column) => isIdHeading(column, 'agent'))) return candidate;
  const options = { separator: ' ' };
  const written = candidate.file;
  const file = attempt(() => withTextOptions(written, options));
  const sheet = isDataIssue(file) ? file : attempt(() => withRows(sheetOf(file)));
  return isDataIssue(sheet) ? candidate : { ...candidate, options, file: sheet.written, sheet };
}

function partsOf(name: string, bytes: Uint8Array): { sheetName?: string; file: DataFile }[] {
  if (!isZip(bytes)) return [{ file: parseFile(name, bytes) }];
  const sheets = dataSheets(bytes);
  return sheets.map((file) => ({ sheetName: sheets.length > 1 ? file.workbook?.sheet : undefined, file }));
}

function withRows(sheet: Sheet): Sheet {
  return sheet.rows.length > 0 ? sheet : fail('empty-file', 'It has headings, but no rows under them.');
}

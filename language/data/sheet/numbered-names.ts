import { IntList } from '../../engine/algorithms/int-list.js';
import { BLANK, codeAt, rowNumber } from '../formats/table.js';
import { error, fail, shown } from '../issues.js';
import type { Cell, DataIssue, NameSpace, Reading } from '../types.js';
import { formulaFailure, isPlaceholder, meansNothing } from '../values/gaps.js';
import { namesOf } from './id-column.js';
import { takenAsBlank } from './column-values.js';
import { cellIn, labelOf, textIn } from './sheet.js';
import type { Column, Sheet } from './sheet.js';
import type { Noun } from './vocabulary.js';

/** In place of a name's number: the cell is empty. */
export const NO_NAME = -1;
/** In place of a name's number: the cell names nobody, which has been reported. */
export const BAD_NAME = -2;
const UNSEEN = -3;
const MOST_BAD_NAMES = 100;
const MOST_REPORTS_OF_A_NAME = 20;

/** Numbers the agents, or the objects, of one file from 0, and reports the names that are wrong. */
export class NumberedNames {
  private readonly ids = new IntList();
  /** By the caller's id. */
  private readonly numbers: (number | undefined)[] = [];
  private readonly failures = new Map<string, { message: string; reports: number }>();
  private readonly space: NameSpace;
  private readonly placeholders = new Set<string>();
  private byCode?: Int32Array;
  /** Each name as the file first spelled it. */
  readonly spellings: string[] = [];

  constructor(
    private readonly reading: Reading,
    readonly noun: Noun,
  ) {
    this.space = namesOf(reading, noun);
  }

  get count(): number {
    return this.ids.length;
  }

  /** The caller's id for a number. */
  id(number: number): number {
    return this.ids.get(number);
  }

  /** The number of the name in a cell. Each distinct cell is matched once. */
  inCell(sheet: Sheet, row: number, column: Column): number {
    const code = codeAt(sheet.table, row, column.index);
    if (code === BLANK) return NO_NAME;
    const byCode = (this.byCode ??= new Int32Array(sheet.table.texts.length).fill(UNSEEN));
    if (byCode[code] <= BAD_NAME) byCode[code] = this.matchCell(sheet, row, column);
    return byCode[code];
  }

  /** As `inCell`, for a cell that must not be empty. */
  required(sheet: Sheet, row: number, column: Column): number {
    const number = this.inCell(sheet, row, column);
    if (number === NO_NAME) this.reading.report(missingName(sheet, row, column, this.noun));
    return number;
  }

  named(text: string, cell: () => Cell): number {
    if ((this.space.declared ? meansNothing(text) : isPlaceholder(text)) && !this.space.knows(text)) {
      if (!this.placeholders.has(text)) this.reading.report(takenAsBlank(text, cell()));
      this.placeholders.add(text);
      return NO_NAME;
    }
    const failure = formulaFailure(text);
    const id =
      this.failures.get(text)?.message ??
      (failure && !this.space.knows(text) ? failure : this.space.idOf(text));
    if (typeof id === 'string') return this.refuse(text, id, cell);
    let number = this.numbers[id];
    if (number === undefined) {
      this.numbers[id] = number = this.ids.length;
      this.ids.push(id);
      this.spellings.push(text);
    }
    return number;
  }

  /** Apart from `inCell`, where its closure would cost an allocation for each of a million cells. */
  private matchCell(sheet: Sheet, row: number, column: Column): number {
    return this.named(textIn(sheet, row, column), () => cellIn(sheet, row, column));
  }

  private refuse(text: string, message: string, cell: () => Cell): number {
    const failure = this.failures.get(text) ?? { message, reports: 0 };
    this.failures.set(text, failure);
    if (this.failures.size > MOST_BAD_NAMES) {
      const summary = `More than ${MOST_BAD_NAMES} names in this file cannot be read as ${this.noun}s, so reading stopped here. Check that the file is the right one, and the options "id" and "columns".`;
      fail('unknown-name', summary, cell());
    }
    if (failure.reports++ < MOST_REPORTS_OF_A_NAME)
      this.reading.report(error('unknown-name', message, cell()));
    return BAD_NAME;
  }
}

export function missingName(sheet: Sheet, row: number, column: Column, noun: Noun): DataIssue {
  const message = `Row ${rowNumber(sheet.table, row)} has no ${noun} under ${shown(labelOf(column))}. Fill it in, or delete the row.`;
  return error('missing-name', message, cellIn(sheet, row, column));
}

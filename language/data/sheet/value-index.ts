import { codeAt } from '../formats/table.js';
import { fail } from '../issues.js';
import { looseKey } from '../match.js';
import { DecimalMarks } from '../values/decimal-mark.js';
import { formulaFailure } from '../values/gaps.js';
import { parseNumber } from '../values/numbers.js';
import { distinctCells } from './column-values.js';
import type { Column, Sheet } from './sheet.js';

/** A number that is no code: `007` and `1E5` stay text. */
const NUMBER = /^[-+−]?(?!0\d)\d[\d.,' ]*(?:e[-+]\d+)?$/i;

/** A cell may hold several values, as `North; East` does. */
export function valuesIn(text: string): string[] {
  return text.split(/[;\n]/).flatMap((part) => part.trim() || []);
}

/** Finds the members whose cell holds a value. */
export class ValueIndex {
  private readonly members = new Map<string, number[]>();
  private readonly marks: DecimalMarks;

  constructor(sheet: Sheet, column: Column, rows: Int32Array) {
    const { codes, texts, cell } = distinctCells(sheet, rows, [column]);
    const broken = texts.findIndex(formulaFailure);
    if (broken >= 0) fail('not-a-value', formulaFailure(texts[broken])!, cell(broken));
    this.marks = new DecimalMarks(sheet.table, texts, 'value');
    const keysByCode = new Map(codes.map((code, at) => [code, this.keysOf(texts[at])]));
    rows.forEach((row, member) => {
      for (const key of keysByCode.get(codeAt(sheet.table, row, column.index)) ?? []) {
        if (!this.members.get(key)?.push(member)) this.members.set(key, [member]);
      }
    });
  }

  /** In ascending order, those who have any of the text's values. */
  membersWith(text: string): Int32Array {
    const lists = this.keysOf(text).map((key) => this.members.get(key) ?? []);
    return lists.length === 1 ? Int32Array.from(lists[0]) : Int32Array.from(new Set(lists.flat())).sort();
  }

  /** Numbers go by their value, and other text as names do. */
  private keysOf(text: string): string[] {
    const keys = valuesIn(text).map((part) => {
      const mark = NUMBER.test(part) ? this.marks.markOf(part) : undefined;
      return `${(mark && parseNumber(part, mark)) ?? looseKey(part)}`;
    });
    return [...new Set(keys)];
  }
}

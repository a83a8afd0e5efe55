import { codeAt } from './formats/table.js';
import { attempt, fail, shown } from './issues.js';
import { tidy } from './match.js';
import { memo } from './memo.js';
import { nearMisses } from './sheet/near-misses.js';
import { failOnDate, orderOf, readValues } from './sheet/column-values.js';
import type { ColumnValues } from './sheet/column-values.js';
import { cellIn, headingCell, labelOf, textIn } from './sheet/sheet.js';
import type { Column, Sheet } from './sheet/sheet.js';
import { ValueIndex } from './sheet/value-index.js';
import type { Attribute, Cell, Comparison, DataIssue, NearMiss, Wanted } from './types.js';
import { DATE_ORDERS, isMoment, parseMoment } from './values/dates.js';
import type { DateOrder } from './values/dates.js';
import { DecimalMarks } from './values/decimal-mark.js';
import { compareValues, doubtfulMark, parseNumber } from './values/numbers.js';
import type { Value } from './values/numbers.js';
import { splitNumber } from './values/quantities.js';

const SIGNS = { '<': [-1], '<=': [-1, 0], '>': [1], '>=': [0, 1] };
const NOBODY = new Int32Array(0);

/** A roster's column. Member `m` has the table's row `rows[m]`. */
export class ColumnAttribute implements Attribute {
  readonly name: string;

  constructor(
    private readonly sheet: Sheet,
    readonly column: Column,
    private readonly rows: Int32Array,
  ) {
    this.name = labelOf(column);
  }

  text(member: number): string {
    return textIn(this.sheet, this.rows[member], this.column);
  }

  cell(member: number): Cell {
    return cellIn(this.sheet, this.rows[member], this.column);
  }

  select(comparison: Comparison, value: string): Int32Array | DataIssue {
    return attempt(() => {
      this.checkHeading();
      const text = tidy(value);
      if (text === '') return NOBODY;
      if (comparison !== '=' && comparison !== '!=') return this.ordered(SIGNS[comparison], text);
      const equal = this.equalTo(text);
      if (comparison === '=') return equal;
      const excluded = new Set(equal);
      return this.members((member) => !excluded.has(member) && this.text(member) !== '');
    });
  }

  nearMisses(wanted: Wanted): readonly NearMiss[] {
    const key = `near misses of ${JSON.stringify(wanted)}`;
    return memo(this, key, () => nearMisses(this.sheet, this.column, this.rows, wanted));
  }

  places(): { place: Int32Array; count: number } | DataIssue {
    return memo(this, 'places', () =>
      attempt(() => {
        this.checkHeading();
        const { place, count } = orderOf(
          this.sheet,
          readValues(this.sheet, this.rows, [this.column], 'order'),
        );
        return { place: this.rows.map((_, member) => place[this.code(member)]), count };
      }),
    );
  }

  numbers(most: number): Float64Array | DataIssue {
    return memo(this, `numbers up to ${most}`, () =>
      attempt(() => {
        this.checkHeading();
        const { codes, texts, dates, readings, cell } = readValues(
          this.sheet,
          this.rows,
          [this.column],
          'share',
        );
        const values = readings[0].values.map(Number);
        const bad = dates ? 0 : values.findIndex((value) => Math.abs(value) > most);
        if (bad >= 0)
          fail('not-a-number', `${shown(texts[bad])} is not a number from -${most} to ${most}.`, cell(bad));
        const byCode = new Map(codes.map((code, at) => [code, values[at]]));
        return Float64Array.from(this.rows, (_, member) => byCode.get(this.code(member)) ?? NaN);
      }),
    );
  }

  private checkHeading(): void {
    const { sheet, column, name } = this;
    const twin = memo(this, 'twin', () =>
      sheet.columns.find((other) => other !== column && labelOf(other) === name),
    );
    if (twin)
      fail(
        'ambiguous-column',
        `Two columns are headed ${shown(name)}. Rename one.`,
        headingCell(sheet, twin),
      );
  }

  private code(member: number): number {
    return codeAt(this.sheet.table, this.rows[member], this.column.index);
  }

  private members(test: (member: number) => boolean): Int32Array {
    return this.rows.map((_, member) => member).filter(test);
  }

  private equalTo(text: string): Int32Array {
    const datesOnly = this.column.holds === 'dates' && this.column.sample.every(isMoment);
    if (datesOnly && isMoment(text)) return this.ordered([0], text);
    return memo(this, 'index', () => new ValueIndex(this.sheet, this.column, this.rows)).membersWith(text);
  }

  /** Those whose cell, less the value, has one of the signs. Every way of reading the dates must agree. */
  private ordered(signs: readonly number[], text: string): Int32Array {
    const cells = memo(this, 'cells', () => readValues(this.sheet, this.rows, [this.column], 'value'));
    if (cells.codes.length === 0) return NOBODY;
    const outcomes = cells.readings.flatMap(({ order, values }) =>
      this.bounds(cells, text, order).map((bound) =>
        values.map((value) => signs.includes(compareValues(value, bound))),
      ),
    );
    const doubtful = outcomes[0].findIndex((holds, at) => outcomes.some((outcome) => outcome[at] !== holds));
    if (doubtful >= 0 && cells.readings.length === 1) failOnDate(text);
    if (doubtful >= 0) failOnDate(cells.texts[doubtful], cells.cell(doubtful));
    const passing = new Set(cells.codes.filter((_, at) => outcomes[0][at]));
    return this.members((member) => passing.has(this.code(member)));
  }

  private bounds({ dates, readings, texts }: ColumnValues, text: string, order: DateOrder): Value[] {
    const { number } = splitNumber(text);
    const mark = memo(this, 'marks', () => new DecimalMarks(this.sheet.table, texts, 'value')).markOf(number);
    const value = parseNumber(number, doubtfulMark(number) === '.' ? '.' : (mark ?? '.'));
    const orders = readings.length > 1 && parseMoment(text, order) !== undefined ? [order] : DATE_ORDERS;
    const bounds = dates
      ? orders.flatMap((each) => parseMoment(text, each) ?? [])
      : value === undefined
        ? []
        : [value];
    if (bounds.length > 0) return bounds;
    const kind = dates ? 'a date' : 'a number';
    return fail(
      'not-comparable',
      `${shown(text)} is not ${kind}, so it cannot be compared with the column ${shown(this.name)}.`,
    );
  }
}

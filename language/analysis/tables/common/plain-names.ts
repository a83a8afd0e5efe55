/** Reads the names, rankings and tables of plain objects. An error begins with the field at fault. */
import { closestWord } from '../../../engine/text/closest-word.js';
import { LIMITS } from '../../../engine/model/limits.js';
import { quote } from '../../../engine/names.js';
import { wholeText } from '../../../engine/text/numbers.js';
import { Refusal } from '../../../engine/refusal.js';
import type { Ranking, Table } from '../problem-data.js';

export function need(condition: boolean, where: string, message: string): asserts condition {
  if (!condition) throw new Refusal('invalid', `${where}: ${message}`);
}

/** The holes of a sparse array become `undefined`, so that they are refused and not skipped. */
export function listAt<Item>(list: readonly Item[], where: string): Item[] {
  need(Array.isArray(list), where, 'this must be an array.');
  return Array.from(list);
}

/** Goes by shape, as an object from another realm has another `Object.prototype`. */
export function isPlainObject(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** The rows of a plain object or a `Map`, whose keys are `what`. */
export function rowsOf<Row>(table: Table<Row>, field: string, what: string): [string, Row][] {
  const isMap = Object.prototype.toString.call(table) === '[object Map]';
  need(
    isMap || isPlainObject(table),
    field,
    `this must be a plain object or a Map, whose keys are ${what}. A key __proto__ needs a Map.`,
  );
  return isMap ? [...(table as ReadonlyMap<string, Row>)] : Object.entries<Row>(table as never);
}

/** The agents or the objects: those declared, or else those that are named until `close`. */
export class PlainNames {
  readonly names: string[] = [];
  private readonly ids = new Map<string, number>();
  /** Set once no name is new: what to say of one that is unknown. */
  private advice?: string;

  constructor(
    private readonly side: 'agent' | 'object',
    declared?: readonly string[],
  ) {
    if (declared === undefined) return;
    this.distinct(declared, `${side}s`);
    this.close('');
  }

  close(advice: string): void {
    this.advice ??= advice;
  }

  distinct(names: readonly string[], where: string, seen = new Set<number>()): number[] {
    return listAt(names, where).map((name) => {
      const id = this.idOf(name, where);
      if (seen.has(id)) throw new Refusal('invalid', `${where}: ${quote(this.names[id])} is named twice.`);
      seen.add(id);
      return id;
    });
  }

  /** One name, or an array of them. */
  several(names: string | readonly string[], where: string, seen?: Set<number>): number[] {
    return this.distinct(Array.isArray(names) ? names : [names as string], where, seen);
  }

  ranking(ranking: Ranking, where: string): number[][] {
    const seen = new Set<number>();
    return listAt(ranking, where).map((tie) => this.several(tie, where, seen));
  }

  /** A table's rows by id. */
  table<Row, Value>(
    table: Table<Row> = {},
    field: string,
    read: (row: Row, where: string) => Value,
  ): Map<number, Value> {
    const rows = rowsOf(table, field, `${this.side}s`);
    const ids = this.distinct(
      rows.map(([name]) => name),
      field,
    );
    return new Map(rows.map(([name, row], at) => [ids[at], read(row, `${field}[${JSON.stringify(name)}]`)]));
  }

  private idOf(written: string, where: string): number {
    const { side, names } = this;
    if (typeof written === 'string' ? written === '' : !Number.isSafeInteger(written))
      throw new Refusal('invalid', `${where}: the name of an ${side} must be a string, and not empty.`);
    const name = String(written).normalize('NFC');
    const id = this.ids.get(name);
    if (id !== undefined) return id;
    if (this.advice !== undefined) {
      const meant = closestWord(name, names);
      const guess = meant === undefined ? '' : ` Did you mean ${quote(meant)}?`;
      throw new Refusal('invalid', `${where}: ${quote(name)} is not an ${side}.${guess}${this.advice}`);
    }
    const limit = LIMITS[`${side}s`];
    if (names.length === limit)
      throw new Refusal(
        'invalid',
        `${where}: there are more ${side}s than the limit of ${wholeText(limit)}.`,
      );
    this.ids.set(name, names.length);
    return names.push(name) - 1;
  }
}

import { labelsIn } from '../../data/readers/groups.js';
import { isDataIssue } from '../../data/index.js';
import { looseKey } from '../../data/match.js';
import type { Attribute } from '../../data/types.js';
import { groupBy } from '../../engine/algorithms/group-by.js';
import { quote } from '../../engine/names.js';
import { closestWord } from '../../engine/text/closest-word.js';
import { unquote } from '../../syntax/lexemes.js';
import { replacement } from '../../syntax/repairs.js';
import type { Condition, Split, Word } from '../../syntax/tree.js';
import { ANY_OBJECT, intersection, union } from './groups.js';
import type { Group } from './groups.js';
import { warnOfNearMisses } from './near-misses.js';
import type { NameTable, Side } from '../names/name-table.js';
import type { Scope } from '../names/scope.js';
import { findColumn } from '../names/find-column.js';
import type { Span } from '../../syntax/lexemes.js';
import type { Nearness } from './by-distance.js';

/** One `by` clause. */
export interface Order {
  /** A column's heading. Absent for the built-in `distance`. */
  readonly column?: string;
  readonly descending: boolean;
}

/** A division of a side by `by "Column"`: each id's place, from 0, among `count` places. */
export interface Division {
  readonly place: Int32Array;
  readonly count: number;
  /** The clauses that made it. */
  readonly orders?: readonly Order[];
  /** Set where `by distance` divides each place further, in a way that depends on the object. */
  readonly nearness?: Nearness & { readonly at: Span };
}

const NOBODY = new Int32Array(0);

/** What the rosters' columns say: `where` and `by`. */
export class Attributes {
  private readonly divisions = new Map<string, Division>();

  constructor(private readonly scope: Scope) {}

  /** Those who meet a condition. */
  where(side: Side, condition: Condition): Group | undefined {
    const { reporter, object: objects } = this.scope;
    const column = this.column(side, condition.column);
    if (!column) return undefined;
    const origin = { uri: this.scope[side].roster!.origin.uri, clause: condition };
    const expect = (values: readonly string[], areAllObjects = false): void => {
      if (condition.comparison === '=' || condition.comparison === '!=')
        warnOfNearMisses(this.scope, { uri: origin.uri, condition }, column, { values, areAllObjects });
    };
    let reported = false;
    const select = (value: string): Int32Array => {
      const members = value === '' ? NOBODY : column.select(condition.comparison, value);
      if (!isDataIssue(members)) return members;
      if (!reported) reporter.inData(origin, members);
      reported = true;
      return NOBODY;
    };
    if (!condition.self) {
      const value = (condition.negative ? '-' : '') + unquote(condition.value!);
      const members = select(value);
      expect([value]);
      return { unordered: true, members: () => members };
    }
    if (side === 'object') {
      return reporter.error(
        condition,
        'bad-class',
        'this is the object whose priorities use the class, so it belongs in a class of agents.',
      );
    }
    if (!condition.ownColumn) {
      const has = (name: string): boolean => select(name).length > 0;
      this.scope.spelledElsewhere.push({ kind: 'object', by: 'a data file', has });
      expect(objects.names, true);
      return varyingGroup((object) => objects.names[object], select);
    }
    const own = this.column('object', condition.ownColumn);
    if (!own) return undefined;
    const cellOf = (object: number): string =>
      object < objects.roster!.names.length ? own.text(object) : '';
    expect(objects.roster!.names.map((_, object) => cellOf(object)));
    return varyingGroup(cellOf, (cell) => {
      const values = cell
        .split(';')
        .map((value) => value.trim())
        .filter((value) => value !== '');
      if (values.length < 2) return select(values[0] ?? '');
      const each = values.map((value) => ({ members: () => select(value) }));
      return (condition.comparison === '!=' ? intersection(each) : union(each)).members(ANY_OBJECT);
    });
  }

  /** The order that some `by` clauses give: by the first, then within its ties by the next. Blanks come last. */
  divide(side: Side, splits: readonly Split[]): Division | undefined {
    const division = this.divideByAll(side, splits);
    const orders = splits.map((split) => ({
      column: this.isDistance(side, split) ? undefined : unquote(split.column.text),
      descending: split.descending,
    }));
    return division && { ...division, orders };
  }

  private divideByAll(side: Side, splits: readonly Split[]): Division | undefined {
    const at = splits.findIndex((split) => this.isDistance(side, split));
    if (at >= 0) return this.divideByDistance(side, splits, at);
    const key = JSON.stringify([side, splits.map(({ column, descending }) => [column.text, descending])]);
    const known = this.divisions.get(key);
    if (known) return known;
    let division: Division | undefined;
    for (const split of splits) {
      const next = this.divideOnce(side, split);
      if (!next) return undefined;
      division = division ? refine(division, next) : next;
    }
    if (division) this.divisions.set(key, division);
    return division;
  }

  /** A column of that name beats the built-in. */
  private isDistance(side: Side, { column }: Split): boolean {
    const columns = this.scope[side].roster?.attributes ?? [];
    return (
      column.text.toLowerCase() === 'distance' && !columns.some(({ name }) => looseKey(name) === 'distance')
    );
  }

  private isMisspelledDistance(side: Side, { column: { text } }: Split): boolean {
    if (!closestWord(text, ['distance'])) return false;
    const column = findColumn(side, this.scope[side].roster, unquote(text));
    return 'message' in column && !column.meant && !this.scope[side].damaged;
  }

  private divideByDistance(side: Side, splits: readonly Split[], at: number): Division | undefined {
    const later = splits.slice(at + 1).filter((split) => !this.isDistance(side, split));
    const whole = { place: new Int32Array(this.scope[side].names.length), count: 1 };
    const before = at > 0 ? this.divide(side, splits.slice(0, at)) : whole;
    const then = later.length > 0 ? this.divide(side, later) : whole;
    const { descending } = splits[at];
    return before && then && { ...before, nearness: { descending, then: then.place, at: splits[at] } };
  }

  /** For each value in a column, those who have it. */
  sets(side: Side, written: Word): number[][] | undefined {
    const column = this.column(side, written);
    if (!column) return undefined;
    const labels = this.scope[side].roster!.names.flatMap((_, id) =>
      [...new Set(labelsIn(column.text(id)))].map((label) => ({ label, id })),
    );
    return Array.from(groupBy(labels, ({ label }) => label).values(), (same) => same.map(({ id }) => id));
  }

  private divideOnce(side: Side, split: Split): Division | undefined {
    const nameTable = this.scope[side];
    if (this.isMisspelledDistance(side, split)) {
      const message = `There is no column ${split.column.text}. Did you mean distance?`;
      return this.scope.reporter.error(split.column, 'unknown-column', message, [
        replacement('Change to distance', split.column, 'distance'),
      ]);
    }
    const places = this.column(side, split.column)?.places();
    if (!places) return undefined;
    if (isDataIssue(places)) {
      const message = `${places.message} To be ranked by ${split.column.text}, the ${side}s need numbers or dates there.`;
      return this.scope.reporter.inData(
        { uri: nameTable.roster!.origin.uri, clause: split },
        { ...places, message },
      );
    }
    const place = new Int32Array(nameTable.names.length).fill(places.count);
    places.place.forEach((at, id) => {
      if (at >= 0) place[id] = split.descending ? places.count - 1 - at : at;
    });
    return { place, count: places.count + 1 };
  }

  /** A roster's column. One that is unknown is reported. */
  column(side: Side, written: Word): Attribute | undefined {
    const { reporter } = this.scope;
    const { roster, damaged } = this.scope[side];
    if (!roster && damaged) return reporter.spoil();
    const column = findColumn(side, roster, unquote(written.text));
    if ('message' in column) {
      const { message, meant } = column;
      const repairs = meant ? [replacement(`Change to ${quote(meant)}`, written, quote(meant))] : [];
      return reporter.error(written, 'unknown-column', message, repairs);
    }
    noteUse(roster!, column);
    return column;
  }
}

/** Enters a column in the account of its file, unless it is read as something else too. */
export function noteUse({ ledger }: NonNullable<NameTable['roster']>, { column }: Attribute): void {
  if (!ledger?.roles.has(column.index)) ledger?.use(column, { kind: 'rule' });
}

function varyingGroup(
  keyFor: (object: number) => string,
  select: (key: string) => ReturnType<Group['members']>,
): Group {
  let latest: { key: string; members: ReturnType<Group['members']> } | undefined;
  return {
    keyFor,
    unordered: true,
    members(object) {
      const key = keyFor(object);
      if (latest?.key !== key) latest = { key, members: select(key) };
      return latest.members;
    },
  };
}

function refine(first: Division, second: Division): Division {
  const combined = Float64Array.from(first.place, (place, id) => place * second.count + second.place[id]);
  const distinct = new Map([...new Set(combined.slice().sort())].map((value, place) => [value, place]));
  return { place: Int32Array.from(combined, (value) => distinct.get(value)!), count: distinct.size };
}

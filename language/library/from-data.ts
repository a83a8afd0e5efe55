import { buildProblem, preferencesFrom, priorityFrom, classTable } from '../engine/build-problem.js';
import type { Quota } from '../engine/build-problem.js';
import { closestWord } from '../engine/closest-word.js';
import { LIMITS } from '../engine/limits.js';
import { quote } from '../engine/names.js';
import { INELIGIBLE } from '../engine/problem.js';
import type { Ownership, Priority, Problem } from '../engine/problem.js';
import { AllocError } from './error.js';
import type { ProblemData, Ranking } from './types.js';

const FIELDS = [
  'agents',
  'objects',
  'preferences',
  'priorities',
  'ineligible',
  'capacities',
  'demands',
  'quotas',
  'owners',
];
const MOST_UNITS = 1_000_000_000;

function need(condition: boolean, where: string, message: string): asserts condition {
  if (!condition) throw new AllocError(`${where}: ${message}`);
}

function listAt<Item>(list: readonly Item[], where: string): readonly Item[] {
  need(Array.isArray(list), where, 'this must be an array.');
  return list;
}

/** The agents or the objects: those declared, or else those that get named. */
class Names {
  readonly names: string[] = [];
  private readonly ids = new Map<string, number>();
  private closed = false;

  constructor(
    private readonly side: 'agent' | 'object',
    declared?: readonly string[],
  ) {
    if (declared) this.distinct(declared, `${side}s`);
    this.closed = declared !== undefined;
  }

  idOf(written: string, where: string): number {
    need(
      typeof written === 'string' || Number.isSafeInteger(written),
      where,
      `the name of an ${this.side} must be a string.`,
    );
    const name = String(written).normalize('NFC');
    const id = this.ids.get(name);
    if (id !== undefined) return id;
    const meant = this.closed ? closestWord(name, this.names) : undefined;
    need(
      !this.closed,
      where,
      `${quote(name)} is not an ${this.side}.${meant ? ` Did you mean ${quote(meant)}?` : ''}`,
    );
    const limit = LIMITS[`${this.side}s`];
    need(
      this.names.length < limit,
      where,
      `there are more ${this.side}s than the limit of ${limit.toLocaleString('en')}.`,
    );
    this.ids.set(name, this.names.length);
    return this.names.push(name) - 1;
  }

  distinct(names: readonly string[], where: string, seen = new Set<number>()): number[] {
    return listAt(names, where).map((name) => {
      const id = this.idOf(name, where);
      need(seen.size < seen.add(id).size, where, `${quote(this.names[id])} is named twice.`);
      return id;
    });
  }

  ranking(ranking: Ranking, where: string): number[][] {
    const seen = new Set<number>();
    return listAt(ranking, where).map((tie) => this.distinct([tie].flat(), where, seen));
  }

  /** A table's rows by id. */
  table<Row, Value>(
    table: Readonly<Record<string, Row>> = {},
    field: string,
    read: (row: Row, where: string) => Value,
  ): Map<number, Value> {
    need(
      Object.prototype.toString.call(table) === '[object Object]',
      field,
      `this must be a plain object, with a key for each ${this.side}.`,
    );
    const rows = Object.entries(table);
    const ids = this.distinct(
      rows.map(([name]) => name),
      field,
    );
    return new Map(
      rows.map(([name, row], index) => [ids[index], read(row, `${field}[${JSON.stringify(name)}]`)]),
    );
  }
}

function count(least: number): (value: number, where: string) => number {
  return (value, where) => {
    need(
      Number.isInteger(value) && value >= least && value <= MOST_UNITS,
      where,
      `this must be a whole number from ${least} to ${MOST_UNITS.toLocaleString('en')}.`,
    );
    return value;
  };
}

/** Checks plain objects, and makes a problem of them. */
export function problemFromData(data: ProblemData): Problem {
  need(data?.preferences !== undefined, 'preferences', 'every problem has them.');
  for (const field of Object.keys(data))
    need(FIELDS.includes(field), field, `a problem has only ${FIELDS.join(', ')}.`);
  const agents = new Names('agent', data.agents);
  const objects = new Names('object', data.objects);
  let pairs = 0;
  const lists = agents.table(data.preferences, 'preferences', (ranking, where) => {
    pairs += listAt(ranking, where).flat().length;
    need(
      pairs <= LIMITS.pairs,
      where,
      `the lists hold more pairs than the limit of ${LIMITS.pairs.toLocaleString('en')}.`,
    );
    return objects.ranking(ranking, where);
  });
  const rankings = objects.table(data.priorities, 'priorities', (ranking, where) =>
    agents.ranking(ranking, where),
  );
  const barred = objects.table(data.ineligible, 'ineligible', (names, where) =>
    agents.distinct(names, where),
  );
  const capacities = objects.table(data.capacities, 'capacities', count(0));
  const demands = agents.table(data.demands, 'demands', count(1));
  const owned = agents.table(data.owners, 'owners', (names, where) =>
    objects.distinct([names].flat(), where),
  );
  const inQuotas = new Set<number>();
  const quotas = listAt(data.quotas ?? [], 'quotas').map((quota, index): Quota => ({
    objects: objects.distinct(quota?.objects, `quotas[${index}].objects`, inQuotas),
    seats: count(0)(quota.seats, `quotas[${index}].seats`),
  }));

  const capacity = objects.names.map((_, object) => capacities.get(object) ?? 1);
  const demand = agents.names.map((_, agent) => demands.get(agent) ?? 1);
  const free = [...capacity];
  const owners = [...owned].flatMap(([agent, hers]): Ownership[] => {
    need(
      hers.length <= demand[agent],
      'owners',
      `${quote(agents.names[agent])} owns more objects than her demand.`,
    );
    for (const object of hers)
      need(free[object]-- > 0, 'owners', `${quote(objects.names[object])} has more owners than seats.`);
    return hers.map((object) => ({ agent, object }));
  });
  const preferences = preferencesFrom(agents.names.map((_, agent) => lists.get(agent) ?? []));
  const priorities = objects.names.map((_, object) => priorityOf(rankings.get(object), barred.get(object)));
  return buildProblem({
    agents: agents.names,
    objects: objects.names,
    preferences,
    priorities,
    capacity,
    demand,
    quotas,
    owners,
  });
}

function priorityOf(ranking: number[][] = [], barred: number[] = []): Priority {
  const { own, otherwise } = priorityFrom(ranking);
  return { own: classTable(new Map(barred.map((agent) => [agent, INELIGIBLE]))), shared: own, otherwise };
}

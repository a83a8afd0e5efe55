import { NOTHING } from '../engine/model/problem.js';
import { orbits } from './orbits.js';
import type { Symmetry } from './orbits.js';
import type { Roles } from './roles.js';
import { UNLISTED, isSound, minimumsFor, upTo } from './sketch.js';
import type { AgentRow, Domain, Levels, ObjectRow, Sketch } from './sketch.js';

/** Past this many agents or objects, the renamings alone are too many to list. */
export const LARGEST_CENSUS = 5;

export interface Representative {
  readonly sketch: Sketch;
  /** How many problems it stands for, itself included. */
  readonly problems: number;
  /** Which part of the census is done before it. */
  readonly done: number;
}

/** Every problem of a domain and a size, once for each way to rename those who have the same role. */
export class Census {
  private readonly agentRows: readonly AgentRow[];
  private readonly objectRows: readonly ObjectRow[];
  private readonly agentOrders: readonly number[][];
  private readonly objectOrders: readonly number[][];
  /** The ways to choose a row for each, whether or not they fit together. */
  private readonly choices: number;

  constructor(
    domain: Domain,
    private readonly roles: Roles,
  ) {
    const [agents, objects] = [roles.agents.length, roles.objects.length];
    this.agentRows = agentRows(domain, objects);
    this.objectRows = objectRows(domain, agents);
    this.agentOrders = ordersKeeping(roles.agents);
    this.objectOrders = ordersKeeping(roles.objects);
    this.choices = this.agentRows.length ** agents * this.objectRows.length ** objects;
  }

  /** About how many representatives there are. */
  get estimate(): number {
    return this.choices / (this.agentOrders.length * this.objectOrders.length);
  }

  *[Symbol.iterator](): Iterator<Representative> {
    const { agentRows, objectRows, roles } = this;
    const agents = roles.agents.length;
    const letters = [
      ...roles.agents.map(() => agentRows.length),
      ...roles.objects.map(() => objectRows.length),
    ];
    let seen = 0;
    for (const { word, size } of orbits(letters, this.renamings())) {
      const sketch = {
        agents: word.slice(0, agents).map((row) => agentRows[row]),
        objects: word.slice(agents).map((row) => objectRows[row]),
      };
      if (isSound(sketch)) yield { sketch, problems: size, done: seen / this.choices };
      seen += size;
    }
  }

  /** A word has a letter for each agent's row, and then one for each object's. */
  private renamings(): Symmetry[] {
    const agentLetters = lettersAfter(this.objectOrders, this.agentRows, (row, order) => ({
      ...row,
      levels: order.map((object) => row.levels[object]),
      home: row.home === NOTHING ? NOTHING : order.indexOf(row.home),
      fixed: row.fixed === NOTHING ? NOTHING : order.indexOf(row.fixed),
    }));
    const objectLetters = lettersAfter(this.agentOrders, this.objectRows, (row, order) => ({
      ...row,
      levels: order.map((agent) => row.levels[agent]),
    }));
    return this.agentOrders.flatMap((agents, agentOrder) =>
      this.objectOrders.map((objects, objectOrder) => ({
        source: [...agents, ...objects.map((object) => agents.length + object)],
        letter: [
          ...agents.map(() => agentLetters[objectOrder]),
          ...objects.map(() => objectLetters[agentOrder]),
        ],
      })),
    );
  }
}

/** For each order of the other side, which row each row becomes. */
function lettersAfter<Row extends AgentRow | ObjectRow>(
  orders: readonly number[][],
  rows: readonly Row[],
  renamed: (row: Row, order: number[]) => Row,
): Int32Array[] {
  const keyOf = (row: Row): string => Object.values(row).join();
  const letterOf = new Map(rows.map((row, letter) => [keyOf(row), letter]));
  return orders.map((order) => Int32Array.from(rows, (row) => letterOf.get(keyOf(renamed(row, order)))!));
}

function agentRows(domain: Domain, objects: number): AgentRow[] {
  const { priorities, tiedPreferences, shortLists, demands, weights, together } = domain;
  const fixedPlaces = upTo(domain.fixed ? objects : 0).map((fixed) => ({ home: NOTHING, fixed }));
  const traits = upTo(demands).flatMap((more) =>
    upTo(weights).flatMap((extra) =>
      (together ? [false, true] : [false]).map((grouped) => ({
        demand: 1 + more,
        weight: 1 + extra,
        grouped,
      })),
    ),
  );
  return rankings(objects, tiedPreferences, shortLists).flatMap((levels) => {
    const homes = upTo(priorities === 'tenants' ? objects : 0).filter((home) => levels[home] !== UNLISTED);
    const places = [...[NOTHING, ...homes].map((home) => ({ home, fixed: NOTHING })), ...fixedPlaces];
    return places.flatMap((place) => traits.map((trait) => ({ levels, ...trait, ...place })));
  });
}

function objectRows(domain: Domain, agents: number): ObjectRow[] {
  const { priorities, capacities, quotas } = domain;
  const ranked = priorities === 'tied' || priorities === 'strict';
  const all = ranked ? rankings(agents, priorities === 'tied', false) : [upTo(agents).fill(0)];
  const seats = upTo(capacities).flatMap((more) =>
    minimumsFor(domain, 1 + more).map((minimum) => ({ capacity: 1 + more, minimum })),
  );
  const sets = upTo(quotas + 1).flatMap((quota) =>
    upTo(2 ** domain.clashes).map((clashes) => ({ quota, clashes })),
  );
  return all.flatMap((levels) => seats.flatMap((size) => sets.map((set) => ({ levels, ...size, ...set }))));
}

/** Each id in turn joins a tie class, makes a new one, or stays off the list. */
function rankings(ids: number, ties: boolean, short: boolean): Levels[] {
  if (ids === 0) return [[]];
  return rankings(ids - 1, ties, short).flatMap((levels) => {
    const classes = Math.max(UNLISTED, ...levels) + 1;
    const joining = upTo(ties ? classes : 0).map((level) => [...levels, level]);
    const apart = upTo(classes + 1)
      .reverse()
      .map((level) => [...levels.map((other) => other + Number(other >= level)), level]);
    return [...joining, ...apart, ...(short ? [[...levels, UNLISTED]] : [])];
  });
}

/** The permutations that give each id the place of one with the same role. */
function ordersKeeping(roles: readonly string[]): number[][] {
  return roles.reduce<number[][]>(
    (orders, role) =>
      orders.flatMap((order) =>
        upTo(roles.length)
          .filter((id) => roles[id] === role && !order.includes(id))
          .map((id) => [...order, id]),
      ),
    [[]],
  );
}

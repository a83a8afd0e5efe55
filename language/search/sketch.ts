/** The problems that a search looks through, in a form that is easy to list, rename and shrink. */
import { groupBy } from '../engine/algorithms/group-by.js';
import { buildProblem, preferencesFrom, priorityFrom } from '../engine/model/build-problem.js';
import type { ProblemParts, Quota } from '../engine/model/build-problem.js';
import { NOTHING } from '../engine/model/problem.js';
import type { EveryField, Problem } from '../engine/model/problem.js';

export const PRIORITY_KINDS = ['tied', 'strict', 'none', 'tenants'] as const;

/** A kind of problem. Each feature is allowed, not required: `tied` priorities include the strict ones. */
export interface Domain {
  readonly priorities: (typeof PRIORITY_KINDS)[number];
  readonly tiedPreferences: boolean;
  readonly shortLists: boolean;
  /** The most seats of an object. */
  readonly capacities: number;
  /** The greatest demand of an agent. */
  readonly demands: number;
  /** The greatest weight of an agent. */
  readonly weights: number;
  /** The most seats of a quota, or 0 for no quotas. */
  readonly quotas: number;
  /** The greatest minimum of an object, or 0 for none. */
  readonly minimums: number;
  /** The most clashes, which may overlap. */
  readonly clashes: number;
  readonly fixed: boolean;
  /** Whether some agents may be in one group. */
  readonly together: boolean;
}

export interface Size {
  readonly agents: number;
  readonly objects: number;
}

/** A problem of a smaller size takes the first of each. */
export type Cast = Pick<Problem, 'agents' | 'objects'>;

/** A ranking as the tie class of each id: 0, 1, 2, … with no gaps, or `UNLISTED`. */
export type Levels = readonly number[];

export const UNLISTED = -1;

export interface AgentRow {
  readonly levels: Levels;
  readonly demand: number;
  readonly weight: number;
  /** The object that she owns, which is on her list, or `NOTHING`. */
  readonly home: number;
  /** Her fixed place or `NOTHING`. A tenant has none. */
  readonly fixed: number;
  readonly grouped: boolean;
}

export interface ObjectRow {
  readonly levels: Levels;
  readonly capacity: number;
  /** The objects with the same number here share a quota of that many seats. It is 0 outside a quota. */
  readonly quota: number;
  /** 0, or from 2 up to its capacity. */
  readonly minimum: number;
  /** A bit for each clash that it is in. */
  readonly clashes: number;
}

export interface Sketch {
  readonly agents: readonly AgentRow[];
  readonly objects: readonly ObjectRow[];
}

export function sizeOf({ agents, objects }: Sketch): Size {
  return { agents: agents.length, objects: objects.length };
}

export function upTo(count: number): number[] {
  return [...Array(count).keys()];
}

/** Agents 1, 2, … and objects a, b, …, z, o27, … */
export function plainNames({ agents, objects }: Size): Cast {
  return {
    agents: upTo(agents).map((agent) => `${agent + 1}`),
    objects: upTo(objects).map((object) => 'abcdefghijklmnopqrstuvwxyz'[object] ?? `o${object + 1}`),
  };
}

/** The same ranking, with the gaps between its levels closed. */
export function compact(levels: Levels): Levels {
  const used = [...new Set(levels)].filter((level) => level !== UNLISTED).sort((a, b) => a - b);
  return levels.map((level) => used.indexOf(level));
}

/** The minimums that an object may have. One of 1 rules nothing out. */
export function minimumsFor({ minimums }: Domain, capacity: number): number[] {
  return upTo(Math.min(minimums, capacity) + 1).filter((minimum) => minimum !== 1);
}

/** Whether the rows fit together. */
export function isSound(sketch: Sketch): boolean {
  return (
    seatsItsHolders(sketch) &&
    quotasOf(sketch).every(({ objects }) => rankAlike(sketch, objects)) &&
    sketch.objects.every(({ minimum, capacity }) => minimum <= capacity)
  );
}

/** A clash or a group of one is none. */
function withSeveral(sets: number[][]): number[][] {
  return sets.filter(({ length }) => length > 1);
}

function clashesOf({ objects }: Sketch): number[][] {
  const bits = 32 - Math.clz32(Math.max(...objects.map(({ clashes }) => clashes)));
  return withSeveral(
    upTo(bits).map((bit) => upTo(objects.length).filter((object) => (objects[object].clashes >> bit) & 1)),
  );
}

function quotasOf({ objects }: Sketch): Quota[] {
  const members = groupBy(objects.keys(), (object) => objects[object].quota);
  members.delete(0);
  return Array.from(members, ([seats, objects]) => ({ objects, seats }));
}

function rankAlike({ objects }: Sketch, members: readonly number[]): boolean {
  return new Set(members.map((object) => objects[object].levels.join())).size === 1;
}

/** Whether every tenant lists her home, and no object has more tenants and fixed places than seats. */
function seatsItsHolders({ agents, objects }: Sketch): boolean {
  const seats = objects.map(({ capacity }) => capacity);
  return agents.every(({ home, fixed, levels }) =>
    home === NOTHING
      ? fixed === NOTHING || seats[fixed]-- > 0
      : levels[home] !== UNLISTED && seats[home]-- > 0,
  );
}

export function problemOf(sketch: Sketch, names: Cast): Problem {
  const { agents, objects } = sketch;
  return buildProblem({
    agents: names.agents,
    objects: names.objects,
    preferences: preferencesFrom(agents.map(({ levels }) => tiesOf(levels))),
    priorities: objects.map(({ levels }) => priorityFrom(tiesOf(levels))),
    capacity: objects.map(({ capacity }) => capacity),
    demand: agents.map(({ demand }) => demand),
    owners: agents.flatMap(({ home }, agent) => (home === NOTHING ? [] : { agent, object: home })),
    weight: agents.map(({ weight }) => weight),
    quotas: quotasOf(sketch),
    fixed: agents.flatMap(({ fixed }, agent) => (fixed === NOTHING ? [] : { agent, object: fixed })),
    minimum: objects.map(({ minimum }) => minimum),
    clashes: clashesOf(sketch),
    together: withSeveral([upTo(agents.length).filter((agent) => agents[agent].grouped)]),
    unanswered: undefined,
    grades: undefined,
    reserves: undefined,
    pools: undefined,
    choiceOf: undefined,
    rowOrder: undefined,
  } satisfies EveryField<ProblemParts>);
}

function tiesOf(levels: Levels): number[][] {
  const ties: number[][] = [];
  levels.forEach((level, id) => level === UNLISTED || (ties[level] ??= []).push(id));
  return ties;
}

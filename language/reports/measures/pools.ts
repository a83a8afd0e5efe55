/** What reports say of grades, reserves and distances. They name an object, and never one of its pools. */
import { groupBy } from '../../engine/algorithms/group-by.js';
import type { Allocation } from '../../engine/model/allocation.js';
import { classOf } from '../../engine/model/problem.js';
import type { Problem } from '../../engine/model/problem.js';
import { isMember } from '../../engine/model/seats.js';
import { gradeOf } from '../../engine/pools/layout.js';
import { reserveOf } from '../../engine/pools/view.js';
import type { SeatView } from '../../engine/pools/view.js';
import { wholeText } from '../../engine/text/numbers.js';

export interface Distance {
  readonly value: number;
  /** It is empty where the data do not say. */
  readonly unit: string;
}

/** The class for which an agent's place was reserved. A seat that its class left to her is an ordinary place. */
export function reservedFor(problem: Problem, assignment: Allocation, agent: number): string | undefined {
  const reserve = reserveOf(problem, assignment, agent);
  return reserve && isMember(reserve, agent) ? reserve.name : undefined;
}

/** The pools of an object on her list that are for her grade. */
export function poolsOf(
  { problem: { pools, preferences } }: SeatView,
  agent: number,
  object: number,
): number[] {
  if (!pools) return [object];
  const listed = preferences.object.subarray(preferences.start[agent], preferences.start[agent + 1]);
  return [...listed.filter((pool) => pools[pool].object === object)];
}

/** The one of those whose seats are reserved for nobody. */
export function openPoolOf(view: SeatView, agent: number, object: number): number {
  return poolsOf(view, agent, object).find((pool) => !view.problem.pools?.[pool].reserve)!;
}

/** An object's waiting list, as one list for each grade that has any. Without grades, `grade` is 0. */
export function listsByGrade(problem: Problem, list: Int32Array): Map<number, number[]> {
  return groupBy([...list], (agent) => gradeOf(problem, agent));
}

/** An agent's place, from 1, among those of her grade on a waiting list. */
export function placeOn(problem: Problem, list: Int32Array, agent: number): number | undefined {
  const at = list.indexOf(agent);
  if (at < 0) return undefined;
  return at + 1 - list.findIndex((other) => gradeOf(problem, other) === gradeOf(problem, agent));
}

export function ranksByDistance({ priorities }: Problem): boolean {
  return priorities.some(({ distances }) => distances);
}

/** How far an agent is from an object, where that is what ranks her there. */
export function distanceOf(problem: Problem, agent: number, object: number): Distance | undefined {
  const { distances } = problem.priorities[object];
  const value = distances?.ofClass[classOf(problem, agent, object)] ?? NaN;
  return Number.isNaN(value) ? undefined : { value, unit: distances!.unit };
}

/** `1,234 m` */
export function distanceText({ value, unit }: Distance): string {
  const number = Number.isInteger(value) ? wholeText(value) : `${value}`;
  return unit ? `${number} ${unit}` : `a distance of ${number}`;
}

/** The columns that follow an agent's place in an assignment: the class that it was reserved for, or none. */
export function reserveColumns(problem: Problem, heading: string): string[] {
  return problem.reserves ? [heading] : [];
}

export function reserveCells(problem: Problem, assignment: Allocation, agent: number): string[] {
  return problem.reserves ? [reservedFor(problem, assignment, agent) ?? ''] : [];
}

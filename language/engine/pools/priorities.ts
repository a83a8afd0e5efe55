/** A pool ranks the agents of its grade as its object does, with the class of its reserve first. */
import { groupByKey, indices } from '../algorithms/counting-sort.js';
import { applicantsOf } from '../model/applicants.js';
import { EMPTY_TABLE } from '../model/build-problem.js';
import { INELIGIBLE, classUnder } from '../model/problem.js';
import type { ClassTable, Priority, Problem } from '../model/problem.js';
import { isMember } from '../model/seats.js';
import type { Pool } from '../model/seats.js';
import { gradeCount, gradeOf } from './layout.js';

/** The shared tables may hold this many classes in all. Past that, a pool ranks only its applicants. */
const MOST_SHARED = 5_000_000;

export function poolPriorities(problem: Problem, pools: readonly Pool[]): Priority[] {
  const { priorities, agents } = problem;
  const behind = lastClassOf(priorities) + 1;
  const byGrade = (ids: Int32Array): ((grade: number) => Int32Array) => {
    const keys = ids.map((agent) => gradeOf(problem, agent));
    const { start, members } = groupByKey(keys, gradeCount(problem), ids);
    return (grade) => members.subarray(start[grade], start[grade + 1]);
  };
  // Every class moves down by one, as an object's owner owns a seat in only one of its pools.
  const tableOf = (ids: Int32Array, priority: Priority, { reserve }: Pool): ClassTable => ({
    agents: ids,
    classes: ids.map((agent) => {
      const given = classUnder(priority, agent);
      if (given === INELIGIBLE) return given;
      return given + 1 + (reserve && !isMember(reserve, agent) ? behind : 0);
    }),
  });

  const keys = sharingKeys(priorities, pools);
  const inFull = new Set(keys).size * agents.length <= MOST_SHARED * gradeCount(problem);
  const named = (inFull ? priorities.map(({ own }) => own.agents) : applicantsOf(problem)).map(byGrade);
  const everybody = byGrade(indices(agents.length));
  const sharedTables = new Map<string, ClassTable>();
  return pools.map((pool, index) => {
    const priority = priorities[pool.object];
    if (inFull && !sharedTables.has(keys[index]))
      sharedTables.set(keys[index], tableOf(everybody(pool.grade), { ...priority, own: EMPTY_TABLE }, pool));
    return {
      own: tableOf(named[pool.object](pool.grade), priority, pool),
      shared: sharedTables.get(keys[index]) ?? EMPTY_TABLE,
      otherwise: INELIGIBLE,
      applicantsOnly: priority.applicantsOnly || !inFull,
    };
  });
}

/** Equal for the pools that rank alike all whom their objects' own tables leave out. */
function sharingKeys(priorities: readonly Priority[], pools: readonly Pool[]): string[] {
  const numbers = new Map<unknown, number>();
  const numberOf = (thing: unknown): number =>
    numbers.get(thing) ?? numbers.set(thing, numbers.size).size - 1;
  return pools.map(({ object, grade, reserve }) => {
    const { shared, otherwise } = priorities[object];
    return [numberOf(shared), otherwise, grade, numberOf(reserve?.members)].join();
  });
}

function lastClassOf(priorities: readonly Priority[]): number {
  let last = 0;
  const meet = (given: number): void => {
    if (given > last && given !== INELIGIBLE) last = given;
  };
  for (const table of new Set(priorities.flatMap(({ own, shared }) => [own, shared])))
    table.classes.forEach(meet);
  for (const { otherwise } of priorities) meet(otherwise);
  return last;
}

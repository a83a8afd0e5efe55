import { INELIGIBLE } from './problem.js';
import type { Problem } from './problem.js';
import { groupByKey } from '../algorithms/counting-sort.js';

/** A priority class as people count it: among those that occur, from 1. */
export interface PriorityGroup {
  readonly number: number;
  readonly size: number;
  /** How many are in better groups. */
  readonly ahead: number;
}

/** For each object, the priority classes of the agents who list it, in the order given. */
export function applicantClasses(problem: Problem, agents: Iterable<number>): Int32Array[] {
  const { start, object } = problem.preferences;
  const counts = new Int32Array(problem.objects.length);
  for (let pair = 0; pair < object.length; pair++) counts[object[pair]]++;
  const classes = Array.from(counts, (count) => new Int32Array(count));
  counts.fill(0);
  for (const agent of agents) {
    for (let pair = start[agent]; pair < start[agent + 1]; pair++) {
      classes[object[pair]][counts[object[pair]]++] = problem.pairClass[pair];
    }
  }
  return classes;
}

/** The group of each of these classes, best first. The ineligible are in none. */
export function groupsAmong(classes: Int32Array): Map<number, PriorityGroup> {
  const sorted = classes.slice().sort();
  const groups = new Map<number, PriorityGroup>();
  for (let ahead = 0, end = 0; ahead < sorted.length && sorted[ahead] !== INELIGIBLE; ahead = end) {
    while (end < sorted.length && sorted[end] === sorted[ahead]) end++;
    groups.set(sorted[ahead], { number: groups.size + 1, size: end - ahead, ahead });
  }
  return groups;
}

/** For each object, the agents who list it, ascending. */
export function applicantsOf({
  objects,
  preferences,
}: Pick<Problem, 'objects' | 'preferences'>): Int32Array[] {
  const { start, object } = preferences;
  const agentOf = new Int32Array(object.length);
  for (let agent = 0; agent + 1 < start.length; agent++) agentOf.fill(agent, start[agent], start[agent + 1]);
  const groups = groupByKey(object, objects.length, agentOf);
  return objects.map((_, id) => groups.members.subarray(groups.start[id], groups.start[id + 1]));
}

/** The summary for each value of a column. */
import type { RosterColumn } from '../../analysis/roster-columns.js';
import { looseKey } from '../../data/match.js';
import { groupBy } from '../../engine/algorithms/group-by.js';
import type { Problem } from '../../engine/model/problem.js';
import { compareGrades } from '../../engine/model/seats.js';
import { isNumeral } from '../names.js';
import type { Result } from '../report.js';
import { outcomesOf } from './summary.js';
import type { Outcomes } from './summary.js';
import { allFaults } from './violations.js';

/** The agents who have one value, in any letter case. */
interface Subgroup {
  /** As the first of them has it. It is empty for the blanks, who come last. */
  readonly value: string;
  readonly members: readonly number[];
}

export interface SubgroupSummary extends Outcomes {
  readonly value: string;
  /** How many of them a violation wrongs. */
  readonly wronged: number;
}

function subgroupsOf({ cells }: RosterColumn): Subgroup[] {
  const groups = groupBy([...cells.keys()], (agent) => looseKey(cells[agent]));
  return Array.from(groups.values(), (members) => ({ value: cells[members[0]], members })).sort(
    (a, b) => Number(a.value === '') - Number(b.value === '') || compareGrades(a.value, b.value),
  );
}

export function breakdownOf(problem: Problem, result: Result, column: RosterColumn): SubgroupSummary[] {
  const wronged = new Set(allFaults(problem, result).flatMap(({ agents }) => [...new Set(agents)]));
  return subgroupsOf(column).map(({ value, members }) => ({
    value,
    wronged: members.filter((agent) => wronged.has(agent)).length,
    ...outcomesOf(problem, result.allocation, members),
  }));
}

/** Whether the values are agents' names, or as good as names: on average, no more than two agents share one. */
export function singlesOut({ agents }: Problem, column: RosterColumn): boolean {
  const groups = subgroupsOf(column).filter(({ value }) => value !== '');
  const holders = groups.reduce((sum, { members }) => sum + members.length, 0);
  const names = new Set(agents.map(looseKey));
  return (
    groups.some(({ value }) => !isNumeral(value) && names.has(looseKey(value))) ||
    (groups.length > 2 && holders <= 2 * groups.length)
  );
}

import type { Placeable } from '../../../engine/mechanisms/min-rank/placeable.js';
import type { Problem } from '../../../engine/model/problem.js';
import type { Ratio } from '../../../engine/ratio.js';
import { placeableFor } from '../../measures/placing.js';
import { exactNumber } from '../../../engine/text/numbers.js';
import type { Notation } from '../../../engine/text/numbers.js';
import type { Result } from '../../report.js';
import { summarize, violationCount } from '../../measures/summary.js';
import { breakdownOf } from '../../measures/breakdown.js';
import type { Outcomes } from '../../measures/summary.js';
import { isAnonymous } from '../../names.js';
import type { RosterColumn } from '../../../analysis/roster-columns.js';
import { json, list } from './pieces.js';
import type { Member } from './pieces.js';

export function summaryJson(
  problem: Problem,
  { allocation, judgement }: Result,
  notation?: Notation,
): string {
  const summary = summarize(problem, allocation);
  const { byRank, ...outcomes } = outcomeFields(summary, notation);
  return json({
    ...outcomes,
    seatsLeft: exactNumber(summary.seatsLeft, notation),
    byRank,
    violations: violationCount(judgement),
    wronged: judgement.wronged,
    ...placeableFields(problem, placeableFor(problem, allocation, summary)),
  });
}

function outcomeFields(outcomes: Outcomes, notation?: Notation): Record<string, string | string[]> {
  const text = (value: Ratio): string => exactNumber(value, notation);
  return {
    firstChoice: text(outcomes.firstChoice),
    topThree: text(outcomes.topThree),
    unplaced: text(outcomes.unplaced),
    byRank: outcomes.byRank.map(text),
  };
}

export function breakdownMembers(
  problem: Problem,
  result: Result,
  by: RosterColumn,
  notation?: Notation,
): Member[] {
  const groups = breakdownOf(problem, result, by).map((group) =>
    json({
      value: group.value,
      wanted: group.wanted,
      ...outcomeFields(group, notation),
      wronged: group.wronged,
    }),
  );
  return [
    ['column', json(by.heading)],
    ['groups', list(groups, 4)],
  ];
}

function placeableFields(problem: Problem, placeable: Placeable | undefined): object {
  const { agents, objects } = problem;
  if (!placeable) return {};
  const bottlenecks = placeable.bottlenecks.map((group) => ({
    ...group,
    agents: isAnonymous(problem) ? undefined : group.agents.map((agent) => agents[agent]),
    objects: group.objects.map((object) => objects[object]),
  }));
  return { placeable: placeable.count, placeableBound: placeable.bound, bottlenecks };
}

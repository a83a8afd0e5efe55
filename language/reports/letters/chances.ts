/** What a letter says of her chance of one choice. */
import { shareOf } from '../../engine/model/allocation.js';
import { classOf } from '../../engine/model/problem.js';
import { seatView } from '../../engine/pools/view.js';
import { compareRatios } from '../../engine/ratio.js';
import { admissionsOf, timeOf } from '../measures/admissions.js';
import { openPoolOf } from '../measures/pools.js';
import type { Situation } from './situation.js';
import { sharesAt } from './standing.js';
import type { Wish } from './standing.js';
import type { ChoiceStatement } from './statements.js';

/** A letter about odds has her chance in its heading. */
export function chanceOf({ odds }: Situation, { agent, object }: Wish): ChoiceStatement | undefined {
  const chance = odds && shareOf(odds, agent, object);
  return chance && (chance.n > 0n || !odds.sample) ? { kind: 'chance', chance } : undefined;
}

/** Why her higher choices lessen her chance. Totals above 1 are not chances, and sampled ones are too rough. */
export function equalChance(
  situation: Situation,
  { agent, pair, object }: Wish,
): ChoiceStatement | undefined {
  const { problem, method, allocation, odds = allocation } = situation;
  if (odds.sample || method.byOrder || problem.demand[agent] > 1) return undefined;
  const { share, reach } = sharesAt(problem, odds, agent, pair);
  if (reach === share || reach >= odds.denominator) return undefined;
  const view = seatView(problem, odds);
  const pool = openPoolOf(view, agent, object);
  const admissions = admissionsOf(view.problem, view.allocation);
  const { limit, groups, last: lastThere } = admissions.at(pool);
  const last = limit && (limit === 'quota' ? admissions.lastInQuota(pool) : lastThere);
  const hasMost =
    last?.priorityClass === classOf(view.problem, agent, pool) &&
    compareRatios(timeOf(problem, odds, agent, reach), last.time) >= 0;
  const orBetter = { n: reach, d: odds.denominator };
  if (!hasMost) return undefined;
  return { kind: 'equal-chance', orBetter, hasShare: share > 0n, amongEquals: groups.size > 1 };
}

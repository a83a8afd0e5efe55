/**
 * Extended probabilistic serial (Katta and Sethuraman 2006; Han, section 7.1). Everyone eats from her best remaining
 * objects, and which of them she had is left open until a *bottleneck*: the largest set of agents who have then eaten
 * all of theirs. The times at which objects run out are the greatest clearing cutoffs of the market without
 * priorities, so they are found all together, and the steps are read off the result.
 */
import { groupBy } from '../../algorithms/group-by.js';
import type { Context } from '../../context.js';
import { compareTimes } from '../../cutoffs/cutoffs.js';
import { amountAt, fromRows } from '../../model/allocation.js';
import type { Allocation } from '../../model/allocation.js';
import { pairOf } from '../../model/problem.js';
import type { Problem } from '../../model/problem.js';
import type { Step, StepEvent, Trace } from '../../model/steps.js';
import { greatestCutoffs } from '../tied-dc/cutoffs/greatest.js';
import { toAllocation } from '../tied-dc/holdings.js';
import { tiedMarketOf } from '../tied-dc/market.js';
import { shareOut } from '../tied-dc/shares.js';

export function extendedSerial(problem: Problem, context: Context = {}): Allocation {
  const market = tiedMarketOf(problem, { ignorePriorities: true });
  return toAllocation(market, shareOut(greatestCutoffs(market, context), context));
}

/** A share, and the time of the bottleneck that settles it: when its agent leaves that tie class. */
interface Meal {
  readonly agent: number;
  readonly object: number;
  readonly entry: number;
  readonly settled: bigint;
}

/** A step for each bottleneck. */
export function traceBottlenecks(problem: Problem, limit: number): Trace {
  const odds = extendedSerial(problem);
  const { levels, from, until, denominator: d } = odds;
  const meals = problem.agents.map((_, agent) => mealsOf(problem, odds, agent));
  const bottlenecks = [...groupBy(meals.flat(), ({ settled }) => settled)].sort(([a], [b]) =>
    compareTimes(a, b),
  );
  const steps = bottlenecks.slice(0, limit).map(([time, served]): Step => {
    const events = served.map(({ agent, object, entry }): StepEvent => {
      const span = { from: { n: levels[from[entry]], d }, until: { n: levels[until[entry]], d } };
      return { kind: 'eat', agent, object, span };
    });
    for (const object of time < d ? new Set(served.map((meal) => meal.object)) : []) {
      events.push({ kind: 'exhaust', object, at: { n: time, d } });
    }
    const holdings = fromRows(meals.length, d, (agent) =>
      meals[agent]
        .filter(({ settled }) => settled <= time)
        .map(({ object, entry }) => ({ object, amount: amountAt(odds, entry) })),
    );
    return { events, holdings };
  });
  return { steps, finished: bottlenecks.length <= limit };
}

function mealsOf(problem: Problem, odds: Allocation, agent: number): Meal[] {
  const meals: Meal[] = [];
  const endOfRank: bigint[] = [];
  for (let entry = odds.start[agent + 1] - 1; entry >= odds.start[agent]; entry--) {
    const object = odds.object[entry];
    const rank = problem.preferences.rank[pairOf(problem, agent, object)];
    meals.unshift({ agent, object, entry, settled: (endOfRank[rank] ??= odds.levels[odds.until[entry]]) });
  }
  return meals;
}

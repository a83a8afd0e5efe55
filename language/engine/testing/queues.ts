/** Fairness under quotas and weights, from the definitions and with no code of the engine. */
import type Fraction from 'fraction.js';
import { column, range, sum } from './arithmetic.js';
import type { Market } from './markets.js';

type Matrix = Fraction[][];

const weightOf = (market: Market, i: number) => market.weight?.[i] ?? 1;

/** Her chance of the object or of one that she likes as much. */
export function reachOf({ preferences }: Market, matrix: Matrix, i: number, a: number): Fraction {
  const tiers = preferences[i].slice(0, preferences[i].findIndex((tier) => tier.includes(a)) + 1);
  return sum(tiers.flat().map((b) => matrix[i][b]));
}

/** The names of what the shares break. `quota` is what quota-fair adds to ex-ante fairness. */
export function brokenParts(market: Market, matrix: Matrix): string[] {
  const { preferences, classes, capacity, quotas = [] } = market;
  const faults = new Set<string>();
  const agents = range(preferences.length);
  const taken = (objects: number[]) => sum(objects.flatMap((a) => column(matrix, a)));
  const accepts = (i, a) => preferences[i].flat().includes(a) && classes[a][i] < Infinity;
  const pace = (i, a) => reachOf(market, matrix, i, a).div(weightOf(market, i));
  if (
    matrix.some((row) => sum(row).gt(1) || row.some((share) => share.lt(0))) ||
    capacity.some((seats, a) => taken([a]).gt(seats)) ||
    quotas.some(({ objects, seats }) => taken(objects).gt(seats))
  )
    faults.add('infeasible');
  for (const a of capacity.keys()) {
    if (agents.some((i) => matrix[i][a].gt(0) && !accepts(i, a))) faults.add('not-individually-rational');
    const full = taken([a]).gte(capacity[a]);
    const quota = quotas.find(({ objects, seats }) => objects.includes(a) && taken(objects).gte(seats));
    for (const i of agents.filter((i) => accepts(i, a) && reachOf(market, matrix, i, a).lt(1))) {
      if (!full && !quota) faults.add('waste');
      for (const b of !full && quota ? quota.objects : [a]) {
        for (const j of agents.filter((j) => matrix[j][b].gt(0))) {
          if (classes[a][i] < classes[b][j]) faults.add(a === b ? 'justified-envy' : 'quota');
          if (classes[a][i] === classes[b][j] && pace(i, a).lt(pace(j, b)))
            faults.add(a === b ? 'ordinal-unfairness' : 'quota');
        }
      }
    }
  }
  return [...faults];
}

/** `min-rank` by its definition: every assignment is listed, and the best is kept. */
import { range, subsets } from '../../../testing/arithmetic.js';
import type { Market } from '../../../testing/markets.js';

export interface PlacingMarket extends Market {
  minimum?: number[];
  /** For each object, its clash or -1. */
  clashOf?: number[];
  unanswered?: boolean[];
}

/** For each agent, her objects in ascending order. */
type Assignment = number[][];

const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);
const ownedBy = (market, agent) =>
  (market.owners ?? []).filter((o) => o.agent === agent).map((o) => o.object);
const isOwned = (market, object) => (market.owners ?? []).some((owner) => owner.object === object);
const loadOf = (assignment, object) => assignment.filter((bundle) => bundle.includes(object)).length;

/** An owner's list ends with what she owns and did not list. */
function listOf(market, agent): number[][] {
  const listed = market.preferences[agent];
  return [
    ...listed,
    ...ownedBy(market, agent)
      .filter((a) => !listed.flat().includes(a))
      .map((a) => [a]),
  ];
}

function bundlesOf(market, agent): number[][] {
  const [list, owned] = [listOf(market, agent), ownedBy(market, agent)];
  const allowed = list.flat().filter((a) => owned.includes(a) || market.classes[a][agent] < Infinity);
  const among = (objects, tiers) => objects.filter((a) => list.slice(0, tiers).flat().includes(a)).length;
  const clashes = (bundle) => bundle.map((a) => market.clashOf?.[a] ?? -1).filter((clash) => clash >= 0);
  return subsets(allowed.sort()).filter(
    (bundle) =>
      bundle.length <= (market.demand?.[agent] ?? 1) &&
      new Set(clashes(bundle)).size === clashes(bundle).length &&
      range(list.length + 1).every((tiers) => among(bundle, tiers) >= among(owned, tiers)),
  );
}

export function feasibleAssignments(market: PlacingMarket): Assignment[] {
  const fits = (assignment) =>
    market.capacity.every((seats, a) => loadOf(assignment, a) <= seats) &&
    (market.quotas ?? []).every(
      ({ objects, seats }) => total(objects.map((a) => loadOf(assignment, a))) <= seats,
    );
  let assignments: Assignment[] = [[]];
  for (const agent of market.preferences.keys()) {
    const bundles = bundlesOf(market, agent);
    assignments = assignments
      .flatMap((some) => bundles.map((bundle) => [...some, [...bundle].sort()]))
      .filter(fits);
  }
  return assignments.filter((assignment) =>
    (market.minimum ?? []).every(
      (least, a) => isOwned(market, a) || loadOf(assignment, a) === 0 || loadOf(assignment, a) >= least,
    ),
  );
}

/** Keeps the assignments whose key is the greatest, by its first difference. */
function greatest(assignments: Assignment[], keyOf: (assignment: Assignment) => number[]): Assignment[] {
  let left = assignments.map((assignment) => ({ assignment, key: keyOf(assignment) }));
  for (const at of left[0]?.key.keys() ?? []) {
    const most = Math.max(...left.map(({ key }) => key[at]));
    left = left.filter(({ key }) => key[at] === most);
  }
  return left.map(({ assignment }) => assignment);
}

const filledMinimums = (market, assignment) =>
  total(
    (market.minimum ?? []).map((least, a) =>
      isOwned(market, a) ? Math.min(least, loadOf(assignment, a)) : 0,
    ),
  );

export function mostPlaced(market: PlacingMarket): number | undefined {
  const [best] = greatest(feasibleAssignments(market), (each) => [
    filledMinimums(market, each),
    each.flat().length,
  ]);
  return best?.flat().length;
}

export function optima(market: PlacingMarket): Assignment[] {
  return greatest(feasibleAssignments(market), (assignment) => {
    const answered = assignment.map((bundle, agent) => (market.unanswered?.[agent] ? [] : bundle));
    const ranks = answered.flatMap((bundle, agent) =>
      bundle.map((a) => 1 + listOf(market, agent).findIndex((tie) => tie.includes(a))),
    );
    return [filledMinimums(market, assignment), ranks.length, -total(ranks), assignment.flat().length];
  });
}

/** Each object with a minimum of two or more runs if it can, in order of name. */
export function runningByName(market: PlacingMarket, among: Assignment[]): Assignment[] {
  return greatest(among, (assignment) =>
    market.minimum.map((least, a) => Number(least > 1 && !isOwned(market, a) && loadOf(assignment, a) > 0)),
  );
}

/** The agents choose their tie classes in `order`, and then the objects within them in `settling`. */
export function chosen(
  market: PlacingMarket,
  among: Assignment[],
  order: number[],
  settling: number[],
): Assignment {
  const byName = (agent) => listOf(market, agent).flatMap((tie) => [...tie].sort());
  return greatest(among, (assignment) => [
    ...order.flatMap((agent) =>
      listOf(market, agent).map((tie) => tie.filter((a) => assignment[agent].includes(a)).length),
    ),
    ...settling.flatMap((agent) => byName(agent).map((a) => Number(assignment[agent].includes(a)))),
  ])[0];
}

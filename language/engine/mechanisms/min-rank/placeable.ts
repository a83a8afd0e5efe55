/** How many places can be given at all: one maximum flow, and with minimums a search for what to close. */
import { LargestMatching } from '../../algorithms/flows/largest-matching.js';
import type { MinCostFlow } from '../../algorithms/flows/min-cost/min-cost-flow.js';
import { digraph, reachableFrom } from '../../algorithms/graphs/digraph.js';
import { usablePairs } from '../../cutoffs/market.js';
import { firstMultipleDemand, hasQuotas } from '../../model/problem.js';
import type { Problem } from '../../model/problem.js';
import { withoutFixed } from '../../placing/fixed.js';
import { bottlenecksOf } from './bottlenecks.js';
import type { Bottleneck, LargestPlacement } from './bottlenecks.js';
import { DecidedFlow } from './closing/decided-flow.js';
import { ClosingSearch } from './closing/search.js';
import { HUB, Role, placingNetwork } from './network.js';
import type { PlacingNetwork } from './network.js';
import { wholeOf } from './parts.js';
import { relaxedFlow } from './relaxation.js';
import { placingRules, whyNoFlow } from './rules.js';
import type { PlacingRules } from './rules.js';

/** The steps that may go into finding which objects to close. Every summary pays them, so they are few. */
const CLOSING_STEPS = 50_000_000;

export interface Placeable {
  /** The most places that an assignment gives, if it keeps every limit and leaves no owner worse off. */
  readonly count: number;
  /**
   * Set where the count is only a bound: `lower` if the search for objects to close ran out of steps, and `upper` if
   * `min-rank` cannot take the clashes, of which some are then left out.
   */
  readonly bound?: 'lower' | 'upper';
  /** Why no more fit even without minimums, the greatest lack first. */
  readonly bottlenecks: readonly Bottleneck[];
}

const known = new WeakMap<Problem, Placeable | undefined>();

/** It is `undefined` where the quotas cannot hold the owners. */
export function placeableIn(problem: Problem): Placeable | undefined {
  if (!known.has(problem)) known.set(problem, countAroundFixed(problem));
  return known.get(problem);
}

function countAroundFixed(problem: Problem): Placeable | undefined {
  const { fixed = [] } = problem;
  const demand = problem.demand.slice();
  for (const { agent } of fixed) demand[agent]--;
  const rest = { ...withoutFixed(problem), demand };
  const rules = placingRules(rest);
  const isFlow = whyNoFlow(rest) === undefined;
  const found = countPlaceable(rest, isFlow ? rules : { ...rules, minimum: undefined });
  return found && { ...found, count: found.count + fixed.length, ...(!isFlow && { bound: 'upper' }) };
}

export function countPlaceable(problem: Problem, rules: PlacingRules): Placeable | undefined {
  const isMatching = firstMultipleDemand(problem) < 0 && !hasQuotas(problem) && problem.owners.length === 0;
  if (isMatching && !rules.minimum) {
    const largest = largestMatching(problem);
    return { count: totalOf(largest.places), bottlenecks: bottlenecksOf(problem, largest) };
  }
  const whole = wholeOf(problem);
  const network = placingNetwork(problem, rules, whole, 'count');
  const flow = relaxedFlow(network);
  if (!flow) return undefined;
  const places = placesIn(problem, network, flow);
  const bottlenecks = bottlenecksOf(problem, { places, atRisk: agentsAtRisk(problem, network, flow) });
  const search = new ClosingSearch(new DecidedFlow(whole, rules, network, flow), CLOSING_STEPS);
  if (!search.optimize()) return undefined;
  return {
    count: totalOf(placesIn(problem, network, flow)),
    ...(!search.proved && { bound: 'lower' }),
    bottlenecks,
  };
}

/** A city is of this kind, and building its network would take longer than all of this. */
function largestMatching(problem: Problem): LargestPlacement {
  const { start, object } = usablePairs(problem);
  const matching = new LargestMatching({ start, members: object }, problem.capacity.slice());
  return {
    places: matching.objectOf.map((own) => Number(own >= 0)),
    atRisk: new Uint8Array(matching.objectOf.map((own) => Number(own < 0 || matching.isContested(own)))),
  };
}

function placesIn({ agents }: Problem, { pairOf, agentOf }: PlacingNetwork, flow: MinCostFlow): Int32Array {
  const places = new Int32Array(agents.length);
  for (let arc = 0; arc < pairOf.length; arc++)
    if (pairOf[arc] >= 0) places[agentOf[arc]] += flow.flowOf(arc);
  return places;
}

/** Those whom an unplaced unit can reach in the residual graph. */
function agentsAtRisk({ agents }: Problem, network: PlacingNetwork, flow: MinCostFlow): Uint8Array {
  const { supply, ends, lower, upper, role, agentOf } = network;
  const residual = digraph(supply.length, (arrow) => {
    for (let arc = 0; arc < role.length; arc++) {
      if (ends[2 * arc + 1] === HUB) continue;
      if (flow.flowOf(arc) < upper[arc]) arrow(ends[2 * arc], ends[2 * arc + 1]);
      if (flow.flowOf(arc) > lower[arc]) arrow(ends[2 * arc + 1], ends[2 * arc]);
    }
  });
  const exits: number[] = [];
  role.forEach((each, arc) => each === Role.Unplaced && exits.push(arc));
  const sources = exits.filter((arc) => flow.flowOf(arc) > 0).map((arc) => ends[2 * arc]);
  const reached = reachableFrom(residual, sources);
  const atRisk = new Uint8Array(agents.length);
  for (const arc of exits) atRisk[agentOf[arc]] = reached[ends[2 * arc]];
  return atRisk;
}

function totalOf(places: Int32Array): number {
  return places.reduce((sum, count) => sum + count, 0);
}

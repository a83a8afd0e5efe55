/** How far apart DC and the usual lottery are. These are measurements, in doubles: they decide no check. */
import { sharesOf } from '../../../language/engine/model/allocation.js';
import type { Allocation } from '../../../language/engine/model/allocation.js';
import { compute } from '../../../language/engine/compute.js';
import type { MechanismPlan } from '../../../language/engine/model/plan.js';
import { hasQuotas, pairOf } from '../../../language/engine/model/problem.js';
import type { Problem } from '../../../language/engine/model/problem.js';
import { approximate } from '../../../language/engine/ratio.js';

/** The draws come in this many independent batches, whose spread tells the noise. */
const BATCHES = 20;

/** Each ranked pair's share. */
export type Odds = Float64Array;

export interface Comparison {
  readonly fair: Odds;
  /** One estimate from each batch of draws, or else the exact odds alone. */
  readonly usual: readonly Odds[];
}

export interface Gap {
  /** The mean over the agents of the chance that would have to move to turn her one lottery into the other. */
  readonly distance: number;
  /** The distance to expect between the sample and the exact odds that it estimates. */
  readonly noise: number;
  readonly exact: boolean;
}

const mechanism = (name: string): MechanismPlan => ({ kind: 'mechanism', name, options: {} });

/** DC and DA take no quotas. Without priorities they are PS and serial dictatorship, which do. */
export function compare(problem: Problem, draws: number, seed: string): Comparison {
  const [fair, usual] = (hasQuotas(problem) ? ['ps', 'sd'] : ['dc', 'da']).map(mechanism);
  const batches: Odds[] = [];
  for (let batch = 0, exact = false; batch < BATCHES && !exact; batch++) {
    const sample = { draws: Math.ceil(draws / BATCHES), seed: `${seed} ${batch}` };
    const allocation = compute(problem, { kind: 'random', of: usual, ties: 'single', ...sample });
    batches.push(oddsOf(problem, allocation));
    exact = !allocation.sample;
  }
  return { fair: oddsOf(problem, compute(problem, fair)), usual: batches };
}

function oddsOf(problem: Problem, allocation: Allocation): Odds {
  const odds = new Float64Array(problem.pairClass.length);
  problem.agents.forEach((_, agent) => {
    for (const { object, amount } of sharesOf(allocation, agent))
      odds[pairOf(problem, agent, object)] = approximate({ n: amount, d: allocation.denominator });
  });
  return odds;
}

export function meanOf(all: readonly Odds[]): Odds {
  return all[0].map((_, pair) => all.reduce((sum, odds) => sum + odds[pair], 0) / all.length);
}

export function gapOf(problem: Problem, comparison: Comparison): Gap {
  const [fair, ...usual] = [comparison.fair, ...comparison.usual].map((odds) => withNothing(problem, odds));
  const mean = meanOf(usual);
  let [distance, errors] = [0, 0];
  mean.forEach((share, cell) => {
    distance += Math.abs(share - fair[cell]);
    const squares = usual.reduce((sum, odds) => sum + (odds[cell] - share) ** 2, 0);
    if (usual.length > 1) errors += Math.sqrt(squares / (usual.length - 1) / usual.length);
  });
  // Chance that moves is counted where it leaves and where it arrives. A normal error's mean size is σ·√(2/π).
  const ends = 2 * problem.agents.length;
  return {
    distance: distance / ends,
    noise: (errors * Math.sqrt(2 / Math.PI)) / ends,
    exact: usual.length === 1,
  };
}

export function meanGap(gaps: readonly Gap[]): Gap {
  const mean = (field: 'distance' | 'noise'): number =>
    gaps.reduce((sum, gap) => sum + gap[field], 0) / gaps.length;
  return { distance: mean('distance'), noise: mean('noise'), exact: gaps.every(({ exact }) => exact) };
}

/** The odds, and after them each agent's chance of getting nothing. */
function withNothing({ agents, preferences: { start } }: Problem, odds: Odds): Odds {
  const placed = (agent: number): number =>
    odds.subarray(start[agent], start[agent + 1]).reduce((a, b) => a + b, 0);
  return Float64Array.from([...odds, ...agents.map((_, agent) => 1 - placed(agent))]);
}

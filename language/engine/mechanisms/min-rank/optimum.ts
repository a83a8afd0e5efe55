import type { Context } from '../../context.js';
import type { Problem } from '../../model/problem.js';
import { Refusal } from '../../refusal.js';
import type { Runner } from '../deterministic/matcher.js';
import { Choosing } from './choosing.js';
import { DecidedFlow } from './closing/decided-flow.js';
import { ClosingSearch } from './closing/search.js';
import { placingNetwork } from './network.js';
import { independentParts } from './parts.js';
import type { Part } from './parts.js';
import { relaxedFlow } from './relaxation.js';
import type { PlacingRules } from './rules.js';

export interface Limits {
  /** The steps that may go into finding the best objects to close, and half as many into finding others as good. */
  readonly steps: number;
  /** The most equally good ways to close among which the agents of a part choose. */
  readonly ways: number;
}

export const LIMITS: Limits = { steps: 500_000_000, ways: 256 };

/** Each way is kept as a flow, so the ways times the part's ranked pairs may not pass this. */
const MOST_KEPT_PAIRS = 2_000_000;

export interface Optimum {
  /** Lets the agents choose among the optima. */
  readonly runner: (progress?: Context['progress']) => Runner;
  /** False where these are only the best assignments that were found. */
  readonly proved: boolean;
}

/** The assignments that place the most, at the least sum of ranks. Throws a `Refusal` if the owners do not fit. */
export function optimumOf(
  problem: Problem,
  rules: PlacingRules,
  { progress }: Context,
  limits = LIMITS,
): Optimum {
  const solve = (part: Part): { choosing: Choosing; proved: boolean } => {
    const network = placingNetwork(problem, rules, part, 'ranks');
    const flow = relaxedFlow(network, progress);
    const steps = (limits.steps * part.objects.length) / problem.objects.length;
    const search = flow && new ClosingSearch(new DecidedFlow(part, rules, network, flow), steps, progress);
    if (!search?.optimize()) throw new Refusal('domain', NO_ROOM_FOR_OWNERS);
    const pairs = network.pairOf.reduce((count, pair) => count + Number(pair >= 0), 0);
    const ways = search.optima(Math.min(limits.ways, MOST_KEPT_PAIRS / pairs));
    return { choosing: new Choosing(network, ways), proved: search.proved };
  };
  const parts = independentParts(problem, rules).map(solve);
  return {
    runner: (report) => (tieBreak, award, log) =>
      parts.forEach(({ choosing }) => choosing.run(tieBreak, award, log, report)),
    proved: parts.every(({ proved }) => proved),
  };
}

const NO_ROOM_FOR_OWNERS =
  'min-rank gives every owner something at least as good as her own, and the quotas have no room for that. ' +
  'Raise the quotas to hold their owners.';

import type { Context } from '../../context.js';
import type { Provenance } from '../../model/allocation.js';
import type { MechanismOptions } from '../../model/plan.js';
import type { Problem } from '../../model/problem.js';
import type { Step } from '../../model/steps.js';
import type { TieBreak } from './tie-break.js';

/**
 * Hears of the ties that a run had to break. A run notes enough that any other tie-break which agrees with
 * its own within each connected group of noted agents has the same outcome.
 */
export interface TieLog {
  /** False once it has heard enough, and then a run need not look for ties. */
  readonly open: boolean;
  /** Whether `order:` leaves these two tied. */
  tied(agent: number, other: number): boolean;
  /** The order of these two mattered at the object, unless `order:` settled it. Returns `tied`. */
  note(object: number, agent: number, other: number): boolean;
}

export const NO_LOG: TieLog = { open: false, tied: () => false, note: () => false };

/** Notes agents of one priority class, given in the order of the tie-break. */
export function noteAll(log: TieLog, object: number, agents: ArrayLike<number>): void {
  for (let at = 1; at < agents.length && log.open; at++) log.note(object, agents[at - 1], agents[at]);
}

/** Told that so many parts of an agent get, for good, the object of one of her pairs. */
export type Award = (agent: number, pair: number, parts: number) => void;

/** Adds up the parts that each pair is given. */
export function addTo(tally: Int32Array): Award {
  return (_, pair, parts) => {
    tally[pair] += parts;
  };
}

/** Runs a mechanism once. */
export type Runner = (tieBreak: TieBreak, award: Award, log: TieLog) => void;

/** A deterministic mechanism, in the form that `random`, `divide` and `draw` need. */
export interface Matcher {
  /** Whose priority at an object can matter: nobody's, that of the agents who list it, or everybody's. */
  readonly reads: 'no priorities' | 'applicants' | 'everybody';
  /** Whether its order is one of turns to pick, so that an object cannot have an order of its own. */
  readonly takesTurns: boolean;
  /** It has no meaning for parts of agents, so `divide` refuses it. */
  readonly wholeAgentsOnly?: boolean;
  /** It chooses by itself which objects with a minimum run. */
  readonly closesItself?: boolean;
  /** Whether, with one order for all objects, it is serial dictatorship on this problem. */
  isDictatorship(problem: Problem): boolean;
  /** Where long work needs no order: does it, keeps it for `prepare`, and says what holds for all the runs. */
  solve?(problem: Problem, context: Context): Provenance;
  /** Does the work that all runs on the problem share. Each agent and each seat has `parts` parts. */
  prepare(problem: Problem, options: MechanismOptions, parts: number, context?: Context): Runner;
  steps(problem: Problem, tieBreak: TieBreak): Iterable<Step>;
}

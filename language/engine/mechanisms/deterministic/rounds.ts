import { fromAssignment, fromRows } from '../../model/allocation.js';
import { INELIGIBLE, NOTHING } from '../../model/problem.js';
import type { Problem } from '../../model/problem.js';
import { quotaClasses } from '../../model/quota-ranking.js';
import { groupBy } from '../../algorithms/group-by.js';
import type { Step, StepEvent } from '../../model/steps.js';
import type { Turn } from './picking/dictatorship.js';
import { EfficiencyAdjustment } from './proposing/efficiency-adjustment.js';
import { tallyUnder } from './run-once.js';
import { NO_LOG } from './matcher.js';
import type { Runner } from './matcher.js';
import { sharedQueues } from './tie-break.js';
import type { TieBreak } from './tie-break.js';
import { TopTradingCycles } from './trading/top-trading-cycles.js';

/**
 * Deferred acceptance (`hold`) or Boston (`get`) as a textbook tells it: in each round every unplaced agent
 * proposes to her next choice. The two differ only in whether an acceptance is final. The objects of a
 * quota answer together, in the ranking that they share.
 */
export function* proposalRounds(
  problem: Problem,
  { place }: TieBreak,
  acceptance: 'hold' | 'get',
): Generator<Step> {
  const { preferences, capacity, quotaOf, quotaSeats } = problem;
  const [pairClass, queueOf] = [quotaClasses(problem), sharedQueues(problem)];
  const pair = preferences.start.slice(0, -1);
  const objectOf = new Int32Array(pair.length).fill(NOTHING);
  const holders = problem.objects.map((): number[] => []);
  const byPriority = (a: number, b: number): number =>
    pairClass[pair[a]] - pairClass[pair[b]] || place[a] - place[b];
  const hasChoice = (agent: number): boolean => pair[agent] < preferences.start[agent + 1];
  for (let proposers = [...pair.keys()].filter(hasChoice); proposers.length > 0;) {
    const events: StepEvent[] = [];
    for (const agent of proposers) {
      const object = preferences.object[pair[agent]];
      events.push({ kind: 'propose', agent, object });
    }
    const rejected: number[] = [];
    for (const [host, newcomers] of groupBy(proposers, (agent) => queueOf[preferences.object[pair[agent]]])) {
      const queue = holders[host].concat(newcomers.sort(byPriority));
      if (acceptance === 'hold') queue.sort(byPriority);
      const seats = quotaOf[host] === NOTHING ? Infinity : quotaSeats[quotaOf[host]];
      const taken = new Map<number, number>();
      holders[host] = [];
      for (const agent of queue) {
        const object = preferences.object[pair[agent]];
        const before = taken.get(object) ?? 0;
        const accepted =
          before < capacity[object] && holders[host].length < seats && pairClass[pair[agent]] !== INELIGIBLE;
        if (accepted) taken.set(object, before + 1);
        (accepted ? holders[host] : rejected).push(agent);
        if (!accepted || objectOf[agent] !== object)
          events.push({ kind: accepted ? acceptance : 'reject', agent, object });
        objectOf[agent] = accepted ? object : NOTHING;
      }
    }
    for (const agent of rejected) pair[agent]++;
    proposers = rejected.filter(hasChoice).sort((a, b) => a - b);
    yield { events, holdings: fromAssignment(objectOf) };
  }
}

/** Deferred acceptance, and then a step for each trade that makes it efficient. */
export function* adjustmentRounds(problem: Problem, tieBreak: TieBreak): Generator<Step> {
  yield* proposalRounds(problem, tieBreak, 'hold');
  const market = new EfficiencyAdjustment(problem);
  market.accept(tieBreak, NO_LOG);
  for (const traders of market.trades()) {
    const objectOf = problem.agents.map((_, agent) => market.objectOf(agent));
    const agents = traders.reverse();
    const objects = agents.map((agent) => objectOf[agent]);
    yield { events: [{ kind: 'cycle', agents, objects }], holdings: fromAssignment(objectOf) };
  }
}

/** Top trading cycles, with all the cycles that there are cleared in each round. */
export function* tradingRounds(problem: Problem, tieBreak: TieBreak): Generator<Step> {
  const market = new TopTradingCycles(problem, 1);
  market.restart(tieBreak);
  const objectOf = new Int32Array(problem.agents.length).fill(NOTHING);
  for (let remaining = [...objectOf.keys()]; remaining.length > 0;) {
    const events: StepEvent[] = [];
    const choices = new Map<number, number>();
    for (const agent of remaining) {
      const object = market.choiceOf(agent);
      if (object !== NOTHING) {
        choices.set(agent, object);
      } else {
        market.leaveWithNothing(agent);
        events.push({ kind: 'get', agent, object });
      }
    }
    const next = new Map(Array.from(choices, ([agent, object]) => [agent, market.targetOf(object)]));
    for (const agents of cyclesOf(next)) {
      for (const agent of agents) market.trade((objectOf[agent] = choices.get(agent)!), next.get(agent)!);
      events.push({ kind: 'cycle', agents, objects: agents.map((agent) => objectOf[agent]) });
    }
    remaining = [...choices.keys()].filter((agent) => objectOf[agent] === NOTHING);
    yield { events, holdings: fromAssignment(objectOf) };
  }
}

function* cyclesOf(next: ReadonlyMap<number, number>): Generator<number[]> {
  const seen = new Set<number>();
  for (let agent of next.keys()) {
    const path: number[] = [];
    for (; !seen.has(agent); agent = next.get(agent)!) {
      seen.add(agent);
      path.push(agent);
    }
    if (path.includes(agent)) yield path.slice(path.indexOf(agent));
  }
}

/** A dictatorship, a turn to a step. Where an agent picked a tie class, it shows the object she ends with. */
export function* pickingTurns(
  problem: Problem,
  tieBreak: TieBreak,
  run: Runner,
  turn: Turn,
): Generator<Step> {
  const { start, object } = problem.preferences;
  const tally = tallyUnder(problem, run)(tieBreak, NO_LOG);
  const picks = problem.agents.map((_, agent) =>
    object.subarray(start[agent], start[agent + 1]).filter((_, at) => tally[start[agent] + at] > 0),
  );
  const shown = new Int32Array(picks.length);
  const held = (agent: number): number[] => Array.from(picks[agent].subarray(0, shown[agent]));
  for (let active = tieBreak.order; active.length > 0;) {
    for (const agent of active) {
      const until = turn === 'one unit' ? shown[agent] + 1 : problem.demand[agent];
      const taken = Array.from(picks[agent].subarray(shown[agent], until));
      shown[agent] = until;
      yield {
        events: (taken.length > 0 ? taken : [NOTHING]).map((object) => ({ kind: 'get', agent, object })),
        holdings: fromRows(picks.length, 1n, (holder) =>
          held(holder).map((object) => ({ object, amount: 1n })),
        ),
      };
    }
    active = active.filter((agent) => shown[agent] < picks[agent].length);
  }
}

import { groupByKey } from '../../algorithms/counting-sort.js';
import type { Allocation } from '../../model/allocation.js';
import { NOTHING } from '../../model/problem.js';
import type { Problem } from '../../model/problem.js';
import { gcd, lcm } from '../../ratio.js';
import type { Ratio } from '../../ratio.js';
import type { AgentEvent, Step, StepEvent, Trace } from '../../model/steps.js';
import { compareTimes } from '../../cutoffs/cutoffs.js';
import { marketOf } from '../../cutoffs/market.js';
import type { Market } from '../../cutoffs/market.js';

/** To consume a pair's object between two times, given as indices into the procedure's list of times. */
interface Proposal {
  readonly agent: number;
  readonly pair: number;
  readonly from: number;
  readonly until: number;
}

/** An object's choice: it is exhausted in this tier, at `total / consumers` over the denominator. */
interface Exhaustion {
  readonly tier: number;
  readonly total: bigint;
  readonly consumers: bigint;
}

/**
 * The deferred consumption procedure as Han's section 4 tells it, for at most `limit` steps. It may never stop,
 * so it explains the result and does not compute it. Agents pass over objects that could never accept them.
 */
export function traceProcedure(problem: Problem, limit: number): Trace {
  const procedure = new ConsumptionRounds(marketOf(problem));
  const steps: Step[] = [];
  while (steps.length < limit && !procedure.finished) steps.push(procedure.step());
  return { steps, finished: procedure.finished };
}

class ConsumptionRounds {
  private denominator = 1n;
  private times = [0n, 1n];
  /** What the agents will propose in the next step. A pair past her list is her outside option. */
  private pending: Proposal[];
  /** For each object, its choice set by pair. */
  private readonly held: Map<number, Proposal>[];
  private events: StepEvent[] = [];

  constructor(private readonly market: Market) {
    const { agents, objects, start } = market;
    this.pending = Array.from({ length: agents }, (_, agent) => ({
      agent,
      pair: start[agent],
      from: 0,
      until: 1,
    }));
    this.held = Array.from({ length: objects }, () => new Map());
  }

  get finished(): boolean {
    return this.pending.length === 0;
  }

  step(): Step {
    this.events = [];
    const proposed = this.propose();
    const objects = [...new Set(Array.from(proposed, (pair) => this.market.object[pair]))].sort(
      (a, b) => a - b,
    );
    const choices = objects.map((object) => this.exhaustion(object));
    const factor = this.refine(choices);
    objects.forEach((object, at) => {
      const choice = choices[at];
      const time = choice ? this.times.push((choice.total * factor) / choice.consumers) - 1 : 0;
      if (this.times[time] > 0n) this.events.push({ kind: 'exhaust', object, at: this.ratio(time) });
      this.answer(object, choice?.tier ?? Infinity, time, proposed);
    });
    return { events: this.events, holdings: this.holdings() };
  }

  /** Adds the pending proposals to the choice sets, joining each to the agent's earlier one. */
  private propose(): Set<number> {
    const proposed = new Set<number>();
    for (const proposal of this.pending.sort((a, b) => a.agent - b.agent || a.pair - b.pair)) {
      const { agent, pair } = proposal;
      const object = pair < this.market.start[agent + 1] ? this.market.object[pair] : NOTHING;
      this.tell('propose', object, proposal);
      if (object === NOTHING) continue;
      this.held[object].set(pair, {
        ...proposal,
        until: this.held[object].get(pair)?.until ?? proposal.until,
      });
      proposed.add(pair);
    }
    this.pending = [];
    return proposed;
  }

  private exhaustion(object: number): Exhaustion | undefined {
    const { times, market } = this;
    const changes = [...this.held[object].values()].flatMap(({ pair, from, until }) => [
      { tier: market.pairTier[pair], time: times[from], consumers: 1n },
      { tier: market.pairTier[pair], time: times[until], consumers: -1n },
    ]);
    changes.sort((a, b) => a.tier - b.tier || compareTimes(a.time, b.time));
    let left = BigInt(market.capacity[object]) * this.denominator;
    let [now, consumers] = [0n, 0n];
    for (const change of changes) {
      const wanted = consumers * (change.time - now);
      if (wanted > left) return { tier: change.tier, total: now * consumers + left, consumers };
      left -= wanted;
      now = change.time;
      consumers += change.consumers;
    }
    return undefined;
  }

  /** Multiplies the denominator by a factor that makes the new times whole. */
  private refine(choices: readonly (Exhaustion | undefined)[]): bigint {
    let factor = 1n;
    for (const choice of choices) {
      if (choice) factor = lcm(factor, choice.consumers / gcd(choice.total, choice.consumers));
    }
    this.times = this.times.map((time) => time * factor);
    this.denominator *= factor;
    return factor;
  }

  private answer(object: number, tier: number, time: number, proposed: ReadonlySet<number>): void {
    const { times, market } = this;
    for (const proposal of [...this.held[object].values()].sort((a, b) => a.agent - b.agent)) {
      const { agent, pair, from, until } = proposal;
      if (market.pairTier[pair] < tier || (market.pairTier[pair] === tier && times[until] <= times[time])) {
        if (proposed.has(pair)) this.tell('hold', object, proposal);
        continue;
      }
      const partly = market.pairTier[pair] === tier && times[from] < times[time];
      if (partly) {
        const kept = { ...proposal, until: time };
        this.held[object].set(pair, kept);
        this.tell('hold', object, kept);
      } else {
        this.held[object].delete(pair);
      }
      const rejected = { agent, pair: pair + 1, from: partly ? time : from, until };
      this.tell('reject', object, rejected);
      this.pending.push(rejected);
    }
  }

  private tell(kind: AgentEvent['kind'], object: number, { agent, from, until }: Proposal): void {
    this.events.push({ kind, agent, object, span: { from: this.ratio(from), until: this.ratio(until) } });
  }

  private ratio(time: number): Ratio {
    return { n: this.times[time], d: this.denominator };
  }

  private holdings(): Allocation {
    const entries = this.held.flatMap((proposals) => [...proposals.values()]).sort((a, b) => a.pair - b.pair);
    const { start } = groupByKey(
      Int32Array.from(entries, ({ agent }) => agent),
      this.market.agents,
    );
    return {
      denominator: this.denominator,
      levels: this.times,
      start,
      object: Int32Array.from(entries, ({ pair }) => this.market.object[pair]),
      from: Int32Array.from(entries, ({ from }) => from),
      until: Int32Array.from(entries, ({ until }) => until),
    };
  }
}

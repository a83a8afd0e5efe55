import type { Allocation } from '../../model/allocation.js';
import { INELIGIBLE } from '../../model/problem.js';
import type { Problem } from '../../model/problem.js';
import { lcm, ratio } from '../../ratio.js';
import type { Ratio } from '../../ratio.js';
import type { StepEvent } from '../../model/steps.js';
import { groupBy } from '../../algorithms/group-by.js';
import { Ledger, START } from './ledger.js';
import type { Stepper } from './stepper.js';

/** The level of an agent who has had a whole unit. */
const END = 1;

/**
 * The probabilistic Boston mechanism (Han, section 7.3). In round k, an agent who has been accepted until time
 * t proposes to consume her k-th choice during [t, 1]. The object gives what it has left to the best classes,
 * first come first served within a class, and for good. Each ranked pair is sorted once.
 */
export class ImmediateConsumption implements Stepper {
  private readonly ledger: Ledger;
  /** The level until which each agent has been accepted. */
  private readonly reached: Int32Array;
  /** The levels, and what is left of each object, over `denominator`. */
  private times = [0n, 1n];
  private left: bigint[];
  private denominator = 1n;
  private proposers: number[];
  private round = 0;

  constructor(private readonly problem: Problem) {
    this.ledger = new Ledger(problem.agents.length);
    this.ledger.addLevel({ n: 1n, d: 1n });
    this.reached = new Int32Array(problem.agents.length).fill(START);
    this.left = Array.from(problem.capacity, BigInt);
    this.proposers = [...problem.agents.keys()].filter((agent) => this.goesOn(agent));
  }

  get finished(): boolean {
    return this.proposers.length === 0;
  }

  get done(): number {
    return 1 - this.proposers.length / this.reached.length;
  }

  holdings(): Allocation {
    return this.ledger.toAllocation();
  }

  step(events?: StepEvent[]): void {
    const objectOf = (agent: number): number => this.problem.preferences.object[this.pairOf(agent)];
    const tell = (kind: 'propose' | 'reject'): void => {
      for (const agent of this.proposers) {
        const span = this.ledger.span(this.reached[agent], END);
        if (this.reached[agent] !== END) events?.push({ kind, agent, object: objectOf(agent), span });
      }
    };
    if (events) tell('propose');
    const cutoffs: Ratio[] = [];
    for (const [object, agents] of groupBy(this.proposers, objectOf)) {
      const cutoff = this.choose(object, agents, events);
      if (cutoff) cutoffs.push(cutoff);
    }
    if (events) tell('reject');
    this.addTimes(cutoffs);
    this.round++;
    this.proposers = this.proposers.filter((agent) => this.goesOn(agent));
  }

  /** Accepts proposals. Where the object runs out within a class, returns that time, over the denominator. */
  private choose(object: number, agents: number[], events?: StepEvent[]): Ratio | undefined {
    const classes = groupBy(agents, (agent) => this.problem.pairClass[this.pairOf(agent)]);
    const arrival = (agent: number): bigint => this.times[this.reached[agent]];
    for (const [priorityClass, members] of [...classes].sort(([a], [b]) => a - b)) {
      if (priorityClass === INELIGIBLE || this.left[object] === 0n) break;
      const wanted = members.reduce((sum, agent) => sum + this.denominator - arrival(agent), 0n);
      if (wanted > this.left[object]) {
        const cutoff = runsOutAt(this.left[object], members.map(arrival));
        const level = this.ledger.addLevel({ n: cutoff.n, d: this.denominator * cutoff.d });
        this.left[object] = 0n;
        this.accept(
          members.filter((agent) => arrival(agent) * cutoff.d < cutoff.n),
          object,
          level,
          events,
        );
        return cutoff;
      }
      this.left[object] -= wanted;
      this.accept(members, object, END, events);
    }
    return undefined;
  }

  private accept(agents: readonly number[], object: number, until: number, events?: StepEvent[]): void {
    for (const agent of agents) {
      this.ledger.record(agent, object, this.reached[agent], until);
      events?.push({ kind: 'get', agent, object, span: this.ledger.span(this.reached[agent], until) });
      this.reached[agent] = until;
    }
  }

  private addTimes(cutoffs: readonly Ratio[]): void {
    const growth = cutoffs.reduce((common, { d }) => lcm(common, d), 1n);
    if (growth > 1n) {
      this.denominator *= growth;
      this.times = this.times.map((time) => time * growth);
      this.left = this.left.map((left) => left * growth);
    }
    for (const { n, d } of cutoffs) this.times.push(n * (growth / d));
  }

  private pairOf(agent: number): number {
    return this.problem.preferences.start[agent] + this.round;
  }

  private goesOn(agent: number): boolean {
    return this.reached[agent] !== END && this.pairOf(agent) < this.problem.preferences.start[agent + 1];
  }
}

/** When an amount is gone, if one more agent begins to eat it at each of these times. */
function runsOutAt(amount: bigint, arrivals: bigint[]): Ratio {
  let [total, eaters] = [amount, 0n];
  for (const arrival of arrivals.sort((a, b) => (a < b ? -1 : a > b ? 1 : 0))) {
    if (arrival * eaters >= total) break;
    total += arrival;
    eaters++;
  }
  return ratio(total, eaters);
}

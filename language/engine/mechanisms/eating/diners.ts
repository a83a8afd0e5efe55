import type { Allocation } from '../../model/allocation.js';
import { INELIGIBLE, NOTHING } from '../../model/problem.js';
import type { Problem } from '../../model/problem.js';
import { Ledger, START } from './ledger.js';

/** Agents who eat their way down strict lists, and never go back. */
export class Diners {
  readonly ledger: Ledger;
  /** Each agent's object, or `NOTHING`. */
  readonly eating: Int32Array;
  /** How many are eating. */
  count = 0;
  /** The level at which each began her object. */
  private readonly from: Int32Array;
  private readonly nextPair: Int32Array;

  constructor(private readonly problem: Problem) {
    const agents = problem.agents.length;
    this.ledger = new Ledger(agents);
    this.eating = new Int32Array(agents).fill(NOTHING);
    this.from = new Int32Array(agents).fill(START);
    this.nextPair = problem.preferences.start.slice(0, agents);
  }

  /** An agent who is not eating begins the next object that is open to her. Returns it, or `NOTHING`. */
  begin(agent: number, isOpen: (object: number, agent: number) => boolean): number {
    const { preferences, pairClass } = this.problem;
    while (this.nextPair[agent] < preferences.start[agent + 1]) {
      const pair = this.nextPair[agent]++;
      if (pairClass[pair] === INELIGIBLE || !isOpen(preferences.object[pair], agent)) continue;
      this.count++;
      return (this.eating[agent] = preferences.object[pair]);
    }
    return NOTHING;
  }

  /** An agent leaves her object, having eaten up to this level in all. */
  leave(agent: number, level: number): void {
    if (level !== this.from[agent]) this.ledger.record(agent, this.eating[agent], this.from[agent], level);
    this.from[agent] = level;
    this.eating[agent] = NOTHING;
    this.count--;
  }

  /** The agent will begin nothing more. */
  endList(agent: number): void {
    this.nextPair[agent] = this.problem.preferences.start[agent + 1];
  }

  /** Those who are eating. */
  agents(): number[] {
    const agents: number[] = [];
    for (let agent = 0; agent < this.eating.length; agent++)
      if (this.eating[agent] !== NOTHING) agents.push(agent);
    return agents;
  }

  /** All that has been eaten, given the level that each who is still eating has reached. */
  holdings(levelOf: (agent: number) => number): Allocation {
    if (this.count === 0) return this.ledger.toAllocation();
    const unfinished = this.agents().map((agent) => [agent, levelOf(agent)]);
    const ledger = this.ledger.copy();
    for (const [agent, level] of unfinished) {
      if (level !== this.from[agent]) ledger.record(agent, this.eating[agent], this.from[agent], level);
    }
    return ledger.toAllocation();
  }
}

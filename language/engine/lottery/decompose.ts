/**
 * Odds as a lottery over assignments (Birkhoff and von Neumann, with capacities, demands, quotas and the outside
 * option). The assignments are laid end to end over the time from 0 to 1. One is kept until some arc has been
 * rounded its way for as long as its fraction allows. That arc then turns, with a cycle of others, and stays
 * turned for good. Each term so settles a share that the others do not determine, and there are no more terms
 * than fractional shares plus one. A term costs a pass over the shares, and a search for each arc that turns.
 */
import { fractionAt } from '../algorithms/rounding/fractional-flow.js';
import { amountAt } from '../model/allocation.js';
import type { Allocation } from '../model/allocation.js';
import type { Context } from '../context.js';
import { idsByName } from '../names.js';
import type { Problem } from '../model/problem.js';
import { approximate, ratio } from '../ratio.js';
import type { Ratio } from '../ratio.js';
import { Coins } from './coins.js';
import { assignmentOf, networkOf } from './network.js';
import type { Network } from './network.js';
import { roundNetwork } from './round.js';

export interface Term {
  readonly weight: Ratio;
  readonly assignment: Allocation;
}

/** Terms are made as they are asked for. Infeasible odds get their `Refusal` at once. */
export function decompose(problem: Problem, allocation: Allocation, context: Context = {}): Iterable<Term> {
  const order = { agents: idsByName(problem.agents), objects: idsByName(problem.objects) };
  const network = networkOf(problem, allocation, order);
  const d = allocation.denominator;
  return {
    *[Symbol.iterator]() {
      const timeline = new Timeline(network);
      for (let now = 0n; now < d;) {
        context.progress?.('Listing the lottery', approximate({ n: now, d }));
        timeline.turnDueArcs(now);
        const next = timeline.nextDeadline();
        yield { weight: ratio(next - now, d), assignment: assignmentOf(allocation, network, timeline.up) };
        now = next;
      }
    },
  };
}

/** A bound on the number of terms, known before any is made. */
export function mostTerms(allocation: Allocation): number {
  const isFraction = (_: number, entry: number): boolean =>
    amountAt(allocation, entry) !== allocation.denominator;
  return allocation.object.filter(isFraction).length + 1;
}

class Timeline {
  /** The current assignment: 1 for each arc that is rounded up. */
  readonly up: Uint8Array;
  /** When each arc must turn. An arc whose deadline is the end of time is settled, and may not turn. */
  private readonly deadline: bigint[];
  private readonly endOfTime: bigint;
  private readonly ends: Int32Array;
  /** The arcs' ends at each node, as linked lists. */
  private readonly firstEnd: Int32Array;
  private readonly nextEnd: Int32Array;

  constructor(network: Network) {
    const { nodes, ends, fractions } = network;
    this.ends = ends;
    this.endOfTime = fractions.denominator;
    // Any rounding will do for a start.
    this.up = roundNetwork(network, new Coins(''));
    this.deadline = Array.from(this.up, (up, arc) =>
      up ? fractionAt(fractions, arc) : this.endOfTime - fractionAt(fractions, arc),
    );
    this.firstEnd = new Int32Array(nodes).fill(-1);
    this.nextEnd = new Int32Array(ends.length);
    ends.forEach((node, end) => {
      this.nextEnd[end] = this.firstEnd[node];
      this.firstEnd[node] = end;
    });
  }

  nextDeadline(): bigint {
    return this.deadline.reduce((earliest, time) => (time < earliest ? time : earliest), this.endOfTime);
  }

  turnDueArcs(now: bigint): void {
    for (let due = 0; due < this.deadline.length; due++) {
      if (this.deadline[due] !== now) continue;
      for (const arc of this.cycleThrough(due)) {
        this.up[arc] ^= 1;
        this.deadline[arc] = this.endOfTime - this.deadline[arc] + now;
      }
    }
  }

  /**
   * A shortest cycle of unsettled arcs that can turn together. Turning sends a unit along an arc that is down and
   * against one that is up, so an arc is entered at the end `2 arc + up`. What is left of the odds is a
   * circulation, so there is such a cycle.
   */
  private cycleThrough(due: number): number[] {
    const { ends, up, deadline } = this;
    const dueEnd = 2 * due + up[due];
    const goal = ends[dueEnd];
    const cameBy = new Map([[ends[dueEnd ^ 1], dueEnd]]);
    for (const node of cameBy.keys()) {
      for (let end = this.firstEnd[node]; end >= 0; end = this.nextEnd[end]) {
        const open = (end & 1) === up[end >> 1] && deadline[end >> 1] !== this.endOfTime;
        if (open && !cameBy.has(ends[end ^ 1])) cameBy.set(ends[end ^ 1], end);
      }
      if (cameBy.has(goal)) break;
    }
    const cycle = [due];
    for (let end = cameBy.get(goal)!; end !== dueEnd; end = cameBy.get(ends[end])!) {
      if (end === undefined) throw new Error('The odds that are left are not a circulation.');
      cycle.push(end >> 1);
    }
    return cycle;
  }
}

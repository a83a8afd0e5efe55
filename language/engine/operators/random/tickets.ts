/**
 * Orders under weights: an agent has as many tickets in the hat as her weight, and stands where her first is
 * drawn. So each place goes to one of those who are left, with chances in proportion to their weights.
 */
import type { RivalGroup } from '../../mechanisms/deterministic/rivals.js';
import type { TieBreak } from '../../mechanisms/deterministic/tie-break.js';
import type { RandomStream } from '../../random-stream.js';

export interface Hat {
  readonly tickets: Int32Array;
  /** For each agent who is drawn together with others, all of them. They have the same tickets, and use them once. */
  readonly partyOf: ReadonlyMap<number, readonly number[]>;
}

/** The agents in a drawn order, as docs/reference/sampling.md specifies. A Fenwick tree finds each ticket's holder. */
export function drawByTickets(stream: RandomStream, agents: Int32Array, weight: Int32Array): Int32Array {
  const count = agents.length;
  const tree = new Float64Array(count + 1);
  const addTickets = (index: number, tickets: number): void => {
    for (let node = index + 1; node <= count; node += node & -node) tree[node] += tickets;
  };
  agents.forEach((agent, index) => addTickets(index, weight[agent]));
  let inHat = agents.reduce((sum, agent) => sum + weight[agent], 0);
  return agents.map(() => {
    let ticket = stream.below(inHat);
    let index = 0;
    for (let stride = 1 << (31 - Math.clz32(count)); stride > 0; stride >>= 1) {
      if (index + stride > count || tree[index + stride] > ticket) continue;
      index += stride;
      ticket -= tree[index];
    }
    const drawn = agents[index];
    addTickets(index, -weight[drawn]);
    inHat -= weight[drawn];
    return drawn;
  });
}

/**
 * Every number of tickets that the hat can hold while agents of these weights are drawn. An order's chance has
 * some of them as its denominator, none twice, so their product is a denominator for all orders.
 */
export function hatSizes(weights: readonly number[]): number[] {
  const sizes = new Set([0]);
  for (const weight of weights) for (const size of [...sizes]) sizes.add(size + weight);
  return [...sizes].slice(1);
}

export function productOf(factors: readonly number[]): bigint {
  return factors.reduce((product, factor) => product * BigInt(factor), 1n);
}

/**
 * Gives each way to order the groups a whole number in proportion to its chance. The numerator of that chance is
 * the same for all, and groups have no agent in common, so their orders are independent. An order that parts a party has none.
 */
export function likelihoods(
  groups: readonly RivalGroup[],
  { tickets, partyOf }: Hat,
): (tieBreak: TieBreak) => bigint {
  const entryOf = (agent: number): number => partyOf.get(agent)?.[0] ?? agent;
  const entries = groups.map(({ agents }) => [...new Set(agents.map(entryOf))]);
  const common = productOf(entries.flatMap((each) => hatSizes(each.map((entry) => tickets[entry]))));
  return (tieBreak) => {
    let denominator = 1n;
    for (const [group, { object, places }] of groups.entries()) {
      const order = tieBreak.orderAt?.(object) ?? tieBreak.order;
      let draws = 0;
      for (let at = places.length - 1, inHat = 0; at >= 0; at--) {
        if (at > 0 && entryOf(order[places[at]]) === entryOf(order[places[at - 1]])) continue;
        inHat += tickets[order[places[at]]];
        denominator *= BigInt(inHat);
        draws++;
      }
      if (draws > entries[group].length) return 0n;
    }
    return common / denominator;
  };
}

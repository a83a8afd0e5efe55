import type { CostNetwork } from './network.js';

/** A sum of three whole numbers below this is exact in doubles. */
const EXACT = 2 ** 51;

/**
 * Whether the flow keeps the network's supplies and bounds, and the potentials prove that none costs less: no arc
 * that could carry more has a reduced cost below 0, and none that could carry less has one above (complementary
 * slackness; Ahuja, Magnanti and Orlin, "Network Flows", theorem 9.4). In whole numbers, and linear in the arcs.
 */
export function provesLeastCost(network: CostNetwork, flow: Int32Array, potential: Float64Array): boolean {
  const { supply, ends, lower, upper, cost } = network;
  const isExact = (value: number): boolean => Number.isInteger(value) && Math.abs(value) < EXACT;
  const unsent = supply.slice();
  for (let arc = 0; arc < flow.length; arc++) {
    const tail = ends[2 * arc];
    const head = ends[2 * arc + 1];
    const reduced = cost[arc] + potential[head] - potential[tail];
    if (!isExact(cost[arc]) || flow[arc] < lower[arc] || flow[arc] > upper[arc]) return false;
    if ((reduced < 0 && flow[arc] < upper[arc]) || (reduced > 0 && flow[arc] > lower[arc])) return false;
    unsent[tail] -= flow[arc];
    unsent[head] += flow[arc];
  }
  return potential.every(isExact) && unsent.every((amount) => amount === 0);
}

import { MinCostFlow } from '../../algorithms/flows/min-cost/min-cost-flow.js';
import type { Context } from '../../context.js';
import { Role } from './network.js';
import type { PlacingNetwork } from './network.js';

/** Where a rank costs more than this, the costs are solved from coarse to fine, each time this many times finer. */
const MOST_UNSCALED = 100;
const SCALE = 4;

/** A flow of least cost in which no object needs its minimum, or `undefined` if the owners do not fit. */
export function relaxedFlow(
  network: PlacingNetwork,
  progress?: Context['progress'],
): MinCostFlow | undefined {
  const flow = new MinCostFlow(network);
  const all = network.supply.reduce((sum, supply) => sum + Math.max(supply, 0), 0);
  // The last few units take about as long as all the others.
  const report = (unsent: number): void => progress?.('Placing', 1 - Math.log1p(unsent) / Math.log1p(all));
  for (const unit of unitsFor(network)) {
    flow.roundCosts(unit);
    flow.solve(report);
  }
  return flow.solve(report) ? flow : undefined;
}

/** …, 16, 4, 1, or none where the lists are short. */
function unitsFor({ role, cost }: PlacingNetwork): number[] {
  let dearest = 0;
  for (let arc = 0; arc < cost.length; arc++)
    if (role[arc] === Role.TieClass) dearest = Math.max(dearest, cost[arc]);
  const units: number[] = [];
  for (let unit = 1; dearest > MOST_UNSCALED && unit <= dearest; unit *= SCALE) units.unshift(unit);
  return units;
}

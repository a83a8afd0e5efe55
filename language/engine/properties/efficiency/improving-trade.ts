import { unacceptableShare } from '../violations/rationality.js';
import { ABSENT } from '../standings/standings.js';
import type { Standings } from '../standings/standings.js';
import type { Move, Trade, Witness } from '../verdict.js';
import { digraph, shortestPath, strongComponents } from '../../algorithms/graphs/digraph.js';
import { TradeNetwork } from './trade-network.js';

/**
 * What keeps a feasible allocation from being sd-efficient (Han, section 2): a share of an unacceptable
 * object, or a trade among the agents.
 */
export function inefficiency(standings: Standings): Witness | undefined {
  const violation = unacceptableShare(standings);
  return violation ? { kind: 'violation', violation } : improvingTrade(standings, false);
}

/**
 * A trade that leaves no agent worse off by stochastic dominance, nor any object if both sides count (Han,
 * Theorem 2 (iii)), and one of them better off. The step from a feasible allocation to one that dominates it
 * is a circulation in the trade network, and so a sum of cycles: there is such a trade exactly when a strict
 * gain lies within a strongly connected component. This extends Bogomolnaia and Moulin's test (2001).
 * Linear in the ranked pairs.
 */
export function improvingTrade(standings: Standings, twoSided: boolean): Trade | undefined {
  const network = new TradeNetwork(standings, twoSided);
  const graph = digraph(network.nodes, (arrow) => network.draw(arrow));
  const component = strongComponents(graph);
  let gain: { tail: number; head: number } | undefined;
  network.drawGains((tail, head) => {
    if (component[tail] === component[head]) gain ??= { tail, head };
  });
  if (!gain) return undefined;
  const agent = network.agentAt(gain.head);
  const gainer = agent === ABSENT ? { object: network.objectAt(gain.head) } : { agent };
  return {
    kind: 'trade',
    twoSided,
    gainer,
    moves: movesAlong(network, shortestPath(graph, gain.head, gain.tail)),
  };
}

/** Each stretch of the cycle within one agent's ladder is a move, from the node before it to the node after. */
function movesAlong(network: TradeNetwork, cycle: number[]): Move[] {
  const moves: Move[] = [];
  // Start just before the cycle's first node, outside every agent's ladder.
  const origin = cycle.findLastIndex((node) => network.agentAt(node) === ABSENT);
  let [agent, gives] = [ABSENT, network.objectAt(cycle[origin])];
  for (let step = 1; step <= cycle.length; step++) {
    const node = cycle[(origin + step) % cycle.length];
    if (network.agentAt(node) !== ABSENT) {
      agent = network.agentAt(node);
      continue;
    }
    if (agent !== ABSENT) moves.push({ agent, gives, gets: network.objectAt(node) });
    [agent, gives] = [ABSENT, network.objectAt(node)];
  }
  return moves;
}

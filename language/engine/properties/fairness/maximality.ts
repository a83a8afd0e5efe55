import { compute } from '../../compute.js';
import { holdingsOf } from '../../mechanisms/tied-dc/holdings.js';
import type { Direction } from '../../mechanisms/tied-dc/holdings.js';
import { Improvement } from '../../mechanisms/tied-dc/cycles/improve.js';
import { tiedMarketOf } from '../../mechanisms/tied-dc/market.js';
import type { TiedMarket } from '../../mechanisms/tied-dc/market.js';
import { directionBetween } from '../../mechanisms/tied-dc/cycles/direction.js';
import { groupBy } from '../../algorithms/group-by.js';
import { hasFeature } from '../../model/features.js';
import { NOTHING } from '../../model/problem.js';
import { compareAllocations } from '../comparisons.js';
import type { Examined } from '../property.js';
import { TRUE, undecided, unless } from '../verdict.js';
import type { Move, Verdict } from '../verdict.js';

/**
 * For fair odds with tied preferences, weights or quotas: whether no other fair odds dominate them. It is true if no
 * object is a suspect or everyone fares as in a certified `dc`, and false if an improving cycle or `dc` does better.
 * With strict preferences `dc` dominates all other fair odds, so only ties can leave it undecided.
 */
export function maximality({ standings: { problem, allocation }, context }: Examined): Verdict {
  const market = tiedMarketOf(problem, { apart: true });
  const holdings = holdingsOf(market, allocation);
  const improvement = new Improvement(market, holdings, context);
  if (improvement.isMaximal) return TRUE;
  if (improvement.gainOnce()) {
    const moves = movesOf(market, directionBetween(holdings, improvement.holdings));
    return unless({ kind: 'fairer', side: 'agents', moves });
  }
  if (improvement.isMaximal) return TRUE;
  const dc = compute(problem, { kind: 'mechanism', name: 'dc', options: {} }, context);
  const { truth, witness } = compareAllocations(problem, dc, 'dominates', allocation);
  if (truth === 'true' && witness?.kind === 'different-welfare')
    return unless({ ...witness, kind: 'below-dc' });
  if (!hasFeature(problem, 'tiedPreferences')) return TRUE;
  const isProved = !dc.unproved && compareAllocations(problem, dc, '~', allocation).truth === 'true';
  return isProved ? TRUE : undecided({ kind: 'budget', of: 'cycles' });
}

/** Pairs each agent's gains with her losses, best first, so that every move is as good for her or better. */
function movesOf(market: TiedMarket, direction: Direction): Move[] {
  const objectAt = (pair?: number): number =>
    pair === undefined ? NOTHING : market.objectId[market.object[pair]];
  const moves: Move[] = [];
  for (const [agent, changes] of groupBy(direction, ([pair]) => market.kindOfTie[market.tieOfPair[pair]])) {
    if (agent >= market.firstFiller) continue;
    const losses = changes.filter(([, rate]) => rate < 0n);
    for (const [pair, rate] of changes) {
      for (let wanted = rate; wanted > 0n;) {
        const [given, loss] = losses.shift() ?? [undefined, -wanted];
        moves.push({ agent, gives: objectAt(given), gets: objectAt(pair) });
        wanted += loss;
        if (wanted < 0n) losses.unshift([given!, wanted]);
      }
    }
  }
  return moves;
}

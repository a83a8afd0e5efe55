import { fillingFlow } from '../../../algorithms/flows/transport.js';
import type { Transport } from '../../../algorithms/flows/transport.js';
import { findTrap } from '../../../algorithms/graphs/closed-set.js';
import { digraph } from '../../../algorithms/graphs/digraph.js';
import { SURE } from './claims.js';
import type { Claims } from './claims.js';

/** Whether the claims' cutoffs clear the market, and no greater ones do. */
export function areGreatest(claims: Claims): boolean {
  const { value, top } = claims.cutoffs;
  if (value.some((cutoff) => cutoff > top)) return false;
  const flow = fillingFlow(claims.best, claims.amounts(), claims.seats(), claims.openObjects());
  return flow !== undefined && !hasClosedSet(claims, flow);
}

/**
 * If an object's cutoff rose, it would draw each agent to whom it makes a best offer, of at least her chance, away
 * from all that she holds in that tie, and from her fallback. Cutoffs can rise together only if a set of objects that
 * are not open has no such arrow leaving it. Nodes are the objects, the claims, and being unplaced.
 */
function hasClosedSet(claims: Claims, flow: Transport): boolean {
  const { objects, kinds, firstTie, firstPair, object } = claims.market;
  const nowhere = objects + claims.count;
  const backwards = digraph(nowhere + 1, (arrow) => {
    for (let option = 0; option < claims.best.members.length; option++) {
      if (flow.amount[option] > 0n) arrow(claims.best.members[option], objects + flow.claimant[option]);
    }
    for (let kind = 0, claim = 0; kind < kinds; kind++) {
      const isHers = (): boolean => claim < claims.count && claims.kindOf(claim) === kind;
      for (let tie = firstTie[kind], reached = 0; tie < firstTie[kind + 1] && reached !== SURE; tie++) {
        const offer = claims.bestOffer(tie);
        if (offer < reached) continue;
        const losers: number[] = [];
        if (offer > reached) {
          reached = claims.until[claim];
          losers.push(objects + claim++);
        }
        if (reached !== SURE) losers.push(isHers() ? objects + claim : nowhere);
        for (let pair = firstPair[tie]; pair < firstPair[tie + 1]; pair++) {
          if (claims.offer(pair) === offer) for (const loser of losers) arrow(loser, object[pair]);
        }
      }
    }
  });
  const isExit = (node: number): boolean => node === nowhere || (node < objects && claims.isOpen(node));
  return findTrap({ start: backwards.start, members: backwards.heads }, isExit) !== undefined;
}

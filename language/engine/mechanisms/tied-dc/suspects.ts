import { membersOf } from '../../algorithms/counting-sort.js';
import { NOTHING } from '../../model/problem.js';
import type { Lines } from './lines.js';

/**
 * The objects whose cutoffs might be later in a fair allocation that dominates these holdings. If there are none,
 * none does. An object is cleared when its first in line, on gaining, would free a seat that cannot pass to a suspect
 * without their help.
 */
export function suspectsOf(lines: Lines): Set<number> {
  const suspects = new Set([...lines.room.keys()].filter((object) => lines.isWaitedFor(object)));
  const passes = new Passes(lines, suspects);
  for (let before = Infinity; suspects.size < before;) {
    before = suspects.size;
    for (const object of suspects) if (!passes.allReturn(object)) suspects.delete(object);
  }
  return suspects;
}

/** Follows a free seat. Nodes are the objects, then `nowhere` for being unplaced, and then the ties. */
class Passes {
  private readonly nowhere: number;
  /** 1 for the nodes that lead to no suspect, with anybody's help. */
  private readonly lost: Uint8Array;

  constructor(
    private readonly lines: Lines,
    private readonly suspects: ReadonlySet<number>,
  ) {
    this.nowhere = lines.market.objects;
    this.lost = new Uint8Array(this.nodeOf(lines.reach.length));
  }

  allReturn(object: number): boolean {
    const { market, firstInLine, fallback } = this.lines;
    const ties = membersOf(firstInLine, object).map((pair) => market.tieOfPair[pair]);
    const gainers = new Set(ties.map((tie) => this.nodeOf(tie)));
    const freed = new Set(ties.map((tie) => this.nodeOf(fallback[tie])));
    for (const gainer of gainers) for (const held of this.next(gainer)) freed.add(held);
    return [...freed].every((node) => this.returns(node, gainers));
  }

  /** Being unplaced is the tie `NOTHING`. */
  private nodeOf(tie: number): number {
    return this.nowhere + tie - NOTHING;
  }

  private returns(origin: number, barred: ReadonlySet<number>): boolean {
    if (this.suspects.has(origin)) return true;
    const reached = new Set([origin]);
    let hindered = false;
    for (const node of reached) {
      if (barred.has(node)) hindered = true;
      if (barred.has(node) || this.lost[node]) continue;
      for (const next of this.next(node)) {
        if (this.suspects.has(next)) return true;
        reached.add(next);
      }
    }
    if (!hindered) for (const node of reached) this.lost[node] = 1;
    return false;
  }

  private next(node: number): Iterable<number> {
    const { market, room, held, takers } = this.lines;
    if (node === this.nowhere) return [...room.keys()].filter((object) => room[object] > 0n);
    if (node > this.nowhere) return membersOf(held, node - this.nodeOf(0)).map((pair) => market.object[pair]);
    const ties = membersOf(takers, node).map((pair) => this.nodeOf(market.tieOfPair[pair]));
    return this.lines.isWaitedFor(node) ? ties : [this.nowhere, ...ties];
  }
}

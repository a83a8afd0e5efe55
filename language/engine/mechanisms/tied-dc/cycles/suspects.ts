import { NOTHING } from '../../../model/problem.js';
import type { Lines } from './lines.js';

/**
 * Those of the candidates whose cutoffs might be later in a fair allocation that dominates these holdings. If there
 * are none, none does. An object is cleared when its first in line, on gaining, would free a seat that cannot pass to
 * a suspect without their help. Whatever dominates these holdings dominates earlier ones, so it stays cleared.
 */
export function suspectsAmong(candidates: Iterable<number>, lines: Lines): Set<number> {
  const suspects = new Set([...candidates].filter((object) => lines.isWaitedFor(object)));
  const search = new ForwardSearch(lines, suspects);
  for (let before = Infinity; suspects.size < before;) {
    before = suspects.size;
    for (const object of suspects) if (!search.allReturn(object)) suspects.delete(object);
  }
  return suspects;
}

/** Follows a free seat. Nodes are the objects, and `NOTHING` for being unplaced. */
class ForwardSearch {
  /** The nodes that lead to no suspect, with anybody's help. */
  private readonly lost = new Set<number>();
  /** The ties that may not help, and the nodes that are known to lead to a suspect without them. */
  private gainers = new Set<number>();
  private returning = new Set<number>();

  constructor(
    private readonly lines: Lines,
    private readonly suspects: ReadonlySet<number>,
  ) {}

  allReturn(suspect: number): boolean {
    const { lines } = this;
    this.gainers = new Set(lines.firstInLine[suspect].map((pair) => lines.market.tieOfPair[pair]));
    this.returning = new Set();
    const objectsIn = (tie: number): number[] =>
      tie === NOTHING ? [NOTHING] : lines.held(tie).map((pair) => lines.market.object[pair]);
    return [...this.gainers].every(
      (tie) =>
        objectsIn(tie).every((object) => this.anyReturns([object])) &&
        this.anyReturns(objectsIn(lines.fallback[tie])),
    );
  }

  private anyReturns(origins: readonly number[]): boolean {
    const { room, linksOut } = this.lines;
    const cameFrom = new Map<number, number | undefined>();
    /** Whether the node is an end of the search. The way to it then returns too. */
    const arrive = (node: number, from?: number): boolean => {
      if (cameFrom.has(node) || this.lost.has(node)) return false;
      cameFrom.set(node, from);
      if (!this.suspects.has(node) && !this.returning.has(node)) return false;
      for (let back = from; back !== undefined; back = cameFrom.get(back)) this.returning.add(back);
      return true;
    };
    if (origins.some((node) => arrive(node))) return true;
    let hindered = false;
    for (const node of cameFrom.keys()) {
      if (node === NOTHING) {
        if (room.some((left, object) => left > 0n && arrive(object, node))) return true;
        continue;
      }
      if (!this.lines.isWaitedFor(node) && arrive(NOTHING, node)) return true;
      if (linksOut.at(node, this.gainers).some(({ other }) => arrive(other, node))) return true;
      hindered ||= linksOut.isHindered(node, this.gainers);
    }
    if (!hindered) for (const node of cameFrom.keys()) this.lost.add(node);
    return false;
  }
}

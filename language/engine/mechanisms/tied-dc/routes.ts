import { membersOf } from '../../algorithms/counting-sort.js';
import { groupBy } from '../../algorithms/group-by.js';
import { NOTHING } from '../../model/problem.js';
import type { Lines } from './lines.js';

/** One way on for a free seat: the pairs in `takes` get more, those in `gives` less, and `next` has a seat free. */
export interface Branch {
  readonly rate: number;
  readonly takes: readonly number[];
  readonly gives: readonly number[];
  /** An object, or `NOTHING` for being unplaced. */
  readonly next: number;
}

/** For some objects, and perhaps `NOTHING`, where a free seat goes. Every branch leads on to the root. */
export type Routes = ReadonlyMap<number, readonly Branch[]>;

/** A kind that gains by an offer, in this tie, and the moves that bring the seat to it. */
interface Gain {
  readonly tie: number;
  readonly takes: readonly number[];
  readonly gives: readonly number[];
}

/**
 * The root *offers* a free seat to all its first in line, who give up their fallbacks. Other objects *pass* the seat
 * to one kind, for an object of the same tie, or else offer it if they are suspects. `undefined` if not every seat
 * can come back.
 */
export function routesTo(lines: Lines, root: number, suspects: Iterable<number>): Routes | undefined {
  const offers = new Map(Array.from(suspects, (object) => [object, gainsAt(lines, object)]));
  while (offers.has(root)) {
    const search = new BackwardSearch(lines, offers).from(root);
    const before = offers.size;
    for (const [object, gains] of offers) {
      if (!gains.every(({ tie }) => search.exits.has(lines.fallback[tie]))) offers.delete(object);
    }
    if (offers.size < before) continue;
    const offered = ({ tie, takes, gives }: Gain): Branch => {
      const exit = search.exits.get(lines.fallback[tie])!;
      return exit === NOTHING
        ? { rate: lines.speed(tie), takes, gives, next: NOTHING }
        : { rate: lines.speed(tie), takes, gives: [...gives, exit], next: lines.market.object[exit] };
    };
    return reachable(root, (object) => search.passes.get(object) ?? offers.get(object)!.map(offered));
  }
  return undefined;
}

/** A cycle of passes by which one of the root's first in line gets more of it, for an object that she ties with it. */
export function routesToGather(lines: Lines, root: number): Routes | undefined {
  const { object, tieOfPair } = lines.market;
  const line = membersOf(lines.firstInLine, root);
  const gainers = new Set(line.map((pair) => tieOfPair[pair]));
  const { passes } = new BackwardSearch(lines, new Map(), gainers).from(root);
  for (const pair of line) {
    const given = membersOf(lines.held, tieOfPair[pair]).find((held) => passes.has(object[held]));
    if (given === undefined) continue;
    const first = [{ rate: 1, takes: [pair], gives: [given], next: object[given] }];
    return reachable(root, (node) => passes.get(node) ?? first);
  }
  return undefined;
}

function reachable(root: number, branchesAt: (object: number) => readonly Branch[]): Routes {
  const routes = new Map([[root, branchesAt(root)]]);
  for (const branches of routes.values()) {
    for (const { next } of branches) if (!routes.has(next)) routes.set(next, branchesAt(next));
  }
  return routes;
}

/**
 * Those first in line gain, and so must those first in line for whatever they hold in the same tie. A kind that is
 * in several of these lines with one chance gains once, in its best tie.
 */
function gainsAt(lines: Lines, offered: number): Gain[] {
  const { object, tieOfPair, kindOfTie } = lines.market;
  const raised = new Map<number, Omit<Gain, 'tie'>>([[offered, { takes: [], gives: [] }]]);
  const gains = new Map<number, Gain>();
  for (const [each, way] of raised) {
    for (const pair of membersOf(lines.firstInLine, each)) {
      const tie = tieOfPair[pair];
      const takes = [...way.takes, pair];
      const stretch = lines.fallback[tie] === NOTHING ? ~kindOfTie[tie] : lines.fallback[tie];
      if (tie < (gains.get(stretch)?.tie ?? Infinity)) gains.set(stretch, { tie, takes, gives: way.gives });
      for (const held of membersOf(lines.held, tie)) {
        if (!raised.has(object[held])) raised.set(object[held], { takes, gives: [...way.gives, held] });
      }
    }
  }
  return [...gains.values()];
}

/** Finds the ways to a root, breadth first. It takes up an offer only when no pass is left. */
class BackwardSearch {
  /** The objects that pass a seat on. The others that were reached offer it. */
  readonly passes = new Map<number, [Branch]>();
  /** For each tie that was reached, the pair that it gives up. */
  readonly exits = new Map<number, number>();
  private readonly reached = new Set<number>();
  private readonly queue: number[] = [];
  private readonly offering: number[] = [];
  private readonly offersByFallback: Map<number, { object: number }[]>;

  constructor(
    private readonly lines: Lines,
    offers: ReadonlyMap<number, readonly Gain[]>,
    /** The ties that take no pass. */
    private readonly barred?: ReadonlySet<number>,
  ) {
    const all = [...offers].flatMap(([object, gains]) => gains.map(({ tie }) => ({ object, tie })));
    this.offersByFallback = groupBy(all, ({ tie }) => lines.fallback[tie]);
  }

  from(root: number): this {
    this.offering.push(root);
    let visited = 0;
    for (const offered of this.offering) {
      this.reach(offered);
      for (; visited < this.queue.length; visited++) this.visit(this.queue[visited]);
    }
    return this;
  }

  private visit(node: number): void {
    const { market, holders, isTaker, room } = this.lines;
    if (node === NOTHING) {
      this.exit(NOTHING, NOTHING);
      for (const object of room.keys()) {
        if (!this.lines.isWaitedFor(object))
          this.reach(object, { rate: 1, takes: [], gives: [], next: node });
      }
      return;
    }
    if (room[node] > 0n) this.reach(NOTHING, { rate: 1, takes: [], gives: [], next: node });
    for (const held of membersOf(holders, node)) {
      const tie = market.tieOfPair[held];
      if (this.exits.has(tie)) continue;
      this.exit(tie, held);
      if (this.barred?.has(tie)) continue;
      for (let pair = market.firstPair[tie]; pair < market.firstPair[tie + 1]; pair++) {
        if (!isTaker[pair] || this.reached.has(market.object[pair])) continue;
        this.reach(market.object[pair], { rate: 1, takes: [pair], gives: [held], next: node });
      }
    }
  }

  private exit(tie: number, pair: number): void {
    this.exits.set(tie, pair);
    for (const { object } of this.offersByFallback.get(tie) ?? []) this.offering.push(object);
  }

  private reach(node: number, pass?: Branch): void {
    if (this.reached.has(node)) return;
    this.reached.add(node);
    this.queue.push(node);
    if (pass) this.passes.set(node, [pass]);
  }
}

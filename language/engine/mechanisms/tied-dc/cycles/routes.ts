import { NOTHING } from '../../../model/problem.js';
import type { Lines } from './lines.js';
import { BackwardSearch } from './passes.js';
import type { Branch } from './passes.js';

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
  const barred = new Set<number>();
  while (offers.has(root)) {
    const search = new BackwardSearch(lines, barred);
    const comesBack = ({ tie }: Gain): boolean => search.exitOf(lines.fallback[tie]) !== undefined;
    for (let start: number | undefined = root; start !== undefined;) {
      search.spreadFrom(start);
      start = [...offers].find(([object, gains]) => !search.hasReached(object) && gains.some(comesBack))?.[0];
    }
    const before = offers.size;
    for (const [object, gains] of offers) if (!gains.every(comesBack)) offers.delete(object);
    if (offers.size < before) continue;

    const [gainers, passers] = [new Set<number>(), new Set<number>()];
    const routes = reachable(root, (node) => {
      const pass = search.passes.get(node);
      for (const pair of pass?.takes ?? []) passers.add(lines.market.tieOfPair[pair]);
      if (pass) return [pass];
      for (const { tie } of offers.get(node)!) gainers.add(tie);
      return offers.get(node)!.map((gain) => branchOf(lines, gain, search.exitOf(lines.fallback[gain.tie])!));
    });
    // Whoever gains and also takes a pass would overtake those beside her in the line of the object that passes.
    if (![...gainers].some((tie) => passers.has(tie))) return routes;
    for (const tie of gainers) barred.add(tie);
  }
  return undefined;
}

/** The gain, paid for with a pair of the fallback, or with `NOTHING`. */
function branchOf(lines: Lines, { tie, takes, gives }: Gain, exit: number): Branch {
  return exit === NOTHING
    ? { rate: lines.speed(tie), takes, gives, next: NOTHING }
    : { rate: lines.speed(tie), takes, gives: [...gives, exit], next: lines.market.object[exit] };
}

/** A cycle of passes by which one of the root's first in line gets more of it, for an object that she ties with it. */
export function routesToGather(lines: Lines, root: number): Routes | undefined {
  const { object, tieOfPair } = lines.market;
  const line = lines.firstInLine[root];
  if (line.every((pair) => lines.held(tieOfPair[pair]).every((held) => held === pair))) return undefined;
  const search = new BackwardSearch(lines, new Set(line.map((pair) => tieOfPair[pair])));
  search.spreadFrom(root);
  for (const pair of line) {
    const given = lines.held(tieOfPair[pair]).find((held) => search.passes.has(object[held]));
    if (given === undefined) continue;
    const first = { rate: 1, takes: [pair], gives: [given], next: object[given] };
    return reachable(root, (node) => [search.passes.get(node) ?? first]);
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
    for (const pair of lines.firstInLine[each]) {
      const tie = tieOfPair[pair];
      const takes = [...way.takes, pair];
      const stretch = lines.fallback[tie] === NOTHING ? ~kindOfTie[tie] : lines.fallback[tie];
      if (tie < (gains.get(stretch)?.tie ?? Infinity)) gains.set(stretch, { tie, takes, gives: way.gives });
      for (const held of lines.held(tie)) {
        if (!raised.has(object[held])) raised.set(object[held], { takes, gives: [...way.gives, held] });
      }
    }
  }
  return [...gains.values()];
}

import { indices, sortedBy } from '../../algorithms/counting-sort.js';
import { IntList } from '../../algorithms/int-list.js';
import { INELIGIBLE, NOTHING } from '../../model/problem.js';
import type { Problem } from '../../model/problem.js';
import { bindingQuotas, quotaClasses } from '../../model/quota-ranking.js';

/**
 * Ranked lists. List `l` has the *ties* from `firstTie[l]` up to `firstTie[l + 1]`, best first, and tie `t` has the
 * pairs from `firstPair[t]` up to `firstPair[t + 1]`, by object.
 */
export interface Lists {
  readonly firstTie: Int32Array;
  readonly firstPair: Int32Array;
  readonly object: Int32Array;
  /** Priority classes, numbered 0, 1, 2, … among those who list the object, or any object of its quota. */
  readonly pairTier: Int32Array;
}

/** Each agent's list. `place` numbers the objects. */
export function agentsLists(problem: Problem, place: Int32Array, ignorePriorities = false): Lists {
  const { preferences, capacity, quotaSeats } = problem;
  const [quotaOf, pairClass] = [bindingQuotas(problem), quotaClasses(problem)];
  const isUsable = (pair: number, id = preferences.object[pair]): boolean =>
    pairClass[pair] !== INELIGIBLE && capacity[id] > 0 && quotaSeats[quotaOf[id]] !== 0;
  const lists = new ListsBuilder();
  for (let agent = 0; agent < problem.agents.length; agent++) {
    for (let pair = preferences.start[agent], end = preferences.start[agent + 1]; pair < end;) {
      const tie: number[] = [];
      for (const rank = preferences.rank[pair]; pair < end && preferences.rank[pair] === rank; pair++) {
        if (isUsable(pair)) tie.push(pair);
      }
      if (tie.length > 1) tie.sort((a, b) => place[preferences.object[a]] - place[preferences.object[b]]);
      for (const each of tie)
        lists.add(place[preferences.object[each]], ignorePriorities ? 0 : pairClass[each]);
      if (tie.length > 0) lists.endTie();
    }
    lists.endList();
  }
  const finished = lists.finish();
  const rankingOf = new Int32Array(place.length);
  place.forEach(
    (object, id) => (rankingOf[object] = quotaOf[id] === NOTHING ? id : place.length + quotaOf[id]),
  );
  numberTiers(finished, rankingOf, place.length + quotaSeats.length);
  return finished;
}

/** Turns classes into tiers, in place. Objects with the same number in `rankingOf` share their tiers. */
function numberTiers({ object, pairTier }: Lists, rankingOf: Int32Array, rankings: number): void {
  const pairClass = pairTier.slice();
  const lastClass = new Int32Array(rankings).fill(-1);
  const tiers = new Int32Array(rankings);
  const pairs = sortedBy(indices(object.length), pairClass);
  for (let at = 0; at < pairs.length; at++) {
    const ranking = rankingOf[object[pairs[at]]];
    if (lastClass[ranking] !== pairClass[pairs[at]]) tiers[ranking]++;
    lastClass[ranking] = pairClass[pairs[at]];
    pairTier[pairs[at]] = tiers[ranking] - 1;
  }
}

/** Tie by tie, as words in a dictionary. A tie's letters are its objects, each followed by the tier there. */
export function compareLists({ firstTie, firstPair, object, pairTier }: Lists, a: number, b: number): number {
  let [left, right] = [firstTie[a], firstTie[b]];
  for (; left < firstTie[a + 1] && right < firstTie[b + 1]; left++, right++) {
    let [p, q] = [firstPair[left], firstPair[right]];
    for (; p < firstPair[left + 1] && q < firstPair[right + 1]; p++, q++) {
      const difference = object[p] - object[q] || pairTier[p] - pairTier[q];
      if (difference !== 0) return difference;
    }
    const longer = firstPair[left + 1] - p - (firstPair[right + 1] - q);
    if (longer !== 0) return longer;
  }
  return firstTie[a + 1] - left - (firstTie[b + 1] - right);
}

export class ListsBuilder {
  private readonly firstTie = new IntList();
  private readonly firstPair = new IntList();
  private readonly object = new IntList();
  private readonly pairTier = new IntList();

  constructor() {
    this.firstTie.push(0);
    this.firstPair.push(0);
  }

  add(object: number, tier: number): void {
    this.object.push(object);
    this.pairTier.push(tier);
  }

  endTie(): void {
    this.firstPair.push(this.object.length);
  }

  endList(): void {
    this.firstTie.push(this.firstPair.length - 1);
  }

  copy({ firstTie, firstPair, object, pairTier }: Lists, list: number): void {
    for (let tie = firstTie[list]; tie < firstTie[list + 1]; tie++) {
      for (let pair = firstPair[tie]; pair < firstPair[tie + 1]; pair++) {
        this.add(object[pair], pairTier[pair]);
      }
      this.endTie();
    }
    this.endList();
  }

  finish(): Lists {
    return {
      firstTie: this.firstTie.toArray(),
      firstPair: this.firstPair.toArray(),
      object: this.object.toArray(),
      pairTier: this.pairTier.toArray(),
    };
  }
}

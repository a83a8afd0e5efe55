import { groupByKey, indices, sortedBy } from '../../algorithms/counting-sort.js';
import type { Groups } from '../../algorithms/counting-sort.js';
import { IntList } from '../../algorithms/int-list.js';
import { INELIGIBLE, NOTHING } from '../../model/problem.js';
import type { Problem } from '../../model/problem.js';
import { bindingQuotas, quotaClasses } from '../../model/quota-ranking.js';
import { idsByName } from '../../names.js';
import { gcd } from '../../ratio.js';
import { Refusal } from '../../refusal.js';
import { wholeText } from '../../text/numbers.js';

/** Sums of weights are the cells of a linear system, which `solveExactly` needs below 2^28. */
const MOST_TOTAL_WEIGHT = 100_000_000;

/** The tier of a quota's fillers, who come before every agent and are sure of a seat at any cutoff. */
export const FILLER_TIER = -1;

/**
 * Ranked lists. List `l` has the *ties* from `firstTie[l]` up to `firstTie[l + 1]`, best first, and tie `t` has the
 * pairs from `firstPair[t]` up to `firstPair[t + 1]`, by object.
 */
interface Lists {
  readonly firstTie: Int32Array;
  readonly firstPair: Int32Array;
  readonly object: Int32Array;
  /** Priority classes, numbered 0, 1, 2, … among those who list the object, or any object of its quota. */
  readonly pairTier: Int32Array;
  readonly pairClass: Int32Array;
}

/**
 * A problem with nothing left of the agents' names or the order of rows. Objects are numbered by name, and lists
 * keep only those that have seats and accept the agent. Agents with the same weight, list and tiers are one *kind*,
 * with one list. After the agents' kinds comes one of *fillers* for each quota that can bind: they are as many as
 * the seats that the quota must leave empty, and tie all its objects.
 */
export interface TiedMarket extends Lists {
  readonly objects: number;
  /** For each object, its number in the problem. */
  readonly objectId: Int32Array;
  /** At most one more than the agents who list the object. */
  readonly capacity: Int32Array;
  readonly kinds: number;
  readonly firstFiller: number;
  /** For each kind, how many agents it has, and the weight of each. */
  readonly size: Int32Array;
  readonly weight: Int32Array;
  readonly kindOfAgent: Int32Array;
  readonly kindOfTie: Int32Array;
  readonly tieOfPair: Int32Array;
  /** Pairs, by object. */
  readonly applicants: Groups;
}

export interface MarketOptions {
  /** Makes each agent a kind of her own, with her number. */
  readonly apart?: boolean;
  /** Treats all eligible agents as equals. */
  readonly ignorePriorities?: boolean;
}

export function tiedMarketOf(problem: Problem, { apart, ignorePriorities }: MarketOptions = {}): TiedMarket {
  const objectId = idsByName(problem.objects);
  const weights = leastWeights(problem);
  const own = agentsLists(problem, objectId, ignorePriorities);
  const compare = (a: number, b: number): number => weights[a] - weights[b] || compareLists(own, a, b);
  const agents = Array.from(problem.agents.keys());
  if (!apart) agents.sort(compare);

  const lists = new ListsBuilder();
  const [size, weight]: number[][] = [[], []];
  const kindOfAgent = new Int32Array(agents.length);
  agents.forEach((agent, at) => {
    if (apart || at === 0 || compare(agents[at - 1], agent) !== 0) {
      lists.copy(own, agent);
      size.push(0);
      weight.push(weights[agent]);
    }
    size[(kindOfAgent[agent] = size.length - 1)]++;
  });
  const firstFiller = size.length;

  const applicants = new Int32Array(objectId.length);
  for (let pair = 0; pair < own.object.length; pair++) applicants[own.object[pair]]++;
  const capacity = objectId.map((id, object) => Math.min(problem.capacity[id], applicants[object] + 1));
  for (const { objects, spare } of fillersOf(problem, objectId, capacity)) {
    for (const object of objects) lists.add(object, FILLER_TIER, FILLER_TIER);
    lists.endTie();
    lists.endList();
    size.push(spare);
    weight.push(1);
  }
  const all = lists.finish();
  return {
    ...all,
    objects: objectId.length,
    objectId,
    capacity,
    kinds: size.length,
    firstFiller,
    size: Int32Array.from(size),
    weight: Int32Array.from(weight),
    kindOfAgent,
    kindOfTie: ownersOf(all.firstTie),
    tieOfPair: ownersOf(all.firstPair),
    applicants: groupByKey(all.object, objectId.length),
  };
}

/** For each object, its place by name. */
export function placesOf(objectId: Int32Array): Int32Array {
  const place = new Int32Array(objectId.length);
  objectId.forEach((id, object) => (place[id] = object));
  return place;
}

/** The least whole weights in the same proportions. */
function leastWeights({ agents, weight }: Problem): Int32Array {
  if (!weight) return new Int32Array(agents.length).fill(1);
  const divisor = Number([...new Set(weight)].reduce((common, each) => gcd(common, BigInt(each)), 0n));
  const least = weight.map((each) => each / divisor);
  if (least.reduce((sum, each) => sum + each, 0) <= MOST_TOTAL_WEIGHT) return least;
  throw new Refusal(
    'limit',
    `dc takes weights that add up to at most ${wholeText(MOST_TOTAL_WEIGHT)}. Use smaller ones, in about the same proportions.`,
  );
}

function agentsLists(problem: Problem, objectId: Int32Array, ignorePriorities = false): Lists {
  const { preferences, capacity, quotaSeats } = problem;
  const [quotaOf, pairClass] = [bindingQuotas(problem), quotaClasses(problem)];
  const place = placesOf(objectId);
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
      for (const each of tie) lists.add(place[preferences.object[each]], 0, pairClass[each]);
      if (tie.length > 0) lists.endTie();
    }
    lists.endList();
  }
  const finished = lists.finish();
  const rankingOf = objectId.map((id) => (quotaOf[id] === NOTHING ? id : objectId.length + quotaOf[id]));
  if (!ignorePriorities) numberTiers(finished, rankingOf, objectId.length + quotaSeats.length);
  return finished;
}

/** Objects with the same number in `rankingOf` share their tiers. */
function numberTiers({ object, pairClass, pairTier }: Lists, rankingOf: Int32Array, rankings: number): void {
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
function compareLists({ firstTie, firstPair, object, pairTier }: Lists, a: number, b: number): number {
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

/** In the order of their first objects. A quota without seats is on no list, and needs no fillers. */
function fillersOf(
  { quotaOf, quotaSeats }: Problem,
  objectId: Int32Array,
  capacity: Int32Array,
): { objects: Int32Array; spare: number }[] {
  const quotas = objectId.map((id, object) => (capacity[object] > 0 ? quotaOf[id] : NOTHING));
  const { start, members } = groupByKey(quotas, quotaSeats.length);
  return Array.from(quotaSeats, (seats, quota) => {
    const objects = members.subarray(start[quota], start[quota + 1]);
    return { objects, spare: seats && objects.reduce((sum, object) => sum + capacity[object], -seats) };
  })
    .filter(({ spare }) => spare > 0)
    .sort((a, b) => a.objects[0] - b.objects[0]);
}

/** For each member of consecutive groups, its group. */
function ownersOf(start: Int32Array): Int32Array {
  const owner = new Int32Array(start[start.length - 1]);
  for (let group = 0; group + 1 < start.length; group++) owner.fill(group, start[group], start[group + 1]);
  return owner;
}

class ListsBuilder {
  private readonly firstTie = new IntList();
  private readonly firstPair = new IntList();
  private readonly object = new IntList();
  private readonly pairTier = new IntList();
  private readonly pairClass = new IntList();

  constructor() {
    this.firstTie.push(0);
    this.firstPair.push(0);
  }

  add(object: number, tier: number, priorityClass: number): void {
    this.object.push(object);
    this.pairTier.push(tier);
    this.pairClass.push(priorityClass);
  }

  endTie(): void {
    this.firstPair.push(this.object.length);
  }

  endList(): void {
    this.firstTie.push(this.firstPair.length - 1);
  }

  copy({ firstTie, firstPair, object, pairTier, pairClass }: Lists, list: number): void {
    for (let tie = firstTie[list]; tie < firstTie[list + 1]; tie++) {
      for (let pair = firstPair[tie]; pair < firstPair[tie + 1]; pair++) {
        this.add(object[pair], pairTier[pair], pairClass[pair]);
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
      pairClass: this.pairClass.toArray(),
    };
  }
}

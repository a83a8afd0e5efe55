import { groupByKey, membersOf } from '../../algorithms/counting-sort.js';
import type { Groups } from '../../algorithms/counting-sort.js';
import { NOTHING } from '../../model/problem.js';
import type { Problem } from '../../model/problem.js';
import { idsByName } from '../../names.js';
import { gcd } from '../../ratio.js';
import { Refusal } from '../../refusal.js';
import { wholeText } from '../../text/numbers.js';
import { ListsBuilder, agentsLists, compareLists } from './lists.js';
import type { Lists } from './lists.js';

/** Sums of weights are the cells of a linear system, which `solveExactly` needs below 2^28. */
const MOST_TOTAL_WEIGHT = 100_000_000;

/** The tier of a quota's fillers, who come before every agent and are sure of a seat at any cutoff. */
const FILLER_TIER = -1;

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

interface MarketOptions {
  /** Makes each agent a kind of her own, with her number. */
  readonly apart?: boolean;
  /** Treats all eligible agents as equals. */
  readonly ignorePriorities?: boolean;
}

export function tiedMarketOf(problem: Problem, { apart, ignorePriorities }: MarketOptions = {}): TiedMarket {
  const objectId = idsByName(problem.objects);
  const weights = leastWeights(problem);
  const own = agentsLists(problem, placesOf(objectId), ignorePriorities);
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
    for (const object of objects) lists.add(object, FILLER_TIER);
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

export function pairsOfKind({ firstTie, firstPair }: Lists, kind: number): number[] {
  const pairs: number[] = [];
  for (let pair = firstPair[firstTie[kind]]; pair < firstPair[firstTie[kind + 1]]; pair++) pairs.push(pair);
  return pairs;
}

/** For each of the problem's objects, its place by name. */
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

/** In the order of their first objects. A quota without seats is on no list, and needs no fillers. */
function fillersOf(
  { quotaOf, quotaSeats }: Problem,
  objectId: Int32Array,
  capacity: Int32Array,
): { objects: Int32Array; spare: number }[] {
  const quotas = objectId.map((id, object) => (capacity[object] > 0 ? quotaOf[id] : NOTHING));
  const byQuota = groupByKey(quotas, quotaSeats.length);
  return Array.from(quotaSeats, (seats, quota) => {
    const objects = membersOf(byQuota, quota);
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

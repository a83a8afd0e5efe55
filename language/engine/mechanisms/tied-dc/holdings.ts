import { IntList } from '../../algorithms/int-list.js';
import { sharesOf } from '../../model/allocation.js';
import type { Allocation } from '../../model/allocation.js';
import { gcd, lcm } from '../../ratio.js';
import { placesOf } from './market.js';
import type { TiedMarket } from './market.js';

/** Odds on a tied market: for each pair, what all the agents of its kind have of the object together. */
export interface Holdings {
  readonly amount: readonly bigint[];
  readonly denominator: bigint;
}

/** For the pairs that change, how fast. */
export type Direction = ReadonlyMap<number, bigint>;

/** The least factor by which all the amounts can be cut into their numbers of equal parts. */
export function factorToDivide(amounts: readonly bigint[], partsOf: (index: number) => number): bigint {
  let factor = 1n;
  amounts.forEach((amount, index) => {
    if (amount === 0n || partsOf(index) === 1) return;
    const parts = BigInt(partsOf(index));
    factor = lcm(factor, parts / gcd(amount % parts, parts));
  });
  return factor;
}

/** The greatest divisor of `divisor` that divides all the amounts. */
export function commonDivisor(amounts: readonly bigint[], divisor: bigint): bigint {
  for (let at = 0; at < amounts.length && divisor > 1n; at++) {
    if (amounts[at] !== 0n && amounts[at] % divisor !== 0n) divisor = gcd(amounts[at], divisor);
  }
  return divisor;
}

function inLowestTerms({ amount, denominator }: Holdings): Holdings {
  const divisor = commonDivisor(amount, denominator);
  return divisor === 1n
    ? { amount, denominator }
    : { amount: amount.map((each) => each && each / divisor), denominator: denominator / divisor };
}

/** Each agent gets an equal part of her kind's holdings. Her shares lie end to end in time, best first. */
export function toAllocation(market: TiedMarket, { amount, denominator }: Holdings): Allocation {
  const { firstTie, firstPair, size, kindOfAgent, kindOfTie, tieOfPair } = market;
  const agentsAmounts = amount.slice(0, firstPair[firstTie[market.firstFiller]]);
  const factor = factorToDivide(agentsAmounts, (pair) => size[kindOfTie[tieOfPair[pair]]]);
  const levelOf = new Map([[0n, 0]]);
  const levelAfter = new Int32Array(amount.length);
  for (let kind = 0; kind < market.firstFiller; kind++) {
    let reached = 0n;
    for (let pair = firstPair[firstTie[kind]]; pair < firstPair[firstTie[kind + 1]]; pair++) {
      if (amount[pair] === 0n) continue;
      reached += amount[pair];
      const time = (reached * factor) / BigInt(size[kind]);
      if (!levelOf.has(time)) levelOf.set(time, levelOf.size);
      levelAfter[pair] = levelOf.get(time)!;
    }
  }
  const start = new Int32Array(kindOfAgent.length + 1);
  const [object, from, until] = [new IntList(), new IntList(), new IntList()];
  kindOfAgent.forEach((kind, agent) => {
    for (let pair = firstPair[firstTie[kind]], level = 0; pair < firstPair[firstTie[kind + 1]]; pair++) {
      if (levelAfter[pair] === 0) continue;
      object.push(market.objectId[market.object[pair]]);
      from.push(level);
      until.push((level = levelAfter[pair]));
    }
    start[agent + 1] = object.length;
  });
  const lowest = inLowestTerms({ amount: [...levelOf.keys()], denominator: denominator * factor });
  return {
    denominator: lowest.denominator,
    levels: lowest.amount,
    start,
    object: object.toArray(),
    from: from.toArray(),
    until: until.toArray(),
  };
}

/** The holdings of a fair allocation, on a market that keeps its agents apart. Fillers take the first empty seats. */
export function holdingsOf(market: TiedMarket, allocation: Allocation): Holdings {
  const { firstTie, firstPair, object } = market;
  const { denominator } = allocation;
  const place = placesOf(market.objectId);
  const amount = new Array<bigint>(object.length).fill(0n);
  const room = Array.from(market.capacity, (seats) => BigInt(seats) * denominator);
  for (let agent = 0; agent < market.firstFiller; agent++) {
    for (const share of sharesOf(allocation, agent)) {
      amount[object.indexOf(place[share.object], firstPair[firstTie[agent]])] = share.amount;
      room[place[share.object]] -= share.amount;
    }
  }
  for (let kind = market.firstFiller; kind < market.kinds; kind++) {
    let left = BigInt(market.size[kind]) * denominator;
    for (let pair = firstPair[firstTie[kind]]; pair < firstPair[firstTie[kind + 1]]; pair++) {
      left -= amount[pair] = room[object[pair]] < left ? room[object[pair]] : left;
    }
  }
  return { amount, denominator };
}

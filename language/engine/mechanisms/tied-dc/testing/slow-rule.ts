/** Sections 1 to 3 of docs/reference/tied-dc.md, word for word and with no code of the engine. */
import Fraction from 'fraction.js';
import { ONE, ZERO, least, range, subsets, sum } from '../../../testing/arithmetic.js';
import type { Market } from '../../../testing/markets.js';

/** Numbers, fractions, and words of these as in a dictionary. */
export function compareWords(a, b): number {
  if (!Array.isArray(a)) return new Fraction(a).compare(b);
  const at = a.findIndex((letter, index) => index < b.length && compareWords(letter, b[index]) !== 0);
  return at < 0 ? a.length - b.length : compareWords(a[at], b[at]);
}

/** The things that have one word, in the order of the words. */
function alike(things, wordOf) {
  const groups = new Map();
  for (const thing of things.toSorted((a, b) => compareWords(wordOf(a), wordOf(b)))) {
    const key = JSON.stringify(wordOf(thing), (_, value) => (typeof value === 'bigint' ? `${value}` : value));
    groups.set(key, [...(groups.get(key) ?? []), thing]);
  }
  return [...groups.values()];
}

/** Objects keep their numbers, and `objects` has them by name. A pair's `amount` is that of its whole kind. */
export function slowMarket({ preferences, classes, capacity, quotas = [], weight }: Market) {
  const agents = range(preferences.length);
  const objects = range(capacity.length).sort();
  const seatsOf = (some, seats) => some.reduce((total, a) => total + seats[a], 0);
  const quotaOf = (a) =>
    quotas.find((quota) => quota.objects.includes(a) && quota.seats < seatsOf(quota.objects, capacity));
  const lists = (i, a) =>
    preferences[i].flat().includes(a) &&
    capacity[a] > 0 &&
    quotaOf(a)?.seats !== 0 &&
    classes[a][i] < Infinity;
  const tierOf = (i, a) => {
    const listed = (quotaOf(a)?.objects ?? [a]).flatMap((b) =>
      agents.filter((j) => lists(j, b)).map((j) => classes[b][j]),
    );
    return new Set(listed.filter((level) => level < classes[a][i])).size;
  };
  const tiesOf = agents.map((i) =>
    preferences[i]
      .map((tie) => objects.flatMap((a, at) => (tie.includes(a) && lists(i, a) ? [[at, tierOf(i, a)]] : [])))
      .filter((tie) => tie.length > 0),
  );
  const divisor = agents.reduce((common, i) => common.gcd(weight?.[i] ?? 1), ZERO).valueOf();
  const weightOf = (i) => (weight?.[i] ?? 1) / divisor;
  const seats = capacity.map((count, a) => Math.min(count, agents.filter((i) => lists(i, a)).length + 1));
  const kindOf = (members, size, each, ties) => {
    const kind = { members, size, weight: each, ties: [] };
    for (const letters of ties) {
      const tie = { kind, pairs: [] };
      tie.pairs = letters.map(([at, tier]) => ({ tie, at, object: objects[at], tier, amount: ZERO }));
      kind.ties.push(tie);
    }
    return kind;
  };
  const fillers = quotas
    .filter((quota) => quota.seats > 0 && quota.seats < seatsOf(quota.objects, seats))
    .map((quota) => {
      const tie = objects.flatMap((a, at) => (quota.objects.includes(a) && seats[a] > 0 ? [[at, -1]] : []));
      return kindOf([], seatsOf(quota.objects, seats) - quota.seats, 1, [tie]);
    })
    .sort((a, b) => a.ties[0].pairs[0].at - b.ties[0].pairs[0].at);
  const kinds = alike(agents, (i) => [weightOf(i), tiesOf[i]])
    .map((members) => kindOf(members, members.length, weightOf(members[0]), tiesOf[members[0]]))
    .concat(fillers);
  return {
    objects,
    seats,
    kinds,
    fillers,
    pairs: kinds.flatMap(({ ties }) => ties.flatMap((tie) => tie.pairs)),
  };
}

export const topOf = ({ objects, pairs }) =>
  2 ** ((objects.length + 1) * (Math.max(0, ...pairs.map(({ tier }) => tier)) + 1)).toString(2).length;

function claimsAt({ kinds }, cutoffs: Fraction[]) {
  const offer = ({ object, tier }) => cutoffs[object].sub(tier);
  return kinds.flatMap((kind) => {
    let chance = ZERO;
    return kind.ties.flatMap(({ pairs }) => {
      const best = pairs.map(offer).reduce((a, b) => (a.gt(b) ? a : b));
      const [before, after] = [chance, least([ONE, best.mul(kind.weight)])];
      if (after.lte(before)) return [];
      chance = after;
      return { kind, before, after, pairs: pairs.filter((pair) => offer(pair).equals(best)) };
    });
  });
}

/** Fills in the amounts, by Hall's condition on every set of objects. False if the cutoffs do not clear. */
export function slowShares(market, cutoffs: Fraction[]): boolean {
  const wordOf = ({ kind, pairs, before, after }) => [
    Number(kind.members.length === 0),
    pairs.map(({ at }) => at),
    kind.weight,
    before,
    after,
  ];
  const cohorts = alike(claimsAt(market, cutoffs), wordOf).map((claims) => ({
    claims,
    objects: claims[0].pairs.map(({ object }) => object),
    left: sum(claims.map(({ kind, before, after }) => after.sub(before).mul(kind.size))),
  }));
  const room = market.seats.map((seats) => new Fraction(seats));
  const spare = {
    objects: market.objects.filter((a) => cutoffs[a].equals(topOf(market))),
    left: sum(room).sub(sum(cohorts.map(({ left }) => left))),
  };
  const within = (set, { objects }) => objects.every((a) => set.includes(a));
  const slack = (set) =>
    sum(set.map((a) => room[a])).sub(
      sum([...cohorts, spare].filter((each) => within(set, each)).map(({ left }) => left)),
    );
  const sets = subsets<number>(market.objects);
  if (spare.left.lt(0) || sets.some((set) => slack(set).lt(0))) return false;
  for (const cohort of cohorts) {
    const agents = cohort.claims.reduce((total, { kind }) => total + kind.size, 0);
    for (const [at, a] of [...cohort.objects.entries()]) {
      const taken = least([
        cohort.left,
        ...sets.filter((set) => set.includes(a) && !within(set, cohort)).map(slack),
      ]);
      for (const { kind, pairs } of cohort.claims) pairs[at].amount = taken.mul(kind.size).div(agents);
      [room[a], cohort.left, cohort.objects] = [
        room[a].sub(taken),
        cohort.left.sub(taken),
        cohort.objects.slice(1),
      ];
    }
  }
  return true;
}

export function oddsOf({ kinds, objects }): Fraction[][] {
  const odds = [];
  for (const { members, size, ties } of kinds) {
    const row = objects.map(() => ZERO);
    for (const { object, amount } of ties.flatMap(({ pairs }) => pairs)) row[object] = amount.div(size);
    for (const agent of members) odds[agent] = row;
  }
  return odds;
}

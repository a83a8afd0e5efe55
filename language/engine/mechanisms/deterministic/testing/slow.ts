/** The deterministic mechanisms by their definitions, on the divided problem written out in full. */
import Fraction from 'fraction.js';
import type { Market } from '../../../testing/markets.js';
import { range } from '../../../testing/arithmetic.js';

export interface Setting {
  /** For each object, the order that breaks its ties. The dictatorships use the first. */
  orders: number[][];
  parts?: number;
  /** Who goes first in the choice among welfare-equivalent outcomes. */
  seniority?: number[];
}

function divided(market: Market, { orders, parts: q = 1 }: Setting) {
  const owns = (i, a) => (market.owners ?? []).some(({ agent, object }) => agent === i && object === a);
  const level = (i, a) => (owns(i, a) ? -1 : market.classes[a][i]);
  const lists = market.preferences.map((ranking, i) => [
    ...ranking,
    ...range(market.capacity.length)
      .filter((a) => owns(i, a) && !ranking.flat().includes(a))
      .map((a) => [a]),
  ]);
  const parts = range(q).flatMap((x) => orders[0].map((i) => ({ i, x })));
  const eligible = ({ i }, a) => level(i, a) < Infinity;
  const ranked = (a, among, reversed: (i: number) => boolean = () => false) =>
    among
      .filter((part) => eligible(part, a))
      .sort(
        (u, v) =>
          level(u.i, a) - level(v.i, a) ||
          (reversed(u.i) ? v.x - u.x : u.x - v.x) ||
          orders[a].indexOf(u.i) - orders[a].indexOf(v.i),
      );
  const seats = market.capacity.map((count) => count * q);
  const matrix = (pairs) =>
    lists.map((_, i) =>
      seats.map((_, a) => new Fraction(pairs.filter(([p, b]) => p.i === i && b === a).length, q)),
    );
  return { q, owns, lists, parts, eligible, ranked, seats, matrix };
}

function da(market, setting) {
  const { q, lists, parts, ranked, seats, matrix } = divided(market, setting);
  const next = new Map(parts.map((part) => [part, 0]));
  const choice = (part) => lists[part.i].flat()[next.get(part)];
  for (;;) {
    const asking = (a) => parts.filter((part) => choice(part) === a);
    let held = seats.flatMap((count, a) => ranked(a, asking(a)).slice(0, count));
    for (const quota of (market.quotas ?? []).filter(({ objects }) => objects.length > 0)) {
      const under = held.filter((part) => quota.objects.includes(choice(part)));
      const beyond = ranked(quota.objects[0], under).slice(quota.seats * q);
      held = held.filter((part) => !beyond.includes(part));
    }
    const rejected = parts.filter((part) => choice(part) !== undefined && !held.includes(part));
    if (rejected.length === 0) return matrix(held.map((part) => [part, choice(part)]));
    for (const part of rejected) next.set(part, next.get(part) + 1);
  }
}

function daByObjects(market, setting) {
  const { lists, parts, ranked, seats, matrix } = divided(market, setting);
  const willing = seats.map((_, a) => parts.filter(({ i }) => lists[i].flat().includes(a)));
  for (;;) {
    const offers = seats.map((count, a) => ranked(a, willing[a]).slice(0, count));
    const best = (part) => lists[part.i].flat().find((a) => offers[a].includes(part));
    const pairs = offers.flatMap((offered, a) => offered.map((part) => [part, a]));
    const declined = pairs.filter(([part, a]) => best(part) !== a);
    if (declined.length === 0) return matrix(pairs);
    for (const [part, a] of declined) willing[a] = willing[a].filter((other) => other !== part);
  }
}

function boston(market, setting) {
  const { lists, parts, ranked, seats, matrix } = divided(market, setting);
  const got = new Map();
  for (const round of seats.keys()) {
    for (const a of seats.keys()) {
      const asking = parts.filter((part) => !got.has(part) && lists[part.i].flat()[round] === a);
      for (const part of ranked(a, asking).slice(0, seats[a])) {
        got.set(part, a);
        seats[a]--;
      }
    }
  }
  return matrix([...got]);
}

/** Tenants are the declared owners here, so priorities that only look like tenants' need `parts` to be 1. */
function ttc(market, setting) {
  const { owns, lists, parts, eligible, ranked, seats, matrix } = divided(market, setting);
  const got = new Map();
  const choice = (part) => lists[part.i].flat().find((a) => seats[a] > 0 && eligible(part, a));
  for (;;) {
    const left = parts.filter((part) => !got.has(part) && choice(part) !== undefined);
    if (left.length === 0) return matrix([...got]);
    const next = (part) => ranked(choice(part), left, (i) => owns(i, choice(part)))[0];
    const path = [left.at(-1)];
    while (!path.includes(next(path.at(-1)))) path.push(next(path.at(-1)));
    const cycle = path.slice(path.indexOf(next(path.at(-1))));
    for (const part of cycle) got.set(part, choice(part));
    for (const part of cycle) seats[got.get(part)]--;
  }
}

/** Every way to give out at most `units` units of the objects, with at most `most` of each. */
function bundles(objects: number[], units: number, most: number): number[][] {
  if (objects.length === 0) return [[]];
  return range(Math.min(units, most) + 1).flatMap((count) =>
    bundles(objects.slice(1), units - count, most).map((rest) => [...Array(count).fill(objects[0]), ...rest]),
  );
}

/** Lists all assignments, and lets each turn keep those that are best for whoever has it. */
function dictatorship(market, setting, { stable = false, oneUnit = false }) {
  const { q, owns, lists, parts, eligible, seats, matrix } = divided(market, setting);
  const demand = (i) => market.demand?.[i] ?? 1;
  const rank = (i, a) => (a === undefined ? Infinity : lists[i].findIndex((tie) => tie.includes(a)));
  const floor = (i) => Math.min(...seats.map((_, a) => (stable && owns(i, a) ? rank(i, a) : Infinity)));
  const count = (objects, wanted) => objects.filter((a) => wanted.includes(a)).length;
  const fits = (objects) =>
    seats.every((most, a) => count(objects, [a]) <= most) &&
    (market.quotas ?? []).every((quota) => count(objects, quota.objects) <= quota.seats * q);
  // An agent's units are listed best first, and her k-th pick is the k-th of them.
  let options: number[][][] = [[]];
  for (const i of lists.keys()) {
    const allowed = lists[i].flat().filter((a) => eligible({ i }, a));
    const own = bundles(allowed, demand(i) * q, q).filter((units) => rank(i, units[q - 1]) <= floor(i));
    options = options
      .flatMap((others) => own.map((units) => [...others, units]))
      .filter((all) => fits(all.flat()));
  }
  const keepLeast = (score) => {
    const least = options.reduce((low, option) => Math.min(low, score(option)), Infinity);
    options = options.filter((option) => score(option) === least);
  };
  const turns = oneUnit
    ? range(Math.max(...lists.map((_, i) => demand(i)))).flatMap((round) =>
        parts.filter(({ i }) => demand(i) > round),
      )
    : parts.flatMap((part) => Array(demand(part.i)).fill(part));
  const picks = lists.map(() => 0);
  for (const { i } of turns) {
    keepLeast((option) => rank(i, option[i][picks[i]]));
    picks[i]++;
  }
  for (const i of setting.seniority ?? lists.keys()) {
    for (const a of lists[i].flatMap((tie) => [...tie].sort())) keepLeast((option) => -count(option[i], [a]));
  }
  return matrix(options[0].flatMap((units, i) => units.map((a) => [{ i }, a])));
}

export const SLOW: Record<string, (market: Market, setting: Setting) => Fraction[][]> = {
  da,
  'da-objects': daByObjects,
  boston,
  ttc,
  sd: (market, setting) => dictatorship(market, setting, {}),
  'stable-sd': (market, setting) => dictatorship(market, setting, { stable: true }),
  'round-robin': (market, setting) => dictatorship(market, setting, { oneUnit: true }),
};

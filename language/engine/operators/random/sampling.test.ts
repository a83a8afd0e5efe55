/** Holds the engine to docs/reference/sampling.md, which is written out again here on Node's own ChaCha20 and SHA-256. */
import fc from 'fast-check';
import Fraction from 'fraction.js';
import { createCipheriv, createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { buildProblem, preferencesFrom } from '../../model/build-problem.js';
import { fromTally } from '../../mechanisms/deterministic/run-once.js';
import { marketsFor, plan, withTiers, withinTiers } from '../../mechanisms/deterministic/testing/cases.js';
import { SLOW } from '../../mechanisms/deterministic/testing/slow.js';
import { rankingOf } from '../../model/problem.js';
import { show, toMatrix, toProblem } from '../../testing/markets.js';
import { withoutTies } from '../indifferences.js';
import { drawnOrders, tallyAll } from './sampling.js';
import { forAll } from '../../../testing/seeded.js';
import { range } from '../../testing/arithmetic.js';

function numbersBelow(seed: string, k: number, j: number): (n: number) => number {
  const key = createHash('sha256').update(`alloc order 1:${seed}`).digest();
  const counterAndNonce = Buffer.alloc(16);
  counterAndNonce.writeUInt32LE(k, 4);
  counterAndNonce.writeUInt32LE(j, 8);
  const cipher = createCipheriv('chacha20', key, counterAndNonce);
  return (n) => {
    let word;
    do word = cipher.update(Buffer.alloc(4)).readUInt32LE();
    while (word >= 2 ** 32 - (2 ** 32 % n));
    return word % n;
  };
}

function shuffled(agents: number[], seed: string, k: number, j: number): number[] {
  const below = numbersBelow(seed, k, j);
  const list = [...agents];
  for (let i = list.length - 1; i >= 1; i--) {
    const r = below(i + 1);
    [list[i], list[r]] = [list[r], list[i]];
  }
  return list;
}

function outOfHat(weight: number[], seed: string, k: number): number[] {
  const below = numbersBelow(seed, k, 0);
  let hat = weight.flatMap((tickets, agent) => Array(tickets).fill(agent));
  return weight.map(() => {
    const drawn = hat[below(hat.length)];
    hat = hat.filter((agent) => agent !== drawn);
    return drawn;
  });
}

test('the orders under weights are those of the specification', () => {
  const ordersOf = (weight, seed) => {
    const agents = weight.map((_, agent) => `${agent}`);
    const problem = buildProblem({
      agents,
      objects: [],
      preferences: preferencesFrom(agents.map(() => [])),
      weight,
    });
    return drawnOrders({ problem, mechanism: 'sd', options: {}, ties: 'single' }, seed);
  };
  const weights = fc.array(fc.integer({ min: 1, max: 9 }), { maxLength: 9 }).map((others) => [2, ...others]);
  forAll(fc.tuple(weights, fc.string(), fc.nat(5)), 100, ([weight, seed, k]) =>
    expect([...ordersOf(weight, seed)(k).order]).toEqual(outOfHat(weight, seed, k)),
  );
  expect([...ordersOf([1, 2, 3, 4, 5], '2027')(0).order]).toEqual([0, 4, 3, 2, 1]);
});

const cases = Object.keys(SLOW).flatMap((name) =>
  ['sd', 'stable-sd', 'round-robin'].includes(name)
    ? [[name, 'single']]
    : [
        [name, 'single'],
        [name, 'multiple'],
      ],
);

test.each(cases)('the samples of %s with %s tie-breaking are those of the specification', (name, ties) => {
  const size = ['sd', 'stable-sd', 'round-robin'].includes(name)
    ? { agents: 4, objects: 3 }
    : { agents: 10, objects: 5 };
  forAll(fc.tuple(withTiers(marketsFor(name, size)), fc.string()), 25, ([[market, order], seed]) => {
    const problem = toProblem(market);
    const agents = range(problem.agents.length);
    const applies = (i, a) =>
      market.owners?.some(({ agent, object }) => agent === i && object === a) ||
      (market.preferences[i].flat().includes(a) && market.classes[a][i] < Infinity);
    const samples = range(3).map((k) => {
      const orders = market.capacity.map((_, a) => {
        if (ties === 'single') return withinTiers(shuffled(agents, seed, k, 0), order);
        const contenders = agents.filter((i) => name === 'ttc' || applies(i, a));
        const others = agents.filter((i) => !contenders.includes(i));
        return withinTiers(shuffled(contenders, seed, k, a + 1), order).concat(others);
      });
      return SLOW[name](market, { orders, seniority: orders[0] });
    });
    const mean = agents.map((i) =>
      market.capacity.map((_, a) =>
        samples.reduce((sum, sample) => sum.add(sample[i][a]), new Fraction(0)).div(3),
      ),
    );
    const { name: mechanism, options } = plan(name, { order });
    const tally = tallyAll({ problem, mechanism, options, ties, draws: 3, seed }, () => {});
    expect(show(toMatrix(fromTally(problem, tally, 3), market.capacity.length))).toEqual(show(mean));
  });
});

describe('the published test vectors', () => {
  const problemOf = (agents, objects, ranking) =>
    buildProblem({ agents, objects, preferences: preferencesFrom(agents.map(() => ranking)) });
  const orders = (problem, ties) => drawnOrders({ problem, mechanism: 'da', options: {}, ties }, '2027');

  test('five names', () => {
    const problem = problemOf(['Zoë', 'ana', 'ben', '10', '9'], ['second', 'first'], [[0], [1]]);
    const names = (order) => Array.from(order, (agent) => problem.agents[agent]).join(' ');
    expect(names(orders(problem, 'single')(0).order)).toBe('ben Zoë ana 9 10');
    expect(names(orders(problem, 'single')(1).order)).toBe('ana 9 ben 10 Zoë');
    expect(names(orders(problem, 'multiple')(0).orderAt(1))).toBe('ana Zoë ben 9 10');
    expect(names(orders(problem, 'multiple')(0).orderAt(0))).toBe('10 ana 9 ben Zoë');
  });

  test('a list long enough for words to be dropped', () => {
    const problem = problemOf(
      range(300_000).map((i) => `${i + 1}`),
      [],
      [],
    );
    const first = orders(problem, 'single')(0).order.subarray(0, 5);
    expect(Array.from(first, (agent) => agent + 1)).toEqual([75451, 197864, 181612, 657, 125804]);
  });

  test('ties in preferences', () => {
    const strict = withoutTies(problemOf(['ben', 'ana'], ['c', 'a', 'd', 'b'], [[3, 1, 0, 2]]), '2027');
    const list = (agent) =>
      rankingOf(strict, agent)
        .map(([object]) => strict.objects[object])
        .join('');
    expect([list(1), list(0)]).toEqual(['dcab', 'bacd']);
  });
});

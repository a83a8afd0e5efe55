import fc from 'fast-check';
import Fraction from 'fraction.js';
import { expect, test } from 'vitest';
import { forAll } from '../../../../testing/seeded.js';
import { compute, traceOf } from '../../../compute.js';
import { permutations, range } from '../../../testing/arithmetic.js';
import { exactly, markets, show, toMatrix, toProblem } from '../../../testing/markets.js';
import { call, randomized } from '../../../testing/plans.js';
import { marketOf, shown } from '../testing/cases.js';

/** Deferred acceptance in rounds. An interrupter was held while another was rejected, and was rejected later. */
function acceptance({ classes, capacity }, lists: number[][], order: number[]) {
  const left = lists.map((list) => [...list]);
  const interrupting = new Set<string>();
  let lastInterrupters: number[][] = [];
  for (;;) {
    const rejected = capacity.flatMap((seats, a) => {
      const queue = order.filter((i) => left[i][0] === a).sort((i, j) => classes[a][i] - classes[a][j]);
      if (queue.length > seats) for (const i of queue.slice(0, seats)) interrupting.add(`${i} ${a}`);
      return queue.slice(seats).map((i) => [i, a]);
    });
    if (rejected.length === 0) return { objects: left.map(([a]) => a), lastInterrupters };
    const interrupters = rejected.filter(([i, a]) => interrupting.has(`${i} ${a}`));
    if (interrupters.length > 0) lastInterrupters = interrupters;
    for (const [i] of rejected) left[i].shift();
  }
}

/** Kesten (2010), section 4: the last interrupters strike the object from their lists, until there are none. */
function kesten(market, order: number[]): number[] {
  const lists = market.preferences.map((list, i) =>
    list.flat().filter((a) => market.classes[a][i] < Infinity),
  );
  for (;;) {
    const { objects, lastInterrupters } = acceptance(market, lists, order);
    if (lastInterrupters.length === 0) return objects;
    for (const [i, a] of lastInterrupters) lists[i] = lists[i].filter((b) => b !== a);
  }
}

const meanOf = (market, runs: number[][]) =>
  show(
    market.preferences.map((_, i) =>
      market.capacity.map((_, a) => new Fraction(runs.filter((run) => run[i] === a).length, runs.length)),
    ),
  );

/** About as many agents as seats, with full lists, where deferred acceptance is often inefficient. */
const tight = (agents: number, capacity: number[], classes: number) =>
  fc.record({
    preferences: exactly(
      agents,
      fc
        .shuffledSubarray(range(capacity.length), { minLength: capacity.length })
        .map((list) => list.map((a) => [a])),
    ),
    classes: exactly(capacity.length, exactly(agents, fc.nat(classes - 1))),
    capacity: fc.constant(capacity),
  });

test("eadam is Kesten's procedure, and its steps end there", () => {
  let improved = 0;
  forAll(
    fc.oneof(markets({ agents: 8 }), tight(10, [2, 2, 2, 1, 1, 1], 10), tight(8, Array(8).fill(1), 8)),
    600,
    (market) => {
      const expected = meanOf(market, [kesten(market, range(market.preferences.length))]);
      const plan = call('eadam', { order: Int32Array.from(market.preferences.keys()) });
      expect(shown(market, plan)).toEqual(expected);
      const last = traceOf(toProblem(market), plan, 1000).steps.at(-1);
      if (last) expect(show(toMatrix(last.holdings, market.capacity.length))).toEqual(expected);
      if (last?.events[0].kind === 'cycle') improved++;
    },
  );
  expect(improved).toBeGreaterThan(20);
});

test('random(eadam) is its mean over all orders', () => {
  forAll(tight(4, [1, 1, 1], 3), 200, (market) => {
    const runs = permutations(range(4)).map((order) => kesten(market, order));
    expect(show(toMatrix(compute(toProblem(market), randomized('eadam')), 3))).toEqual(meanOf(market, runs));
  });
});

test.each(['eadam', 'min-rank'])('divide refuses %s', (name) => {
  expect(() => shown(marketOf(['a']), { kind: 'divide', of: call(name), parts: 2 })).toThrow(
    `random(${name})`,
  );
});

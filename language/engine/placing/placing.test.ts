import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { forAll } from '../../testing/seeded.js';
import { compute } from '../compute.js';
import { decide } from '../decide.js';
import { KINDS } from '../mechanisms/min-rank/testing/markets.js';
import { decompose } from '../lottery/decompose.js';
import { judge } from '../properties/judge.js';
import { ZERO, column, permutations, range, sum } from '../testing/arithmetic.js';
import { exactly, markets, show, toMatrix, toProblem, withDemands, withQuotas } from '../testing/markets.js';
import { call, randomized, written } from '../testing/plans.js';
import { table } from '../properties/testing/cases.js';

const oddsOf = (market, plan) => toMatrix(compute(toProblem(market), plan), market.capacity.length);
const drawOf = (of, seed) => ({ kind: 'draw', of, seed: `${seed}` });
const causesIn = (market, plan) => {
  const problem = toProblem(market);
  return judge(problem, compute(problem, plan)).violations.map(({ code, cause }) => cause ?? code);
};
const meanOf = (matrices) =>
  matrices[0].map((row, i) =>
    row.map((_, a) => sum(matrices.map((matrix) => matrix[i][a])).div(matrices.length)),
  );
const inOrder = (name, order) => call(name, { order: Int32Array.from(order, (_, i) => order.indexOf(i)) });

describe('fixed places', () => {
  const withFixed = (base) =>
    base.chain((market) =>
      exactly(market.preferences.length, fc.nat(3 * market.capacity.length)).map((objects) => ({
        ...market,
        fixed: objects.flatMap((object, agent) => (object < market.capacity.length ? { agent, object } : [])),
      })),
    );

  test.each([
    ['dc', call('dc'), markets()],
    ['ttc', call('ttc'), markets()],
    ['random(da)', randomized('da'), markets({ agents: 4 })],
    ['ps', call('ps'), withQuotas(markets({ classes: 1 }))],
  ])('%s gives them, and the others what it would without those agents and seats', (_, plan, base) => {
    forAll(withFixed(base), 150, ({ fixed, ...market }) => {
      const used = (objects) => fixed.filter(({ object }) => objects.includes(object)).length;
      const expected = oddsOf(
        {
          ...market,
          preferences: market.preferences.map((list, i) =>
            fixed.some(({ agent }) => agent === i) ? [] : list,
          ),
          capacity: market.capacity.map((seats, a) => Math.max(0, seats - used([a]))),
          quotas: market.quotas?.map(({ objects, seats }) => ({
            objects,
            seats: Math.max(0, seats - used(objects)),
          })),
        },
        plan,
      );
      for (const { agent, object } of fixed) expected[agent][object] = ZERO.add(1);
      expect(show(oddsOf({ ...market, fixed }, plan))).toEqual(show(expected));
    });
  });

  test('they wrong nobody, in the odds or in a draw, and their holders wait for nothing', () => {
    forAll(withFixed(markets()), 150, (market) => {
      expect(causesIn(market, call('dc'))).toEqual([]);
      expect(causesIn(market, drawOf(call('dc'), 1))).toEqual([]);
      const { waitingLists } = compute(toProblem(market), drawOf(call('dc'), 1)).draw.order;
      expect(market.fixed.filter(({ agent }) => waitingLists.some((list) => list.includes(agent)))).toEqual(
        [],
      );
    });
  });

  const two = {
    preferences: [[[0]], [[0]]],
    classes: [[0, 0]],
    capacity: [1],
    fixed: [{ agent: 1, object: 0 }],
  };

  test('one never takes the seat of an owner', () => {
    expect(show(oddsOf({ ...two, owners: [{ agent: 0, object: 0 }] }, call('dc')))).toEqual(['1', '1']);
  });

  test('written odds without one are infeasible, and cannot be drawn', () => {
    const without = written(table('1', '0'));
    expect(causesIn(two, without)).toContain('fixed');
    expect(() => oddsOf(two, drawOf(without, 1))).toThrow(/keep i1's fixed place at o0/);
  });
});

describe('minimums', () => {
  const withMinimums = (options) =>
    markets({ capacity: 4, ...options }).chain((market) =>
      exactly(market.capacity.length, fc.nat(3)).map((minimum) => ({ ...market, minimum })),
    );

  /** One object at a time, struck from the lists. */
  function slowClosing({ minimum, ...market }, plan) {
    const listers = (a) => market.preferences.filter((list) => list.flat().includes(a)).length;
    for (let open = range(minimum.length); ;) {
      const preferences = market.preferences.map((list) => list.filter(([a]) => open.includes(a)));
      const odds = oddsOf({ ...market, preferences }, plan);
      const share = (a) => sum(column(odds, a)).div(minimum[a]);
      const [worst] = open
        .filter((a) => minimum[a] > 0 && share(a).lt(1))
        .sort((a, b) => share(a).compare(share(b)) || listers(a) - listers(b) || a - b);
      if (worst === undefined) return odds;
      open = open.filter((a) => a !== worst);
    }
  }

  test.each(['dc', 'ps', 'da', 'sd'])('%s closes the shortest object and runs again', (name) => {
    forAll(withMinimums({ agents: 8 }), 150, (market) => {
      expect(show(oddsOf(market, call(name)))).toEqual(show(slowClosing(market, call(name))));
    });
  });

  /** Four objects close, one at a time. */
  function progressOf(plan) {
    const market = {
      preferences: range(4).map((agent) => [[agent], [4]]),
      classes: range(5).map(() => [0, 0, 0, 0]),
      capacity: [2, 2, 2, 2, 4],
      minimum: [2, 2, 2, 2, 0],
    };
    const told = [];
    compute(toProblem(market), plan, { progress: (activity, done) => told.push({ activity, done }) });
    return told;
  }

  test.each([
    ['dc', call('dc')],
    ['da', call('da')],
    ['a draw from random(sd)', drawOf(randomized('sd'), 1)],
  ])('the progress of %s rises with each closing, and does not start again', (_, plan) => {
    const told = progressOf(plan);
    const reruns = told.slice(told.findIndex(({ activity }) => activity.startsWith('Closing')));
    expect(new Set(reruns.map(({ activity }) => activity)).size).toBe(1);
    expect([...new Set(reruns.map(({ done }) => done))]).toEqual([1 / 5, 2 / 5, 3 / 5, 4 / 5]);
  });

  test('a draw from random(min-rank) reports its search', () => {
    expect(progressOf(drawOf(randomized('min-rank'), 1)).map(({ activity }) => activity)).toContain(
      'Choosing what to close',
    );
  });

  test.each(['da', 'sd'])('random(%s) closes in each order, and not in the mean', (name) => {
    forAll(withMinimums({ agents: 4, objects: 3 }), 60, (market) => {
      const runs = permutations(range(market.preferences.length)).map((order) =>
        slowClosing(market, inOrder(name, order)),
      );
      expect(show(oddsOf(market, randomized(name)))).toEqual(show(meanOf(runs)));
      expect(causesIn(market, randomized(name))).not.toContain('minimum');
    });
  });

  test('no draw leaves an open object short, and nobody waits for a closed one', () => {
    forAll(withMinimums({ agents: 8 }), 150, (market) => {
      expect(causesIn(market, call('dc'))).toEqual([]);
      for (const plan of [drawOf(call('dc'), 1), drawOf(randomized('da'), 1)]) {
        const drawn = compute(toProblem(market), plan);
        const totals = market.capacity.map((_, a) => drawn.object.filter((object) => object === a).length);
        expect(totals.filter((total, a) => total > 0 && total < market.minimum[a])).toEqual([]);
        const closed = range(totals.length).filter((a) => totals[a] < market.minimum[a]);
        expect(closed.filter((a) => drawn.draw.order.waitingLists[a].length > 0)).toEqual([]);
        expect(causesIn(market, plan)).toEqual([]);
      }
    });
  });

  test('who is needed for a minimum wastes no seat, and has no trade to make', () => {
    const market = {
      preferences: [[[0], [1]], [[1]]],
      classes: [
        [0, 0],
        [0, 0],
      ],
      capacity: [2, 2],
    };
    const subject = written(table('0 1', '0 1'));
    const verdicts = (minimum) =>
      ['non-wasteful', 'efficient'].map(
        (property) =>
          decide(toProblem({ ...market, minimum }), { kind: 'is', subject, property, negated: false }).truth,
      );
    expect(verdicts([0, 2])).toEqual(['true', 'true']);
    expect(verdicts([0, 1])).toEqual(['false', 'false']);
  });

  test('min-rank wastes nothing, with or without clashes', () => {
    forAll(fc.oneof(KINDS.minimums, KINDS.slots), 200, ({ clashOf, ...market }) => {
      const clashes =
        clashOf && [0, 1].map((clash) => range(clashOf.length).filter((a) => clashOf[a] === clash));
      expect(causesIn({ ...market, clashes }, call('min-rank'))).not.toContain('waste');
    });
  });

  test('an object with a fixed place stays open, and counts that place', () => {
    const market = {
      preferences: [[[0]], []],
      classes: [[0, 0]],
      capacity: [3],
      fixed: [{ agent: 1, object: 0 }],
    };
    expect(causesIn({ ...market, minimum: [2] }, call('dc'))).toEqual([]);
    expect(show(oddsOf({ ...market, minimum: [3] }, call('dc')))).toEqual(['1', '1']);
    expect(causesIn({ ...market, minimum: [3] }, call('dc'))).toEqual(['minimum']);
  });
});

describe('clashes', () => {
  /** So many ways to cut the objects into clashes: those of two ways overlap. */
  const withClashes = (ways, options = {}) =>
    withDemands(markets({ classes: 1, agents: 5, objects: 6, ...options })).chain((market) =>
      exactly(ways, exactly(market.capacity.length, fc.nat(2))).map((labels) => ({
        ...market,
        clashes: labels
          .flatMap((label) => range(3).map((value) => range(label.length).filter((a) => label[a] === value)))
          .filter((objects) => objects.length > 1),
      })),
    );
  const keepsClashes = ({ clashes }, matrix) =>
    matrix.every((row) => clashes.every((objects) => sum(objects.map((a) => row[a])).lte(1)));

  function slowPicks({ preferences, classes, capacity, demand, clashes }, turns) {
    const held = preferences.map(() => []);
    for (const i of turns.filter((i, at) => turns.slice(0, at).filter((j) => j === i).length < demand[i])) {
      const fits = (a) =>
        classes[a][i] < Infinity &&
        held.flat().filter((b) => b === a).length < capacity[a] &&
        !held[i].some((b) => b === a || clashes.some((clash) => clash.includes(a) && clash.includes(b)));
      held[i].push(...preferences[i].flat().filter(fits).slice(0, 1));
    }
    return held.map((hers) => capacity.map((_, a) => ZERO.add(Number(hers.includes(a)))));
  }

  test.each([
    ['sd', (order) => order.flatMap((i) => [i, i, i])],
    ['round-robin', (order) => [...order, ...order, ...order]],
  ])('%s and its mean pass over what clashes, and waste nothing', (name, turnsOf) => {
    forAll(withClashes(2, { agents: 4 }), 100, (market) => {
      const runs = permutations(range(market.demand.length)).map((order) =>
        slowPicks(market, turnsOf(order)),
      );
      expect(show(oddsOf(market, call(name)))).toEqual(show(runs[0]));
      expect(show(oddsOf(market, randomized(name)))).toEqual(show(meanOf(runs)));
      expect(causesIn(market, drawOf(randomized(name), 1))).toEqual([]);
    });
  });

  test.each(['ps-heo', 'ps-kojima'])(
    '%s, its draws and its lottery keep those that do not overlap',
    (name) => {
      forAll(withClashes(1), 150, (market) => {
        const problem = toProblem(market);
        const odds = oddsOf(market, call(name));
        expect(keepsClashes(market, odds)).toBe(true);
        expect(causesIn(market, call(name))).toEqual([]);
        expect(keepsClashes(market, oddsOf(market, drawOf(call(name), 1)))).toBe(true);
        const terms = Array.from(
          decompose(problem, compute(problem, call(name))),
          ({ weight, assignment }) => {
            const matrix = toMatrix(assignment, market.capacity.length);
            expect(keepsClashes(market, matrix)).toBe(true);
            return matrix.map((row) => row.map((share) => share.mul(weight.n).div(weight.d)));
          },
        );
        expect(show(odds.map((row, i) => row.map((_, a) => sum(terms.map((term) => term[i][a])))))).toEqual(
          show(odds),
        );
      });
    },
  );

  test('an eater moves on when she has a unit of a clash', () => {
    // Both eat a until time 1/2, b until time 1, and then share c.
    const list = [[0], [1], [2]];
    const market = {
      preferences: [list, list],
      classes: list.map(() => [0, 0]),
      capacity: [1, 2, 1],
      demand: [2, 2],
    };
    expect(show(oddsOf({ ...market, clashes: [[0, 1]] }, call('ps-kojima')))).toEqual([
      '1/2 1/2 1/2',
      '1/2 1/2 1/2',
    ]);
  });

  test('odds are never rounded across clashes that overlap', () => {
    const clashes = [
      [0, 1],
      [1, 2],
      [0, 2],
    ];
    const market = {
      preferences: [[[0], [1], [2]]],
      classes: [[0], [0], [0]],
      capacity: [1, 1, 1],
      demand: [2],
      clashes,
    };
    expect(() => oddsOf(market, drawOf(written(table('1/2 1/2 1/2')), 1))).toThrow(/clashes overlap/);
    expect(() => oddsOf(market, call('ps-heo'))).toThrow(/overlap.* Use sd or round-robin/);
  });
});

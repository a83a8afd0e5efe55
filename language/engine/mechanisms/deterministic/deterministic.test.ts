import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { EMPTY_TABLE, buildProblem, classTable, preferencesFrom } from '../../model/build-problem.js';
import { compute, traceOf } from '../../compute.js';
import { INELIGIBLE, NOTHING, classOf } from '../../model/problem.js';
import { markets, show, toMatrix, toProblem } from '../../testing/markets.js';
import { marketOf, marketsFor, plan, shown, withTiers, withinTiers } from './testing/cases.js';
import { SLOW } from './testing/slow.js';
import { forAll } from '../../../testing/seeded.js';
import { permutations, range } from '../../testing/arithmetic.js';

const BY_LISTING = ['sd', 'stable-sd', 'round-robin'];
const single = (market, order) => ({ orders: market.capacity.map(() => order) });

describe.each(Object.keys(SLOW))('%s', (name) => {
  const size = BY_LISTING.includes(name) ? { agents: 4, objects: 4 } : { agents: 12, objects: 5 };

  test('agrees with its definition', () => {
    forAll(withTiers(marketsFor(name, size)), 150, ([market, order]) => {
      const agents = withinTiers(range(market.preferences.length), order);
      expect(shown(market, plan(name, { order }))).toEqual(show(SLOW[name](market, single(market, agents))));
    });
  });

  test('says that it used the declared order exactly when another order gives another result', () => {
    forAll(withTiers(marketsFor(name, { agents: 4, objects: 4 })), 100, ([market, order]) => {
      const outcomes = permutations(range(market.preferences.length)).map((agents) => {
        const strict = withinTiers(agents, order);
        return shown(
          market,
          plan(name, { order: Int32Array.from(agents, (_, i) => strict.indexOf(i)) }),
        ).join();
      });
      const { usedAgentOrder = false } = compute(toProblem(market), plan(name, { order }));
      expect(usedAgentOrder).toBe(new Set(outcomes).size > 1);
    });
  });

  test.skipIf(name === 'da-objects')('ends its steps at its outcome', () => {
    forAll(withTiers(marketsFor(name, { agents: 8, objects: 5 })), 60, ([market, order]) => {
      const { steps, finished } = traceOf(toProblem(market), plan(name, { order }), 1000);
      const outcome = shown(market, plan(name, { order }));
      expect(finished).toBe(true);
      if (steps.length === 0) expect(outcome.join('')).not.toContain('1');
      else expect(show(toMatrix(steps.at(-1).holdings, market.capacity.length))).toEqual(outcome);
    });
  });
});

test('ttc reads priorities from own, shared and default classes alike', () => {
  const level = fc.constantFrom(1, 2, 3, INELIGIBLE);
  const table = fc.array(fc.tuple(fc.nat(7), level), { maxLength: 8 });
  const rows = fc.array(fc.tuple(table, fc.boolean(), level), { minLength: 5, maxLength: 5 });
  forAll(fc.tuple(markets({ agents: 8 }), table, rows), 300, ([market, common, own]) => {
    const agents = range(market.preferences.length);
    const tableOf = (entries) => classTable(new Map(entries.filter(([agent]) => agent < agents.length)));
    const shared = tableOf(common);
    const problem = buildProblem({
      ...toProblem(market),
      preferences: preferencesFrom(market.preferences),
      priorities: market.capacity.map((_, a) => ({
        own: tableOf(own[a][0]),
        shared: own[a][1] ? shared : EMPTY_TABLE,
        otherwise: own[a][2],
      })),
    });
    const classes = market.capacity.map((_, a) =>
      agents.map((i) => (classOf(problem, i, a) === INELIGIBLE ? Infinity : classOf(problem, i, a))),
    );
    const order = Int32Array.from(agents, (i) => -i);
    expect(show(toMatrix(compute(problem, plan('ttc', { order })), classes.length))).toEqual(
      show(SLOW.ttc({ ...market, classes }, single(market, agents.toReversed()))),
    );
  });
});

describe('published examples', () => {
  const assigned = (market, of) =>
    shown(market, of)
      .map((row) => 'abcdef'[row.split(' ').indexOf('1')])
      .join('');

  test('Abdulkadiroğlu and Sönmez (2003), the appendix on top trading cycles', () => {
    const lists = ['b a c d', 'a b c d', 'c b a d', 'c d a b', 'a c d b', 'd a b c', 'a b c d', 'a b d c'];
    const priorities = ['1 2 3 4 5 6 7 8', '3 5 4 8 7 2 1 6', '5 3 1 7 2 8 6 4', '6 8 7 4 2 3 5 1'];
    expect(assigned(marketOf(lists, priorities, { capacity: [2, 2, 3, 3] }), plan('ttc'))).toBe('baccadbd');
  });

  test('the R package matchingMarkets, on deferred and immediate acceptance', () => {
    const lists = ['a b c', 'a b c', 'a b c', 'b a c', 'b a c'];
    const market = marketOf(lists, ['1 4 2 3 5', '5 2 3 4 1', '1 2 3 4 5'], { capacity: [2, 2, 1] });
    expect(assigned(market, plan('da'))).toBe('abcab');
    expect(assigned(market, plan('boston'))).toBe('aacbb');
  });
});

describe('steps', () => {
  const market = marketOf(['a b', 'a b', 'b'], ['123', '12 3']);
  const told = (name, limit = 10) =>
    traceOf(toProblem(market), plan(name), limit).steps.map(({ events }) =>
      events
        .map((event) => `${event.kind} ${event.agent ?? event.agents}:${event.object ?? event.objects}`)
        .join(', '),
    );

  test('a hold in da can be lost, and a seat in boston cannot', () => {
    expect(told('da')).toEqual([
      'propose 0:0, propose 1:0, propose 2:1, hold 0:0, reject 1:0, hold 2:1',
      'propose 1:1, hold 1:1, reject 2:1',
    ]);
    expect(told('boston')[1]).toBe('propose 1:1, reject 1:1');
  });

  test('ttc shows its cycles, and sd its turns', () => {
    expect(told('ttc')).toEqual(['cycle 0:0', 'cycle 1:1', `get 2:${NOTHING}`]);
    expect(told('sd')).toEqual(['get 0:0', 'get 1:1', `get 2:${NOTHING}`]);
  });

  test('they stop at the limit, and say so', () => {
    expect(traceOf(toProblem(market), plan('sd'), 2)).toMatchObject({
      steps: { length: 2 },
      finished: false,
    });
    expect(traceOf(toProblem(market), plan('sd'), 3).finished).toBe(true);
  });
});

test.each(['da', 'da-objects', 'boston', 'ttc', 'sd'])(
  '%s does not blame the order for ties that decide nothing',
  (name) => {
    const crowd = {
      preferences: range(200).map((i) => [[i % 2]]),
      classes: [0, 1].map(() => Array(200).fill(0)),
    };
    const used = (capacity) => compute(toProblem({ ...crowd, capacity }), plan(name)).usedAgentOrder;
    expect(used([100, 2_000_000_000])).toBeUndefined();
    expect(used([100, 99])).toBe(true);
  },
);

test('an augmenting path may be as long as the market', () => {
  const length = 20_000;
  const objects = range(length + 1).map((a) => String(a).padStart(5, '0'));
  const preferences = preferencesFrom([...range(length).map((i) => [[i, i + 1]]), [[0]]]);
  const { object } = compute(buildProblem({ agents: objects, objects, preferences }), plan('sd'));
  expect([...object]).toEqual([...range(length).map((i) => i + 1), 0]);
});

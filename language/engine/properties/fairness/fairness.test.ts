import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compute } from '../../compute.js';
import { markets, show, toMatrix, toProblem } from '../../testing/markets.js';
import {
  EXAMPLE_1,
  TODAY,
  is,
  lotteryCases,
  richMarkets,
  table,
  textbook,
  wildCases,
} from '../testing/cases.js';
import {
  WRONGS,
  agentsOf,
  envies,
  free,
  infeasibleCount,
  isDeterministic,
  isExAnteStable,
  mean,
  treatedUnequally,
} from '../testing/definitions.js';
import { seeded, uncut } from '../../../testing/seeded.js';
import { call, written } from '../../testing/plans.js';

const noPair = (market, test) => agentsOf(market).every((i) => agentsOf(market).every((j) => !test(i, j)));

const DEFINITIONS = {
  feasible: (market, M) => infeasibleCount(market, M) === 0,
  'individually-rational': (market, M) => free(market, M, 'not-individually-rational'),
  'non-wasteful': (market, M) => free(market, M, 'waste'),
  deterministic: (_, M) => isDeterministic(M),
  'ex-ante-stable': isExAnteStable,
  'ordinally-fair': (market, M) => free(market, M, 'ordinal-unfairness'),
  'ex-ante-fair': (market, M) => isExAnteStable(market, M) && free(market, M, 'ordinal-unfairness'),
  'non-discriminating': (market, M) => free(market, M, 'discrimination'),
  'strongly-ex-ante-stable': (market, M) => isExAnteStable(market, M) && free(market, M, 'discrimination'),
  stable: (market, M) => isDeterministic(M) && isExAnteStable(market, M),
  'strongly-stable': (market, M) =>
    isDeterministic(M) && isExAnteStable(market, M) && free(market, M, 'discrimination'),
  'rank-respecting': (market, M) => free(market, M, 'rank'),
  'sd-envy-free': (market, M) =>
    M.flat().every((share) => share.gte(0) && share.lte(1)) &&
    noPair(market, (i, j) => envies(market, M, i, j)),
  'equal-treatment': (market, M) => noPair(market, (i, j) => treatedUnequally(market, M, i, j)),
};

const truths = (problem, plan, ...properties) =>
  properties.map((name) => is(problem, plan, name).truth).join(' ');

describe('the properties of fairness', () => {
  it.each([
    ['any table of shares', wildCases()],
    ['lotteries over stable assignments', lotteryCases(richMarkets({ objects: 3 }), isExAnteStable, 2)],
  ])('follow their definitions on %s', (_, cases) => {
    const seen = new Set();
    fc.assert(
      fc.property(cases, ({ market, matrix }) => {
        const [problem, plan] = [toProblem(market), written(matrix)];
        for (const [name, holds] of Object.entries(DEFINITIONS)) {
          if (name.endsWith('-fair') && market.demand.some((units) => units > 1)) continue;
          const { truth, witness } = is(problem, plan, name);
          expect(truth, name).toBe(`${holds(market, matrix)}`);
          seen.add(`${name} ${truth}`);
          if (witness?.kind === 'envy')
            expect(envies(market, matrix, witness.agent, witness.other)).toBe(true);
          if (witness?.kind === 'unequal')
            expect(treatedUnequally(market, matrix, witness.agent, witness.other)).toBe(true);
          if (witness?.kind === 'rank' || witness?.kind === 'discrimination') {
            expect(
              WRONGS[witness.kind](market, matrix, witness.wait.agent, witness.wait.object, witness.other),
            ).toBe(true);
          }
        }
      }),
      seeded(400, 2),
    );
    expect(seen.size).toBeGreaterThanOrEqual(2 * Object.keys(DEFINITIONS).length - 1);
  });

  it("place Example 1's allocations in the lattice", () => {
    const ends = ['ex-ante-fair', 'agent-optimal', 'object-optimal'];
    const at = (...rows) => truths(EXAMPLE_1, written(table(...rows)), ...ends);
    expect(at('0 1/2 1/2', '1/4 1/2 1/4', '3/4 0 1/4')).toBe('true true false');
    expect(at('1/4 1/4 1/2', '1/4 1/4 1/2', '1/2 1/2 0')).toBe('true false false');
    expect(at('1 0 0', '0 0 1', '0 1 0')).toBe('true false true');
    expect(truths(EXAMPLE_1, written(TODAY), 'ex-ante-stable', ...ends)).toBe('true false false false');
  });

  it('call optimal just the two results of DC', () => {
    let between = 0;
    fc.assert(
      fc.property(
        markets({ agents: 5, objects: 4, classes: 4, capacity: 1, shortLists: false }),
        (market) => {
          const problem = toProblem(market);
          const [best, worst] = ['agents', 'objects'].map((optimal) =>
            toMatrix(compute(problem, call('dc', { optimal })), market.capacity.length),
          );
          if (`${show(best)}` !== `${show(worst)}`) between++;
          for (const matrix of [best, worst, mean([best, worst])]) {
            const expected = [best, worst].map((end) => `${show(end)}` === `${show(matrix)}`).join(' ');
            expect(truths(problem, written(matrix), 'agent-optimal', 'object-optimal')).toBe(expected);
          }
        },
      ),
      seeded(uncut(300), 3),
    );
    expect(between).toBeGreaterThan(5);
  });

  it('agree with Example 4, where preferences have ties', () => {
    const problem = textbook(['ab c d', 'a c b d', 'd b c a', 'd c a b']);
    const halves = table('1/2 1/2 0 0', '1/2 0 1/2 0', '0 1/2 0 1/2', '0 0 1/2 1/2');
    const extended = table('1/6 2/3 1/6 0', '5/6 0 1/6 0', '0 1/3 1/6 1/2', '0 0 1/2 1/2');
    const names = ['sd-efficient', 'sd-envy-free', 'ordinally-fair'];
    expect(truths(problem, written(halves), ...names)).toBe('true true false');
    expect(truths(problem, written(extended), ...names)).toBe('true true true');
  });

  it('do not take agents for equals if an object that neither lists ranks them apart', () => {
    const plan = written(table('1 0', '0 0', '0 1'));
    expect(truths(textbook(['a', 'a', 'b']), plan, 'equal-treatment')).toBe('false');
    expect(truths(textbook(['a', 'a', 'b'], ['', '2 1']), plan, 'equal-treatment')).toBe('true');
  });
});

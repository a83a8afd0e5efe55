import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decide } from './decide.js';
import { PROPERTIES, findProperty } from './properties/catalogue.js';
import { judge } from './properties/judge.js';
import {
  EXAMPLE_1,
  TODAY,
  is,
  lotteryCases,
  richMarkets,
  table,
  textbook,
  wildCases,
} from './properties/testing/cases.js';
import { agentsOf, atLeastAsGood, dominates, free, mean } from './properties/testing/definitions.js';
import { fromMatrix, show, toProblem } from './testing/markets.js';
import { seeded } from '../testing/seeded.js';
import { call, written } from './testing/plans.js';
import { accepts } from './model/support.js';

const compare = (problem, left, relation, right, agent = undefined, negated = false) =>
  decide(problem, { kind: 'compare', left, relation, right, agent, negated }).truth;
const sampled = (...rows) => ({
  kind: 'written',
  allocation: { ...fromMatrix(table(...rows)), sample: { draws: 1000, seed: '0' } },
});

describe('decide', () => {
  it('compares allocations by the definitions, for all and for one', () => {
    const seen = new Set();
    const cases = lotteryCases(richMarkets({ agents: 3, objects: 3 }), (market, matrix) =>
      free(market, matrix, 'waste'),
    );
    fc.assert(
      fc.property(cases, fc.nat(1000), fc.boolean(), ({ market, matrix, all }, pick, forOne) => {
        const other = mean([matrix, all[pick % all.length]]);
        const agent = forOne ? pick % matrix.length : undefined;
        const agents = forOne ? [agent] : agentsOf(market);
        const expected = {
          '=': agents.every((i) => show(matrix)[i] === show(other)[i]),
          '~': agents.every(
            (i) =>
              atLeastAsGood(market, i, matrix[i], other[i]) && atLeastAsGood(market, i, other[i], matrix[i]),
          ),
          dominates: dominates(market, matrix, other, agents),
        };
        for (const [relation, holds] of Object.entries(expected)) {
          expect(compare(toProblem(market), written(matrix), relation, written(other), agent)).toBe(
            `${holds}`,
          );
        }
        seen.add(`${Object.values(expected)}`);
      }),
      seeded(400, 9),
    );
    expect(seen.size).toBe(4);
  });

  it('negates true and false, and leaves undecided as it is', () => {
    const not = (subject, property) =>
      decide(EXAMPLE_1, { kind: 'is', subject, property, negated: true }).truth;
    expect(not(written(TODAY), 'ordinally-fair')).toBe('true');
    expect(not(written(TODAY), 'ex-ante-stable')).toBe('false');
    expect(not(sampled('0 1/2 1/2', '1/6 1/2 1/3', '5/6 0 1/6'), 'ordinally-fair')).toBe('undecided');
    expect(compare(EXAMPLE_1, written(TODAY), '=', written(TODAY), undefined, true)).toBe('false');
  });

  it('takes from a sample only what it proves', () => {
    const problem = textbook(['a b', 'b a'], ['1 2', '']);
    const mixed = sampled('0.9 0.1', '0.1 0.9');
    for (const name of [
      'ex-ante-stable',
      'ex-ante-fair',
      'sd-efficient',
      'deterministic',
      'rank-respecting',
    ]) {
      expect(is(problem, mixed, name).truth, name).toBe('false');
      expect(is(problem, sampled('1 0', '0 1'), name).truth, name).toBe('undecided');
    }
    for (const name of ['non-wasteful', 'sd-envy-free', 'ex-post-stable'])
      expect(is(problem, mixed, name).truth, name).toBe('undecided');
    const [best, even] = [written(table('1 0', '0 1')), written(table('1/2 1/2', '1/2 1/2'))];
    expect(['=', '~', 'dominates'].map((relation) => compare(problem, mixed, relation, best))).toEqual(
      Array(3).fill('false'),
    );
    expect(['=', '~', 'dominates'].map((relation) => compare(problem, mixed, relation, even))).toEqual(
      Array(3).fill('undecided'),
    );
    expect(compare(problem, best, 'dominates', mixed)).toBe('undecided');
  });

  it.each([
    ['ordinally-fair', textbook(['a b'], [], { demand: [2] }), '1 may get 2 objects'],
    ['ex-ante-fair', textbook(['a b'], [], { demand: [2] }), 'Check ex-ante-stable instead'],
    ['agent-optimal', textbook(['a b'], [], { demand: [2] }), '1 may get 2 objects'],
    ['object-optimal', textbook(['ab']), 'agent 1 is indifferent between a and b'],
    [
      'object-optimal',
      textbook(['a b'], [], { quotas: [{ objects: [0, 1], seats: 1 }] }),
      'does not handle quotas',
    ],
  ])('refuses %s outside its domain', (name, problem, reason) => {
    expect(() => is(problem, call('sd'), name)).toThrow(reason);
  });
});

describe('the catalogue of properties', () => {
  it('finds each of its 24 properties, in any letter case', () => {
    expect(new Set(PROPERTIES.map(({ name }) => findProperty(name.toUpperCase()))).size).toBe(24);
  });

  it('lists for a property only violations that make it false', () => {
    fc.assert(
      fc.property(wildCases(), ({ market, matrix }) => {
        const problem = toProblem({ ...market, demand: undefined });
        const { counts } = judge(problem, fromMatrix(matrix));
        for (const { name, codes } of PROPERTIES.filter((property) => accepts(property, problem))) {
          if (codes.some((code) => counts[code] > 0))
            expect(is(problem, written(matrix), name).truth, name).toBe('false');
        }
      }),
      seeded(200, 10),
    );
  });
});

import fc from 'fast-check';
import Fraction from 'fraction.js';
import { describe, expect, it } from 'vitest';
import { fromAssignment } from '../model/allocation.js';
import { fromMatrix, toProblem } from '../testing/markets.js';
import { judge } from './judge.js';
import { EXAMPLE_1, TODAY, table, textbook, wildCases } from './testing/cases.js';
import { WRONGS, infeasibleCount, reach, wrongs } from './testing/definitions.js';
import { VIOLATION_CODES } from './violation.js';
import { seeded } from '../../testing/seeded.js';

const fraction = ({ n, d }) => new Fraction(n, d);
const codesOf = (problem, allocation) => judge(problem, allocation).violations.map(({ code }) => code);

/** The same shares, each starting at the level where the agent's previous one ended. */
function chained(allocation) {
  const levels = [0n];
  const [from, until] = [allocation.from.slice(), allocation.until.slice()];
  for (const entry of allocation.object.keys()) {
    from[entry] = allocation.start.includes(entry) ? 0 : until[entry - 1];
    until[entry] = levels.push(levels[from[entry]] + allocation.levels[allocation.until[entry]]) - 1;
  }
  return { ...allocation, levels, from, until };
}

describe('judge', () => {
  it('finds just the violations of the definitions, in any table of shares', () => {
    const seen = new Set();
    fc.assert(
      fc.property(wildCases(), ({ market, matrix }) => {
        const problem = toProblem(market);
        const judgement = judge(problem, fromMatrix(matrix));
        const { violations, counts } = judgement;
        expect(judge(problem, chained(fromMatrix(matrix)))).toEqual(judgement);
        expect(counts.infeasible).toBe(infeasibleCount(market, matrix));
        const wronged = new Set();
        for (const code of VIOLATION_CODES.slice(1)) {
          const silent = code === 'ordinal-unfairness' && market.demand.some((units) => units > 1);
          const expected = silent ? [] : wrongs(market, matrix, code);
          const found = violations.filter((violation) => violation.code === code);
          expect(found.map(({ agent, object }) => `${agent}:${object}`).sort()).toEqual(expected);
          expect(counts[code]).toBe(expected.length);
          for (const { agent, object, other, ...numbers } of found) {
            wronged.add(agent);
            expect(WRONGS[code](market, matrix, agent, object, other)).toBe(true);
            if (numbers.reach)
              expect(fraction(numbers.reach)).toEqual(reach(market, agent, object, matrix[agent]));
            if (numbers.otherReach)
              expect(fraction(numbers.otherReach)).toEqual(reach(market, other, object, matrix[other]));
          }
        }
        expect(judgement.wronged).toBe(wronged.size);
        expect(new Set(violations.map(({ code, agent, object }) => `${code} ${agent} ${object}`)).size).toBe(
          violations.length,
        );
        for (const violation of violations) seen.add(violation.cause ?? violation.code);
      }),
      seeded(800, 1),
    );
    expect(seen.size).toBe(10);
  });

  it("finds one fault in Example 1's DA with single tie-breaking", () => {
    expect(judge(EXAMPLE_1, fromMatrix(TODAY)).violations).toMatchObject([
      { code: 'ordinal-unfairness', agent: 1, object: 0, other: 2 },
    ]);
  });

  it('does not blame a draw for ordinal unfairness', () => {
    const assignment = fromAssignment([1, 2, 0]);
    expect(codesOf(EXAMPLE_1, assignment)).toContain('ordinal-unfairness');
    expect(codesOf(EXAMPLE_1, { ...assignment, draw: { seed: '1' } })).toEqual([]);
  });

  it('blames a sample only for what noise does not explain', () => {
    const sampled = (draws, ...rows) => ({ ...fromMatrix(table(...rows)), sample: { draws, seed: '0' } });
    const rivals = textbook(['a', 'a']);
    expect(codesOf(rivals, sampled(10_000, '0.48', '0.52'))).toEqual([]);
    expect(codesOf(rivals, sampled(1_000_000, '0.48', '0.52'))).toEqual(['ordinal-unfairness']);
    expect(codesOf(rivals, sampled(10_000, '0.45', '0.55'))).toEqual(['ordinal-unfairness']);
    expect(codesOf(rivals, sampled(1, '0', '1'))).toEqual([]);
    expect(codesOf(textbook(['a', 'a'], ['1 2']), sampled(10_000, '0.9999', '0.0001'))).toEqual([
      'justified-envy',
    ]);
  });

  it('puts an over-full object on its holder of lowest priority', () => {
    const { violations } = judge(textbook(['a', 'a', 'a'], ['1 3 2']), fromAssignment([0, 0, 0]));
    expect(violations).toMatchObject([{ code: 'infeasible', cause: 'capacity', agent: 1, object: 0 }]);
  });

  it('lists 1,000 violations, among them every code that occurs', () => {
    const problem = textbook([...Array(3000).fill('a b'), 'c']);
    const { violations, omitted, counts, wronged } = judge(
      problem,
      fromAssignment([2, 2, ...Array(2999).fill(-1)]),
    );
    expect(counts).toMatchObject({
      infeasible: 1,
      'not-individually-rational': 2,
      waste: 6000,
      'ordinal-unfairness': 1,
    });
    expect([violations.length, omitted, wronged]).toEqual([1000, 5004, 3001]);
    expect(new Set(violations.map(({ code }) => code)).size).toBe(4);
  });
});

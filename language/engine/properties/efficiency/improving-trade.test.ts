import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fromAssignment } from '../../model/allocation.js';
import { buildProblem, preferencesFrom } from '../../model/build-problem.js';
import { toProblem } from '../../testing/markets.js';
import { is, lotteryCases, richMarkets, table, textbook } from '../testing/cases.js';
import { eligible, free, infeasibleCount, isDeterministic } from '../testing/definitions.js';
import { canBeImproved, interests } from '../testing/programs.js';
import { inFull, seeded } from '../../../testing/seeded.js';
import { written } from '../../testing/plans.js';

/** Carries out a thousandth of the trade, and holds it to what a witness promises. */
function verify(market, matrix, { moves, twoSided }) {
  const after = matrix.map((row) => [...row]);
  for (const { agent, gives, gets } of moves) {
    if (gives >= 0) after[agent][gives] = after[agent][gives].sub('1/1000');
    if (gets < 0) continue;
    after[agent][gets] = after[agent][gets].add('1/1000');
    expect(eligible(market, agent, gets)).toBe(true);
  }
  expect(infeasibleCount(market, after)).toBe(0);
  const before = interests(market, matrix, twoSided);
  const changes = interests(market, after, twoSided).map((value, k) => value.compare(before[k]));
  expect(changes).toContain(1);
  expect(changes).not.toContain(-1);
}

describe('efficiency', () => {
  it.each([
    ['sd-efficient', false],
    ['two-sided-efficient', true],
  ])('%s agrees with a linear program, and its trades work', (name, twoSided) => {
    const seen = { true: 0, false: 0, cycles: 0 };
    const cases = lotteryCases(
      richMarkets({ objects: 3 }),
      (market, matrix) => free(market, matrix, 'waste'),
      3,
    );
    fc.assert(
      fc.property(cases, ({ market, matrix }) => {
        const problem = toProblem(market);
        const { truth, witness } = is(problem, written(matrix), name);
        expect(truth).toBe(`${!canBeImproved(market, matrix, twoSided)}`);
        if (witness?.kind === 'trade') verify(market, matrix, witness);
        if (!twoSided)
          expect(is(problem, written(matrix), 'efficient').truth).toBe(
            isDeterministic(matrix) ? truth : 'false',
          );
        seen[truth]++;
        if (witness?.moves?.length > 1) seen.cycles++;
      }),
      seeded(300, 4),
    );
    if (inFull) expect(Math.min(...Object.values(seen))).toBeGreaterThan(5);
  });

  it('moves a seat within a full quota', () => {
    const problem = textbook(['a b'], [], { quotas: [{ objects: [0, 1], seats: 1 }] });
    expect(is(problem, written(table('0 1')), 'non-wasteful').truth).toBe('true');
    expect(is(problem, written(table('0 1')), 'sd-efficient').witness.moves).toEqual([
      { agent: 0, gives: 1, gets: 0 },
    ]);
  });

  it('follows a cycle through 50,000 agents', () => {
    const ids = [...Array(50_000).keys()];
    const names = ids.map(String);
    const preferences = preferencesFrom(ids.map((agent) => [[(agent + 1) % ids.length], [agent]]));
    const problem = buildProblem({ agents: names, objects: names, preferences });
    const { witness } = is(problem, { kind: 'written', allocation: fromAssignment(ids) }, 'sd-efficient');
    expect(witness.moves).toHaveLength(ids.length);
  });
});

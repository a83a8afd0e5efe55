import { describe, expect, it } from 'vitest';
import { decide } from '../../engine/decide.js';
import { judge } from '../../engine/properties/judge.js';
import { EXAMPLE_1, EXAMPLE_3, TODAY, table, textbook } from '../../engine/properties/testing/cases.js';
import { fromMatrix } from '../../engine/testing/markets.js';
import { describeVerdict } from './verdicts.js';
import { describeViolation } from './violations.js';
import { call, written } from '../../engine/testing/plans.js';

const violations = (problem, matrix, notation = undefined) =>
  judge(problem, fromMatrix(matrix)).violations.map((violation) =>
    describeViolation(problem, violation, notation),
  );
const reason = (problem, claim) => describeVerdict(problem, claim, decide(problem, claim));
const why = (problem, subject, property, negated = false) =>
  reason(problem, { kind: 'is', subject, property, negated });
const odds = (...rows) => written(table(...rows));
const RIVALS = textbook(['a b', 'a b']);
const OPPOSITES = textbook(['a b', 'b a']);

describe('describeViolation', () => {
  it("words Example 1's ordinal unfairness", () => {
    expect(violations(EXAMPLE_1, TODAY)).toEqual([
      'agent 2 and agent 3 have equal priority at a, but agent 2 gets a or better with chance 2/3, and agent 3 with chance 5/6',
    ]);
  });

  it('gives the numbers of what is infeasible', () => {
    const problem = textbook(['a b', 'a b'], [], { quotas: [{ objects: [0, 1], seats: 1 }] });
    expect(violations(problem, table('3/2 0', '0 1/2')).slice(0, 4)).toMatchInlineSnapshot(`
      [
        "agent 1's share of a is 3/2, but a share must be between 0 and 1",
        "the shares of a add up to 3/2, but it has only 1 seat",
        "the shares of a and b add up to 2, but their quota has only 1 seat",
        "agent 1's shares add up to 3/2, but she may have only 1 object",
      ]
    `);
  });

  it('words the other wrongs, for odds and for sure things', () => {
    const problem = textbook(['a b', 'a', 'c a'], ['1 2!'], { owners: [{ agent: 2, object: 2 }] });
    expect(violations(problem, table('1/4 0 0', '1/2 0 1/2', '1/4 0 1/2'))).toMatchInlineSnapshot(`
      [
        "agent 2 gets c with chance 1/2, but it is not on her list",
        "agent 3 gets a with chance 1/4, but she is not eligible for it",
        "agent 3 owns c, but gets c or better with chance 1/2, so she may end up worse off",
        "agent 1 gets b or better only with chance 1/4, and b has 1 free seat",
        "agent 1 has higher priority than agent 3 at a and gets a or better only with chance 1/4, but agent 3 gets a with chance 1/4",
        "agent 2 has higher priority than agent 3 at a and gets a or better only with chance 1/2, but agent 3 gets a with chance 1/4",
        "agent 3 has higher priority than agent 2 at c and gets c or better only with chance 1/2, but agent 2 gets c with chance 1/2",
      ]
    `);
    expect(violations(textbook(['a b', 'a'], ['1 2']), table('0 0', '1 0'))).toMatchInlineSnapshot(`
      [
        "agent 1 would rather have b, and b has 1 free seat",
        "agent 1 has higher priority than agent 2 at a and would rather have a, but agent 2 gets a",
      ]
    `);
    expect(violations(textbook(['a b'], [], { demand: [2] }), table('1 0'))).toMatchInlineSnapshot(`
      [
        "agent 1 wants more of b (her shares of it and of all she likes as much add up to 1, and her demand is 2), and b has 1 free seat",
      ]
    `);
  });

  it('says "never" and "for sure", and what a name that is a number stands for', () => {
    const told = (agents, objects, ...rows) =>
      violations({ ...textbook(['a', 'a']), agents, objects }, table(...rows));
    expect(told(['1', '2'], ['7'], '1', '0')).toEqual([
      'agent 2 and agent 1 have equal priority at object 7, but agent 2 never gets object 7 or better, and agent 1 does for sure',
    ]);
    expect(told(['ana', 'ben'], ['attic'], '1', '0')).toEqual([
      'ben and ana have equal priority at attic, but ben never gets attic or better, and ana does for sure',
    ]);
  });

  it('spells names as a file does', () => {
    const problem = { ...textbook(['a']), agents: ['Ana B'], objects: ['none'] };
    expect(violations(problem, table('0'))).toEqual([
      '"Ana B" would rather have "none", and "none" has 1 free seat',
    ]);
  });

  it('never lets rounding hide the gap', () => {
    const close = table('0.4999999', '0.5000001');
    const told = (notation?) => violations(textbook(['a', 'a']), close, notation)[0];
    expect(told()).toContain('chance 49.99999%, and agent 2 with chance 50.00001%');
    expect(told('fractions')).toContain('chance ≈0.4999999, and agent 2 with chance ≈0.5000001');
    expect(violations(EXAMPLE_1, TODAY, 2)[0]).toContain('chance 0.67, and agent 3 with chance 0.83');
  });
});

describe('describeVerdict', () => {
  it('gives the trade', () => {
    expect([
      why(OPPOSITES, odds('0 1', '1 0'), 'sd-efficient'),
      why(textbook(['ab', 'a']), odds('1 0', '0 0'), 'efficient'),
      why(textbook(['ab', 'ab'], ['1 2', '2 1']), odds('0 1', '1 0'), 'two-sided-efficient'),
      why(EXAMPLE_1, odds('1 0 0', '0 0 1', '0 1 0'), 'agent-optimal'),
      why(EXAMPLE_1, call('dc'), 'object-optimal'),
    ]).toMatchInlineSnapshot(`
      [
        "agent 1 would be better off, and nobody worse off, if agent 1 gave up a share of b for a and agent 2 gave up a share of a for b",
        "agent 2 would be better off, and nobody worse off, if agent 2 took a share of a and agent 1 gave up a share of a for b (there is room at b)",
        "a would be better served by its priorities, and no agent or object worse off, if agent 2 gave up a share of a for b and agent 1 gave up a share of b for a",
        "it is ex-ante fair, but another such allocation is better for the agents; it would be nearer if agent 2 gave up a share of c for a and agent 1 gave up a share of a for c",
        "it is ex-ante fair, but another such allocation is better by the objects' priorities; it would be nearer if agent 3 gave up a share of c for b and agent 1 gave up a share of b for c",
      ]
    `);
  });

  it('gives the pair', () => {
    const uneven = odds('1/3 2/3', '2/3 1/3');
    expect([
      ...['sd-envy-free', 'equal-treatment', 'non-discriminating', 'stable'].map((name) =>
        why(RIVALS, uneven, name),
      ),
      why(OPPOSITES, uneven, 'rank-respecting'),
      why(RIVALS, odds('1 0', '0 1'), 'strongly-stable'),
    ]).toMatchInlineSnapshot(`
      [
        "agent 1 envies agent 2: with her own odds she gets a or better with chance 1/3, and with agent 2's she gets that with chance 2/3",
        "agent 1 and agent 2 have the same preferences and priorities, but agent 1 gets a 1/3, b 2/3, and agent 2 gets a 2/3, b 1/3",
        "agent 1 and agent 2 have equal priority at a, and agent 1 gets a or better only with chance 1/3, but her share of a is 1/3 and agent 2's is 2/3",
        "agent 1's share of a is 1/3, but in one assignment every share is 0 or 1",
        "agent 1 ranks a 1st and gets a or better only with chance 1/3, but a share of it goes to agent 2, who ranks it only 2nd",
        "agent 2 and agent 1 have equal priority at a, and agent 2 would rather have a, but her share of a is 0 and agent 1's is 1",
      ]
    `);
  });

  it('gives the lie', () => {
    expect(why(EXAMPLE_3, call('dc'), 'strategy-proof')).toMatchInlineSnapshot(
      `"if agent 2 reports b > none, she gets (b 1/2) instead of (b 1/3, a 1/3, c 1/3); with the truth she gets b or better with chance 1/3, and with the lie she gets that with chance 1/2"`,
    );
  });

  it('says why there is no lottery', () => {
    expect([
      why(textbook(['a b', 'a b'], ['1 2']), odds('1/2 1/2', '1/2 1/2'), 'ex-post-stable'),
      why(OPPOSITES, odds('1/2 1/2', '1/2 1/2'), 'ex-post-efficient'),
      why(textbook(['a b c', 'a c b', 'b a c']), odds(...Array(3).fill('1/3 1/3 1/3')), 'ex-post-efficient'),
      why(
        textbook(['b c a d', 'b d c a', 'c d a b', 'c a d b']),
        odds('0 1/2 0 1/2', '0 1/2 0 1/2', '3/4 0 1/4 0', '1/4 0 3/4 0'),
        'ex-post-efficient',
      ),
    ]).toMatchInlineSnapshot(`
      [
        "agent 1 does worse than a with chance 1/2, and every stable assignment in which she does fills it with others of at least her priority; their shares of it would have to add up to at least 1/2, but come to 0",
        "agent 1 gets b with chance 1/2, but in no efficient assignment that keeps to what these odds make certain",
        "agent 2 gets b with chance 1/3, but in no efficient assignment that keeps to what these odds make certain",
        "count points, 1 if agent 2 gets b and 1 if agent 4 gets c: then no efficient assignment that keeps to what these odds make certain scores more than 1 (of 3 such assignments), but these odds score 5/4 on average",
      ]
    `);
  });

  it('explains comparisons, failed negations and doubt', () => {
    const compare = (relation, right, negated = false) =>
      reason(EXAMPLE_1, { kind: 'compare', left: call('dc'), relation, right, negated });
    const sample = {
      kind: 'written',
      allocation: { ...fromMatrix(TODAY), sample: { draws: 10_000, seed: '0' } },
    };
    expect([
      compare('=', written(TODAY)),
      compare('dominates', written(TODAY)),
      compare('dominates', call('ps')),
      compare('=', call('ps'), true),
      why(EXAMPLE_1, call('dc'), 'ex-ante-fair', true),
      why(EXAMPLE_1, sample, 'ordinally-fair'),
    ]).toMatchInlineSnapshot(`
      [
        "agent 2's share of a is 1/4 in the first, and 1/6 in the second",
        "in the first agent 3 gets a or better with chance 3/4, and in the second she gets that with chance 5/6",
        "everyone is exactly as well off in one as in the other",
        "every share is the same in both",
        "it is ex-ante stable and ordinally fair",
        "the odds are estimated from 10,000 draws, which cannot prove this either way; in the sample, agent 2 and agent 3 have equal priority at a, but agent 2 gets a or better with chance 66.7%, and agent 3 with chance 83.3%",
      ]
    `);
  });
});

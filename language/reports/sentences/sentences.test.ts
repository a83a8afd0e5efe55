import { describe, expect, it } from 'vitest';
import { decide } from '../../engine/decide.js';
import { judge } from '../../engine/properties/judge.js';
import { EXAMPLE_1, EXAMPLE_3, TODAY, table, textbook } from '../../engine/properties/testing/cases.js';
import { fromMatrix } from '../../engine/testing/markets.js';
import { describeVerdict } from './verdicts.js';
import { describeViolation } from './violations.js';
import { call, written } from '../../engine/testing/plans.js';

const violations = (problem, matrix, digits = undefined) =>
  judge(problem, fromMatrix(matrix)).violations.map((violation) =>
    describeViolation(problem, violation, digits),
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
      '2 and 3 have equal priority at a, but 2 gets a or better with chance 2/3, and 3 with 5/6',
    ]);
  });

  it('gives the numbers of what is infeasible', () => {
    const problem = textbook(['a b', 'a b'], [], { quotas: [{ objects: [0, 1], seats: 1 }] });
    expect(violations(problem, table('3/2 0', '0 1/2')).slice(0, 4)).toMatchInlineSnapshot(`
      [
        "1's share of a is 3/2, but a share must be between 0 and 1",
        "the shares of a add up to 3/2, but it has only 1 seat",
        "the shares of a and b add up to 2, but their quota has only 1 seat",
        "1's shares add up to 3/2, but she may have only 1 object",
      ]
    `);
  });

  it('words the other wrongs, for odds and for sure things', () => {
    const problem = textbook(['a b', 'a', 'c a'], ['1 2!'], { owners: [{ agent: 2, object: 2 }] });
    expect(violations(problem, table('1/4 0 0', '1/2 0 1/2', '1/4 0 1/2'))).toMatchInlineSnapshot(`
      [
        "2 gets c with chance 1/2, but it is not on her list",
        "3 gets a with chance 1/4, but she is not eligible for it",
        "3 owns c, but gets c or better with chance 1/2, so she may end up worse off",
        "1 gets b or better only with chance 1/4, and b has 1 free seat",
        "1 has higher priority than 3 at a and gets a or better only with chance 1/4, but 3 gets a with chance 1/4",
        "2 has higher priority than 3 at a and gets a or better only with chance 1/2, but 3 gets a with chance 1/4",
        "3 has higher priority than 2 at c and gets c or better only with chance 1/2, but 2 gets c with chance 1/2",
      ]
    `);
    expect(violations(textbook(['a b', 'a'], ['1 2']), table('0 0', '1 0'))).toMatchInlineSnapshot(`
      [
        "1 would rather have b, and b has 1 free seat",
        "1 has higher priority than 2 at a and would rather have a, but 2 gets a",
      ]
    `);
    expect(violations(textbook(['a b'], [], { demand: [2] }), table('1 0'))).toMatchInlineSnapshot(`
      [
        "1 wants more of b (her shares of it and of all she likes as much add up to 1, and her demand is 2), and b has 1 free seat",
      ]
    `);
  });

  it('spells names as a file does', () => {
    const problem = { ...textbook(['a']), agents: ['Ana B'], objects: ['none'] };
    expect(violations(problem, table('0'))).toEqual([
      '"Ana B" would rather have "none", and "none" has 1 free seat',
    ]);
  });

  it('never lets rounding hide the gap', () => {
    const close = table('0.4999999', '0.5000001');
    expect(violations(textbook(['a', 'a']), close)[0]).toContain('chance ≈0.4999999, and 2 with ≈0.5000001');
    expect(violations(EXAMPLE_1, TODAY, 2)[0]).toContain('chance 0.67, and 3 with 0.83');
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
        "1 would be better off, and nobody worse off, if 1 gave up a share of b for a and 2 gave up a share of a for b",
        "2 would be better off, and nobody worse off, if 2 took a share of a and 1 gave up a share of a for b (there is room at b)",
        "a would be better served by its priorities, and no agent or object worse off, if 2 gave up a share of a for b and 1 gave up a share of b for a",
        "it is ex-ante fair, but another such allocation is better for the agents; it would be nearer if 2 gave up a share of c for a and 1 gave up a share of a for c",
        "it is ex-ante fair, but another such allocation is better by the objects' priorities; it would be nearer if 3 gave up a share of c for b and 1 gave up a share of b for c",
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
        "1 envies 2: she gets a or better with chance 1/3, and with 2's odds it would be 2/3",
        "1 and 2 have the same preferences and priorities, but 1 gets a 1/3, b 2/3, and 2 gets a 2/3, b 1/3",
        "1 and 2 have equal priority at a, and 1 gets a or better only with chance 1/3, but her share of a is 1/3 and 2's is 2/3",
        "1's share of a is 1/3, but in one assignment every share is 0 or 1",
        "1 ranks a 1st and gets a or better only with chance 1/3, but a share of it goes to 2, who ranks it only 2nd",
        "2 and 1 have equal priority at a, and 2 would rather have a, but her share of a is 0 and 1's is 1",
      ]
    `);
  });

  it('gives the lie', () => {
    expect(why(EXAMPLE_3, call('dc'), 'strategy-proof')).toMatchInlineSnapshot(
      `"if 2 reports b > none, she gets (b 1/2) instead of (b 1/3, a 1/3, c 1/3); the truth gives her b or better with chance 1/3, and the lie makes that 1/2"`,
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
        "1 does worse than a with chance 1/2, and every stable assignment in which she does fills it with others of at least her priority; their shares of it would have to add up to at least 1/2, but come to 0",
        "1 gets b with chance 1/2, but in no efficient assignment that keeps to what these odds make certain",
        "2 gets b with chance 1/3, but in no efficient assignment that keeps to what these odds make certain",
        "count points, 1 if 2 gets b and 1 if 4 gets c: then no efficient assignment that keeps to what these odds make certain scores more than 1 (of 3 such assignments), but these odds score 5/4 on average",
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
        "2's share of a is 1/4 in the first, and 1/6 in the second",
        "in the first 3 gets a or better with chance 3/4, and in the second that is 5/6",
        "everyone is exactly as well off in one as in the other",
        "every share is the same in both",
        "it is ex-ante stable and ordinally fair",
        "the odds are estimated from 10,000 draws, which cannot prove this either way; in the sample, 2 and 3 have equal priority at a, but 2 gets a or better with chance 2/3, and 3 with 5/6",
      ]
    `);
  });
});

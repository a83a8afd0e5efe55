import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fromAssignment } from '../../model/allocation.js';
import { compute } from '../../compute.js';
import { generateMarket } from '../../generate.js';
import { markets, toMatrix, toProblem } from '../../testing/markets.js';
import { Standings } from '../standings/standings.js';
import { EXAMPLE_1, EXAMPLE_3, TODAY, is, richMarkets, textbook } from '../testing/cases.js';
import { agentsOf, atLeastAsGood, objectsOf } from '../testing/definitions.js';
import { lies } from './lies.js';
import { seeded } from '../../../testing/seeded.js';
import { call, randomized, written } from '../../testing/plans.js';

/** Every ranking of some of these objects. */
function reports(objects, tied) {
  const subsets = objects.reduce((sets, object) => sets.flatMap((set) => [set, [...set, object]]), [[]]);
  const firsts = subsets.filter((set) => (tied ? set.length > 0 : set.length === 1));
  const after = (first) =>
    reports(
      objects.filter((object) => !first.includes(object)),
      tied,
    );
  return [[], ...firsts.flatMap((first) => after(first).map((rest) => [first, ...rest]))];
}

/** Tries every report of every agent, and returns the two verdicts. */
function byBruteForce(market, plan, tied) {
  const run = (preferences) =>
    toMatrix(compute(toProblem({ ...market, preferences }), plan), market.capacity.length);
  const truth = run(market.preferences);
  const paying = agentsOf(market).flatMap((i) =>
    reports(objectsOf(market), tied)
      .map((report) => run(market.preferences.with(i, report))[i])
      .filter((row) => !atLeastAsGood(market, i, truth[i], row))
      .map((row) => atLeastAsGood(market, i, row, truth[i])),
  );
  return [`${paying.length === 0}`, `${!paying.includes(true)}`];
}

const verdicts = (problem, plan) =>
  ['strategy-proof', 'weakly-strategy-proof'].map((name) => is(problem, plan, name).truth);
const strict = markets({ agents: 4, objects: 3, capacity: 1 });
const contested = markets({ agents: 4, objects: 3, capacity: 1, shortLists: false }).filter(
  (market) => market.capacity.length === 3 && market.preferences.length > 2,
);

describe('strategy-proofness', () => {
  it.each([
    ['dc', call('dc'), contested, false],
    ['boston', call('boston'), contested, false],
    ["the objects' da", call('da', { optimal: 'objects' }), contested, false],
    ['eps', call('eps'), markets({ agents: 4, objects: 3, capacity: 1, tiedPreferences: true }), true],
    ['da', call('da'), strict, false],
    ['ttc', call('ttc'), strict, false],
    ['random(ttc)', randomized('ttc'), strict, false],
    ['sd', call('sd'), richMarkets({ objects: 3 }), true],
  ])('of %s agrees with trying every report', (_, plan, from, tied) => {
    fc.assert(
      fc.property(from, (market) => {
        expect(verdicts(toProblem(market), plan)).toEqual(byBruteForce(market, plan, tied));
      }),
      seeded(30, 8),
    );
  });

  it.each([false, true])('tries every report in the end (ties: %s)', (tied) => {
    const standings = new Standings(textbook(['a b c d']), fromAssignment([3]));
    const tried = new Set([...lies(standings, [0], tied)].map(({ ranking }) => JSON.stringify(ranking)));
    expect(tried).toEqual(new Set(reports([0, 1, 2, 3], tied).map((report) => JSON.stringify(report))));
  });

  it('fails for DC on Example 3, with a lie that pays as it says', () => {
    const { truth, witness } = is(EXAMPLE_3, call('dc'), 'strategy-proof');
    expect(truth).toBe('false');
    const { agent, report, lying } = witness;
    const outcome = toMatrix(
      compute(EXAMPLE_3, { kind: 'with', of: call('dc'), reports: [{ agent, ranking: report }] }),
      3,
    );
    for (const { object, share } of lying) expect(outcome[agent][object].equals(share.n, share.d)).toBe(true);
  });

  it("holds only weakly for PS on Bogomolnaia and Moulin's example", () => {
    expect(verdicts(textbook(['a b c', 'a c b', 'b a c']), call('ps'))).toEqual(['false', 'true']);
  });

  it('finds a lie against Boston among 2,000 agents', () => {
    const town = generateMarket({
      agents: 2000,
      objects: 40,
      choices: 6,
      classes: 4,
      popularity: 'uneven',
      spare: 0,
      seed: '1',
    });
    expect(verdicts(town, call('boston'))).toEqual(['false', 'false']);
  });

  it('is undecided where there are too many lies to try', () => {
    const problem = textbook(['a b c d e f g h i', 'a b c d e f g h i', ...Array(6).fill('')]);
    expect(is(problem, randomized('round-robin', 100_000), 'strategy-proof')).toMatchObject({
      truth: 'undecided',
      witness: { of: 'lies' },
    });
  });

  it('is refused for a written allocation', () => {
    expect(() => is(EXAMPLE_1, written(TODAY), 'strategy-proof')).toThrow('a property of a mechanism');
  });
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildProblem } from '../../engine/model/build-problem.js';
import { INELIGIBLE, OWNER, classOf, rankingOf } from '../../engine/model/problem.js';
import { withOwners } from '../../engine/mechanisms/deterministic/testing/cases.js';
import { exactly, markets, toProblem } from '../../engine/testing/markets.js';
import { hashProblem } from '../../receipts/hashes.js';
import { told } from '../../service/testing/letters.js';
import { summarize } from '../../reports/measures/summary.js';
import { run } from '../../reports/testing/reports.js';
import { forAll } from '../../testing/seeded.js';
import { analyzeText, judged } from '../testing/files.js';

const FILES = { 'f.csv': 'Name,1st choice,2nd choice\nana,a,\nben,a,c\ndee,,\n' };
const PROBLEM =
  'agents cy, dee, ana, ben\nobjects a, b, c\ncapacities { b: 2 }\npreferences from "f.csv" (then: rest)';

test('every list goes on with the rest, and a missing or empty row is no answer', async () => {
  const analysis = await analyzeText(PROBLEM, FILES);
  const { problem } = analysis;
  expect(judged(analysis)).toEqual([]);
  expect(problem.agents.map((_, agent) => rankingOf(problem, agent))).toEqual([
    [[0, 1, 2]],
    [[0, 1, 2]],
    [[0], [1, 2]],
    [[0], [2], [1]],
  ]);
  expect([...problem.unanswered]).toEqual([1, 1, 0, 0]);
});

test('a written row is an answer, which goes on too unless it says none', async () => {
  const { problem } = await analyzeText(`${PROBLEM} { cy: c; dee: b > none }`, FILES);
  expect([rankingOf(problem, 0), rankingOf(problem, 1)]).toEqual([[[2], [0, 1]], [[1]]]);
  expect(problem.unanswered).toBeUndefined();
});

test('whoever did not answer has the lowest priority, whatever her class, and takes nothing from the others', async () => {
  const checks = `
    priorities { rest: cy > ben > rest }
    check da(indifferences: listed) = { ben: a; ana: b; cy: b; dee: c }
    check ttc(indifferences: listed) = da(indifferences: listed)
    check min-rank = { ben: a; ana: b; cy: b; dee: c }
    check min-rank(order: ana > rest) = { ana: a; ben: c; cy: b; dee: b }`;
  const analysis = await analyzeText(PROBLEM.replace('ana, ben', 'ben, ana') + checks, FILES);
  expect(judged(analysis).filter(({ severity }) => severity === 'error')).toEqual([]);
});

test('among themselves and among the others, the priorities stay as they were', () => {
  const cases = withOwners(markets()).chain((market) =>
    fc.tuple(fc.constant(market), exactly(market.preferences.length, fc.nat(1))),
  );
  forAll(cases, 200, ([market, silent]) => {
    const before = toProblem(market);
    const after = buildProblem({ ...before, unanswered: Uint8Array.from(silent) });
    for (const object of before.objects.keys()) {
      const place = (agent) => {
        const level = classOf(before, agent, object);
        return level === OWNER || level === INELIGIBLE ? level : level + 100 * silent[agent];
      };
      const signs = (of) => silent.flatMap((_, i) => silent.map((_, j) => Math.sign(of(i) - of(j))));
      expect(signs((agent) => classOf(after, agent, object))).toEqual(signs(place));
    }
  });
});

test('her place is no first choice, and her explanation says why she is last', async () => {
  const { problem } = await analyzeText(PROBLEM, FILES);
  const allocation = run(problem, 'min-rank');
  expect(summarize(problem, allocation)).toMatchObject({
    firstChoice: { n: 1n },
    topThree: { n: 2n },
    unlisted: { n: 2n },
  });
  const { text } = await told(PROBLEM, problem.agents[0], { expression: 'min-rank', files: FILES });
  expect(text).toContain('No choices were received from you');
  expect(text).not.toContain('1st choice');
});

test('a receipt tells no answer from an answer that ties everything', async () => {
  const { problem } = await analyzeText(PROBLEM, FILES);
  expect(hashProblem(problem)).not.toEqual(hashProblem({ ...problem, unanswered: undefined }));
});

test.each([
  ['preferences from "f.csv" (then: none)', /takes rest/],
  ['preferences { ana: a }\npriorities from "f.csv" (then: rest)', /only for a file of preferences/],
  ['agents ana, ben, cy, dee\npreferences from "f.csv"', /"cy" has no row.*\(then: rest\)/],
])('%s is reported', async (text, message) => {
  expect(judged(await analyzeText(text, FILES)).map((each) => each.message)).toContainEqual(
    expect.stringMatching(message),
  );
});

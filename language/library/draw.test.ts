import { expect, test } from 'vitest';
import { AllocError, createProblem, parseProblem } from '../index.js';
import { EXAMPLE } from '../service/testing/revisions.js';
import { drawn } from '../service/testing/season.js';

test("the summary of Example 1 is the paper's", async () => {
  const { firstChoice, byRank, unplaced, filled } = (await parseProblem(EXAMPLE)).run().summary();
  const texts = [firstChoice, ...byRank, unplaced, filled.get('a')].map((each) => each.toFraction());
  expect(texts).toEqual(['7/4', '7/4', '1', '1/4', '0', '1']);
});

test('a draw, its result and its receipt are those of the command', async () => {
  const problem = await parseProblem(EXAMPLE);
  const [draw, command] = [problem.draw('2027'), await drawn(EXAMPLE, { seed: '2027' })];
  expect([draw.json(), draw.receipt()]).toEqual([command.json, await command.receipt()]);
  expect(Object.fromEntries(draw.places)).toEqual(command.places);
  expect(Object.fromEntries(draw.waitingLists)).toEqual(command.waitingLists);
  expect(JSON.parse(draw.receipt()).fingerprint).toBe(problem.fingerprint());
  expect(draw.explain('1')).toContain('2027');
  expect(problem.draw('2027 ').warnings).toEqual([expect.stringContaining('a space')]);
});

test('a problem from plain objects verifies the receipt of the same problem as text, and no other', async () => {
  const receipt = (await parseProblem('preferences { ana, ben: a }\nallocation Odds = ps'))
    .draw('1')
    .receipt();
  expect(createProblem({ preferences: { ben: ['a'], ana: ['a'] } }).verify(receipt)).toMatchObject({
    verified: true,
    rule: 'ps',
  });
  expect(createProblem({ preferences: { ben: ['a'], ana: [] } }).verify(receipt).differences[0]).toContain(
    'preferences differ',
  );
});

test('a later round reads the draw before it through readFile', async () => {
  const text = 'preferences { ana, ben: a }\npriorities { a: ana > ben }\n';
  const first = (await parseProblem(text)).draw('1');
  const problem = await parseProblem(`${text}after "1.json"\ndeclined ana`, { readFile: first.json });
  const second = problem.draw('2');
  expect(second.moves).toEqual([{ agent: 'ben', from: undefined, to: 'a' }]);
  expect(second.summary().unplaced.toFraction()).toBe('0');
  expect(problem.verify(second.receipt())).toMatchObject({
    verified: true,
    after: JSON.parse(first.receipt()).result,
  });
});

test('what cannot be drawn or verified is an AllocError', async () => {
  const problem = await parseProblem(`${EXAMPLE}allocation A = dc\nallocation B = ps`);
  const calls = [
    () => problem.draw('1'),
    () => problem.draw('', 'A'),
    () => problem.draw(1 as never, 'A'),
    () => problem.verify('{}'),
    () => problem.run().explain('9'),
  ];
  for (const call of calls) expect(call).toThrow(AllocError);
});

import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { analyzeText } from '../../analysis/testing/files.js';
import { summarize } from '../measures/summary.js';
import { resultOf, run, runBytes, runText } from '../testing/reports.js';
import { placingSentences } from './placing.js';

async function sentencesOn(text: string, mechanism = 'ps', files?) {
  const { problem } = await analyzeText(text, files);
  const allocation = run(problem, mechanism);
  return placingSentences(problem, allocation, summarize(problem, allocation));
}

const BOTH_FIT = 'preferences { ana: x > y; ben: x }';
const ADVICE = 'min-rank places as many as possible';

test.each([
  [BOTH_FIT, 'min-rank', []],
  [BOTH_FIT, 'ps', [`Both agents could be placed: ${ADVICE}.`]],
  [
    `${BOTH_FIT}\npriorities { x: ana > ben }`,
    'dc',
    [`Both agents could be placed: ${ADVICE}, but ignores priorities.`],
  ],
  [
    'preferences { ana: x > y; ben: x; 3, 4: z; eve: none }',
    'ps',
    [
      `3 of the 5 agents could be placed: ${ADVICE}.`,
      'Agent 3 and agent 4 can go only to z, which has 1 seat for them.',
      'eve lists nothing that she may have.',
    ],
  ],
  [
    'preferences { ana: x; ben: y }\nquotas { x, y: 1 }',
    'ps',
    [
      'No more than 1 of the 2 agents could be placed.',
      'ana and ben can go only to x and y, which have 1 seat for them within the quotas.',
    ],
  ],
  [
    'preferences { ana, ben: x > y }\ndemands { rest: 2 }\ncapacities { x: 2 }',
    'sd',
    [
      'No more than 3 of the 4 places wanted could be given.',
      'ana and ben want 4 places and can go only to x and y, which have 3 seats for them.',
    ],
  ],
  [
    `${BOTH_FIT}\nowners { ana: x }`,
    'dc',
    ['No more than 1 of the 2 agents could be placed.', 'ben can go only to x, which has no seat for her.'],
  ],
  [
    'agents p1..p30\npreferences { rest: x }',
    'ps',
    [
      'No more than 1 of the 30 agents could be placed.',
      'The 30 agents can go only to x, which has 1 seat for them.',
    ],
  ],
  [
    'agents p1..p31\npreferences { p31: y; rest: x }',
    'ps',
    [
      'No more than 2 of the 31 agents could be placed.',
      '30 agents (p1, p2, p3, p4, p5, …) can go only to x, which has 1 seat for them.',
    ],
  ],
  [
    'preferences { ana, ben: x; cy: y }\nfixed { cy: x }\ncapacities { x: 2 }',
    'ps',
    [
      'No more than 2 of the 3 agents could be placed.',
      'ana and ben can go only to x, which has 1 seat for them.',
    ],
  ],
  [
    'preferences { 1, 2, 3: a > b; 4: b }\ncapacities { rest: 4 }\nminimums { b: 2 }',
    'dc',
    [`All 4 agents could be placed: ${ADVICE}.`],
  ],
  [
    'preferences { 1, 2, 3: a }\ncapacities { a: 9 }\nminimums { a: 4 }',
    'min-rank',
    ['None of the 3 agents could be placed.', 'Without the minimums, 3 more would fit.'],
  ],
  [
    'preferences { ana: a > b > c }\ndemands { ana: 2 }\nclashes { a, b; a, c }',
    'sd',
    ['At most 2 of the 2 places wanted could be given. With these clashes, the exact number is undecided.'],
  ],
])('%s under %s', async (text, mechanism, sentences) => {
  expect(await sentencesOn(text, mechanism)).toEqual(sentences);
});

test('min-rank says why it leaves out somebody who did not answer', async () => {
  const text = 'agents ana, ben\nobjects x, y\npreferences from "f.csv" (then: rest)\neligibility { y: ana }';
  const files = { 'f.csv': 'Name,Choice 1,Choice 2\nana,x,y\n' };
  expect(await sentencesOn(text, 'min-rank', files)).toEqual([
    'Both agents could be placed, but min-rank serves those who answered first.',
  ]);
});

test('a bottleneck names its grade', async () => {
  const text = 'agents from "p.csv"\npreferences { rest: x }\ncapacities per "Grade" { x: K = 1, 1 = 2 }';
  const files = { 'p.csv': 'Name,Grade\nana,K\nben,K\ncy,1\n' };
  expect(await sentencesOn(text, 'dc', files)).toContain(
    'ana and ben can go only to x, which has 1 seat in Grade K for them.',
  );
});

test.each(['text', 'markdown', 'html', 'latex', 'svg', 'xlsx'])(
  '%s says how many could be placed',
  async (format) => {
    const { problem } = await analyzeText(BOTH_FIT);
    const bytes = await runBytes(problem, [resultOf(problem, 'dc')], { format });
    const parts = format === 'xlsx' ? Object.values(unzipSync(bytes)) : [bytes];
    expect(parts.map((part) => strFromU8(part)).join()).toContain('Both agents could be placed');
  },
);

test('JSON has the count and the bottlenecks', async () => {
  const { problem } = await analyzeText('preferences { ana: x > y; ben: x; cy: x }');
  const { results } = JSON.parse(await runText(problem, [resultOf(problem, 'dc')], { format: 'json' }));
  expect(results[0].summary).toMatchObject({
    placeable: 2,
    bottlenecks: [{ agents: ['ben', 'cy'], objects: ['x'], wanted: 2, seats: 1 }],
  });
});

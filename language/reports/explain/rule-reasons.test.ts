import { expect, test } from 'vitest';
import { analyzeText } from '../../analysis/testing/files.js';
import { compute } from '../../engine/compute.js';
import { randomized } from '../../engine/testing/plans.js';
import { run } from '../testing/reports.js';
import { explain, explanationText } from './explain.js';

const SHORT =
  'preferences { 1, 2, 3: a > b; 4: b > c; 5: c > b }\ncapacities { rest: 4 }\nminimums { rest: 2 }';
const RESCUE = 'preferences { 1, 2, 3: a > b; 4: b }\ncapacities { rest: 4 }\nminimums { b: 2 }';

test.each([
  [SHORT, 'dc', '5', 'It did not run: 1 of the 2 needed.'],
  [SHORT, 'min-rank', '5', 'It did not run: 2 needed.'],
  [RESCUE, 'min-rank', '3', 'It has room, but you are needed where you are'],
  [
    'preferences { ana: a > b > c }\ndemands { ana: 2 }\nclashes { a, b }',
    'min-rank',
    'ana',
    'It clashes with another place',
  ],
  [
    'objects a, b\npreferences { ana: a }\nfixed { ana: b }',
    'dc',
    'ana',
    'Your place at b was fixed beforehand.',
  ],
  ['objects a, b\npreferences { ana: a }\nfixed { ana: b }', 'dc', 'ana', 'You have a fixed place instead.'],
])('%s under %s tells %s: %s', async (text, name, who, sentence) => {
  const { problem } = await analyzeText(text);
  const told = explanationText(
    explain({ problem, name, allocation: run(problem, name), agent: problem.agents.indexOf(who) }),
  );
  expect(told).toContain(sentence);
  expect(told).not.toMatch(/seat empty|did not list/);
});

test('a draw tells her where her choice closed in that draw only', async () => {
  const { problem } = await analyzeText(
    'preferences { 1: a > b; 2: b > a }\ncapacities { rest: 2 }\nminimums { rest: 2 }',
  );
  const odds = randomized('min-rank');
  const [allocation, drawn] = [
    compute(problem, odds),
    compute(problem, { kind: 'draw', of: odds, seed: '1' }),
  ];
  const told = [0, 1].map((agent) =>
    explanationText(explain({ problem, name: 'odds', allocation, drawn, agent })),
  );
  for (const text of told) expect(text).toContain('In this draw it did not run: 2 needed.');
});

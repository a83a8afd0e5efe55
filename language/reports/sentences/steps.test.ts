import { expect, test } from 'vitest';
import { describeStep, tallyOf } from './steps.js';
import { exampleOne, withSteps } from '../testing/reports.js';

const problem = exampleOne();
const secondStep = (name) => withSteps(problem, name, 2).trace.steps[1];

test('a step is counted', () => {
  expect(tallyOf(secondStep('dc'))).toBe('2 proposals, 2 rejections, 1 object runs out');
});

test('fractional deferred acceptance has fractions of agents, and no times', () => {
  const sentences = describeStep(problem, secondStep('fda'));
  expect(sentences).toEqual(
    expect.arrayContaining(['1/2 of agent 2 applies to a.', 'a rejects 1/2 of agent 3.']),
  );
  expect(sentences.join()).not.toContain('time');
});

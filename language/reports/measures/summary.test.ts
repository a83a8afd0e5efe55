import Fraction from 'fraction.js';
import { expect, test } from 'vitest';
import { fractionText } from '../../engine/ratio.js';
import { fromMatrix, toProblem } from '../../engine/testing/markets.js';
import { analyzeText } from '../../analysis/testing/files.js';
import { oddsOf } from '../sentences/odds.js';
import { summarize, verdictOf } from './summary.js';
import { exampleOne, resultOf } from '../testing/reports.js';

const problem = toProblem({
  preferences: [[[2], [0, 1]], [[0]], []],
  classes: [
    [0, 0, 0],
    [0, 0, 0],
    [0, 0, 0],
  ],
  capacity: [2, 2, 3],
  demand: [2, 1, 1],
  quotas: [{ objects: [0, 1], seats: 3 }],
});
const shares = ['1/2 1/4 1', '1/3 0 1/6', '0 0 0'];
const allocation = fromMatrix(shares.map((row) => row.split(' ').map((share) => new Fraction(share))));

test('a summary counts ties as one choice, and seats as quotas allow', () => {
  const { wanted, seats, byRank, firstChoice, topThree, unplaced, seatsLeft, unlisted } = summarize(
    problem,
    allocation,
  );
  expect([wanted, seats]).toEqual([4, 6]);
  expect(byRank.map(fractionText)).toEqual(['4/3', '3/4']);
  expect([firstChoice, topThree, unplaced, seatsLeft, unlisted].map(fractionText)).toEqual([
    '4/3',
    '25/12',
    '7/4',
    '15/4',
    '1/6',
  ]);
});

test('odds go from the best choice to what is not listed', () => {
  expect([0, 1, 2].map((agent) => oddsOf(problem, allocation, agent))).toEqual([
    'o2 1, o0 1/2, o1 1/4',
    'o0 1/3, o2 1/6',
    'none',
  ]);
});

test('a verdict names the kinds of violation', () => {
  const verdicts = ['dc', 'ttc']
    .map((name) => resultOf(exampleOne(), name))
    .map(({ allocation, judgement }) => verdictOf(allocation, judgement));
  expect(verdicts).toEqual(['no violations', '2 violations: ordinal unfairness']);
});

test('the pools of seats behind one choice on a form count as that choice', async () => {
  const text = `
    class North = reserved > open
    preferences from "form.csv"
    priorities { reserved: ana > none; open: ben > cy }`;
  const form = 'Pupil,1st choice,2nd choice\nana,North,south\nben,North,south\ncy,North,south\n';
  const { problem } = await analyzeText(text, { 'form.csv': form });
  const { allocation } = resultOf(problem, 'dc');
  expect([0, 1, 2].map((agent) => oddsOf(problem, allocation, agent))).toEqual(['reserved', 'open', 'south']);
  expect(summarize(problem, allocation).byRank.map(fractionText)).toEqual(['2', '1']);
});

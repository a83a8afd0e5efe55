import { expect, test } from 'vitest';
import { letterTo } from '../service/testing/letters.js';
import { drawn } from '../service/testing/season.js';

/** Along a meridian, 0.001° is 111 m. In K, ana has the reserved seat and ben the open one. */
const files = {
  'pupils.csv': `Pupil,Grade,Low,Latitude,Longitude
ana,K,yes,0.003,0
ben,K,no,0.001,0
cy,K,no,0.002,0
dee,1,no,0.004,0
eli,1,no,0.005,0`,
  'schools.csv': 'School,Latitude,Longitude\nOak,0,0',
};
const TEXT = `agents from "pupils.csv"
objects from "schools.csv"
class low where "Low" = "yes"
preferences { rest: Oak }
capacities per "Grade" { Oak: K = 2, 1 = 1 }
priorities { rest: rest by distance }
reserves { rest: low = 50% }`;

test('results name the school, its reserved places, a list for each grade and the last distances', async () => {
  const result = await drawn(TEXT, { files });
  expect(result).toMatchObject({
    places: { ana: ['Oak'], ben: ['Oak'], cy: [], dee: ['Oak'], eli: [] },
    waitingLists: { Oak: ['cy', 'eli'] },
    seats: [
      { object: 'Oak', grade: 'K', reserve: 'low', seats: 1, filled: '1', lastDistance: 334 },
      { object: 'Oak', grade: 'K', seats: 1, filled: '1', lastDistance: 111 },
      { object: 'Oak', grade: '1', seats: 1, filled: '1', lastDistance: 445 },
    ],
  });
  expect(result.reserved).toEqual({ ana: 'low' });
  expect(await result.file('csv')).toBe(
    'agent,object,reserve\nana,Oak,low\nben,Oak,\ncy,,\ndee,Oak,\neli,,\n',
  );
  const text = await result.file('text');
  for (const line of ['ana: Oak (reserved for low)', 'for Oak, Grade 1: eli', 'Oak, Grade K, open: 111 m'])
    expect(text).toContain(line);
  const markdown = await result.file('markdown');
  for (const row of [
    '| Oak | K | low | 1 | 1 | 1 | pupils in the group "low" within 334 m |',
    '| Oak | 1 | 1 | eli |',
  ])
    expect(markdown).toContain(row);
});

test('an explanation speaks of her own grade, distance and reserve', async () => {
  const { revision, subject } = await drawn(TEXT, { files });
  const explained = (name) => letterTo(revision, subject, name);
  expect(await explained('ana')).toMatch(/reserved for .*"low"/);
  const eli = await explained('eli');
  for (const part of [/1st on its waiting list/, /Grade 1/, /556 m/, /445 m/]) expect(eli).toMatch(part);
  expect(eli).not.toMatch(/reserved/);
});

test('written odds are said not to be judged for fairness', async () => {
  const text = TEXT.replace(/reserves.*/, '');
  const result = await drawn(text, { files, expression: '{ cy: Oak }' });
  expect(result).toMatchObject({ fairnessJudged: false, violations: [] });
  expect(await result.file('html')).toContain('Not judged for fairness');
});

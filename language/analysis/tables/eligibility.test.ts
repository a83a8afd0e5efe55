import { expect, test } from 'vitest';
import { classOf } from '../../engine/model/problem.js';
import { contentsOf } from '../../scaffold/testing/drafts.js';
import { analyzeText } from '../testing/files.js';

const BASE =
  'agents ana, bo, cy\nobjects a, b\npreferences { rest: a > b }\npriorities { a: cy > bo > ana }\n';
const analyzed = (csv, rest = '') => analyzeText(`${BASE}eligibility from "e.csv" ${rest}`, { 'e.csv': csv });

test.each([
  ['1 and 0', 'Name,a,b\nana,0,1\nbo,1,1\ncy,1,0'],
  ['yes and no, objects down', 'Room,ana,bo,cy\na,no,yes,Yes\nb,Y,yes,NO'],
  ['crosses and blanks', 'Name,a,b\nana,,x\nbo,x,x\ncy,x,'],
  ['only noes', 'Name,a,b\nana,no,\nbo,,\ncy,,no'],
  ['pairs', 'Student,Room\nana,b\nbo,a\nbo,b\ncy,a'],
  ['lists', 'Student,Rooms\nana,b\nbo,a; b\ncy,a'],
  [
    'pairs with an answer',
    'Room,Student,Allowed\na,ana,FALSE\nb,ana,TRUE\na,bo,TRUE\nb,bo,TRUE\na,cy,TRUE\nb,cy,FALSE',
  ],
  ['pairs that are refused', 'Student,Room,OK\nana,a,0\ncy,b,0'],
  ['pairs of conflicts', 'Student,Room\nana,a\ncy,b', '(scale: none)'],
  ['a matrix of conflicts', 'Name,a,b\nana,1,0\nbo,0,0\ncy,0,1', '(scale: 0 > none)'],
  [
    'words of its own',
    'Name,a,b\nana,later,trained\nbo,trained,trained\ncy,trained,later',
    '(scale: trained > none)',
  ],
  ['a row in place of a column', 'Name,a,b\nana,0,0\nbo,1,0\ncy,1,1', '{ b: ana, bo }'],
])('eligibility from %s narrows the priorities', async (_, csv, rest) => {
  const analysis = await analyzed(csv, rest);
  expect(analysis.diagnostics).toEqual([]);
  expect(contentsOf(analysis).ineligible).toEqual({ a: ['ana'], b: ['cy'] });
  expect(classOf(analysis.problem, 2, 0)).toBeLessThan(classOf(analysis.problem, 1, 0));
});

test.each([
  ['Name,a,b\nana,1,1\nbo,1,2\ncy,1,1', /"2" is neither yes nor no/],
  ['Name,a,b\nana,1,1\nbo,1,0', /does not name "cy", who may therefore have none/],
  ['Student,Room\nana,a', /does not name "b", which anybody may therefore have/],
])('what %j leaves open is said', async (csv, message) => {
  expect((await analyzed(csv)).diagnostics).toMatchObject([{ message: expect.stringMatching(message) }]);
});

test.each([
  ['rest', []],
  ['none', ['ana', 'bo', 'cy']],
])('rest: %s settles the objects that a file does not name', async (word, refused) => {
  const analysis = await analyzed('Student,Room\nana,a', `{ rest: ${word} }`);
  expect([analysis.diagnostics, contentsOf(analysis).ineligible]).toEqual([
    [],
    { a: ['bo', 'cy'], b: refused },
  ]);
});

/** What `init` asks, what each answer gives, and the tables that it finds without asking. */
import { describe, expect, test } from 'vitest';
import { accountOf } from '../account/account.js';
import { assumptionsIn } from '../account/assumptions.js';
import { usingRules } from '../account/rule-edits.js';
import { analyzeText, applied, errorsIn, outcomesOf } from '../analysis/testing/files.js';
import { answered, contentsOf, draftOf } from './testing/drafts.js';

const CHOICES = 'Name,1st choice,2nd choice\nana,Oak,Elm\nbo,Elm,Oak\n';
const LISTS = 'ana: Oak > Elm; bo: Elm > Oak';
const OPEN = { Oak: [], Elm: [] };
const seats = (Oak, Elm) => ({ capacities: { Oak, Elm } });

/** The files, what is asked, and what the problem holds under each answer in turn. */
const QUESTIONS = {
  'tiers or stars': [
    { 'a.csv': 'Name,x,y,z\nana,5,5,1\nbo,4,2,4\n' },
    /ranks or scores/,
    [{ lists: 'ana: x ~ y > z; bo: x ~ z > y' }, { lists: 'ana: z > x ~ y; bo: y > x ~ z' }],
  ],
  'a second table of wishes': [
    { 'a.csv': CHOICES, 'b.csv': 'Name,1st choice,2nd choice\ncy,Oak,Elm\ndee,Oak,\n' },
    /only one table of them is read.*different people/,
    [{ lists: LISTS }, { lists: 'cy: Oak > Elm; dee: Oak' }],
  ],
  'which of two matrices holds the wishes': [
    { 'a.csv': 'Name,Oak,Elm\nana,90,45\nbo,45,90\n', 'b.csv': 'Name,Oak,Elm\nana,31,77\nbo,68,52\n' },
    /Two tables/,
    [{ lists: LISTS }, { lists: 'ana: Elm > Oak; bo: Oak > Elm' }],
  ],
  'seats in several columns': [
    { 'a.csv': CHOICES, 'b.csv': 'Site,Dev,Test\nOak,1,2\nElm,4,0\n' },
    /which of its numbers are seats/,
    [seats(3, 4), seats(1, 4), seats(2, 0), seats(1, 1)],
  ],
  'seats under two headings': [
    { 'a.csv': CHOICES, 'b.csv': 'Room,Seats new,Seats old\nOak,1,2\nElm,4,3\n' },
    /could hold the capacity/,
    [seats(1, 4), seats(2, 3), seats(3, 7)],
  ],
  'seats in several rows': [
    { 'a.csv': CHOICES, 'b.csv': 'Role,Oak,Elm\nDev,1,3\nTest,2,2\n' },
    /are not used/,
    [seats(3, 5), seats(1, 1)],
  ],
  'a row of seats for each section': [
    { 'a.csv': CHOICES, 'b.csv': 'Course,Section,Seats\nOak,A,1\nOak,B,2\nElm,A,2\nElm,B,2\n' },
    /not used/,
    [seats(3, 4), seats(1, 1)],
  ],
  'seats of which some are taken': [
    { 'a.csv': CHOICES, 'b.csv': 'School,Capacity,Available\nOak,30,3\nElm,40,4\n' },
    /could be the seats/,
    [seats(3, 4), seats(30, 40)],
  ],
  'numbers that may be objects': [
    { 'a.csv': 'Name,V1,V2\nana,12,27\nbo,27,12\ncy,27,31\ndi,31,12\n' },
    /may be objects/,
    [
      { lists: 'ana: 12 > 27; bo: 27 > 12; cy: 27 > 31; di: 31 > 12' },
      { lists: 'ana: V2 > V1; bo: V1 > V2; cy: V2 > V1; di: V1 > V2' },
      { lists: 'ana: V1 > V2; bo: V2 > V1; cy: V1 > V2; di: V2 > V1' },
    ],
  ],
  'a first row of numbers that is no heading': [
    { 'a.csv': 'ana,2,3,1\nbo,1,2,3\ncy,3,1,2\n' },
    /no headings/,
    [
      { lists: 'ana: 2 > 3 > 1; bo: 1 > 2 > 3; cy: 3 > 1 > 2' },
      { lists: 'ana: D > B > C; bo: B > C > D; cy: C > D > B' },
      { lists: 'ana: C > B > D; bo: D > C > B; cy: B > D > C' },
    ],
  ],
  'a second table of seats': [
    { 'a.csv': CHOICES, 'b.csv': 'Room,Seats\nOak,1\nElm,2\n', 'c.csv': 'Room,Limit\nOak,3\nElm,4\n' },
    /c.csv are not used/,
    [seats(1, 2), seats(3, 4)],
  ],
  'limits that fit nothing': [
    { 'a.csv': CHOICES, 'b.csv': 'Staff,Limit\nAB,3\nCD,1\n' },
    /No use was found/,
    [{ lists: LISTS }],
  ],
  'a table of yes and no': [
    { 'a.csv': CHOICES, 'b.csv': 'Name,Oak,Elm\nana,1,0\nbo,1,1\n' },
    /a yes or a no/,
    [
      { ineligible: { Oak: [], Elm: ['ana'] } },
      { ineligible: { Oak: ['ana', 'bo'], Elm: ['bo'] } },
      { ineligible: OPEN },
      { ineligible: OPEN },
    ],
  ],
  'a table of pairs': [
    { 'a.csv': CHOICES, 'b.csv': 'Student,Room\nana,Elm\n' },
    /paired with objects/,
    [
      { owners: 1 },
      { fixed: 1 },
      { ineligible: { Oak: [], Elm: ['bo'] } },
      { owners: 0, fixed: 0, ineligible: OPEN },
    ],
  ],
  'a count beside lists with no headings': [
    { 'a.csv': 'p1,2,Oak,Elm\np2,1,Elm,Oak\n' },
    /could be how many objects each agent gets/,
    [{ demands: { p1: 2, p2: 1 } }, { demands: { p1: 1, p2: 1 } }],
  ],
  'rankings that may be for periods': [
    {
      'a.csv': 'Name,Red choice 1,Red choice 2,Blue choice 1,Blue choice 2\nana,Oak,Elm,Elm,Oak\n',
      'b.csv': 'Room,Seats\nOak,1\nElm,2\n',
    },
    /more than one ranking/,
    [
      {
        lists: 'ana: Elm (Blue) ~ Oak (Red) > Elm (Red) ~ Oak (Blue)',
        demands: { ana: 2 },
        capacities: { 'Elm (Blue)': 2 },
      },
      { lists: 'ana: Oak > Elm', ...seats(1, 2) },
      { lists: 'ana: Elm > Oak', ...seats(1, 2) },
    ],
  ],
};

test.each(Object.entries(QUESTIONS))(
  'init asks about %s, and each answer works',
  async (_, [files, finding, meanings]) => {
    const { text, questions } = await draftOf(files);
    expect(questions.map((question) => question.finding)).toEqual([expect.stringMatching(finding)]);
    const { diagnostics, problem } = await analyzeText(text, files);
    expect(problem).toBeUndefined();
    const { fixes } = diagnostics.find(({ code }) => code === 'open-question');
    const results = await Promise.all(fixes.map(({ edits }) => analyzeText(applied(text, edits), files)));
    const contents = results.map((each) => ({
      ...contentsOf(each),
      owners: each.problem.owners.length,
      fixed: each.problem.fixed?.length ?? 0,
    }));
    expect(contents).toMatchObject(meanings);
    expect(results.flatMap(errorsIn)).toEqual([]);
  },
);

async function started(files, edit = (text) => text) {
  const { text, questions } = await draftOf(files);
  expect(questions).toEqual([]);
  const analysis = await analyzeText(edit(await answered(text, files)), files);
  expect(errorsIn(analysis)).toEqual([]);
  return { ...contentsOf(analysis), analysis, problem: analysis.problem };
}

test.each([
  ['in a row of the matrix', { 'a.csv': 'Name,Oak,Elm\nCapacity,3,4\nana,1,2\nbo,2,1\n' }],
  ['across a file of their own', { 'a.csv': CHOICES, 'b.csv': 'Oak,Elm\n3,4\n' }],
])('seats are found %s', async (_, files) => {
  expect(await started(files)).toMatchObject({ lists: LISTS, ...seats(3, 4) });
});

test('supervisors who are numbered as their projects are get quotas', async () => {
  const { quotas, capacities } = await started({
    'l.csv': 'lecturer_id,capacity\n1,1\n2,2\n',
    'p.csv': 'project_id,lecturer_id,capacity\n1,1,1\n2,1,1\n3,2,2\n',
    's.csv': 'student_id,pref1,pref2\n1,1,3\n2,2,1\n3,3,2\n',
  });
  expect(capacities).toEqual({ 1: 1, 2: 1, 3: 2 });
  expect(quotas).toContainEqual({ objects: ['1', '2'], seats: 1 });
});

test('columns of minimums, slots and fixed places are used, and a minimum age is not', async () => {
  const { problem } = await started({
    'a.csv': 'Name,Courses wanted,Pre-assigned,1st choice,2nd choice\nana,2,,Oak,Elm\nbo,2,Fir,Elm,Oak\n',
    'b.csv': 'Course,Min age,Min,Max,Slot\nOak,9,2,3,Mon\nElm,9,0,3,Mon\nFir,7,1,3,Tue\n',
  });
  expect([[...problem.minimum], problem.clashes.map((clash) => [...clash]), problem.fixed]).toEqual([
    [2, 0, 1],
    [[0, 1]],
    [{ agent: 1, object: 2 }],
  ]);
});

test.each([
  ['labels', 'Family', ['F1', 'F2', 'F1'], [[0, 2]]],
  ['friends who name each other', 'Friend', ['cy', '', 'ana'], [[0, 2]]],
  ['a wish that is not returned', 'Friend', ['cy', 'cy', 'ana'], []],
  ['surnames', 'Family name', ['Lee', 'Roy', 'Lee'], []],
  ['yes and no', 'Friends', ['yes', 'no', 'yes'], []],
])('who is kept together by %s', async (_, heading, cells, groups) => {
  const rows = ['ana', 'bo', 'cy'].map((name, at) => `${name},Oak,Elm,${cells[at]}`);
  const { problem } = await started({
    'a.csv': [`Name,1st choice,2nd choice,${heading}`, ...rows].join('\n'),
  });
  expect((problem.together ?? []).map((group) => [...group].sort())).toEqual(groups);
});

describe('a ranking for each period', () => {
  const ROWS =
    'Name,Day,1st choice,2nd choice\nana,Mon,Oak,Elm\nana,Tue,Oak,Fir\nbo,Mon,Elm,Oak\nbo,Tue,Fir,Oak\n';
  const SIDE =
    'Name,Mon choice 1,Mon choice 2,Tue choice 1,Tue choice 2\nana,Oak,Elm,Oak,Fir\nbo,Elm,Oak,Fir,Oak\n';
  const gets = ({ analysis, problem: { objects } }, agent) => {
    const { start, object } = outcomesOf(analysis)[0].allocation;
    return Array.from(object.subarray(start[agent], start[agent + 1]), (id) => objects[id]).sort();
  };

  test.each([
    [
      'in rows, with the same seats in each',
      ROWS,
      'Course,Seats\nOak,2\nElm,3\nFir,4\nAsh,9\n',
      [2, 3, 2, 4],
    ],
    [
      'side by side, with a row of seats for each',
      SIDE,
      'Course,Day,Seats\nOak,Mon,2\nOak,Tue,5\nElm,Mon,3\nFir,Tue,4\n',
      [2, 3, 5, 4],
    ],
    [
      'with a column of seats for each',
      SIDE,
      'Course,Seats Mon,Seats Tue\nOak,2,5\nElm,3,0\nFir,0,4\n',
      [2, 3, 5, 4],
    ],
    [
      'with columns that say when each runs',
      ROWS,
      'Course,Seats,Mon,Tue\nOak,2,1,1\nElm,3,1,0\nFir,4,1,0\n',
      [2, 3, 2, 0],
    ],
  ])('%s gives each agent one object in each', async (_, wishes, courses, numbers) => {
    const result = await started({ 'a.csv': wishes, 'b.csv': courses });
    expect(
      ['Oak (Mon)', 'Elm (Mon)', 'Oak (Tue)', 'Fir (Tue)'].map((name) => result.capacities[name]),
    ).toEqual(numbers);
    expect(gets(result, 0)).toEqual(['Oak (Mon)', 'Oak (Tue)']);
  });

  test('can be kept from giving one object twice, as the draft says', async () => {
    const files = { 'a.csv': ROWS, 'b.csv': 'Course,Seats\nOak,2\nElm,2\nFir,2\n' };
    const [, line, method] = /add the line (.*), and use the method (.*)\./.exec(
      (await draftOf(files)).assumptions.join('\n'),
    );
    const result = await started(files, (text) =>
      text.replace(/^allocation Odds = .*/m, `${line}\nallocation Odds = ${method}`),
    );
    // Oak is her first choice on both days, and the lot says on which she gets it.
    expect(['Fir (Tue),Oak (Mon)', 'Elm (Mon),Oak (Tue)']).toContain(gets(result, 0).join());
  });
});

test('seats in the file of objects that nothing reads get a warning, whose fix reads them', async () => {
  const files = { 'a.csv': CHOICES, 'b.csv': 'Room,Seats\nOak,3\nElm,4\n' };
  const text = 'objects from "b.csv"\npreferences from "a.csv"';
  const [{ fixes }] = (await analyzeText(text, files)).diagnostics;
  expect(contentsOf(await analyzeText(applied(text, fixes[0].edits), files))).toMatchObject(seats(3, 4));
});

test('ticking a rule takes away the comment that nobody has priority, and leaves the other guesses', async () => {
  const files = { 'a.csv': 'Name,Sibling,1st choice,2nd choice\nana,yes,Oak,Elm\nbo,no,Elm,Oak\n' };
  const { text, assumptions } = await draftOf(files);
  const sentences = (each) => assumptionsIn(each).map(({ sentence }) => sentence);
  expect(sentences(text)).toEqual(assumptions);
  const analysis = await analyzeText(text, files);
  const ticked = applied(text, usingRules(analysis, accountOf(analysis).rules).edits);
  expect(sentences(ticked)).toEqual([expect.stringContaining('1 seat')]);
  expect(ticked.match(/priorities \{/g)).toHaveLength(1);
  expect(errorsIn(await analyzeText(ticked, files))).toEqual([]);
});

import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { bytesOf } from '../data/testing/reading.js';
import { workbook } from '../data/testing/workbook.js';
import { classOf } from '../engine/model/problem.js';
import { analyzeText, errorsIn } from '../analysis/testing/files.js';
import { draft } from './init.js';

const given = (files) => Object.entries(files).map(([path, content]) => ({ path, bytes: bytesOf(content) }));
const statementsOf = (text) =>
  text
    .split('\n')
    .filter((line) => /^\w/.test(line) && !line.endsWith('{') && line !== 'allocation Odds = dc');
const office = (name) => readFileSync(new URL(`../testing/cases/office/${name}`, import.meta.url));

/** The draft, which must run, and be the same for the files in the opposite order. */
async function drafted(files) {
  const { text, assumptions } = await draft(given(files));
  expect((await draft(given(files).reverse())).text).toBe(text);
  const analysis = await analyzeText(text, files);
  expect(errorsIn(analysis).map(({ message }) => message)).toEqual([]);
  return { text, statements: statementsOf(text), assumed: assumptions.join('\n'), problem: analysis.problem };
}

const CHOICES = 'Name,1st choice,2nd choice\nana,east,west\nben,east,west\ncy,west,east\n';
const SEATS = 'Room,Seats\neast,1\nwest,2\n';
const RANKS = 'Name,east,west\nana,1,2\nben,1,2\ncy,2,1\n';
const SCORES = 'Name,east,west\nana,71.5,60\nben,80,92\ncy,55,92\n';
const USUAL = ['objects from "b.csv"', 'preferences from "a.csv"', 'capacities from "b.csv"'];

describe('each table is found by what it holds', () => {
  test.each(['grid-form', 'ranking-form', 'survey', 'typed-by-hand'])('%s beside a roster', async (name) => {
    const { statements, problem } = await drafted({
      'a.csv': office('roster.csv'),
      'b.csv': office(`${name}.csv`),
    });
    expect(statements).toEqual(['agents from "a.csv"', 'preferences from "b.csv"']);
    expect(problem.objects.toSorted()).toEqual(['Pottery', 'Robots, advanced', 'Théâtre']);
  });

  test.each([
    ['seats', { 'a.csv': CHOICES, 'b.csv': SEATS }, USUAL],
    ['seats with no headings', { 'a.csv': CHOICES, 'b.csv': 'east,1\nwest,2\n' }, USUAL],
    [
      'seats under a strange heading',
      { 'a.csv': CHOICES, 'b.csv': 'Wing,Beds free\neast,1\nwest,2\n' },
      USUAL,
    ],
    ['choices with no headings', { 'a.csv': 'p1,east,west\np2,west,east\n', 'b.csv': SEATS }, USUAL],
    ['one choice each', { 'a.csv': 'Name,Room\nana,east\nben,east\n', 'b.csv': SEATS }, USUAL],
    [
      'a list in one cell',
      { 'a.csv': 'Name,Wishes\nana,"east, west"\nben,"west, east"\n', 'b.csv': SEATS },
      USUAL,
    ],
    [
      'a long table',
      { 'a.csv': 'student,room,rank\nana,east,1\nana,west,2\nben,east,1\n', 'b.csv': SEATS },
      USUAL,
    ],
    [
      'seats whose codes the answers do not use',
      { 'a.csv': CHOICES, 'b.csv': 'Code,Title,Capacity\nR1,east,1\nR2,west,2\n' },
      [
        'objects from "b.csv" (id: "Title")',
        'preferences from "a.csv"',
        'capacities from "b.csv" (id: "Title")',
      ],
    ],
    [
      'a roster whose numbers the form does not know',
      {
        'a.csv': office('ranking-form.csv'),
        'b.csv': 'ID,Email\n1,p3@example.org\n2,p1@example.org\n3,p2@example.org\n',
      },
      ['agents from "b.csv" (id: "Email")', 'preferences from "a.csv"'],
    ],
    [
      'a matrix of ranks and one of scores',
      { 'a.csv': SCORES, 'b.csv': RANKS },
      ['preferences from "b.csv" as ranks', 'priorities from "a.csv" as scores'],
    ],
    [
      'a matrix beside a roster of numbers',
      { 'a.csv': 'Name,Distance,GPA\nana,1,3\nben,2,4\ncy,5,2\n', 'b.csv': RANKS },
      ['agents from "a.csv"', 'preferences from "b.csv" as ranks'],
    ],
    [
      "the objects' own lists",
      { 'a.csv': 'School,1st,2nd\neast,ben,ana\nwest,cy,ana\n', 'b.csv': CHOICES },
      ['preferences from "b.csv"', 'priorities from "a.csv"'],
    ],
    [
      'a matrix of priorities with the objects down',
      { 'a.csv': CHOICES, 'b.csv': ',ana,ben,cy\neast,1,2,3\nwest,3,1,2\n' },
      ['preferences from "a.csv"', 'priorities from "b.csv" as ranks'],
    ],
    [
      'a long table of distances',
      {
        'a.csv': CHOICES,
        'b.csv': 'Pupil,School,Distance\nana,east,1.5\nana,west,4\nben,east,0.5\nben,west,3\n',
      },
      ['preferences from "a.csv"', 'distances from "b.csv"', 'priorities { rest: rest by distance }'],
    ],
    [
      'one long table for both sides',
      { 'a.csv': 'student,room,rank,score\nana,east,1,5\nana,west,2,7\nben,east,1,9\n' },
      ['preferences from "a.csv" (columns: {"rank"})', 'priorities from "a.csv" (columns: {"score"})'],
    ],
    [
      'one list of points',
      { 'a.csv': CHOICES, 'b.csv': 'Student,Points\nana,3\nben,9\ncy,3\n' },
      ['agents from "b.csv"', 'preferences from "a.csv"', 'priorities { rest: rest by "Points" descending }'],
    ],
    [
      'a first round',
      { 'a.csv': CHOICES, 'b.csv': 'agent,object\nana,west\nben,\ncy,east\n' },
      ['preferences from "a.csv"', 'owners from "b.csv"'],
    ],
    [
      'a roster with current rooms',
      { 'a.csv': CHOICES, 'b.csv': 'Student,Year,Current room\nana,2,west\nben,1,\ncy,3,east\n' },
      ['agents from "b.csv"', 'preferences from "a.csv"', 'owners from "b.csv" (columns: {"Current room"})'],
    ],
    [
      'demands',
      { 'a.csv': CHOICES, 'b.csv': 'Student,Courses wanted\nana,2\nben,1\ncy,2\n' },
      [
        'agents from "b.csv"',
        'preferences from "a.csv"',
        'demands from "b.csv" (columns: {"Courses wanted"})',
        'allocation Odds = ps-heo',
      ],
    ],
    [
      'quotas',
      { 'a.csv': CHOICES, 'b.csv': 'Supervisor,Capacity,Projects\nS1,1,east; west\n' },
      ['preferences from "a.csv"', 'quotas from "b.csv"'],
    ],
    [
      'seats and quotas in one table',
      { 'a.csv': CHOICES, 'b.csv': 'Project,Seats,Supervisor,Supervisor limit\neast,1,S1,2\nwest,2,S1,2\n' },
      [
        'objects from "b.csv"',
        'preferences from "a.csv"',
        'capacities from "b.csv" (columns: {"Seats"})',
        'quotas from "b.csv" (columns: {"Supervisor limit"})',
      ],
    ],
    [
      'a supervisor who is no quota',
      { 'a.csv': CHOICES, 'b.csv': 'Project,Supervisor,Capacity\neast,S1,1\nwest,S1,2\n' },
      USUAL,
    ],
  ])('%s', async (_, files, statements) => {
    expect((await drafted(files)).statements).toEqual(statements);
  });

  test('the sheets of a workbook', async () => {
    const rows = (csv) =>
      csv
        .trim()
        .split('\n')
        .map((line) => line.split(','));
    const sheets = {
      Notes: [['Read me']],
      Sheet3: rows(SCORES),
      Sheet2: rows(SEATS),
      'Form "1"': rows(CHOICES),
    };
    expect((await drafted({ 'all.xlsx': workbook(sheets) })).statements).toEqual([
      'objects from "all.xlsx" (sheet: "Sheet2")',
      'preferences from "all.xlsx" (sheet: "Form ""1""")',
      'capacities from "all.xlsx" (sheet: "Sheet2")',
      'priorities from "all.xlsx" (sheet: "Sheet3") as scores',
    ]);
  });
});

describe('a guess is owned up to', () => {
  test.each([
    ['ranks', { 'a.csv': RANKS }, /lowest number is the best.*as scores/],
    [
      'points',
      { 'a.csv': 'Name,x,y,z\nana,50,50,10\nben,40,20,40\n' },
      /highest number is the best.*as ranks/,
    ],
    ['which side is which', { 'a.csv': RANKS, 'b.csv': SCORES }, /wishes are in a.csv.*swap/],
    ['missing seats', { 'a.csv': CHOICES }, /Each object has 1 seat/],
    ['a file of no use', { 'a.csv': CHOICES, 'b.csv': 'Bus,Stop\nX1,Mill\n' }, /no use.*b.csv.*"Bus"/],
    ['a file that is no table', { 'a.csv': CHOICES, 'b.pdf': '%PDF-1.4' }, /b.pdf: This file is a PDF/],
    ['a second export', { 'a.csv': CHOICES, 'b.csv': CHOICES }, /no use.*b.csv/],
    [
      'a likely misspelling',
      { 'a.csv': office('refused/misspelt.csv') },
      /"west" and "wets" are two objects/,
    ],
    [
      'priorities that quotas rule out',
      { 'a.csv': CHOICES, 'b.csv': SCORES, 'c.csv': 'Supervisor,Capacity,Projects\nS1,1,east; west\n' },
      /ignores the priorities/,
    ],
  ])('%s', async (_, files, sentence) => {
    const { text, assumed } = await drafted(files);
    expect(assumed).toMatch(sentence);
    expect(text.replaceAll('\n//', '')).toMatch(sentence);
  });
});

test('tied choices are kept by dc, and broken by lot where the method needs that', async () => {
  const tied = 'Name,east,west\nana,0.5,0.5\nben,1,0\ncy,1,0.5\n';
  const kept = await drafted({ 'wishes.csv': tied, 'priorities.csv': SCORES });
  expect(kept.text).toContain('allocation Odds = dc\n');
  expect(kept.text).not.toContain('indifferences');
  const { text } = await drafted({ 'wishes.csv': tied, 'demands.csv': 'Name,Demand\nana,2\nben,1\ncy,1\n' });
  expect(text).toMatch(
    /= ps-heo\(indifferences: random, seed: 1\)\n[^]*draw .* -m "ps-heo\(indifferences: random\)"/,
  );
});

test('a quota gets dc where its objects rank alike, and else ps', async () => {
  const files = { 'a.csv': CHOICES, 'c.csv': 'Supervisor,Capacity,Projects\nS1,1,east; west\n' };
  const alike = 'Name,east,west\nana,71.5,71.5\nben,80,80\ncy,55,55\n';
  expect((await drafted({ ...files, 'b.csv': alike })).text).toMatch(/priorities from[^]*Odds = dc\n/);
  expect((await drafted({ ...files, 'b.csv': SCORES })).text).toContain('Odds = ps\n');
});

test.each([
  [{ 'pupils.csv': office('pupils.csv') }, 'k1', 'k2'],
  [
    {
      'a.csv': CHOICES,
      'b.csv': 'School,Zone,Seats\neast,E,1\nwest,W,2\n',
      'c.csv': 'Name,Zone,Distance\nana,W,2\nben,E,9\ncy,W,1\n',
    },
    'ben',
    'ana',
  ],
])('the rules that are offered work once their slashes go', async (files, first, second) => {
  const { text } = await drafted(files);
  const analysis = await analyzeText(text.replace(/^\/\/ {3}(?!alloc )/gm, ''), files);
  expect(errorsIn(analysis)).toEqual([]);
  const at = (name) => classOf(analysis.problem, analysis.problem.agents.indexOf(name), 0);
  expect(at(first)).toBeLessThan(at(second));
});

test('files with no preferences are refused, and described', async () => {
  await expect(draft(given({ 'a.csv': SEATS, 'b.csv': office('roster.csv'), 'c.csv': '' }))).rejects.toThrow(
    /No preferences.*c.csv: This file is empty.*a.csv, with the columns "Room" and "Seats"/,
  );
});

test.each([
  ['a table of their own', { 'c.csv': 'Name,Weight\nana,3\nben,1\ncy,1\n' }],
  ['a roster', { 'c.csv': 'Name,Year,Lottery tickets\nana,2nd,3\nben,1st,\ncy,1st,1\n' }],
  [
    'the form',
    { 'a.csv': 'Name,1st choice,2nd choice,Weight\nana,east,west,3\nben,east,west,1\ncy,west,east,1\n' },
  ],
])('weights are found in %s, and give nobody priority', async (_, more) => {
  const { problem, assumed } = await drafted({ 'a.csv': CHOICES, 'b.csv': SEATS, ...more });
  expect([...problem.weight]).toEqual([3, 1, 1]);
  expect(assumed).toMatch(/counts in the lottery[^]*Nobody has priority/);
});

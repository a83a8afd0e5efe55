/** One small market in the many shapes that offices give it. Each must be read rightly, and without a question. */
import { expect, test } from 'vitest';
import { analyzeText } from '../analysis/testing/files.js';
import { contentsOf, draftOf } from './testing/drafts.js';

const WISHES = {
  ana: ['Oak', 'Elm', 'Fir'],
  bo: ['Elm', 'Fir', 'Oak'],
  cy: ['Fir', 'Oak', 'Elm'],
  di: ['Oak', 'Fir', 'Elm'],
};
const OBJECTS = WISHES.ana;
const PEOPLE = Object.entries(WISHES);

const table = (headings, row) => [headings, ...PEOPLE.flatMap(([name, list]) => row(name, list))].join('\n');
const choices = (headings) => table(headings, (name, list) => `${name},${list}`);
const cells = (write) => table('Name,Ranking', (name, list) => `${name},${write(list)}`);
const marks = (list, words) => OBJECTS.map((object) => words[list.indexOf(object)]);
const grid = (words, headings = 'Name,Oak,Elm,Fir') =>
  table(headings, (name, list) => `${name},${marks(list, words)}`);
const CHOICES = choices('Name,1st choice,2nd choice,3rd choice');
const SEATS = 'Project,Seats\nOak,2\nElm,3\nFir,4\n';

async function read(...contents) {
  const files = Object.fromEntries(contents.map((content, at) => [`${'abcd'[at]}.csv`, content]));
  const { text, questions } = await draftOf(files);
  expect(questions).toEqual([]);
  const analysis = await analyzeText(text, files);
  const { preferences, ...rest } = contentsOf(analysis);
  return {
    ...rest,
    lists: Object.values(preferences).map((list) => list.map(String)),
    problem: analysis.problem,
  };
}

test.each(
  Object.entries({
    'Swedish compounds': choices('Namn,Förstahandsval,Andrahandsval,Tredjehandsval'),
    'Italian, worst first': table(
      'Nome,Terza scelta,Seconda scelta,Prima scelta',
      (name, list) => `${name},${list.toReversed()}`,
    ),
    backups: choices('Name,First choice,Backup,Last resort'),
    alternates: choices('Name,First choice,First alternate,Second alternate'),
    'a heading that was numbered on import': choices('Name,Choice,Choice.1,Choice.2'),
    'a mark before them, and no headings': table('', (name, list) => `${name},3.${name.length},${list}`),
    "Moodle's ratings, with their columns sorted": table(
      'Name,Oak,Elm,Fir,Oak - Text,Elm - Text,Fir - Text',
      (name, list) =>
        `${name},${marks(list, [3, 2, 1])},${marks(list, ['1. Choice', '2. Choice', '3. Choice'])}`,
    ),
    'a supervisor beside each choice': table(
      'Name,Choice 1 project,Choice 1 supervisor,Choice 2 project,Choice 2 supervisor,Choice 3 project',
      (name, [a, b, c]) => `${name},${a},Dr ${a[0]},${b},Dr ${b[0]},${c}`,
    ),
    'a column for each person': [
      `Rank,${Object.keys(WISHES)}`,
      ...[0, 1, 2].map((at) => `${at + 1},${PEOPLE.map(([, list]) => list[at])}`),
    ].join('\n'),
    'no names': table('1st choice,2nd choice,3rd choice', (_, list) => `${list}`),
    'ranks with no names': table('Oak,Elm,Fir', (_, list) => `${marks(list, [1, 2, 3])}`),
    'ranks and their mean': `${grid([1, 2, 3])}\nMoyenne,1.75,2.25,2`,
    arrows: cells((list) => list.join(' -> ')),
    slashes: cells((list) => list.join(' / ')),
    spaces: cells((list) => list.join(' ')),
    'a rank beside each name': cells((list) =>
      OBJECTS.map((name) => `${name}:${list.indexOf(name) + 1}`).join(';'),
    ),
    "Moodle's Questionnaire": grid([1, 2, 3], 'Full name,Q01_Rank->Oak,Q01_Rank->Elm,Q01_Rank->Fir'),
    'a second row of headings': CHOICES.replace('\nana', '\n,Response,Response,Response\nana'),
    'a note below': `${CHOICES}\n\nExported on 3 May 2027`,
    levels: grid(['High', 'Medium', 'Low']),
    stars: grid(['★★★', '★★', '★']),
  }),
)('wishes: %s', async (_, content) => {
  expect((await read(content)).lists).toEqual(Object.values(WISHES));
});

test.each(['Least wanted', 'Last year'])('%s is no further choice', async (heading) => {
  const { lists } = await read(choices(`Name,1st choice,2nd choice,${heading}`));
  expect(lists).toEqual(Object.values(WISHES).map((list) => list.slice(0, 2)));
});

test('names that share a word are not split at their spaces', async () => {
  const names = ['North Park', 'Park View', 'Mill Lane', 'North Park'];
  const { lists } = await read(`Name,Choice\n${names.map((name, at) => `p${at},${name}`).join('\n')}`);
  expect(lists).toEqual(names.map((name) => [name]));
});

test.each(
  Object.entries({
    'a number of people': [CHOICES, "Atelier,Salle,Nombre d'élèves\nOak,12,2\nElm,14,3\nFir,7,4"],
    'the limit on people': [CHOICES, 'Kurs,Max. Teilnehmer,Max. Termine\nOak,2,1\nElm,3,1\nFir,4,2'],
    'headings with a prefix': [grid([1, 2, 3], 'Name,rank_Oak,rank_Elm,rank_Fir'), SEATS],
    'no limit of age': [CHOICES, 'Course,Max age,Pupils\nOak,12,2\nElm,13,3\nFir,12,4'],
    'a row of their own': [CHOICES, 'Course,Oak,Elm,Fir\nMax,2,3,4\nMin,1,1,1'],
    'a table below': [`${CHOICES}\n\n${SEATS}`],
    'a table above': [`${SEATS}\n${CHOICES}`],
    'a table beside': [
      CHOICES.split('\n')
        .map((line, at) => `${line},,${SEATS.split('\n')[at]}`)
        .join('\n'),
    ],
    'a column of a long table': [
      table('student,project,rank,capacity', (name, list) =>
        list.map((object, at) => `${name},${object},${at + 1},${OBJECTS.indexOf(object) + 2}`),
      ),
    ],
  }),
)('seats: %s', async (_, contents) => {
  expect(await read(...contents)).toMatchObject({
    lists: Object.values(WISHES),
    capacities: { Oak: 2, Elm: 3, Fir: 4 },
  });
});

test('sizes such as 2-4 give the minimum and the seats', async () => {
  const { problem } = await read(CHOICES, 'Project,Team size\nOak,1-2\nElm,2-3\nFir,2-4');
  expect([...problem.minimum, ...problem.capacity]).toEqual([1, 2, 2, 2, 3, 4]);
});

test('options that state their seats have them', async () => {
  const { capacities } = await read('Name,Oak (2 places),Elm (max. 3)\nana,1,2\nbo,2,1');
  expect(capacities).toEqual({ 'Oak (2 places)': 2, 'Elm (max. 3)': 3 });
});

test("a supervisor's projects side by side are a quota", async () => {
  const { quotas } = await read(
    CHOICES,
    'Supervisor,Max students,Project 1,Project 2\nRoy,1,Oak,Elm\nLee,3,Fir,',
  );
  expect(quotas).toContainEqual({ objects: ['Oak', 'Elm'], seats: 1 });
});

test('a few fixed places are not the roster', async () => {
  const files = { 'a.csv': CHOICES, 'preallocated.csv': 'Name,Email,Project\nbo,b@example.org,Oak' };
  const { problem } = await analyzeText((await draftOf(files)).text, files);
  expect([problem.agents.length, problem.fixed]).toEqual([4, [{ agent: 1, object: 0 }]]);
});

test.each([
  ['allowed.csv', 'Name,Oak,Elm,Fir\nana,1,1,1\nbo,0,1,1\ncy,1,1,1\ndi,1,1,1'],
  ['not allowed.csv', 'Name,Oak,Elm,Fir\nana,0,0,0\nbo,1,0,0\ncy,0,0,0\ndi,0,0,0'],
  ['not_eligible.csv', 'Name,Project\nbo,Oak'],
  [
    'a.csv',
    table(
      'Name,1st choice,2nd choice,3rd choice,Not allowed',
      (name, list) => `${name},${list},${name === 'bo' ? 'Oak' : ''}`,
    ),
  ],
])('%s bars only bo, and only from Oak', async (name, content) => {
  const files = { 'a.csv': CHOICES, [name]: content };
  const { ineligible } = contentsOf(await analyzeText((await draftOf(files)).text, files));
  expect(ineligible).toEqual({ Oak: ['bo'], Elm: [], Fir: [] });
});

test('a list of names is not split into wishes', async () => {
  await expect(read('Name\nAna Lee\nBo van Roy\nCy Lee')).rejects.toThrow(/No preferences/);
});

test('ties that share the mean of their places are ranks', async () => {
  const { lists } = await read('Name,Oak,Elm,Fir\nana,1,2.5,2.5\nbo,1.5,1.5,3');
  expect(lists).toEqual([
    ['Oak', 'Elm,Fir'],
    ['Elm,Oak', 'Fir'],
  ]);
});

test('two names in a cell of choices tie, and a name with a comma stays whole', async () => {
  const { lists } = await read('Name,1st choice,2nd choice\nana,"Oak, Elm","Fir, old"\nbo,Elm,Oak');
  expect(lists).toEqual([
    ['Elm,Oak', 'Fir, old'],
    ['Elm', 'Oak'],
  ]);
});

test('limits on the grade are pointed out, with lines that make them a rule', async () => {
  const files = {
    'a.csv': table(
      'Name,Grade,1st choice,2nd choice,3rd choice',
      (name, list) => `${name},${name === 'bo' ? 5 : 7},${list}`,
    ),
    'b.csv': 'Course,Seats,Min grade,Max grade\nOak,2,6,9\nElm,3,5,9\nFir,4,5,6',
  };
  const { text, assumptions } = await draftOf(files);
  const [, lines] = /"agents from", and write: (.*)/.exec(assumptions.join('\n'));
  const { ineligible } = contentsOf(await analyzeText(`agents from "a.csv"\n${lines}\n${text}`, files));
  expect(ineligible).toEqual({ Oak: ['bo'], Elm: [], Fir: ['ana', 'cy', 'di'] });
});

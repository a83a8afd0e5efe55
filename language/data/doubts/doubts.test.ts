/** Each doubt about a file of preferences, and what the file means under every option that it offers. */
import { expect, test } from 'vitest';
import { analyzeText, applied } from '../../analysis/testing/files.js';
import { contentsOf } from '../../scaffold/testing/drafts.js';

const AT = '2026-02-01 10:0';

/** The code of the doubt, the file, what follows its path, and the lists that each offer gives, in their order. */
const CASES = {
  'namesakes, whom a class tells apart': [
    'error namesakes',
    'Name,Class,1st,2nd\nLou,4A,a,b\nEli,4A,b,a\nLou,6C,b,a',
    '',
    ['Lou 4A: a > b; Eli 4A: b > a; Lou 6C: b > a', 'Lou: b > a; Eli: b > a'],
  ],
  'namesakes in a form, where somebody may correct her class': [
    'warning namesakes',
    `Timestamp,Name,Class,Choice 1\n${AT}2,Lou,4A,a\n${AT}1,Lou,6C,b`,
    '',
    ['Lou 4A: a; Lou 6C: b', 'Lou: a'],
  ],
  'a row for each day': [
    'error several-periods',
    'Name,Day,1st,2nd\nana,mon,a,b\nana,tue,c,a\nbo,mon,b,a\nbo,tue,a,c',
    '',
    ['ana: a > b; bo: b > a', 'ana: c > a; bo: a > c', 'ana: c > a; bo: a > c'],
  ],
  'a long table for each term': [
    'error several-periods',
    'Student,Term,Course,Rank\nana,T1,a,1\nana,T1,b,2\nana,T2,c,1\nana,T2,d,2\nbo,T1,b,1\nbo,T1,a,2\nbo,T2,d,1\nbo,T2,c,2',
    '',
    ['ana: a > b; bo: b > a', 'ana: c > d; bo: d > c', 'ana: a ~ c > b ~ d; bo: b ~ d > a ~ c'],
  ],
  'a row for each choice': [
    'warning many-repeats',
    'Student,Course\nana,a\nana,b\nbo,b\nbo,c',
    '',
    ['ana: a > b; bo: b > c', 'ana: a ~ b; bo: b ~ c', 'ana: b; bo: c', '1: a; 2: b; 3: b; 4: c'],
  ],
  'rankings side by side': [
    'error ambiguous-columns',
    'Name,Choice 1 Term 1,Choice 2 Term 1,Choice 1 Term 2,Choice 2 Term 2\nana,a,b,c,d',
    '',
    ['ana: a > b', 'ana: c > d'],
  ],
  'the sections of a form': [
    'error ambiguous-columns',
    'Name,1st choice,2nd choice,1st choice,2nd choice\nana,a,b,,\nbo,,,c,a',
    '',
    ['ana: a > b; bo: c > a', 'ana: a > b; bo: ', 'ana: ; bo: c > a'],
  ],
  'one choice for each session': [
    'warning several-periods',
    'Name,Session 1,Session 2\nana,a,c\nbo,b,a',
    '',
    ['ana: a > c; bo: b > a', 'ana: a; bo: b', 'ana: c; bo: a'],
  ],
  'a further choice under another word': [
    'warning unread-choices',
    'Name,Dream,1st choice\nana,b,a\nbo,a,b',
    '',
    ['ana: a > b; bo: b > a', 'ana: a; bo: b', 'ana: b > a; bo: a > b'],
  ],
  'choices with no numbers': [
    'warning assumed-order',
    'Name,Dream,Fallback\nana,a,b\nbo,b,a',
    '',
    ['ana: a > b; bo: b > a', 'ana: a ~ b; bo: a ~ b'],
  ],
  'a score beside choices with no headings': [
    'warning odd-column',
    'p1,a,b,10\np2,b,a,30',
    '',
    ['p1: a > b; p2: b > a', 'p1: a > b > 10; p2: b > a > 30'],
  ],
  'lists with no names': [
    'warning no-names',
    'a,b,c\nb,c,a\nc,a,b',
    '',
    ['1: a > b > c; 2: b > c > a; 3: c > a > b', 'a: b > c; b: c > a; c: a > b'],
  ],
  'numbers with no names': [
    'warning no-names',
    '2,3,1\n1,2,3\n3,1,2',
    '',
    [
      '1: C > A > B; 2: A > B > C; 3: B > C > A',
      '1: 2 > 3 > 1; 2: 1 > 2 > 3; 3: 3 > 1 > 2',
      '1: B > A > C; 2: C > B > A; 3: A > C > B',
      '2: 3 > 1; 1: 2 > 3; 3: 1 > 2',
    ],
  ],
  'numbers with no headings': [
    'warning unheaded-numbers',
    'p1,2,3,1\np2,1,3,2',
    '',
    ['p1: 2 > 3 > 1; p2: 1 > 3 > 2', 'p1: D > B > C; p2: B > D > C', 'p1: C > B > D; p2: C > D > B'],
  ],
  'a long table with no headings': [
    'warning unheaded-numbers',
    '1,11,1\n1,12,2\n2,12,1\n2,11,2',
    '',
    ['1: 11 > 12; 2: 12 > 11', '1: 12 > 11; 2: 11 > 12', '1: 12 > 2; 2: 11 > 2'],
  ],
  'a word for no choice': [
    'warning filler',
    'Name,1st,2nd,3rd\nana,a,ingen,ingen\nbo,b,a,ingen',
    '',
    ['ana: a; bo: b > a'],
  ],
  'a demand beside a matrix': [
    'warning odd-column',
    'Name,Shifts needed,a,b\nana,3,1,2',
    'as scores',
    ['ana: b > a', 'ana: Shifts needed > b > a'],
  ],
  'a column that spoils the ranks': [
    'warning odd-column',
    'Name,Rok,a,b\nana,7,1,2\nbo,5,2,1\ncy,4,1,2',
    'as ranks',
    ['ana: a > b; bo: b > a; cy: a > b', 'ana: a > b > Rok; bo: b > a > Rok; cy: a > b > Rok'],
  ],
  'numbers with no heading in a matrix': [
    'error missing-name',
    'Name,a,b,\nana,1,2,7',
    'as ranks',
    ['ana: a > b'],
  ],
  'a matrix with the objects down': [
    'warning assumed-sides',
    'Course,ana,bo\na,1,3\nb,2,1\nc,3,2',
    'as ranks',
    ['ana: a > b > c; bo: b > c > a', 'a: ana > bo; b: bo > ana; c: bo > ana'],
  ],
  'a long table with the objects first': [
    'warning assumed-sides',
    'x,y,rank\na,ana,1\nb,ana,2\na,bo,1\nc,bo,2',
    '',
    ['ana: a > b; bo: a > c', 'a: ana ~ bo; b: ana; c: bo'],
  ],
  '99 for no rank': [
    'warning filler',
    'Name,a,b,c\nana,1,2,99\nbo,99,2,1',
    'as ranks',
    ['ana: a > b; bo: c > b', 'ana: a > b > c; bo: c > b > a'],
  ],
  'ranks from 0': [
    'warning rank-zero',
    'Name,a,b,c\nx,0,1,2\ny,2,0,1\nz,0,2,1',
    'as ranks',
    [
      'x: a > b > c; y: b > c > a; z: a > c > b',
      'x: c > b > a; y: a > c > b; z: b > c > a',
      'x: b > c; y: c > a; z: c > b',
    ],
  ],
  'ranks or scores': ['error ranks-or-scores', 'Name,a,b\nana,1,2', '', ['ana: a > b', 'ana: b > a']],
  "Moodle's ratings taken for ranks": [
    'warning reversed-ranks',
    'Username,a,a - Text,a - Allocation,b,b - Text,b - Allocation\nu1,2,1. Choice,No,1,2. Choice,No',
    'as ranks',
    ['u1: a > b'],
  ],
  'usual words': [
    'error unknown-scale',
    'Name,Rate [a],Rate [b],Rate [c]\nana,Maybe,Yes,No\nbo,No,Yes,Yes',
    '',
    ['ana: b > a; bo: b ~ c'],
  ],
  'other words': [
    'error unknown-scale',
    'Name,a,b,c\nana,gold,silver,silver\nbo,gold,gold,silver',
    '',
    ['ana: a > b ~ c; bo: a ~ b > c', 'ana: b ~ c > a; bo: c > a ~ b'],
  ],
  'words in a long table': [
    'error unknown-scale',
    'Student,Course,Interest\nana,a,Low\nana,b,High\nbo,a,High\nbo,b,Low',
    '',
    ['ana: b > a; bo: a > b'],
  ],
  'ticked boxes': [
    'warning ticked-boxes',
    `Timestamp,Name,Tick your choices\n${AT}1,ana,"a, b"\n${AT}2,bo,"b, c"`,
    '',
    ['ana: a ~ b; bo: b ~ c', 'ana: a > b; bo: b > c'],
  ],
  spaces: ['error one-column', 'p1 a b\np2  b   a', '', ['p1: a > b; p2: b > a']],
  'two columns of names': [
    'error ambiguous-id',
    'Name,Email,Choice 1\nA,a@x,a\nA,b@x,b',
    '',
    ['a@x: a; b@x: b', 'A: b'],
  ],
  'a Polish code page': [
    'warning assumed-encoding',
    Buffer.from('Name,Choice 1\nMicha\xb3,a', 'latin1'),
    '',
    ['Micha³: a', 'Michał: a'],
  ],
  'a Cyrillic code page': [
    'warning assumed-encoding',
    Buffer.from('Name,Choice 1\n\xce\xeb\xfc\xe3\xe0,\xd8\xe0\xf5\xec\xe0\xf2\xfb', 'latin1'),
    '',
    ['Ольга: Шахматы'],
  ],
};

test.each(Object.entries(CASES))('%s', async (_, [kind, content, options, meanings]) => {
  const files = { 'a.csv': content };
  const text = `preferences from "a.csv" ${options}`;
  const isIt = ({ severity, code }) => `${severity} ${code}` === kind;
  const { diagnostics } = await analyzeText(text, files);
  expect(diagnostics.map(({ severity, code }) => `${severity} ${code}`)).toContain(kind);
  const { fixes } = diagnostics.find(isIt);
  const results = await Promise.all(fixes.map(({ edits }) => analyzeText(applied(text, edits), files)));
  expect(results.map((analysis) => contentsOf(analysis).lists)).toEqual(meanings);
  for (const analysis of results) expect(analysis.diagnostics.filter(isIt)).toEqual([]);
});

test.each([
  ['a zone that is named like a school', 'Name,Catchment,1st,2nd\nana,a,a,b\nbo,b,a,b\ncy,a,b,a'],
  ['a second answer with a remark', 'Name,1st,Comment\nana,a,first try\nbo,a,none\nana,b,changed my mind'],
  ['names with commas', 'Name,Choice\nana,"Roy, Ann"\nbo,"Roy, Bob"\ncy,"Wu, Ann"'],
  ['an object that is always last', 'Name,1st,2nd\nana,a,z\nbo,b,z'],
])('there is no doubt about %s', async (_, content) => {
  const { diagnostics, problem } = await analyzeText('preferences from "a.csv"', { 'a.csv': content });
  expect(diagnostics.filter(({ fixes }) => fixes?.length)).toEqual([]);
  expect(problem.objects.length).toBeLessThan(4);
});

test('a column that a rule uses is not left over', async () => {
  const files = { 'a.csv': 'Name,Cousin at,1st choice\nana,b,a\nbo,a,b' };
  const codesOf = async (text) => (await analyzeText(text, files)).diagnostics.map(({ code }) => code);
  const text = 'agents from "a.csv"\npreferences from "a.csv"\n';
  expect(await codesOf(text)).toEqual(['unread-choices']);
  expect(await codesOf(`${text}class c where "Cousin at" = this\npriorities { rest: c > rest }`)).toEqual([]);
});

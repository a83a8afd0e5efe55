/** Files as forms and people really write them. */
import { describe, expect, test } from 'vitest';
import { analyzeText } from '../analysis/testing/files.js';
import { readAgents, readCapacities } from './index.js';
import { preferences, priorities, read } from './testing/reading.js';

const AT = '2026-02-01 10:00:00';

describe('who answered', () => {
  test.each([
    'First name,Last name',
    "Student's given name,Student's surname",
    'Vorname,Nachname',
    'Prénom,Nom',
  ])('%s make one name', (headings) => {
    const { rows, codes } = preferences(`${headings},1st,2nd\nAna,Roy,a,b\nAna,Wu,b\nBen,Wu,b,a\n`);
    expect([rows, codes]).toEqual([['Ana Roy: a > b', 'Ana Wu: b', 'Ben Wu: b > a'], []]);
  });

  test('a fault in a joined name is shown at its first part', () => {
    const { codes } = preferences('1st choice,Last name,First name\na,Roy,Ana\na,Wu,Bo\n', {
      agents: ['Ana Roy'],
    });
    expect(codes).toEqual(['error unknown-name 3:2']);
  });

  test('an id goes before a joined name, and the parts stay attributes', () => {
    const { result } = read(readAgents, 'First name,Last name,Student ID\nAna,Roy,s1\nAna,Roy,s2\n');
    expect(result.names).toEqual(['s1', 's2']);
    expect(result.attributes[1].text(1)).toBe('Roy');
  });

  const family = (second) =>
    `Timestamp,Email,Student name,1st choice\n${AT},home@example.org,Ana Roy,a\n${AT},home@example.org,${second},b\n`;

  test('two children at one address are not one who answered twice', () => {
    expect(preferences(family('Ben Roy'))).toMatchObject({
      issues: [{ code: 'ambiguous-id' }],
      offers: [['(id: "Student name")', '(id: "Email")']],
    });
    expect(preferences(family('ana')).rows).toEqual(['home@example.org: b']);
  });

  test.each(['What is your name?', 'Your school email'])('%s is not passed over for a class', (question) => {
    const csv = `Timestamp,Class,${question},Choice 1\n${AT},5a,x,a\n${AT},5b,y,b\n${AT},5a,z,b\n`;
    expect(preferences(csv).rows).toEqual(['x: a', 'y: b', 'z: b']);
  });

  test('distances are not taken for names where those are missing', () => {
    expect(read(readAgents, 'Student,Distance\n,1.25\n,3\n').codes).toEqual(['error missing-column 1:1']);
  });
});

test.each([
  ['preferences from "a.csv"', 'Name,1st choice'],
  ['agents from "a.csv"; objects from "a.csv"; preferences from "a.csv"', 'Email,1st choice'],
])('the order of rows does not decide how a name is spelled: %s', async (text, header) => {
  const rows = [
    'P1@Example.org,POTTERY',
    'p1@example.org,POTTERY',
    'p2@x,pottery',
    'p3@x,Pottery.',
    'p4@x,Pottery',
  ];
  for (const order of [rows, rows.toReversed()]) {
    const { problem } = await analyzeText(text, { 'a.csv': [header, ...order].join('\n') });
    expect([problem.agents.toSorted()[0], problem.objects]).toEqual(['p1@example.org', ['Pottery']]);
  }
});

describe('headers of two rows', () => {
  test.each([
    ['units', 'Room,Seats\n,(per day)\na,2\nb,3\n'],
    ['groups', 'Details,Values\nRoom,Seats\na,2\nb,3\n'],
  ])('%s', (_, csv) => {
    const { result, codes } = read(readCapacities, csv);
    expect([result.entries.map(({ count }) => count), codes]).toEqual([[2, 3], []]);
  });

  test.each([
    `Respondent ID,Collector ID,End Date,Email Address,First Name,Last Name,Rank the clubs,,Remarks
,,,,,,Chess,Art,Open-Ended Response
111,5,${AT},p1@example.org,,,2,1,Thanks
112,5,${AT},p2@example.org,,,1,,`,
    'Name,Choices,\n,1st,2nd\np1@example.org,Art,Chess\np2@example.org,Chess,\n',
  ])('a question over its options', (csv) => {
    const { rows, codes } = preferences(csv);
    expect([rows, codes]).toEqual([['p1@example.org: Art > Chess', 'p2@example.org: Chess'], []]);
  });
});

test("Qualtrics' previews are left out, and any dash parts a question from its option", () => {
  const { rows, codes } = preferences(`StartDate,Status,RecipientEmail,Q1_1,Q1_2
Start Date,Response Type,Recipient Email,Rank these – a,Rank these - b
${AT},Survey Preview,,1,2
${AT},IP Address,p1@example.org,2,1`);
  expect([rows, codes]).toEqual([['p1@example.org: b > a'], ['warning ignored-row 3:2']]);
});

describe('words for no choice', () => {
  const csv = 'Name,Choice 1,Choice 2\np1,a,No second choice\np2,a,none\n';

  test('are blanks, with a warning, unless they could be a new name', () => {
    expect(preferences(csv).rows).toEqual(['p1: a', 'p2: a > none']);
    expect(preferences(csv, { objects: ['a', 'none'] }).rows).toEqual(['p1: a', 'p2: a > none']);
    expect(preferences(csv, { objects: ['a'] })).toMatchObject({
      rows: ['p1: a', 'p2: a'],
      codes: ['warning taken-as-blank 2:3', 'warning taken-as-blank 3:3'],
    });
  });

  test('are blanks among numbers', () => {
    const { rows } = preferences('Name,a,b\np1,NA,1\np2,2,1\np3,1,Not interested\n', { as: 'ranks' });
    expect(rows).toEqual(['p1: b', 'p2: b > a', 'p3: a']);
  });
});

test('a line break in one name does not turn a long table into lists', () => {
  const csv = 'school,student,score\na,"p1\nmore",5\na,p2,7\nb,p3,1\nb,p2,4\n';
  expect(priorities(csv, { agents: ['p1', 'p2', 'p3'] }).codes).toEqual(['error unknown-name 2:2']);
});

test("after a cell of several lines, a message gives the spreadsheet's row, and the mark stands on the file's line", () => {
  const { issues } = preferences('Name,Comment,Choice 1\np1,"one\ntwo\nthree",a\np2,,a\n\np2,,b');
  expect(issues).toMatchObject([{ message: expect.stringContaining('rows 3 and 5'), cell: { row: 7 } }]);
});

test.each([
  ['a stray separator', 'Name;1st;2nd,,\np1;a;b,,\np2;b;a,,\n'],
  ['whole lines in quotes', '"Name,1st,2nd"\n"p1,""a"",b"\n"p2,b,a"\n'],
  ['a colon after the name', 'p1: a, b\np2: b, a\n'],
  ['a list after one comma', 'p1,a;b\np2,b;a\n'],
  ['lists with commas', 'Name,Choices\np1,"a, b"\np2,"b, a"'],
  ['lists as a program prints them', `Name,Choices\np1,"['a', 'b']"\np2,"['b', 'a']"`],
  ['numbered lists', 'Name,Choices\np1,1. a 2. b\np2,1) b 2) a'],
  ['a bare First and Last', 'First,Last,1st choice,2nd choice\np1,,a,b\np2,,b,a'],
  ['headings in Chinese', '姓名,第二志愿,第一志愿\np1,b,a\np2,a,b'],
  ['comments', 'Name,1st,2nd\n#late\np1,a,b\n// later\np2,b,a'],
])('%s', (_, csv) => {
  const { rows, codes } = preferences(csv);
  expect([rows, codes]).toEqual([['p1: a > b', 'p2: b > a'], []]);
});

test('a scale may tie words, and warns of a word that it lacks and that may be meant to count', () => {
  const scale = { accepted: [['Preferred', 'Great'], ['Possible']], refused: [] };
  const { rows, codes } = preferences(
    'Name,a,b,c\np1,Possible,great,Preferred\np2,Cannot,Prefered,Possible',
    { scale },
  );
  expect([rows, codes]).toEqual([['p1: b ~ c > a', 'p2: c'], ['warning unknown-word 3:3']]);
});

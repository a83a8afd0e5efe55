import { describe, expect, test } from 'vitest';
import { analyzeText, applied, errorsIn } from '../analysis/testing/files.js';
import { bytesOf } from '../data/testing/reading.js';
import { workbook } from '../data/testing/workbook.js';
import { classOf, rankingOf } from '../engine/model/problem.js';
import { accountOfDraft } from '../scaffold/draft-account.js';
import { draft } from '../scaffold/init.js';
import { accountOf } from './account.js';
import { roleChanges } from './role-edits.js';
import { usingRules } from './rule-edits.js';
import { accountLines } from './text.js';

const FILES = {
  'wishes.csv': `Autumn wishes
Pupil,Home zone,Latitude,Low income,Points,2nd choice,1st choice,Spare
ana,West,51.1,no,3,Elm,Oak,2
# late
ben,East,51.2,yes,9,Elm,Oak,1
cy,East,51.3,no,5,Oak,Elm,1
cy,East,51.3,no,5,Elm,Oak,1`,
  'schools.csv': 'School,Zone,Seats,Desks\nOak,East,1,7\nElm,West,2,8\n',
};
const TEXT = `objects from "schools.csv"
preferences from "wishes.csv"
capacities from "schools.csv"

// The odds.
allocation A = dc
`;

async function edited(text, fix, files = FILES) {
  const result = applied(text, fix.edits);
  const analysis = await analyzeText(result, files);
  expect(errorsIn(analysis)).toEqual([]);
  return { text: result, analysis, problem: analysis.problem };
}

test('every column and row is used for something, or said to be unused', async () => {
  const account = accountOf(await analyzeText(TEXT, FILES));
  expect(structuredClone(account)).toEqual(account);
  expect(accountLines(account)).toEqual([
    'schools.csv: objects and capacities, from 2 rows',
    '  objects: "School"',
    '  seats: "Seats"',
    '  not used: "Zone" and "Desks"',
    'wishes.csv: preferences, from 3 rows',
    '  agents: "Pupil"',
    '  choices: "1st choice" and "2nd choice"',
    '  not used: "Home zone", "Latitude", "Low income", "Points" and "Spare"',
    '  left out: row 1, a title or a note',
    '  left out: row 4, a comment',
    '  left out: row 6, replaced by a later answer',
  ]);
  expect(account.files[0].sheets[0].firstRows[1]).toEqual({ number: 3, cells: ['Elm', 'West', '2', '8'] });
});

test('a sheet that no statement reads is listed, and so is a file that a draft leaves out', async () => {
  const rows = [
    ['Name', '1st choice'],
    ['ana', 'Oak'],
  ];
  const files = [
    { path: 'a.xlsx', bytes: workbook({ Wishes: rows, Old: rows }, { hidden: ['Old'] }) },
    { path: 'bus.csv', bytes: bytesOf('Bus,Stop\nX1,Mill\n') },
  ];
  const lines = accountLines(await accountOfDraft((await draft(files)).text, files));
  expect(lines.slice(-2)).toEqual(['a.xlsx, sheet "Old": not used', 'bus.csv: not used']);
});

describe('rules of priority', () => {
  test('are offered only where they make sense', async () => {
    expect(accountOf(await analyzeText(TEXT, FILES)).rules.map(({ title }) => title)).toEqual([
      '"Home zone" is the object\'s "Zone"',
      '"Low income" is "yes"',
      'The highest "Points" first',
    ]);
  });

  test('can be ticked, reordered and unticked', async () => {
    const start = await analyzeText(TEXT, FILES);
    const [zone, income, points] = accountOf(start).rules;
    const atOak = ({ problem }) =>
      problem.agents.toSorted(
        (a, b) =>
          classOf(problem, problem.agents.indexOf(a), 0) - classOf(problem, problem.agents.indexOf(b), 0),
      );
    const first = await edited(TEXT, usingRules(start, [income, zone]));
    expect(atOak(first)).toEqual(['ben', 'cy', 'ana']);
    expect(accountOf(first.analysis).rules.map(({ place }) => place)).toEqual([1, 0, undefined]);
    const second = await edited(first.text, usingRules(first.analysis, [points]));
    expect(accountOf(second.analysis).rules.map(({ place }) => place)).toEqual([undefined, undefined, 0]);
    expect(accountLines(accountOf(second.analysis))).toContain('  in a rule: "Points"');
    const last = await edited(second.text, usingRules(second.analysis, []));
    expect(last.text).not.toMatch(/class|priorities/);
  });
});

test("a column's role can be changed", async () => {
  const analysis = await analyzeText(TEXT, FILES);
  const changed = async (file, column, title) => {
    const fix = roleChanges(analysis, `memory:/${file}`, undefined, column).find(
      (each) => each.title === title,
    );
    return (await edited(TEXT.replace('dc', 'sd'), fix)).problem;
  };
  expect(rankingOf(await changed('wishes.csv', 5, 'Choice 1'), 0)).toEqual([[1], [0]]);
  expect(rankingOf(await changed('wishes.csv', 5, 'Not used'), 0)).toEqual([[0]]);
  expect([...(await changed('wishes.csv', 7, 'How many each agent gets')).demand]).toEqual([2, 1, 1]);
  expect([...(await changed('schools.csv', 3, 'Seats')).capacity]).toEqual([7, 8]);
});

test('a doubt is a question, whose answers are edits', async () => {
  const files = { 'a.csv': 'Name,1st choice,Backup\nana,x,y\nben,y,z\ncy,z,x\n' };
  const text = 'preferences from "a.csv"';
  const [{ blocking, answers }] = accountOf(await analyzeText(text, files)).questions;
  expect([blocking, answers[0].title]).toEqual([false, 'those are later choices']);
  const { analysis, problem } = await edited(text, answers[0], files);
  expect([accountOf(analysis).questions, rankingOf(problem, 0)]).toEqual([[], [[0], [1]]]);
});

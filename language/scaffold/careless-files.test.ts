/** Files as people keep them: with subheadings, in old code pages, and with a slip where it could pass unseen. */
import { expect, test } from 'vitest';
import { analyzeText, applied } from '../analysis/testing/files.js';
import { answered, contentsOf, draftOf } from './testing/drafts.js';

const PREFERENCES = 'preferences from "a.csv"';
const MARKET = 'agents Ada, Bo, Cy, Di\nobjects Oak, Elm\npreferences { rest: Oak > Elm }\n';
const bytes = (text) => Uint8Array.from(text, (letter) => letter.charCodeAt(0));
const codesOf = ({ diagnostics }) =>
  diagnostics.filter(({ severity }) => severity !== 'hint').map(({ code }) => code);
const divided = (first, second) => `Name,1st,2nd\n${first}\nana,a,b\nbo,b,a\n${second}\ncy,a,b`;

test.each([
  divided('Class 5a,,', 'Class 5b,,'),
  divided('7a', '7b'),
  divided('Juniors:', 'Seniors:'),
  'No,Name,1st,2nd\n,Year 5\n1,ana,a,b\n2,bo,b,a\n,Year 6\n3,cy,a,b',
  'Klasse 5\nName,1st,2nd\nana,a,b\nbo,b,a\nKlasse 6\nName,1st,2nd\ncy,a,b',
])('subheadings that divide a table are left out, with a warning: %j', async (file) => {
  const analysis = await analyzeText(PREFERENCES, { 'a.csv': file });
  expect(contentsOf(analysis).lists).toBe('ana: a > b; bo: b > a; cy: a > b');
  expect(codesOf(analysis)).toEqual(['ignored-row']);
});

test.each([
  [divided('Mrs Hill', '\nMr Dale'), ['marked-row']],
  [divided('di,b,a', 'Class 5b'), ['marked-row']],
  [divided('Mrs Hill', 'Mr Dale'), []],
  ['Name,1st,2nd\nGroup 1\nGroup 2,a,b\nGroup 3\nGroup 4,b,a\nGroup 5,a,b', []],
])('a row that may be an agent stays one: %j', async (file, codes) => {
  const analysis = await analyzeText(PREFERENCES, { 'a.csv': file });
  expect(analysis.problem.agents).toHaveLength(5);
  expect(codesOf(analysis)).toEqual(codes);
});

test.each([
  ['DOS', 'T\x94pfern', 'Fu\xe1ball', { Töpfern: 2, Fußball: 3 }],
  ['Mac', 'Th\x8e\x89tre', '\x83checs', { Théâtre: 2, Échecs: 3 }],
  ['Central', 'Pi\xb3ka', 'Ch\xf3r', { Piłka: 2, Chór: 3 }],
])('the answer about the letters holds for all the files: %s', async (script, first, second, seats) => {
  const files = {
    'a.csv': bytes(`Name,1st choice,2nd choice\nana,${first},${second}\nbo,${second},${first}`),
    'b.csv': bytes(`Course,Seats\n${first},2\n${second},3`),
  };
  const analysis = await analyzeText(
    await answered((await draftOf(files)).text, files, new RegExp(script)),
    files,
  );
  expect(contentsOf(analysis).capacities).toEqual(seats);
  expect(codesOf(analysis)).toEqual([]);
});

test('a room before a project may name the objects or not', async () => {
  const text = 'agents ana\nobjects from "a.csv"\npreferences { rest: rest }';
  const files = { 'a.csv': 'Room,Project\nB12,Oak\nA1,Elm' };
  const [{ code, fixes }] = (await analyzeText(text, files)).diagnostics;
  expect(code).toBe('assumed-names');
  const settled = await Promise.all(fixes.map(({ edits }) => analyzeText(applied(text, edits), files)));
  expect(settled.map(({ problem }) => problem.objects.join())).toEqual(['Oak,Elm', 'B12,A1']);
  expect(settled.flatMap(codesOf)).toEqual([]);
  expect(codesOf(await analyzeText(text, { 'a.csv': 'Project,Room\nOak,B12\nElm,A1' }))).toEqual([]);
});

test.each([
  ['together', 'Name,Friend\nAda,Cyy\nBo,Di', 'Cyy'],
  ['together', 'Member 1,Member 2,Member 3\nAda,Cy,Boo\nBo,Di,', 'Boo'],
  ['together', 'Adaa,Cy\nBo,Di', 'Adaa'],
  ['fixed', 'Adaa,Oak\nBo,Elm', 'Adaa'],
])('a misspelt name in a file for %s is neither a label nor a heading: %j', async (table, file, slip) => {
  const { diagnostics } = await analyzeText(`${MARKET}${table} from "a.csv"`, { 'a.csv': file });
  expect(diagnostics[0].message).toContain(`"${slip}" is not an agent`);
});

test('a column of reserves that names no class gets a warning', async () => {
  const text = `${MARKET}class staff = Ada\ncapacities from "a.csv"\nreserves from "a.csv"`;
  const codesWith = async (heading) =>
    codesOf(await analyzeText(text, { 'a.csv': `School,Seats,staff,${heading}\nOak,9,2,3\nElm,8,1,1` }));
  expect(await codesWith('siblings')).toEqual(['ignored-column']);
  expect(await codesWith('Latitude')).toEqual([]);
});

test.each(
  Object.entries({
    'names in square brackets': 'Name,Order\nana,[Oak][Elm]\nbo,[Elm][Oak]',
    'a long table with numbers for names, and no headings': '7,Oak,1\n7,Elm,2\n9,Elm,1\n9,Oak,2',
    'a German preview in Qualtrics':
      'Status,Q1,Q2_1,Q2_2\nAntworttyp,Name,Rang - Oak,Rang - Elm\nUmfragevorschau,x,1,2\nIP-Adresse,ana,1,2\nIP-Adresse,bo,2,1',
  }),
)('%s', async (_, file) => {
  const files = { 'a.csv': file };
  const { preferences } = contentsOf(
    await analyzeText(await answered((await draftOf(files)).text, files), files),
  );
  expect(Object.values(preferences).map(String)).toEqual(['Oak,Elm', 'Elm,Oak']);
});

test('the size of a household is no number of seats', async () => {
  const files = {
    'a.csv': 'Application,Applying to,Child,Household size\n51,Oak,ana,3\n52,Elm,bo,4\n53,Oak,cy,2',
    'b.csv': 'School,Seats\nOak,2\nElm,3',
  };
  const { preferences, capacities } = contentsOf(await analyzeText((await draftOf(files)).text, files));
  expect([Object.values(preferences).join(), capacities]).toEqual(['Oak,Elm,Oak', { Oak: 2, Elm: 3 }]);
});

test.each(['/* late */', '(handed in on paper)', 'NOTE: late,,', '-----'])(
  '%s alone in a row is a note',
  async (note) => {
    const analysis = await analyzeText(PREFERENCES, { 'a.csv': `Name,1st,2nd\nana,a,b\n${note}\nbo,b,a` });
    expect(contentsOf(analysis).lists).toBe('ana: a > b; bo: b > a');
    expect(codesOf(analysis)).toEqual(['ignored-row']);
  },
);

test('in a long table, those who each give out the same scores are the agents', async () => {
  const files = {
    'a.csv': 'ward,nurse,score\nA,ana,5\nB,ana,3\nA,bo,5\nC,bo,3\nB,cy,5\nA,cy,3\nA,di,5\nB,di,3',
  };
  const { lists } = contentsOf(await analyzeText((await draftOf(files)).text, files));
  expect(lists).toBe('ana: A > B; bo: A > C; cy: B > A; di: A > B');
});

test('a column before the second choice is first offered as the first choice', async () => {
  const files = { 'a.csv': 'Name,Lieblingskurs,2. Wahl,3. Wahl\nana,a,b,c\nbo,b,c,a\ncy,c,a,b' };
  const { lists } = contentsOf(await analyzeText(await answered((await draftOf(files)).text, files), files));
  expect(lists).toBe('ana: a > b > c; bo: b > c > a; cy: c > a > b');
});

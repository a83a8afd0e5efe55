import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { answer } from '../panel/queries.js';
import { opened } from '../testing/revisions.js';
import { drawn } from '../testing/season.js';
import { nextRound } from './next-round.js';
import { verify } from './verify.js';
import { letterTo } from '../testing/letters.js';

/** Under any stable mechanism ana gets Oak, ben Elm, and cy and dee wait. */
const SCHOOLS = `preferences { ana: Oak; ben: Oak > Elm; cy: Oak > Elm; dee: Elm }
priorities { Oak: ana > ben > cy > rest; Elm: ben > dee > rest }
`;
const first = await drawn(SCHOOLS);
const later = (lines, text = SCHOOLS, files = {}) =>
  drawn(`${text}after "1"\n${lines}`, { files: { 1: first.json, ...files }, seed: '2' });
const diagnostics = async (text, files = {}) =>
  (await opened(text, { 1: first.json, ...files })).revision.analysis.diagnostics.map(
    ({ severity, message }) => `${severity}: ${message}`,
  );

test('a declined seat goes down the chain, and whoever declined stays away in the round after', async () => {
  expect(first.waitingLists).toEqual({ Oak: ['ben', 'cy'], Elm: ['dee', 'cy'] });
  const second = await later('declined ana');
  expect(second).toMatchObject({
    name: 'Round 2',
    moves: [
      { agent: 'ben', from: 'Elm', to: 'Oak' },
      { agent: 'dee', from: null, to: 'Elm' },
    ],
    waitingLists: { Oak: ['cy'], Elm: ['cy'] },
    violations: [],
  });
  expect(await second.file('text')).toContain('ben moves from Elm to Oak');
  expect(await second.file('csv')).toBe('agent,object,before\nana,,\nben,Oak,Elm\ncy,,\ndee,Elm,\n');
  const third = await later('declined ben', SCHOOLS, { 1: second.json });
  expect([third.name, third.moves]).toEqual(['Round 3', [{ agent: 'cy', from: null, to: 'Oak' }]]);
});

test("a late applicant takes nobody's place, and waits behind the others of her class", async () => {
  const text = SCHOOLS.replace('dee: Elm', 'dee: Elm; abe: Elm; eve: Oak').replace(
    'Oak: ana',
    'Oak: eve > ana',
  );
  const { moves, waitingLists } = await later('', text);
  expect([moves, waitingLists]).toEqual([[], { Oak: ['eve', 'ben', 'cy'], Elm: ['dee', 'cy', 'abe'] }]);
});

test.each(['dc', 'rsd', 'da-mtb'])(
  'after %s, a workbook gives the same round and receipt as JSON',
  async (expression) => {
    const text =
      'agents "007", "=1+1", "Zoë", "__proto__", s1..s6\npreferences { rest: a > "1.50" }\npriorities { a: s1 ~ s2 > rest }\n';
    const before = await drawn(text, { expression });
    const [fromJson, fromWorkbook] = await Promise.all(
      [before.json, await before.file('xlsx')].map((file) =>
        later('declined s1, s2, "Zoë"', text, { 1: file }),
      ),
    );
    expect([fromWorkbook.json, await fromWorkbook.receipt()]).toEqual([
      fromJson.json,
      await fromJson.receipt(),
    ]);
    expect((await later('', text, { 1: before.json })).waitingLists).toEqual(before.waitingLists);
  },
);

test.each(['dc', 'rsd', 'da-stb', 'da-mtb'])(
  'a result of %s from release 0.1.0 has the same lists',
  async (expression) => {
    const text = 'agents s1..s9\npreferences { rest: a > b }\npriorities { b: s3 ~ s4 > rest }\n';
    const today = await drawn(text, { expression });
    const old = JSON.parse(today.json);
    delete old.results[0].record;
    if (expression === 'dc') delete old.results[0].waitingLists;
    expect((await later('', text, { 1: JSON.stringify(old) })).waitingLists).toEqual(today.waitingLists);
  },
);

test.each(['Lottery.json', 'Lottery.xlsx', 'dc.xlsx', 'da-mtb.xlsx'])(
  '%s of that release has them too',
  async (file) => {
    const read = (name) =>
      readFileSync(new URL(`../../../client/cli/testing/released/rounds/${name}`, import.meta.url));
    const text = read('school.alloc').toString();
    const today = await drawn(text, { expression: file.split('.')[0], seed: '4' });
    const { places, waitingLists } = await later('', text, { 1: read(file) });
    expect([places, waitingLists]).toEqual([today.places, today.waitingLists]);
  },
);

test("the Draw view's changes are those of this round alone", async () => {
  const { revision, subject } = await later('declined ben', SCHOOLS, {
    1: (await later('declined ana')).json,
  });
  const { rows } = await answer(revision, 'drawn', { subject, changedOnly: true, from: 0, count: 9 });
  expect(rows.map(({ agent, change }) => `${agent.name}: ${change}`)).toEqual([
    'ben: declined',
    'cy: new place',
  ]);
});

test('a group is apart only if those of it who stay are', async () => {
  const text = `${SCHOOLS}together { ana, ben; cy, dee }\n`;
  const { splitGroups, notes } = await later('declined ana', text);
  expect(splitGroups).toEqual([['cy', 'dee']]);
  expect(notes.join()).toContain('are apart: cy and dee');
});

test('its receipt holds the hashes of the round before, and fails if that or the declines change', async () => {
  const receipt = await (await later('declined ana')).receipt();
  const { result, lists } = JSON.parse(await first.receipt());
  expect(JSON.parse(receipt)).toMatchObject({ rule: 'offers', after: { result, lists } });
  const differences = async (lines, earlier = first.json) =>
    (await verify((await opened(SCHOOLS + lines, { 1: earlier })).revision, { receipt })).differences.join(
      ' ',
    );
  expect(await differences('after "1"; declined ana')).toBe('');
  expect(await differences('after "1"; declined ana, cy')).toContain('Those who declined differ');
  const reordered = JSON.parse(first.json);
  reordered.results[0].record.order.reverse();
  expect(await differences('after "1"; declined ana', JSON.stringify(reordered))).toContain(
    'The round before differs',
  );
  expect(await differences('')).toContain('no line "after"');
});

describe('declined from', () => {
  test.each([
    ['Pupil,Date\nANA,3 May\n', ['ana']],
    ['ana\ncy\n', ['ana', 'cy']],
    ['ana\n', ['ana']],
    ['Name\n', []],
    ['Name,School,Answer\nana,Oak,declined\n', ['ana']],
  ])('reads %j', async (file, names) => {
    expect((await later('declined from "no.csv"', SCHOOLS, { 'no.csv': file })).record.declined).toEqual(
      names,
    );
  });

  test('knows somebody who has been taken out of the problem', async () => {
    const text = SCHOOLS.replace('ana: Oak; ', '').replace('ana > ', '');
    for (const line of ['declined ana', 'declined from "no.csv"'])
      expect((await later(line, text, { 'no.csv': 'Name\nana\n' })).places.ben).toEqual(['Oak']);
  });
});

test.each([
  ['declined ana', {}, 'Only a later round'],
  ['after "1"; after "1"', {}, 'already follows'],
  ['after "1"; declined anna', {}, 'Did you mean "ana"'],
  ['after "2"', {}, 'no such file'],
  ['after "2"', { 2: 'agent,object\nana,Oak\n' }, 'JSON or xlsx'],
  ['after "2"', { 2: first.json.slice(0, 200) }, 'damaged'],
  ['after "2"', { 2: await first.receipt() }, 'This is a receipt'],
  ['after "2"', { 2: first.json.replace('"seed"', '"x"') }, 'holds odds'],
  ['after "2"', { 2: first.json.replace('"ana": {', '"anna": {') }, 'was edited'],
  ['after "2"', { 2: first.json.replaceAll('ben', 'Ben') }, 'lacks "Ben", whom the round before placed'],
  ['after "2"', { 2: first.json.replaceAll('Elm', 'Ash') }, 'lacks "Ash"'],
  ['after "1"; declined from "2"', { 2: 'Name,Answer\nana,Declined\nben,Accepted\n' }, 'Keep only the rows'],
  ['after "1"; declined from "2"', { 2: 'Name,Declined\nana,yes\nben,no\n' }, 'Keep only the rows'],
])('%s is refused, case %#', async (lines, files, reason) => {
  expect(await diagnostics(SCHOOLS + lines, files)).toEqual([expect.stringMatching(`^error: .*${reason}`)]);
});

test('an appeal overrides the earlier round, and an object that is over its limit offers nothing', async () => {
  const appeal = 'fixed { cy: Oak }\n';
  const second = await later(appeal);
  expect(second).toMatchObject({
    moves: [{ agent: 'cy', to: 'Oak' }],
    places: { ana: ['Oak'] },
    violations: [],
  });
  expect(second.notes.join()).toContain('"Oak" holds more than');
  expect((await later(`${appeal}declined ana`, SCHOOLS, { 1: second.json })).moves).toEqual([]);
  const third = await later(`${appeal}declined ana, cy`, SCHOOLS, { 1: second.json });
  expect(third.places).toEqual({ ana: [], ben: ['Oak'], cy: [], dee: ['Elm'] });
  expect((await later(appeal, SCHOOLS, { 1: third.json })).places.cy).toEqual(['Oak']);
});

test("the next round's files verify, and its text keeps all but the lines of the round before", async () => {
  const second = await later('declined ana // moved away\n');
  const files = await nextRound(second.revision, second, {});
  expect(Object.values(files).map(({ name }) => name)).toEqual([
    'a-round-2.json',
    'a-round-2-receipt.json',
    'a-round-3.alloc',
  ]);
  expect((await verify(second.revision, { receipt: files.receipt.text })).verified).toBe(true);
  expect(files.problem.text).toContain(SCHOOLS);
  const third = await drawn(files.problem.text, { files: { 'a-round-2.json': files.result.text } });
  expect([third.name, third.moves, third.places]).toEqual(['Round 3', [], second.places]);
});

test('whoever declined a fixed place stays out of the next round', async () => {
  const second = await later('fixed { cy: Oak }\ndeclined cy');
  const { problem, result } = await nextRound(second.revision, second, {});
  expect((await drawn(problem.text, { files: { [result.name]: result.text } })).places.cy).toEqual([]);
});

test('an explanation says what the round did for her', async () => {
  const { revision, subject } = await later('declined ana');
  const texts = await Promise.all(['ana', 'ben', 'cy'].map((name) => letterTo(revision, subject, name)));
  expect(texts[0]).toMatch(/You have declined, .*\.\n\nMethod/);
  expect(texts[1]).toContain('Round 2 offers you Oak, in place of Elm.');
  expect(texts[2]).toMatch(/no new offer for you[^]*1st on its waiting list/);
});

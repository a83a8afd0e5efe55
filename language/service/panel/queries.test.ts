import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { renderRun } from '../../reports/render.js';
import { reportOf } from '../operations/run.js';
import { verify } from '../operations/verify.js';
import { nameOf } from '../subject.js';
import { CROWD, EXAMPLE, opened } from '../testing/revisions.js';

/** Example 3 of the paper, on which DC's procedure never stops. */
const ENDLESS_EXAMPLE = EXAMPLE.replace('3: a > c > b', '3: a > b > c');

const [dc, ttc, daStb] = ['dc', 'ttc', 'da-stb'].map((builtIn) => ({ of: { builtIn } }));
const count = 15;

const cellsOf = ({ rows }) =>
  rows.map(({ cells }) =>
    cells.map((cell) => `${'abc'[cell.object]} ${cell.label}${cell.violated ? '!' : ''}`).join(', '),
  );
const namesOf = ({ rows }) => rows.map(({ agent }) => agent.name);

test('Example 1: the odds, the timeline and the comparison are those of the paper', async () => {
  const { ask } = await opened(EXAMPLE);
  expect(cellsOf(await ask('odds', { subject: dc, count }))).toEqual([
    'b 1/2, c 1/2',
    'b 1/2, a 1/4, c 1/4',
    'a 3/4, c 1/4',
  ]);
  expect(cellsOf(await ask('odds', { subject: daStb, count, violatedOnly: true }))).toEqual([
    'b 1/2, a 1/6!, c 1/3',
  ]);
  expect(await ask('detail', { subject: daStb, agent: 1, object: 0 })).toMatchObject({
    heading: "Agent 2's chance of a is 1/6 (16.7%)",
    faults: [{ code: 'ordinal-unfairness', sentence: expect.stringMatching(/2\/3.*5\/6/) }],
  });
  const { rows, cutoffs } = await ask('timeline', { subject: dc, count });
  expect(rows[1].stretches.map(({ until }) => until)).toEqual([0.5, 0.75, 1]);
  expect(cutoffs.map(({ object, time }) => `${object.name} ${time}`).sort()).toEqual(['a 0.75', 'b 0.5']);

  const properties = ['ex-ante-stable', 'ordinally-fair'];
  expect(await ask('findings', { subject: daStb, properties })).toMatchObject({
    'ex-ante-stable': { truth: 'true' },
    'ordinally-fair': {
      truth: 'false',
      agent: 1,
      object: 0,
      reason: expect.stringContaining('agent 2 and agent 3'),
    },
  });
  const { series } = await ask('ranks', { subjects: [dc, ttc] });
  expect(series.map(({ amounts }) => amounts.map(({ value }) => value))).toEqual([
    [1.75, 1, 0.25, 0],
    [2, 0, 1, 0],
  ]);
  const changes = await ask('changes', { before: daStb, after: dc, count });
  expect(changes.rows.map(({ change }) => change)).toEqual(['same', 'gain', 'loss']);
  // A sure second choice is neither better nor worse than a chance of the first and of the last.
  const second = { of: { expression: '{ 1: b; 2: a; 3: c }' } };
  const mixed = await ask('changes', { before: second, after: dc, only: 'mixed', count });
  expect(namesOf(mixed)).toEqual(['2']);
});

test('the steps have the words of the command, and end in the exact limit', async () => {
  const { revision, ask } = await opened(ENDLESS_EXAMPLE);
  const mechanisms = ['dc', 'ps', 'da', 'ttc'];
  const report = await reportOf(
    revision,
    mechanisms.map((expression) => ({ of: { expression }, steps: 4 })),
  );
  let printed = '';
  for await (const piece of renderRun(report, { format: 'text' })) printed += piece;
  for (const builtIn of mechanisms) {
    const step = (index) => ask('step', { subject: { of: { builtIn } }, index, limit: 4, count });
    const end = await step(99);
    let text = `${builtIn}\n${'='.repeat(builtIn.length)}\n`;
    for (let index = 0; index < end.steps; index++)
      text += `Step ${index + 1}\n${(await step(index)).sentences.map((each) => `  ${each.text}\n`).join('')}`;
    expect(printed).toContain(`${text}${end.tally}\n\n${end.sentences.map((each) => each.text).join('\n')}`);
  }
  const limit = await ask('step', { subject: dc, index: 4, limit: 4, count });
  expect(limit.finished).toBe(false);
  expect(limit.sentences.map(({ text }) => text)).toEqual([
    '1: b 1/3, c 2/3',
    '2: b 1/3, a 1/3, c 1/3',
    '3: a 2/3, b 1/3',
  ]);
  // In step 3, b takes a quarter from 3, and so an eighth from each of the others.
  const { timeline } = (await ask('step', { subject: dc, index: 2, limit: 4, count })).picture;
  expect(timeline.rows[0].stretches.map(({ from, until, rejected }) => [from, until, rejected])).toEqual([
    [0, 3 / 8, undefined],
    [1 / 2, 1, undefined],
    [3 / 8, 1 / 2, true],
  ]);
  await expect(ask('step', { subject: daStb, index: 0, limit: 4, count })).rejects.toThrow('no steps');
});

test("a draw's rows are those of its export, and its receipt names the built-in that the file hides", async () => {
  const { revision, ask } = await opened(`${EXAMPLE}allocation dc = ttc\n`);
  const subject = { ...dc, seed: 'Zoë' };
  const receipt = (await ask('receipt', { subject })).contents;
  expect(await verify(revision, { receipt })).toMatchObject({ verified: true, expression: 'DC' });
  const { contents, sources } = await ask('report', { subjects: [subject], format: 'csv' });
  const { rows } = await ask('drawn', { subject, count });
  expect(rows.map(({ agent, places }) => `${agent.name},${places[0].object.name}`)).toEqual(
    contents.trim().split(/\r?\n/).slice(1),
  );
  expect(sources).toEqual([revision.analysis.uri]);
  await expect(ask('digest', { subject: { ...dc, seed: '' } })).rejects.toThrow('seed is empty');
});

test('rows come a page at a time, and every violation is marked, past those that a judgement lists', async () => {
  // Under sd the first 500 get a, the next 500 b, and all but the first 500 are wronged.
  const { ask } = await opened(CROWD.replace('s1..s2000', 's1..s1999, Zoë'));
  const subject = { of: { builtIn: 'sd' } };
  const page = (paging) => ask('odds', { subject, count: 2, ...paging });
  expect(await page({ from: 1500 })).toMatchObject({ from: 1500, total: 2000 });
  expect(namesOf(await page({ including: 1001 }))).toEqual(['s1001', 's1002']);
  expect(namesOf(await page({ from: 9999 }))).toEqual(['s1999', 'Zoë']);
  expect(namesOf(await page({ search: ' ZOE' }))).toEqual(['Zoë']);
  expect(await page({ search: 'b' })).toMatchObject({ total: 500, rows: [{ agent: { name: 's501' } }, {}] });
  expect(await page({ search: 'nobody' })).toMatchObject({ total: 0, rows: [] });
  const wronged = await page({ violatedOnly: true, from: 1499 });
  expect([wronged.total, ...cellsOf(wronged)]).toEqual([1500, 'a 0!, b 0!']);
  expect((await ask('detail', { subject, agent: 1999 })).faults).toHaveLength(2);
});

test('the cursor finds a cell, and a cell its place, in the text and in a data file', async () => {
  const text = `${EXAMPLE}allocation Today {\n     a   b   c\n  1: 0   1/2 1/2\n  2: 1/6 1/2 1/3\n  3: 5/6 0   1/6\n}\n`;
  const { ask } = await opened(text);
  const cursor = async (line, character) => {
    const { cell, allocation } = await ask('cursor', { position: { line, character } });
    return { ...cell, allocation };
  };
  expect(await cursor(4, 9)).toEqual({ agent: 1, object: 0 });
  expect(await cursor(4, 7)).toEqual({ agent: 1 });
  expect(await cursor(9, 5)).toEqual({ agent: 2, object: 1 });
  expect(await cursor(15, 14)).toEqual({ agent: 1, object: 2, allocation: 'Today' });
  expect(await cursor(2, 3)).toEqual({});

  const start = async (params) => (await ask('source', params)).text.range.start;
  expect(await start({ subject: dc, agent: 1, object: 0 })).toEqual({ line: 4, character: 9 });
  expect(await start({ object: 1 })).toEqual({ line: 9, character: 2 });
  expect(await start({ subject: { of: { expression: 'Today' } }, agent: 1, object: 2 })).toEqual({
    line: 15,
    character: 13,
  });

  const form = await opened('preferences from "form.csv"\n', {
    'form.csv': 'Student,1st choice,2nd choice\nana,a,b\nben,b,a\n',
  });
  expect((await form.ask('source', { agent: 1 })).data).toMatchObject({
    uri: 'memory:/form.csv',
    range: { start: { line: 2 } },
  });
});

test('a comparison starts with DC, PS and TTC, and then what else the file has', async () => {
  const { ask } = await opened(
    `${EXAMPLE}\nallocation Fair = dc\nallocation Picked = ttc(order: 3 > 2 > 1)\n`,
  );
  expect((await ask('overview')).compared.map(nameOf)).toEqual(['DC', 'PS', 'TTC', 'Picked']);
});

test('a few violations are all listed, even against one agent', async () => {
  const { ask } = await opened(EXAMPLE);
  expect((await ask('digest', { subject: ttc })).faults.map(({ agent }) => agent)).toEqual([1, 1]);
});

test('a search puts the agent of that very name first, and then those who may get that object', async () => {
  const { ask } = await opened('preferences { 17: x; 170: x; 5: 7; 6: 70; 7: x; 8: x }\n');
  expect(namesOf(await ask('odds', { subject: dc, count, search: '7' }))).toEqual([
    '7',
    '5',
    '17',
    '170',
    '6',
  ]);
});

test('the table of objects is sorted by any column, and searched', async () => {
  // Three want the one seat of r10 and have a third each. Two of them then share r1, which leaves r2 with room.
  const { ask } = await opened(
    'objects r10, r2, r1\npreferences { 1, 2: r10 > r1; 3: r10 > r2 }\ncapacities { r2: 5 }\n',
  );
  const table = async (params) =>
    (await ask('objects', { subject: dc, count, ...params })).rows.map((row) =>
      [row.name, row.capacity, row.applicants, row.firstChoices, row.filled.label, row.cutoff]
        .join(' ')
        .trim(),
    );
  const [r10, r2, r1] = ['r10 1 3 3 1 all agents: 1/3', 'r2 5 1 0 ≈0.67', 'r1 1 2 0 1 all agents: 5/6'];
  expect(await table({})).toEqual([r10, r2, r1]);
  expect(await table({ order: { by: 'name' } })).toEqual([r1, r2, r10]);
  expect(await table({ order: { by: 'cutoff' } })).toEqual([r10, r1, r2]);
  expect(await table({ order: { by: 'applicants', descending: true } })).toEqual([r10, r1, r2]);
  expect(await table({ order: { by: 'capacity', descending: true } })).toEqual([r2, r10, r1]);
  expect(await table({ search: 'R1' })).toEqual([r1, r10]);
});

test('an export holds the steps that are asked for, or says that there are none', async () => {
  const { ask } = await opened(EXAMPLE);
  const exported = (subject, format) => ask('report', { subjects: [{ ...subject, steps: 20 }], format });
  const sentence = 'b rejects agent 1 from time 1/2 to 1.';
  for (const format of ['text', 'json', 'markdown', 'latex', 'html'])
    expect((await exported(dc, format)).contents).toContain(sentence);
  const sheets = Object.values(unzipSync(Buffer.from((await exported(dc, 'xlsx')).contents, 'base64')));
  expect(sheets.map((sheet) => strFromU8(sheet)).join()).toContain(sentence);
  await expect(exported(daStb, 'html')).rejects.toThrow('no steps');
});

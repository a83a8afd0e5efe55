import { rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { eventually, startLocalSession } from '../testing/session.js';

const choices = (...rows) => ['Student,1st choice,2nd choice', ...rows].join('\n');
const AGREED = choices('ana,a,b', 'ben,a,b');
const reading = (path) => `objects a, b\npreferences from "${path}"\n`;

test('a fault in a data file is on its cell and on each from clause, until the last reader closes', async () => {
  const session = await startLocalSession();
  session.write('form.csv', choices('ana,a,b', 'ben,a,bb'));
  await session.type(reading('form.csv'));
  await session.type(reading('form.csv'), 'b.alloc');
  await eventually(() => session.diagnostics('b.alloc')).toHaveLength(1);
  await eventually(() => session.diagnostics()).toHaveLength(1);
  const cell = { start: { line: 2, character: 6 }, end: { line: 2, character: 8 } };
  expect(session.diagnostics('form.csv')).toMatchObject([{ severity: 1, range: cell }]);
  expect(session.diagnostics()).toMatchObject([
    {
      message: expect.stringMatching(/^form\.csv:3: .*bb/),
      range: { start: { line: 1 } },
      relatedInformation: [{ location: { range: cell } }],
    },
  ]);
  // So the extension keeps the problem's tab from being taken over.
  expect(session.all('alloc/didChangeResults').at(-1).marksData).toBe(true);
  await session.close();
  await eventually(() => session.diagnostics()).toEqual([]);
  expect(session.diagnostics('form.csv')).toHaveLength(1);
  await session.close('b.alloc');
  await eventually(() => session.diagnostics('form.csv')).toEqual([]);
});

test('results follow a data file outside the workspace as it comes, changes and goes', async () => {
  const session = await startLocalSession();
  await session.configure({ results: { rerunWithin: 60_000 } });
  await session.type(reading('../form.csv'));
  await eventually(() => session.diagnostics()).toMatchObject([{ severity: 1 }]);
  session.write('../form.csv', AGREED);
  await session.run({ builtIn: 'dc' });
  expect(session.odds()).toEqual(['ana: a 1/2, b 1/2', 'ben: a 1/2, b 1/2']);
  expect((await session.hints()).map(({ label }) => label)).toEqual([
    'choices',
    'ana: a 1/2, b 1/2; ben: a 1/2, b 1/2',
  ]);
  session.write('../form.csv', choices('ana,a,b', 'benno,b,a'));
  await eventually(() => session.odds()).toEqual(['ana: a', 'benno: b']);
  rmSync(join(session.root, 'form.csv'));
  await eventually(() => session.diagnostics()).toMatchObject([{ severity: 1 }]);
});

test('an untitled document reads from the first folder', async () => {
  const session = await startLocalSession();
  session.write('form.csv', AGREED);
  await session.type(reading('form.csv'), 'untitled:Untitled-1');
  expect((await session.run({ builtIn: 'dc' }, 'untitled:Untitled-1')).state).toBe('done');
});

test('an untrusted workspace reads only inside itself, links resolved, until it is trusted', async () => {
  const session = await startLocalSession({ extension: true, untrusted: true });
  session.write('inside.csv', AGREED);
  session.write('../workspace-2/form.csv', AGREED);
  symlinkSync(join(session.root, 'workspace-2'), join(session.folder, 'link'), 'junction');
  const runWith = async (path) => {
    await session.type(reading(path));
    return session.run({ builtIn: 'dc' });
  };
  expect((await runWith('inside.csv')).state).toBe('done');
  const outside = [
    '../workspace-2/form.csv',
    '../none.csv',
    join(session.root, 'workspace-2/form.csv'),
    'link/form.csv',
  ];
  for (const path of outside) expect((await runWith(path)).message).toContain('outside this workspace');
  await session.connection.sendNotification('alloc/didGrantTrust');
  expect((await session.run({ builtIn: 'dc' })).state).toBe('done');
});

test('a virtual workspace is read through the editor, and typing does not read it again', async () => {
  const session = await startLocalSession();
  const name = 'course://host/week/a.alloc';
  let contents = AGREED;
  session.answers['alloc/fileVersion'] = () => ({ value: contents });
  session.answers['alloc/fileBytes'] = () => ({ value: btoa(contents) });
  await session.configure({ results: { rerunWithin: 60_000 } });
  for (const typed of ['', '//', '// a']) {
    await session.type(reading('../form.csv') + typed, name);
    expect((await session.run({ builtIn: 'dc' }, name)).state).toBe('done');
  }
  expect(session.all('alloc/fileBytes')).toEqual([{ uri: 'course://host/form.csv' }]);

  contents = choices('ana,a,b', 'ben,b,a');
  await session.notify('workspace/didChangeWatchedFiles', {
    changes: [{ uri: 'course://host/form.csv', type: 2 }],
  });
  await eventually(() => session.odds(name)).toEqual(['ana: a', 'ben: b']);
});

test('a draft reads its files by paths from where it will be saved', async () => {
  const session = await startLocalSession();
  session.write('data/form.csv', AGREED);
  const files = [session.uri('data/form.csv')];
  const { value } = await session.request('alloc/draft', { uri: session.uri('new/a.alloc'), files });
  expect(value).toContain('"../data/form.csv"');
  await session.type(value, 'new/a.alloc');
  expect((await session.run({ builtIn: 'dc' }, 'new/a.alloc')).state).toBe('done');
});

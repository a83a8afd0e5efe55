import { expect, test } from 'vitest';
import { CancellationTokenSource } from 'vscode-languageserver-protocol';
import {
  CROWD,
  EXAMPLE,
  endless,
  eventually,
  spawnSession,
  startLocalSession,
  startSession,
} from '../testing/session.js';

const actionsAt = (session, text, only?) =>
  session.ask('codeAction', text, { context: { diagnostics: [], only } });
const titlesAt = async (...args) => (await actionsAt(...args)).map(({ title }) => title);
const RUNS = ['Run DC', 'Run PS', 'Run TTC', 'Compare'];

test('an editor without lenses runs a problem from the code actions', async () => {
  const session = await startLocalSession({}, {});
  const file = `${EXAMPLE}allocation "My own" = ttc\ncheck dc is feasible\n`;
  const titles = await titlesAt(session, `${file}▮`);
  expect(titles.slice(0, 5)).toEqual([...RUNS, 'Run My own']);
  expect(titles).toContain('Run da-stb');
  expect(await titlesAt(session, file.replace('check', '▮check'))).toEqual([
    'Search for a counterexample',
    ...titles,
  ]);

  const { command } = (await actionsAt(session, `▮${file}`, ['source']))[4];
  await session.request('workspace/executeCommand', command);
  expect(session.odds()).toEqual(['1: b', '2: c', '3: a']);
  expect(session.all('window/showMessage')).toMatchObject([
    { message: expect.stringMatching(/My own.*violation/) },
  ]);
  expect(await titlesAt(session, `${file}▮`)).toContain('Clear');

  const typo = 'preferences { 1: a ▮>> b }';
  expect(await titlesAt(session, typo, ['quickfix'])).toEqual(['Change ">>" to ">"']);
  expect(await titlesAt(session, typo, ['source.run'])).toEqual(RUNS);
  expect(await titlesAt(session, typo, ['source.fixAll', 'quick', 'refactor'])).toEqual([]);
});

test('an editor gets nothing that it did not say it can show', async () => {
  const session = await startLocalSession({}, {});
  expect(session.capabilities).toMatchObject({ renameProvider: true, codeActionProvider: true });

  const { contents } = await session.ask('hover', 'preferences { "a*b_`c": ▮"x*y" }');
  expect(contents.kind).toBe('plaintext');
  expect(contents.value).toMatch(/^Object x\*y has 1 seat[^\\]*a\*b_`c[^\\]*$/);

  const { items } = await session.ask('completion', `${EXAMPLE}allocation X = dc\ncheck ▮`);
  expect(Math.max(...items.map(({ kind }) => kind))).toBeLessThanOrEqual(18);
  expect(items.find(({ label }) => label === 'dc').documentation).toEqual({
    kind: 'plaintext',
    value: expect.stringMatching(/^Deferred consumption \(dc\)\n[^*`]*$/),
  });

  const symbols = await session.ask('documentSymbol', 'preferences { 1: a }');
  const location = { uri: session.uri('a.alloc') };
  expect(symbols).toMatchObject([
    { name: 'preferences', kind: 3, location },
    { name: '1', containerName: 'preferences', location },
  ]);

  const large = 'agents 1..3000\npreferences { rest: a > b }\nallocation ▮X { 1: a }';
  await eventually(() => actionsAt(session, large, ['quickfix'])).toMatchObject([{ edit: { changes: {} } }]);
});

test('cancelling the request of a command stops its work', async () => {
  const session = await startSession({});
  await session.type(CROWD);
  const source = new CancellationTokenSource();
  const params = { command: 'alloc.run', arguments: [session.uri('a.alloc'), endless()] };
  const answer = session.connection.sendRequest('workspace/executeCommand', params, source.token);
  const isRunning = async () => (await session.lensTitles()).some((title) => title.startsWith('Cancel'));
  await eventually(isRunning).toBe(true);
  source.cancel();
  await expect(answer).rejects.toMatchObject({ code: -32800 });
  await eventually(isRunning).toBe(false);
});

test('requests are refused before initialize and after shutdown, and notifications dropped', async () => {
  const session = spawnSession();
  const initialize = () =>
    session.request('initialize', { processId: null, rootUri: null, capabilities: {} });
  await session.type(EXAMPLE);
  await expect(session.lenses()).rejects.toMatchObject({ code: -32002 });
  await initialize();
  expect(await session.lenses()).toEqual([]);
  await expect(initialize()).rejects.toMatchObject({ code: -32600 });
  await session.request('shutdown');
  await expect(session.lenses()).rejects.toMatchObject({ code: -32600 });
  await session.notify('exit');
  expect((await session.exited)[0]).toBe(0);
});

import { expect, test } from 'vitest';
import { EXAMPLE, eventually, startLocalSession, startSession } from '../testing/session.js';

const FIRST = EXAMPLE.split('\n').length - 1;
const SEARCH = 'Search for a counterexample';
/** True everywhere, and far too slow to finish within a test. */
const ENDLESS = 'check divide(da, 20000) is feasible\n';

const search = (session, line?) => session.request('alloc/search', { uri: session.uri('a.alloc'), line });
const titlesOnChecks = async (session) =>
  (await session.lenses())
    .filter(({ range }) => range.start.line >= FIRST)
    .map(({ command }) => command.title);

test('each check has a lens, which shows its findings until the text changes', async () => {
  const session = await startLocalSession();
  const text = `${EXAMPLE}check Usual is ordinally-fair\ncheck dc is fare\nallocation Usual = da-stb\n`;
  await session.type(text);
  expect(await titlesOnChecks(session)).toEqual([SEARCH, SEARCH]);
  const found = await search(session, FIRST);
  expect(found).toMatchObject({
    state: 'counterexample',
    text: expect.stringContaining('check da-stb is not ordinally-fair'),
  });
  expect(await search(session, FIRST + 1)).toMatchObject({
    state: 'refused',
    message: expect.stringContaining('error'),
  });
  expect(await search(session, 0)).toEqual({ state: 'refused', message: 'Put the cursor on a check first.' });
  expect(await titlesOnChecks(session)).toEqual(['Open the counterexample', SEARCH]);
  await session.type(`${text}\n`);
  expect(await titlesOnChecks(session)).toEqual([SEARCH, SEARCH]);

  await session.type('preferences { 1, 2: a }\ncheck dc = ps\n');
  expect(await search(session)).toMatchObject({
    state: 'none',
    message: expect.stringContaining('no priorities'),
  });
  expect(await session.lensTitles()).toContain('No counterexample found');

  await session.type(`${EXAMPLE}check Today is feasible\nallocation Today { 1: b }\n`);
  expect(await titlesOnChecks(session)).toEqual([]);
});

test('a long search shows its progress, and stops on Cancel and on an edit', async () => {
  const session = await startSession();
  await session.type(EXAMPLE + ENDLESS);
  const stops = [
    async () => {
      const token = await session.progress('Searching for a counterexample');
      await eventually(() => JSON.stringify(session.all('$/progress'))).toMatch(
        /Trying every \d × \d problem/,
      );
      await session.notify('window/workDoneProgress/cancel', { token });
    },
    () => session.notify('alloc/cancel', { uri: session.uri('a.alloc') }),
    () => session.type(`${EXAMPLE}${ENDLESS}\n`),
  ];
  for (const stop of stops) {
    const report = search(session, FIRST);
    await eventually(() => titlesOnChecks(session)).toEqual(['Cancel the search']);
    await stop();
    expect(await report).toMatchObject({ state: 'cancelled' });
    expect(await titlesOnChecks(session)).toEqual([SEARCH]);
  }
});

async function clickInPlainEditor(session) {
  await session.type(`${EXAMPLE}check dc is sd-efficient\n`);
  const { command } = (await session.lenses()).find((lens) => lens.command.title === SEARCH);
  await session.request('workspace/executeCommand', command);
  return session.all('window/showMessage').at(-1).message;
}

test('another editor is asked to create a new file with the counterexample, and to show it', async () => {
  const session = await startLocalSession(
    {},
    {
      window: { showDocument: { support: true } },
      workspace: { workspaceEdit: { resourceOperations: ['create'] } },
    },
  );
  session.answers['workspace/applyEdit'] = () => ({ applied: true });
  session.write('counterexample.alloc', 'an earlier one');
  expect(await clickInPlainEditor(session)).toMatch(/It is in counterexample-2\.alloc\.$/);
  const uri = session.uri('counterexample-2.alloc');
  expect(session.all('workspace/applyEdit')[0].edit.documentChanges).toMatchObject([
    { kind: 'create', uri },
    { textDocument: { uri }, edits: [{ newText: expect.stringContaining('check dc is not sd-efficient') }] },
  ]);
  expect(session.all('window/showDocument')).toMatchObject([{ uri }]);
});

test('an editor that cannot create files gets the counterexample as a message', async () => {
  expect(await clickInPlainEditor(await startLocalSession({}))).toContain('check dc is not sd-efficient');
});

import { expect, test } from 'vitest';
import { inFull } from '../../language/testing/seeded.js';
import { CROWD, endless, eventually, EXAMPLE, startLocalSession, startSession } from '../testing/session.js';

test('written allocations and checks are judged as the user types', async () => {
  const session = await startLocalSession();
  const unfair = `${EXAMPLE}allocation A { 1: b; 2: c; 3: a }\n`;
  await session.type(unfair);
  await eventually(() => session.diagnostics()).toContainEqual(
    expect.objectContaining({ code: 'ordinal-unfairness', severity: 2 }),
  );
  await session.type(`${unfair}check A is ex-ante-fair\ncheck dc is ex-ante-fair`);
  await eventually(() => session.checkStates()).toEqual(['failed', 'passed']);
  expect(session.diagnostics().filter(({ severity }) => severity === 1)).toMatchObject([
    { range: { start: { line: 13 } } },
  ]);
  await session.close();
  await eventually(() => session.diagnostics()).toEqual([]);
});

test.runIf(inFull)('slow checks hold up neither a quick one nor a lens, and can be cancelled', async () => {
  const session = await startSession();
  const slow = [1, 2, 3, 4, 5].map((seed) => `check ${endless(seed)} is feasible\n`);
  await session.type(`${CROWD}${slow.join('')}check dc is feasible`);
  expect((await session.run({ builtIn: 'ps' })).state).toBe('done');
  const states = [...slow.map(() => 'pending'), 'passed'];
  await eventually(() => session.checkStates()).toEqual(states);

  const reports = session.request('alloc/checks', { uri: session.uri('a.alloc') });
  await session.lenses();
  await session.notify('window/workDoneProgress/cancel', {
    token: await session.progress('Checking a.alloc'),
  });
  expect((await reports).map(({ state }) => state)).toEqual(states);
});

test('with whileTyping off, checks wait to be asked for', async () => {
  const session = await startLocalSession();
  await session.configure({ checks: { whileTyping: false } });
  await session.type(`${EXAMPLE}check ttc is ex-ante-fair`);
  await session.run({ builtIn: 'dc' });
  expect(session.checkStates()).toEqual(['pending']);
  expect(await session.request('alloc/checks', { uri: session.uri('a.alloc') })).toMatchObject([
    { text: 'ttc is ex-ante-fair', state: 'failed', messages: [expect.stringContaining('equal priority')] },
  ]);
});

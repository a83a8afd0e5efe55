import { expect, test } from 'vitest';
import { CROWD, endless, eventually, EXAMPLE, startLocalSession, startSession } from '../testing/session.js';

const DC = { builtIn: 'dc' };
// Han, "A Theory of Fair Random Allocation Under Priorities", Example 1.
const FAIR = ['1: b 1/2, c 1/2', '2: b 1/2, a 1/4, c 1/4', '3: a 3/4, c 1/4'];
// When 1 ranks c first she takes it, which leaves b to 2 and a to 3.
const EDITED = EXAMPLE.replace('1: b > c > a', '1: c > b > a');
const EDITED_ODDS = ['1: c', '2: b', '3: a'];

test('a run shows odds, hints and a verdict, in an untitled document too, until it is cleared', async () => {
  const session = await startLocalSession();
  const name = 'untitled:Untitled-1';
  await session.type(EXAMPLE, name);
  const lenses = await session.lenses(name);
  expect(await session.lensTitles(name)).toEqual(['Run DC', 'Run PS', 'Run TTC', 'Compare', 'More…']);
  expect(lenses.map(({ range }) => range.start.line)).toEqual([2, 2, 2, 2, 2]);

  const report = await session.run(DC, name);
  expect(report).toMatchObject({ name: 'DC', state: 'done', message: 'no violations' });
  expect(session.diagnostics(name)).toMatchObject(
    FAIR.map((message, agent) => ({
      message,
      code: 'result',
      severity: 3,
      range: { start: { line: 3 + agent } },
    })),
  );
  expect((await session.hints(name)).map(({ label }) => label)).toEqual(FAIR);
  expect(await session.hints(name, 4, 4)).toMatchObject([{ position: { line: 4, character: 14 } }]);
  expect((await session.lensTitles(name)).slice(5)).toEqual([`DC: ${report.message}`, 'Clear']);
  expect((await session.lenses(name)).slice(4).map(({ range }) => range.start.line)).toEqual([2, 3, 3]);
  expect(session.all('workspace/codeLens/refresh')).not.toEqual([]);

  await session.configure({ results: { digits: 2 } });
  expect((await session.hints(name))[1].label).toBe('2: b 0.50, a 0.25, c 0.25');

  await session.notify('alloc/clear', { uri: name });
  await eventually(() => session.diagnostics(name)).toEqual([]);
  expect(await session.hints(name)).toEqual([]);
});

test("a violation is a warning on the object in the wronged agent's row, and a lens means the built-in", async () => {
  const session = await startLocalSession();
  await session.type(`${EXAMPLE}allocation ttc = dc\n`);
  await session.run({ builtIn: 'ttc' });
  // 1 gets b and 2 does not, though they have equal priority there.
  expect(session.diagnostics()).toContainEqual(
    expect.objectContaining({
      code: 'ordinal-unfairness',
      severity: 2,
      range: { start: { line: 4, character: 5 }, end: { line: 4, character: 6 } },
      relatedInformation: [expect.anything(), expect.anything()],
    }),
  );
  await session.run({ expression: 'ttc' });
  expect(session.codes()).toEqual(['result', 'result', 'result']);
});

test('a refusal gives its reason, and a way on where there is one', async () => {
  const session = await startLocalSession();
  await session.type('preferences {\n  1: a ~ b\n  2: a > b\n}');
  const { state, message, alternatives } = await session.run({ builtIn: 'ps' });
  expect([state, message]).toEqual(['refused', expect.stringContaining('indifferences')]);
  expect(session.diagnostics()).toMatchObject([{ message: expect.stringContaining(message) }]);
  expect(await session.lensTitles()).toContainEqual(expect.stringMatching(/^PS was refused: /));
  for (const { expression } of alternatives) expect((await session.run({ expression })).state).toBe('done');

  expect(await session.run({ expression: 'dcc(' })).toMatchObject({ state: 'refused' });
  await session.type(EXAMPLE.replace('b > c > a', 'b > c > z'));
  expect(await session.run(DC)).toMatchObject({
    state: 'refused',
    message: expect.stringContaining('a.alloc:4'),
  });
  expect(session.codes()).toHaveLength(1);
});

test('an edit repeats a quick run, even after a spell of errors, and clears a slow one', async () => {
  const session = await startLocalSession();
  await session.configure({ results: { rerunWithin: 60_000 } });
  await session.type(EXAMPLE);
  await session.run(DC);
  await session.type(EXAMPLE.replace('b > c > a', 'b > c > z'));
  await eventually(() => session.odds()).toEqual([]);
  await session.type(EDITED);
  await eventually(() => session.odds()).toEqual(EDITED_ODDS);

  await session.configure({ results: { rerunWithin: 0 } });
  await session.type(EXAMPLE);
  await eventually(() => session.diagnostics()).toEqual([]);
  expect(await session.lensTitles()).toHaveLength(5);
});

test('under fast typing, every result is published for the text that it came from', async () => {
  const session = await startSession();
  await session.configure({ results: { rerunWithin: 60_000 } });
  await session.type(EXAMPLE);
  await session.run(DC);
  const requests = [];
  for (let version = 2; version <= 200; version++) {
    await session.type(version % 2 ? EXAMPLE : EDITED);
    requests.push(session.hints());
    if (version % 15 === 0) await requests.at(-1);
  }
  await Promise.all(requests);
  await eventually(() => [session.publications().at(-1).version, session.odds()]).toEqual([200, EDITED_ODDS]);
  for (const { version, diagnostics } of session
    .publications()
    .filter((each) => each.diagnostics.length > 0)) {
    expect(diagnostics.map(({ message }) => message)).toEqual(version % 2 ? FAIR : EDITED_ODDS);
  }
});

test('a long run shows progress, and ends on a cancel, on another run, on an edit and with the editor', async () => {
  const session = await startSession();
  await session.configure({ results: { rerunWithin: 0 } });
  await session.type(CROWD);

  const first = session.run({ expression: endless(1) });
  const token = await session.progress('Running random');
  await eventually(() => session.all('$/progress').at(-1).value.message).toMatch(/\d%$/);
  expect(await session.lensTitles()).toContain(`Cancel ${endless(1)}`);
  await session.notify('window/workDoneProgress/cancel', { token });
  expect((await first).state).toBe('cancelled');
  expect(await session.lensTitles()).toHaveLength(5);

  const interruptions = [
    () => session.notify('alloc/cancel', { uri: session.uri('a.alloc') }),
    () => session.run(DC),
    () => session.type(`${CROWD}\n`),
  ];
  for (const interrupt of interruptions) {
    const running = session.run({ expression: endless(2) });
    await eventually(() => session.lensTitles()).toContain(`Cancel ${endless(2)}`);
    await interrupt();
    expect((await running).state).toBe('cancelled');
  }

  session.run({ expression: endless(3) }).catch(() => undefined);
  await session.progress(`Running ${endless(3)}`);
  session.process.stdin.end();
  expect(await session.exited).toEqual([1, null]);
});

test('agents who share a row share one short hint', async () => {
  const session = await startSession();
  await session.type(CROWD);
  await session.run(DC);
  const [hint, ...others] = await session.hints();
  expect(others).toEqual([]);
  expect(hint.label).toMatch(/^s1: a 1\/4, b 1\/4; s2: .*; and 1,99\d more$/);
});

test('another editor runs the lenses through the protocol alone', async () => {
  const session = await startLocalSession({});
  await session.type(EXAMPLE);
  const click = async (title) => {
    const { command } = (await session.lenses()).find((lens) => lens.command.title === title);
    expect(session.capabilities.executeCommandProvider.commands).toContain(command.command);
    await session.request('workspace/executeCommand', command);
  };
  await click('Run DC');
  expect(session.odds()).toEqual(FAIR);
  await click('Compare');
  expect(session.all('window/showMessage')).toMatchObject([
    { message: expect.stringMatching(/^DC: .*\nPS: .*\nTTC: /) },
  ]);
  session.answers['window/showMessageRequest'] = ({ actions }) =>
    actions.find(({ title }) => title.startsWith('rsd:'));
  await click('More…');
  expect(await session.lensTitles()).toContainEqual(expect.stringMatching(/^RSD: /));
  expect(session.all('alloc/didChangeResults')).toEqual([]);
});

test('every choice of More… can be asked for', async () => {
  const session = await startLocalSession();
  await session.type('preferences { 1: a > b; 2: a > b }\nallocation "My own" { 1: a; 2: b }');
  const choices = await session.request('alloc/choices', { uri: session.uri('a.alloc') });
  expect(choices.map(({ label }) => label)).toEqual(expect.arrayContaining(['My own', 'dc', 'da-stb', 'sd']));
  for (const { label, runnable } of choices) {
    expect({ label, ...(await session.run(runnable)) }).toMatchObject({ label, state: 'done' });
  }
});

test('a run whose names are gone leaves no error in the file, and comes back with them', async () => {
  const session = await startLocalSession();
  await session.configure({ results: { rerunWithin: 60_000 } });
  const text = 'preferences { ana, ben: a }\nallocation Mine = dc\n';
  for (const [expression, edited] of [
    ['Mine', text.replace('Mine', 'Ours')],
    ['dc with { ben: none }', text.replace('ben', 'benno')],
  ]) {
    await session.type(text);
    await session.run({ expression });
    await session.type(edited);
    expect(await session.lensTitles()).toHaveLength(5);
    await eventually(() => session.diagnostics()).toEqual([]);
    await session.type(text);
    await eventually(() => session.odds()).toHaveLength(2);
  }
  expect((await session.run({ expression: 'Ours' })).state).toBe('refused');
  await eventually(() => session.diagnostics()).toEqual([]);
});

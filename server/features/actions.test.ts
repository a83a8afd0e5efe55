import { expect, test } from 'vitest';
import { applied } from '../../language/analysis/testing/files.js';
import { EXAMPLE, eventually, startLocalSession } from '../testing/session.js';

/** The paper's odds for Example 1. */
const FAIR = '{\n     a    b    c\n  1: 0    1/2  1/2\n  2: 1/4  1/2  1/4\n  3: 3/4  0    1/4\n}';

/** The text after each action that is offered at the cursor, by its title. */
async function offered(session, text) {
  const results = {};
  for (const action of await session.ask('codeAction', text, { context: { diagnostics: [] } })) {
    const { edit } = action.edit ? action : await session.request('codeAction/resolve', action);
    results[action.title] = applied(text.replace('▮', ''), edit.changes[session.uri('a.alloc')]);
  }
  return results;
}

test('the fixes of a diagnostic are offered on it, and those of a data file on its clause', async () => {
  const session = await startLocalSession();
  session.write('m.csv', 'Name,a,b\n1,1,2\n2,2,1\n');
  for (const [text, results] of [
    [
      'objects attic\npreferences { 1: a▮tic }',
      [
        'objects attic\npreferences { 1: attic }',
        'objects attic, atic\npreferences { 1: atic }',
        'objects atic\npreferences { 1: atic }',
      ],
    ],
    ['objects attic\npre▮ferences { 1: atic }', []],
    ['agents 1, ▮2\npreferences { 1: a }', ['agents 1, 2\npreferences { 1: a; 2: none }']],
    ['preferences { 1: a▮, b }', ['preferences { 1: a > b }', 'preferences { 1: a ~ b }']],
    ['preferences { 1: a ▮= b }', ['preferences { 1: a > b }', 'preferences { 1: a ~ b }']],
    ['capacities { a: 2▮, b: 3 }', ['capacities { a: 2; b: 3 }']],
    [
      'preferences ▮from "m.csv"',
      ['preferences from "m.csv" as ranks', 'preferences from "m.csv" as scores'],
    ],
  ])
    expect.soft(Object.values(await offered(session, text)), text).toEqual(results);
});

test('the result of a run is inserted as a written allocation', async () => {
  const session = await startLocalSession();
  const text = EXAMPLE.replace('2: b', '▮2: b');
  expect(await offered(session, text)).toEqual({});
  await session.run({ builtIn: 'dc' });
  expect(await offered(session, text)).toEqual({
    'Insert the result of DC as a written allocation': `${EXAMPLE}\n// From DC.\nallocation Result ${FAIR}\n`,
  });
});

test('a fix may be to a data file', async () => {
  const session = await startLocalSession({});
  const roster = 'Pupil,Low income\nana,yes\nben,Y\n';
  session.write('p.csv', roster);
  const text =
    'agents from "p.csv"\nclass low where ▮"Low income" = yes\npreferences { rest: a }\npriorities { a: low }';
  const [{ edit }] = await session.ask('codeAction', text, { context: { diagnostics: [] } });
  const [[uri, edits]] = Object.entries(edit.changes);
  expect([uri, applied(roster, edits)]).toEqual([session.uri('p.csv'), roster.replace(',Y', ',yes')]);
});

test("an unfair allocation is replaced by DC's with its comments kept, and a fair one is left alone", async () => {
  const session = await startLocalSession();
  const title = "Replace X by DC's allocation";
  for (const [body, result] of [
    ['{ 1: b; 2: c; 3: a }', FAIR],
    ['= ttc', '= dc'],
  ])
    await eventually(() => offered(session, `${EXAMPLE}allocation ▮X ${body}`)).toEqual({
      [title]: `${EXAMPLE}allocation X ${result}`,
    });
  const commented = `allocation ▮X { // last year's
  // the rooms
  a b c // in order
  3: 1 0 0 // asked for a
  /* the two
     who came late */
  1: 0 1 0
  2: 0 0 1 /* one */ // two
  // no more
}`;
  const kept = `allocation X { // last year's
  // the rooms
     a    b    c // in order
  /* the two
     who came late */
  1: 0    1/2  1/2
  // two
  2: 1/4 1/2 1/4 /* one */
  3: 3/4  0    1/4 // asked for a
  // no more
}`;
  const words = (text) => text?.replace(/ +/g, ' ');
  await eventually(async () => words((await offered(session, EXAMPLE + commented))[title])).toBe(
    words(EXAMPLE + kept),
  );
  const fair = `${EXAMPLE}allocation ▮X ${FAIR}\ncheck X = dc`;
  await offered(session, fair);
  await eventually(() => session.checkStates()).toEqual(['passed']);
  expect(await offered(session, fair)).toEqual({});
});

test('on a large problem, the replacement is computed only when it is chosen', async () => {
  const session = await startLocalSession();
  const problem = 'agents 1..3000\npreferences { rest: a > b }\n';
  const text = `${problem}allocation ▮X { 1: a }`;
  const actions = () => session.ask('codeAction', text, { context: { diagnostics: [] } });
  await eventually(actions).toHaveLength(1);
  expect((await actions())[0].edit).toBeUndefined();
  expect(Object.values(await offered(session, text))[0]).toContain('3000: 1/3000  1/3000');
});

test('formatting gives one edit, or none where the text is tidy or has a syntax error', async () => {
  const session = await startLocalSession();
  const format = async (text) => applied(text, await session.ask('formatting', text, { options: {} }));
  expect(await format('preferences{1:a>b}')).toBe('preferences { 1: a > b }\n');
  expect(await session.ask('formatting', EXAMPLE, { options: {} })).toEqual([]);
  expect(session.all('window/showMessage')).toEqual([]);
  expect(await format('\npreferences{1:a>>b}')).toBe('\npreferences{1:a>>b}');
  expect(session.all('window/showMessage')).toMatchObject([
    { message: expect.stringMatching(/line 2 has a syntax error/) },
  ]);
});

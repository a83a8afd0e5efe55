import { expect, test } from 'vitest';
import { drawn } from '../../../language/service/testing/season.js';
import { EXAMPLE, eventually } from '../../../server/testing/session.js';
import { screenOn } from '../testing/screen.js';

test('only the draw that was asked for is shown, and offered for saving', async () => {
  const text = `${EXAMPLE}allocation Odds = dc\n`;
  const screen = await screenOn(text, { view: 'draw' });
  const offered = () => [screen.texts('.card button'), screen.showing.subjects.map(({ seed }) => seed)];
  const NONE = [[], [undefined]];
  const draw = async (seed) => {
    await screen.fill('Seed', seed);
    await eventually(offered).toEqual(NONE);
    screen.submit();
    await eventually(offered).toEqual([expect.arrayContaining(['Save Receipt…']), [seed]]);
  };
  await screen.run('da-stb');
  await eventually(() => screen.texts('h2')).toEqual(['Draw one assignment from da-stb']);
  await draw('2027 ');
  await eventually(() => screen.texts('[role=alert]')).toEqual([expect.stringContaining('a space at its')]);
  await draw('2027');
  await screen.click('Save Receipt…');
  expect(screen.actions.at(-1)).toEqual([
    'saveReceipt',
    { subject: { of: { builtIn: 'da-stb' }, seed: '2027' } },
  ]);

  // The run now counts as slow, so an edit takes it away, and the file's own allocation is shown.
  await screen.session.configure({ results: { rerunWithin: 0 } });
  await screen.edit(`${text}// `);
  await eventually(() => screen.texts('h2')).toEqual(['Draw one assignment from Odds']);
  expect(offered()).toEqual(NONE);
});

test('a click on an agent shows her letter, and another hides it', async () => {
  const screen = await screenOn(
    'preferences { ana, ben: Oak }\npriorities { Oak: ana }\nallocation Odds = dc',
    { view: 'draw' },
  );
  await screen.fill('Seed', '2027');
  await eventually(() => (screen.submit(), screen.texts('tbody th'))).toEqual(['ana', 'ben']);
  await screen.click('ben');
  await eventually(() => screen.texts('.letter strong')).toEqual([
    '1st choice, Oak: no place. You are 1st on its waiting list.',
  ]);
  await screen.click('ben');
  await eventually(() => screen.texts('.letter')).toEqual([]);
});

test('a preview seed is warned of, and one click gives the draw in which the public seed breaks the ties', async () => {
  const text = 'preferences { ana, ben: a ~ b }\nallocation Odds = ps(indifferences: random, seed: 1)\n';
  const screen = await screenOn(text, { view: 'draw' });
  await screen.fill('Seed', '2027');
  await eventually(() => (screen.submit(), screen.texts('[role=alert]'))).toEqual([
    expect.stringContaining('The seed "1"'),
  ]);
  await screen.click('Let this seed break the ties');
  await eventually(() => screen.showing.subjects).toEqual([
    { of: { expression: 'ps(indifferences: random)' }, seed: '2027' },
  ]);
  await eventually(() => [screen.texts('tbody th'), screen.texts('[role=alert]')]).toEqual([
    ['ana', 'ben'],
    [],
  ]);
});

test('in a later round it makes offers, and shows who moves and who waits', async () => {
  const text = 'preferences { ana, ben, cy: a }\npriorities { a: ana > ben > cy }\n';
  const screen = await screenOn(text, { view: 'draw' });
  screen.session.write('1.json', (await drawn(text)).json);
  await screen.edit(`${text}after "1.json"\ndeclined ana\n`);
  await screen.control('Make Offers');
  screen.open({ view: 'draw', drawn: { of: { expression: 'offers' }, seed: '2' } });
  await eventually(() => screen.rows('tbody tr').map((row) => row.replace(/ +/g, ' ').trim())).toEqual([
    'ana no place declined',
    'ben a 1st new place',
    'cy no place a (1st)',
  ]);
});

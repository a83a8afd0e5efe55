import { expect, test } from 'vitest';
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

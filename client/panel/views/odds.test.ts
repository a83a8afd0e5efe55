import { expect, test } from 'vitest';
import { EXAMPLE, eventually } from '../../../server/testing/session.js';
import { screenOn } from '../testing/screen.js';

const GRID = 'The odds of each agent';
const SEARCH = 'Find an agent or object';
// Han, "A Theory of Fair Random Allocation Under Priorities", Example 1.
const DC_ODDS = ['1 · 1/2 1/2', '2 1/4 1/2 1/4', '3 3/4 · 1/4'];
const holding = (text) => expect.stringContaining(text);

test('the odds follow the cursor and the edits of the text, and lead back to it', async () => {
  const screen = await screenOn(EXAMPLE);
  await eventually(() => screen.odds()).toEqual(DC_ODDS);

  screen.tell({ type: 'cursor', position: { line: 4, character: 9 } });
  await eventually(() => screen.texts('.card h3')).toEqual([holding("Agent 2's chance of a is 1/4")]);
  await screen.press(GRID, 'ArrowDown');
  await eventually(() => screen.texts('.card h3')).toEqual([holding("Agent 3's chance of a is 3/4")]);
  await screen.click('1 at c: 1/2', 2);
  expect(screen.actions.at(-1)).toMatchObject(['reveal', { agent: 0, object: 2, focus: true }]);

  await screen.edit(EXAMPLE.replace('b > c > a', 'b > a > a'));
  await eventually(() => screen.texts('.notice')).toEqual([holding('error to correct')]);
  // 1 comes to rank a second, and has half of it by priority. The rest is gone before 2 turns to it.
  await screen.edit(EXAMPLE.replace('b > c > a', 'b > a > c'));
  await eventually(() => screen.odds()).toEqual(['1 1/2 1/2 ·', '2 · 1/2 1/2', '3 1/2 · 1/2']);
  await screen.edit(EXAMPLE);
  await eventually(() => screen.odds()).toEqual(DC_ODDS);
});

test('the selection stays with its agent when others come and go', async () => {
  const text = (...rows) => `objects a, b\npreferences {\n${rows.join('\n')}\n}\n`;
  const [ana, ben, cy] = ['ana: a', 'ben: b', 'cy: a'];
  const screen = await screenOn(text(ana, ben, cy));
  const selected = () => [...screen.texts('.grid .current .name'), ...screen.texts('.card h3')];
  await screen.click('ben at b: 1');
  await eventually(selected).toEqual(['ben', 'ben gets b for sure']);
  await screen.edit(text(ben, cy).replace('a, b', 'b, a'));
  await eventually(() => screen.odds()).toEqual(['ben 1 ·', 'cy · 1']);
  await eventually(selected).toEqual(['ben', 'ben gets b for sure']);
  await screen.edit(text(ana, cy));
  await eventually(() => screen.odds()).toEqual(['ana 1/2 ·', 'cy 1/2 ·']);
  expect(selected()).toEqual([]);

  // Four columns with such names are wider than the panel.
  await screen.edit(
    'preferences { ana: "Marine biology" > "Robotics workshop" > "Creative writing" > Chess }',
  );
  await eventually(() => screen.odds()).toEqual(['ana Marine biology1stsure']);
});

test('a long table draws only the rows on screen, follows its search, and survives a reload', async () => {
  const screen = await screenOn(
    'agents s1..s5000, "<img src=x>"\npreferences { rest: a > b }\ncapacities { rest: 1000 }\n',
  );
  const row = (name) => `${name} 20% 20%`;
  await eventually(() => screen.odds()).toContain(row('s1'));
  await screen.press(GRID, 'End', { ctrlKey: true });
  await eventually(() => screen.odds()).toContain(row('<img src=x>'));
  expect(screen.odds().length).toBeLessThan(20);

  for (const [search, names] of [
    ['s432', ['s432', ...Array.from({ length: 10 }, (_, digit) => `s432${digit}`)]],
    ['s5000', ['s5000']],
    ['nobody', []],
    ['s4999', ['s4999']],
  ]) {
    await screen.fill(SEARCH, search);
    await eventually(() => screen.odds()).toEqual(names.map(row));
  }

  await screen.click('s4999 at a: 20%');
  await eventually(() => screen.texts('.card details code')).toEqual(['1000/5001']);
  await screen.click('Fractions');
  await eventually(() => screen.odds()).toEqual(['s4999 1000/5001 1000/5001']);
  await screen.click('Percentages');

  // After a reload of the window, the server has forgotten the run.
  screen.unload();
  await screen.session.notify('alloc/clear', { uri: screen.uri });
  screen.load({ start: 'last' });
  await eventually(() => screen.odds()).toEqual([row('s4999')]);
});

test('an office reads percentages, where a small example has fractions', async () => {
  const crowd = (size) => `agents s1..s${size}\npreferences { rest: a }`;
  const screen = await screenOn(crowd(19));
  await eventually(() => screen.odds()).toContain('s1 1/19');
  await screen.edit(crowd(25));
  await eventually(() => screen.odds()).toContain('s1 4%');
});

test('the list starts with what she gets, and then says where she is wronged', async () => {
  const screen = await screenOn('preferences { ana, ben: a > b }');
  await screen.run('sd');
  await screen.click('List');
  await eventually(() => screen.odds()).toEqual(['ana a1stsure', 'ben b2ndsure a1stnever']);
});

import { expect, test } from 'vitest';
import { EXAMPLE, eventually } from '../../../server/testing/session.js';
import { screenOn } from '../testing/screen.js';

test('the timeline, the steps, the objects and the comparison of Example 1', async () => {
  const screen = await screenOn(EXAMPLE);
  await screen.click('Timeline');
  await eventually(() => screen.texts('.picture text')).toContain('a · 3/4');
  await screen.press('Timeline', 'ArrowRight');
  await eventually(() => screen.texts('.rows li')).toContain('b rejects agent 1 from time 1/2 to 1.');
  await screen.click('The result');
  await eventually(() => screen.texts('.rows li')).toContain('2: b 1/2, a 1/4, c 1/4');
  await screen.click('Previous step');
  await eventually(() => screen.texts('h2')).toEqual(['Step 3 of 3']);
  expect(screen.showing.subjects).toEqual([{ of: { builtIn: 'dc' }, steps: 20 }]);

  await screen.click('Objects');
  await screen.click('First choices');
  await eventually(() => screen.texts('tbody th')).toEqual(['b', 'a', 'c']);
  await screen.click('First choices');
  await eventually(() => screen.texts('tbody th')).toEqual(['c', 'a', 'b']);

  screen.open({ view: 'compare' });
  await eventually(() => screen.texts('.chip')).toEqual(['DC', 'PS', 'TTC']);
  screen.picked = { builtIn: 'da-stb' };
  await screen.click('Add…');
  await eventually(() => screen.rows('.properties tr')).toContain('Ordinal fairness Yes Yes No No');
  await screen.click('da-stb, Ordinal fairness: No');
  await eventually(() => screen.texts('.witness')).toEqual([
    expect.stringContaining('chance 2/3, and agent 3 with chance 5/6'),
  ]);
  await screen.click('Remove TTC');
  screen.picked = { builtIn: 'sd' };
  await screen.click('Add…');
  // In order 1, 2, 3 they pick b, a and c, so one in three has her first choice.
  await eventually(() => screen.rows('.properties tr')).toContain('First choice 58.3% 58.3% 61.1% 33.3%');
  await screen.choose('from', 'da-stb');
  await eventually(() => screen.rows('tr')).toContainEqual(expect.stringMatching(/^2 .* gains$/));
});

test('where more could be placed, one click shows who gains by it and whose priority is overridden', async () => {
  const screen = await screenOn('preferences { ana: x > y; ben: x }\npriorities { x: ana > ben }');
  await screen.click('Compare with min-rank');
  await eventually(() => screen.rows('tr')).toContain('ben no place x gains');
  expect(screen.rows('tr')).toContainEqual(expect.stringMatching(/^ana x y loses ?overridden at x$/));
  await screen.click('Priority overridden: 1 (50%)');
  await eventually(() => screen.rows('tr')).not.toContain('ben no place x gains');
});

test('the table of objects has a row for each reserve', async () => {
  const screen = await screenOn(
    'preferences { ana, ben, cy: a }\ncapacities { a: 2 }\nclass low = ana\nreserves { a: low = 1 }',
  );
  await screen.click('Objects');
  // ana takes the reserved seat, and the other two share the open one.
  await eventually(() => screen.rows('tbody tr')).toEqual([
    expect.stringMatching(/^a 2 3 3 2/),
    expect.stringMatching(/^reserved for low 1 .*: all$/),
    expect.stringMatching(/^open 1 .*: 1\/2$/),
  ]);
});

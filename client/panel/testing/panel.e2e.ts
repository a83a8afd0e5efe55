import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readReceipt } from '../../../language/receipts/receipt.js';
import { EXAMPLE_1, lineOf, useEditor } from '../../extension/testing/fixtures.js';
import { Panel } from './panel.js';

useEditor({
  files: {
    'example-1.alloc': EXAMPLE_1,
    'crowd.alloc':
      'agents s1..s5000, "<img src=x>"\npreferences { rest: a > b }\ncapacities { rest: 1000 }\n',
  },
  open: 'example-1.alloc',
  viewport: { width: 1400, height: 900 },
  // Without the last, the file that the window is opened with would take the place of all that was open.
  settings: { 'alloc.results.rerunWithin': 60_000, 'window.restoreWindows': 'preserve' },
});

const holding = (text) => expect.stringContaining(text);
const DC_ODDS = ['1 · 1/2 1/2', '2 1/4 1/2 1/4', '3 3/4 · 1/4'];
const activeTab = (editor) => editor.texts('.editor-group-container.active .tab.active .label-name');

/** Accepts the name that the save dialog offers, and reads the file. */
async function saved(editor, name) {
  const input = editor.page.locator('.quick-input-box input');
  await expect.poll(() => input.inputValue()).toContain(name);
  await input.press('Enter');
  const read = () =>
    existsSync(join(editor.folder, name)) ? readFileSync(join(editor.folder, name), 'utf8') : '';
  await expect.poll(read).not.toBe('');
  return read();
}

test('the odds open beside the text, follow its cursor and its edits, and lead back to it', async ({
  editor,
}) => {
  const panel = new Panel(editor);
  await editor.clickLens('Run DC');
  await expect.poll(() => panel.odds()).toEqual(DC_ODDS);
  expect(await activeTab(editor)).toEqual(['example-1.alloc']);

  const line = lineOf(EXAMPLE_1, '2: b > a > c');
  await editor.goTo(line, 10);
  await expect.poll(() => panel.texts('.card h3')).toEqual([holding("2's chance of a is 1/4")]);
  await panel.page.getByRole('grid').press('ArrowDown');
  await expect.poll(() => panel.texts('.card h3')).toEqual([holding("3's chance of a is 3/4")]);
  await panel.page.getByRole('gridcell', { name: '1 at c' }).dblclick();
  await expect.poll(() => editor.texts('.statusbar-item')).toContainEqual(holding(`Ln ${line - 1}, Col 11`));

  // 1 comes to rank a second, and has half of it by priority. The rest is gone before 2 turns to it.
  await editor.page.keyboard.insertText('a');
  await expect.poll(() => panel.texts('.notice')).toEqual([holding('error to correct')]);
  await editor.page.keyboard.press('End');
  await editor.page.keyboard.press('Backspace');
  await editor.page.keyboard.insertText('c');
  await expect.poll(() => panel.odds()).toEqual(['1 1/2 1/2 ·', '2 · 1/2 1/2', '3 1/2 · 1/2']);
  await editor.command('File: Revert File');
  await expect.poll(() => panel.odds()).toEqual(DC_ODDS);
});

test('the timeline, the steps and the comparison', async ({ editor }) => {
  const panel = new Panel(editor);
  await panel.show('Timeline');
  await expect.poll(() => panel.texts('.picture text')).toContain('a · 3/4');
  await panel.page.getByRole('tab', { name: 'Timeline' }).press('ArrowRight');
  await expect.poll(() => panel.texts('.rows li')).toContain('b rejects 1 from time 1/2 to 1.');
  await panel.button('The result').click();
  await expect.poll(() => panel.texts('.rows li')).toContain('2: b 1/2, a 1/4, c 1/4');
  await panel.button('Previous step').click();
  await expect.poll(() => panel.texts('h2')).toEqual(['Step 3 of 3']);

  await editor.clickLens('Compare');
  await expect.poll(() => panel.rows('.properties tr')).toContain('Ordinal fairness Yes No Yes No');
  await panel.button('da-stb, Ordinal fairness: No').click();
  await expect.poll(() => panel.texts('.witness')).toEqual([holding('chance 2/3, and 3 with 5/6')]);
  await panel.button('Remove TTC').click();
  await panel.button('Add…').click();
  await editor.pick('sd');
  // In order 1, 2, 3 they pick b, a and c, so one in three has her first choice.
  await expect.poll(() => panel.rows('.properties tr')).toContain('First choice 58.3% 61.1% 58.3% 33.3%');
  await expect.poll(() => panel.rows('tr')).toContainEqual(expect.stringMatching(/^2 .* gains$/));
});

test('a draw has a receipt and can be exported', async ({ editor }) => {
  const panel = new Panel(editor);
  await editor.command('Alloc: Draw an Assignment…');
  await panel.page.locator('input[aria-label=Seed]:focus').waitFor();
  await editor.page.keyboard.type('2027\n');
  await panel.button('Save Receipt…').click();
  expect(readReceipt(await saved(editor, 'example-1-receipt.json'))).toMatchObject({
    seed: '2027',
    expression: 'dc',
  });

  const places = (await panel.rows('tbody tr')).map((row) => row.split(' ', 2).join());
  await panel.button('Export…').click();
  await editor.pick('CSV');
  expect((await saved(editor, 'example-1-draw.csv')).trim().split(/\r?\n/)).toEqual([
    'agent,object',
    ...places,
  ]);
});

test('a long table draws only its rows on screen, and survives hiding and a reload', async ({ editor }) => {
  const panel = new Panel(editor);
  await editor.command('View: Focus First Editor Group');
  await editor.open('crowd.alloc');
  await editor.command('Alloc: Show Results');
  await expect.poll(() => panel.odds()).toContain('s1 1000/5001 1000/5001');
  await panel.page.getByRole('grid').press('Control+End');
  await expect.poll(() => panel.odds()).toContain('<img src=x> 1000/5001 1000/5001');
  expect((await panel.odds()).length).toBeLessThan(20);
  await panel.page.getByRole('searchbox').fill('s4321');
  const found = ['s4321 1000/5001 1000/5001'];
  await expect.poll(() => panel.odds()).toEqual(found);

  await editor.open('example-1-draw.csv');
  await editor.command('View: Close Editor');
  await expect.poll(() => panel.odds()).toEqual(found);

  await Promise.all([editor.page.waitForEvent('load'), editor.command('Developer: Reload Window')]);
  await editor.page.getByRole('tab', { name: /^crowd.alloc/ }).click();
  await expect.poll(() => panel.odds()).toEqual(found);
});

test('a table at rest grows and shrinks with its search', async ({ editor }) => {
  const panel = new Panel(editor);
  const row = (name) => `${name} 1000/5001 1000/5001`;
  for (const [search, names] of [
    ['s432', ['s432', ...Array.from({ length: 10 }, (_, digit) => `s432${digit}`)]],
    ['s5000', ['s5000']],
    ['nobody', []],
    ['s4999', ['s4999']],
  ]) {
    await panel.settle();
    await panel.page.getByRole('searchbox').fill(search);
    await expect.poll(() => panel.odds()).toEqual(names.map(row));
  }
});

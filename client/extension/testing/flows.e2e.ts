// What only a real VS Code can show: that lenses, commands, dialogs and views are wired to the server and the panel.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readReceipt } from '../../../language/receipts/receipt.js';
import { ROOT } from '../../../tools/build/paths.js';
import { Panel } from '../../panel/testing/panel.js';
import { EXAMPLE_1, lineOf, useEditor } from './fixtures.js';

const SHEETS = ['applications.csv', 'pupils.csv', 'schools.csv'];

useEditor({
  files: {
    'example-1.alloc': EXAMPLE_1,
    'claims.alloc': 'preferences { 1: a; 2: a }\ncheck dc = ps\ncheck sd = ps\n',
    'search.alloc':
      'preferences { 1, 2, 3: a > b }\npriorities { a: 1 > rest }\n\ncheck da-stb is ordinally-fair\n',
    ...Object.fromEntries(
      SHEETS.map((name) => [name, readFileSync(join(ROOT, 'examples/school-district', name))]),
    ),
  },
  open: 'example-1.alloc',
  settings: {
    'alloc.results.rerunWithin': 60_000,
    // Or else the file that the window is opened with would take the place of all that was open.
    'window.restoreWindows': 'preserve',
    // Or else the first file, on opening late, would become the Explorer's whole selection again.
    'explorer.autoReveal': false,
  },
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

test('Run DC shows fair odds in the text and beside it, and Run TTC a squiggle', async ({ editor }) => {
  const panel = new Panel(editor);
  await editor.clickLens('Run DC');
  await expect.poll(() => panel.odds()).toEqual(DC_ODDS);
  expect(await activeTab(editor)).toEqual(['example-1.alloc']);
  await expect.poll(() => editor.lines()).toContainEqual(holding('2: b 1/2, a 1/4, c 1/4'));
  await expect.poll(() => editor.lenses()).toContain('DC: no violations');
  await expect.poll(() => editor.problems()).toContainEqual(holding('2: b 1/2, a 1/4, c 1/4'));
  expect(await editor.squiggles('warning')).toBe(0);

  await editor.clickLens('Run TTC');
  await expect.poll(() => editor.squiggles('warning')).toBeGreaterThan(0);
  await expect.poll(() => editor.problems()).toContainEqual(holding('ordinal-unfairness'));
  await editor.command('View: Toggle Panel Visibility');
});

test('the verdict reaches the lens even if the focus leaves the text at once', async ({ editor }) => {
  await editor.clickLens('Run PS');
  // Not a wait for anything: it puts the loss of focus just after the server asks for new lenses.
  await editor.page.waitForTimeout(100);
  await editor.page.keyboard.press('Control+0');
  await expect.poll(() => editor.lenses()).toContain('PS: no violations');
});

test('More… runs a mechanism from the list, and a typed expression', async ({ editor }) => {
  await editor.clickLens('More…');
  await editor.pick('da-stb');
  await expect.poll(() => editor.lines()).toContainEqual(holding('2: b 1/2, a 1/6, c 1/3'));

  await editor.command('Alloc: More…');
  const input = editor.page.getByPlaceholder('Pick one, or type an expression');
  await input.fill('sd(order: 3 > 2 > 1)');
  await editor.page.getByText('Run the expression as typed').waitFor();
  await input.press('Enter');
  await expect.poll(() => editor.lines()).toContainEqual(expect.stringMatching(/1: c$/));
});

test('the run menu works too, and Clear takes the result away', async ({ editor }) => {
  await editor.goTo(1);
  await editor.page
    .locator('.editor-actions')
    .getByRole('button', { name: /^Run DC/ })
    .click();
  await expect.poll(() => editor.lenses()).toContainEqual(expect.stringMatching(/^DC: /));
  await editor.clickLens('Clear');
  await expect.poll(() => editor.squiggles('info')).toBe(0);
});

test('the panel follows the cursor and the edits of the text, and leads back to it', async ({ editor }) => {
  const panel = new Panel(editor);
  await editor.clickLens('Run DC');
  const line = lineOf(EXAMPLE_1, '2: b > a > c');
  await editor.goTo(line, 10);
  await expect.poll(() => panel.texts('.card h3')).toEqual([holding('chance of a is 1/4')]);
  await panel.page.getByRole('gridcell', { name: '1 at c' }).dblclick();
  await expect.poll(() => editor.texts('.statusbar-item')).toContainEqual(holding(`Ln ${line - 1}, Col 11`));
  await editor.page.keyboard.insertText('a');
  await expect.poll(() => panel.texts('.notice')).toEqual([holding('error to correct')]);
  await editor.command('File: Revert File');
  await expect.poll(() => panel.odds()).toEqual(DC_ODDS);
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

test('the panel survives hiding and a reload', async ({ editor }) => {
  const panel = new Panel(editor);
  await panel.show('Odds');
  await panel.page.getByRole('searchbox').fill('2');
  await expect.poll(() => panel.odds()).toEqual([DC_ODDS[1]]);
  await editor.open('example-1-draw.csv');
  await editor.command('View: Close Editor');
  await expect.poll(() => panel.odds()).toEqual([DC_ODDS[1]]);

  await Promise.all([editor.page.waitForEvent('load'), editor.command('Developer: Reload Window')]);
  await editor.page.getByRole('tab', { name: /^example-1.alloc/ }).click();
  // The lenses come once the server has started again, and the panel cannot have its odds before.
  await editor.page.locator('.codelens-decoration a', { hasText: 'Run DC' }).waitFor();
  await expect.poll(() => panel.odds()).toEqual([DC_ODDS[1]]);
  await editor.command('View: Close All Editors');
});

async function startFrom(editor, names) {
  const { page } = editor;
  const row = (name) => page.locator('.explorer-folders-view .monaco-list-row', { hasText: name });
  await row(names[0]).click();
  for (const name of names.slice(1)) await row(name).click({ modifiers: ['Control'] });
  await row(names[0]).click({ button: 'right' });
  expect(await editor.texts('.explorer-folders-view .monaco-list-row.selected')).toEqual(names);
  // A menu ignores a click that comes at once.
  await page.getByRole('menuitem', { name: 'New Problem from Spreadsheet' }).click({ delay: 300 });
}

test('the files selected in the Explorer become a problem that runs, or are refused', async ({ editor }) => {
  await startFrom(editor, ['schools.csv']);
  await expect.poll(() => editor.notifications()).toContainEqual(holding('No preferences were found'));
  await startFrom(editor, SHEETS);
  await expect.poll(() => editor.lines()).toContainEqual(holding('capacities from "schools.csv"'));
  await expect.poll(() => new Panel(editor).texts('h1')).toEqual(['What was read']);
  await editor.clickLens('Run DC');
  await expect.poll(() => editor.lenses()).toContain('DC: no violations');
  expect((await editor.squiggles('warning')) + (await editor.squiggles('error'))).toBe(0);
  await editor.command('View: Close All Editors');
});

test('a search opens its counterexample, or says what it covered', async ({ editor }) => {
  await editor.open('search.alloc');
  await editor.clickLens('Search for a counterexample');
  await expect.poll(() => editor.lines()).toContain('check da-stb is not ordinally-fair');
  await expect.poll(() => editor.squiggles('hint')).toBe(1);
  expect(await editor.squiggles('error')).toBe(0);
  await editor.command('View: Revert and Close Editor');

  await editor.open('claims.alloc');
  await editor.goTo(2);
  await editor.command('Alloc: Search for a Counterexample');
  await expect.poll(() => editor.notifications()).toContainEqual(holding('No counterexample to "dc = ps"'));
  await editor.page.getByRole('button', { name: 'Show What Was Covered' }).click();
  // Four agents have 24 lists each.
  await expect.poll(() => editor.lines()).toContainEqual(holding('4 × 4 all 331,776'));
  await editor.command('View: Revert and Close Editor');
  await editor.command('View: Close All Editors');
});

test('the Testing view runs the checks of a file that is not open', async ({ editor }) => {
  await editor.command('Testing: Focus on Test Explorer View');
  await editor.page.locator('.test-explorer').getByText('claims.alloc').waitFor();
  await editor.command('Test: Run All Tests');
  await editor.page.locator('.test-explorer .monaco-list-row[aria-label^="claims.alloc (Failed)"]').waitFor();
  await editor.command('Test: Show Output');
  await editor.page.getByText('sd = ps').first().waitFor();
});

test('the walkthrough leads to a first squiggle, and its lenses fit', async ({ editor }) => {
  const { page } = editor;
  await editor.command('View: Close All Editors');
  await editor.command('Welcome: Open Walkthrough...');
  await editor.pick('Get Started with Alloc');
  for (const [step, button] of [
    ['Open a problem', 'Open Example 1'],
    ['See the fair odds', 'Run DC'],
    ['See an unfair result', 'Run TTC'],
  ]) {
    await page.locator('.getting-started-step .step-title', { hasText: step }).click();
    await page.locator('.getting-started-step.expanded .monaco-button', { hasText: button }).click();
    await expect.poll(() => editor.lenses()).toContain('Run DC');
  }
  await expect.poll(() => editor.squiggles('warning')).toBeGreaterThan(0);
  const rightOf = async (locator) => locator.boundingBox().then(({ x, width }) => x + width);
  const edge = await rightOf(page.locator('.editor-instance[data-mode-id="alloc"]'));
  for (const title of ['More…', 'Clear'])
    expect(await rightOf(page.locator('.codelens-decoration a:visible', { hasText: title }))).toBeLessThan(
      edge,
    );
});

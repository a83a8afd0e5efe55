import { expect, test } from 'vitest';
import { EXAMPLE_1, lineOf, useEditor } from './fixtures.js';

useEditor({
  files: {
    'example-1.alloc': EXAMPLE_1,
    'claims.alloc': 'preferences { 1: a; 2: a }\ncheck dc = ps\ncheck sd = ps\n',
  },
  open: 'example-1.alloc',
  settings: { 'alloc.results.rerunWithin': 60_000 },
});

const holding = (text) => expect.stringContaining(text);

test('Run DC shows fair odds, Run TTC a squiggle, and an edit changes the result', async ({ editor }) => {
  await editor.clickLens('Run DC');
  await expect.poll(() => editor.lines()).toContainEqual(holding('2: b 1/2, a 1/4, c 1/4'));
  await expect.poll(() => editor.problems()).toContainEqual(holding('2: b 1/2, a 1/4, c 1/4'));
  await expect.poll(() => editor.lenses()).toContain('DC: no violations');
  expect(await editor.squiggles('warning')).toBe(0);
  expect(await editor.texts('.markers-panel .codicon-warning')).toEqual([]);

  await editor.clickLens('Run TTC');
  await expect.poll(() => editor.squiggles('warning')).toBeGreaterThan(0);
  await expect.poll(() => editor.problems()).toContainEqual(holding('ordinal-unfairness'));

  // Now everyone has a first choice of her own.
  await editor.replaceLine(lineOf(EXAMPLE_1, '1: b > c > a'), '1: c > b > a');
  await expect.poll(() => editor.lines()).toContainEqual(expect.stringMatching(/^1: c > b > a ?1: c$/));
  await expect.poll(() => editor.squiggles('warning')).toBe(0);
  expect(await editor.problems()).not.toContainEqual(holding('ordinal-unfairness'));
  await editor.command('File: Revert File');
});

test('the verdict reaches the lens even if the focus leaves the text at once', async ({ editor }) => {
  await editor.clickLens('Run PS');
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

test('the Testing view runs the checks of a file that is not open', async ({ editor }) => {
  await editor.command('Testing: Focus on Test Explorer View');
  await editor.page.locator('.test-explorer').getByText('claims.alloc').waitFor();
  await editor.command('Test: Run All Tests');
  await editor.page.locator('.test-explorer .monaco-list-row[aria-label^="claims.alloc (Failed)"]').waitFor();
  await editor.command('Test: Show Output');
  await editor.page.getByText('sd = ps').first().waitFor();
});

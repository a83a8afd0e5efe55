import { expect, test } from 'vitest';
import { useEditor } from './fixtures.js';

const SEARCH = 'Search for a counterexample';

useEditor({
  files: {
    'claim.alloc':
      'preferences { 1, 2, 3: a > b }\npriorities { a: 1 > rest }\n\ncheck da-stb is ordinally-fair\n',
    'true.alloc': 'preferences { 1, 2: a }\n\ncheck divide(sd, 200000) is feasible\n\ncheck dc = ps\n',
  },
  open: 'claim.alloc',
});

const holding = (text) => expect.stringContaining(text);

test("a check's lens opens the counterexample beside it, with its violation marked", async ({ editor }) => {
  await editor.clickLens(SEARCH);
  await expect.poll(() => editor.lines()).toContain('check da-stb is not ordinally-fair');
  await expect.poll(() => editor.lenses()).toContain('Open the counterexample');
  await expect.poll(() => editor.squiggles('hint')).toBe(1);
  expect(await editor.squiggles('error')).toBe(0);
  await editor.command('View: Revert and Close Editor');
});

test('a long search shows its progress and can be cancelled', async ({ editor }) => {
  await editor.open('true.alloc');
  await editor.clickLens(SEARCH);
  const progress = editor.page.getByText(/Searching for a counterexample: Trying/).first();
  await progress.waitFor();
  await editor.clickLens('Cancel the search');
  await progress.waitFor({ state: 'detached' });
  await expect.poll(() => editor.lenses()).not.toContain('Cancel the search');
});

test('the command searches the check at the cursor, and says what it covered', async ({ editor }) => {
  await editor.open('true.alloc');
  await editor.goTo(5);
  await editor.command('Alloc: Search for a Counterexample');
  await expect.poll(() => editor.notifications()).toContainEqual(holding('No counterexample to "dc = ps"'));
  await editor.page.getByRole('button', { name: 'Show What Was Covered' }).click();
  // Four agents have 24 lists each.
  await expect.poll(() => editor.lines()).toContainEqual(holding('4 × 4 all 331,776'));
});

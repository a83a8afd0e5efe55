import { expect, test } from 'vitest';
import { useEditor } from './fixtures.js';

const ROOMS = `agents ana, ben
objects attic, cellar
preferences {
  ana: atic > cellar
  ben: attic > cellar
}
allocation Today { ana: attic; ben: cellar }
`;

useEditor({ files: { 'rooms.alloc': ROOMS }, open: 'rooms.alloc' });

async function quickFix(editor, title) {
  await editor.summon('Control+.', '.action-widget .monaco-list-row');
  await expect
    .poll(() => editor.texts('.action-widget .monaco-list-row.focused'))
    .toEqual([expect.stringContaining(title)]);
  await editor.page.keyboard.press('Enter');
}

test('one typo is one error, which a quick fix corrects', async ({ editor }) => {
  await expect.poll(() => editor.squiggles('error')).toBe(1);
  await editor.goTo(4, 10);
  await quickFix(editor, 'attic');
  await expect.poll(() => editor.lines()).toContain('ana: attic > cellar');
  await expect.poll(() => editor.squiggles('error')).toBe(0);
});

test("an unfair allocation is marked, and a quick fix replaces it by DC's", async ({ editor }) => {
  await expect.poll(() => editor.squiggles('warning')).toBeGreaterThan(0);
  await editor.goTo(7, 14);
  await quickFix(editor, "Replace Today by DC's allocation");
  await expect.poll(() => editor.lines()).toContain('ben: 1/2 1/2');
  await expect.poll(() => editor.squiggles('warning')).toBe(0);
});

test('completion offers only what is not yet ranked', async ({ editor }) => {
  await editor.replaceLine(5, 'ben: attic > ');
  await editor.summon('Control+Space', '.suggest-widget');
  const offered = () => editor.texts('.suggest-widget .monaco-list-row .label-name');
  await expect.poll(offered).toContain('cellar');
  expect(await offered()).not.toContain('attic');
  await editor.page.locator('.suggest-widget .monaco-list-row', { hasText: 'cellar' }).click();
  await expect.poll(() => editor.lines()).toContain('ben: attic > cellar');
});

test('a rename reaches every use', async ({ editor }) => {
  await editor.goTo(2, 10);
  await editor.summon('F2', '.rename-input');
  await editor.page.locator('.rename-input:focus').fill('Room 1.2');
  await editor.page.keyboard.press('Enter');
  await expect.poll(() => editor.lines()).toContain('ben: "Room 1.2" > cellar');
  expect((await editor.lines()).join()).not.toContain('attic');
});

test('the walkthrough leads to a first squiggle', async ({ editor }) => {
  const { page } = editor;
  await editor.command('File: Revert File');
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
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../../tools/build/paths.js';
import { useEditor } from './fixtures.js';

const NAMES = ['applications.csv', 'pupils.csv', 'schools.csv'];

useEditor({
  files: {
    ...Object.fromEntries(
      NAMES.map((name) => [name, readFileSync(join(ROOT, 'examples/school-district', name))]),
    ),
    'empty.alloc': '',
  },
  open: 'empty.alloc',
  // Or else the first file, on opening late, would become the whole selection again.
  settings: { 'explorer.autoReveal': false },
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

test('files with no preferences are refused in a message', async ({ editor }) => {
  await startFrom(editor, ['schools.csv']);
  await expect
    .poll(() => editor.notifications())
    .toContainEqual(expect.stringContaining('No preferences were found'));
});

test('the files selected in the Explorer become a problem that runs', async ({ editor }) => {
  await startFrom(editor, NAMES);
  await expect
    .poll(() => editor.lines())
    .toContainEqual(expect.stringContaining('capacities from "schools.csv"'));
  await editor.clickLens('Run DC');
  await expect.poll(() => editor.lenses()).toContain('DC: no violations');
  expect((await editor.squiggles('warning')) + (await editor.squiggles('error'))).toBe(0);
});

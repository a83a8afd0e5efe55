import { expect, test } from 'vitest';
import { EXAMPLE_1, useEditor } from './fixtures.js';

const form = (ben) => `Student,1st choice,2nd choice\nana,a,b\n${ben}\n`;

useEditor({
  web: true,
  // Tall enough for the whole list of running extensions.
  viewport: { width: 1000, height: 1600 },
  files: {
    'example-1.alloc': EXAMPLE_1,
    'rooms.alloc': 'preferences from "form.csv"\n',
    'form.csv': form('ben,a,b'),
  },
  open: 'example-1.alloc',
  settings: { 'alloc.results.rerunWithin': 60_000 },
});

test('the browser entry runs DC in the web extension host', async ({ editor }) => {
  await editor.clickLens('Run DC');
  await expect.poll(() => editor.lines()).toContainEqual(expect.stringContaining('2: b 1/2, a 1/4, c 1/4'));
  await editor.command('Developer: Show Running Extensions');
  const alloc = editor.page.locator('.runtime-extensions-editor .monaco-list-row', { hasText: 'Alloc' });
  await expect.poll(() => alloc.textContent()).toContain('web worker');
});

test('and follows a data file', async ({ editor }) => {
  await editor.open('rooms.alloc');
  await editor.clickLens('Run DC');
  await expect.poll(() => editor.lines()).toContainEqual(expect.stringContaining('ana: a 1/2, b 1/2'));
  editor.write('form.csv', form('benno,b,a'));
  await expect.poll(() => editor.lines()).toContainEqual(expect.stringMatching(/ana: a; benno: b$/));
});

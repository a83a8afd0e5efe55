import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach } from 'vitest';
import { ROOT } from '../../../tools/build/paths.js';
import { launchEditor } from './launch.js';

export const EXAMPLE_1 = readFileSync(join(ROOT, 'examples/example-1.alloc'), 'utf8');

/** The number of the first line that holds this text, from 1. */
export function lineOf(text, part) {
  return text.split('\n').findIndex((line) => line.includes(part)) + 1;
}

/**
 * One editor for all the tests of a file, as `context.editor`. A test that fails leaves a screenshot in
 * .vscode-test/. The options are those of `launchEditor`.
 */
export function useEditor(options) {
  let editor;
  beforeAll(async () => void (editor = await launchEditor(options)));
  beforeEach((context) => {
    context.editor = editor;
    const name = context.task.name.replace(/\W+/g, '-');
    context.onTestFailed(async () => {
      await editor.screenshot(join(ROOT, '.vscode-test', `${name}.png`));
      // A menu left open would block the clicks of the next test.
      await editor.page.keyboard.press('Escape');
    });
  });
  afterAll(() => editor?.close());
}

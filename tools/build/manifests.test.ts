import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { extensionPage } from './extension-page.js';
import { ROOT } from './paths.js';
import { TARGETS } from './targets.js';

test("the extension's page has no picture or link that it cannot load", () => {
  const page = extensionPage(ROOT);
  expect(page).toContain('## A problem');
  expect(page).not.toMatch(/!\[|\]\((?!https:)/);
  expect(page).toContain('Alloc: Open Manual');
  expect(page).not.toContain('npm start');
});

test('the npm package holds every file that its manifest names, and all that those load', () => {
  const { files, main, browser, types, icon, bin, contributes } = JSON.parse(
    readFileSync(join(ROOT, 'package.json'), 'utf8'),
  );
  const built = Object.values(TARGETS).flatMap((outputs) => outputs.map(({ file }) => `dist/${file}`));
  const named = [main, browser, types, icon, bin.alloc, contributes.grammars[0].path, ...built].map(
    posix.normalize,
  );
  expect(named.filter((path) => !files.some((entry) => `${path}/`.startsWith(`${entry}/`)))).toEqual([]);
});

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { SETTINGS, theoremFor } from './settings.js';

const sections = readFileSync('docs/reference/properties.md', 'utf8').split('\n## ');

// The tests of the examples run the checks that these links lead to.
test.each(SETTINGS)('each cell of "$title" has its theorem, its counterexample or its size', (setting) => {
  const rows = sections.find((section) => section.startsWith(`${setting.title}\n`)).split('\n');
  for (const mechanism of Object.keys(setting.mechanisms)) {
    const cells = rows
      .find((row) => row.startsWith(`| \`${mechanism}\` |`))
      .split('|')
      .slice(2);
    setting.properties.forEach((property, column) => {
      const theorem = theoremFor(setting, mechanism, property);
      const [, number] = /^ yes \[\((\d+)\)\]/.exec(cells[column]) ?? [];
      const [, path, line] = /^ \[no†?\]\(\.\.\/\.\.\/(.+)#L(\d+)\) $/.exec(cells[column]) ?? [];
      if (theorem) expect(sections.join()).toContain(`\n${number}. ${theorem}.\n`);
      else if (path)
        expect(readFileSync(path, 'utf8').split('\n')[line - 1]).toBe(
          `check ${mechanism} is not ${property}`,
        );
      else expect(cells[column]).toMatch(/^ none found up to [3-9] × [3-9] $/);
    });
  }
});

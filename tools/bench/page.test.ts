import { expect, test } from 'vitest';
import { withTables } from './page.js';

const page = (machine, first) =>
  `# Speed\n\nThe tables are of one run on ${machine}.\n\n## A\n\nBefore.\n\n| a |\n| ${first} |\n\nAfter.\n\n## B\n\n| b |\n| 2 |\n`;

test('printed tables replace those under their headings, and the rest of the page stays', () => {
  const printed =
    'The tables are of one run on new.\n\n## A\n\n| a |\n| $& |\n\nB is skipped.\n\n## C\n\n| c |\n';
  expect(withTables(page('old', '1'), printed)).toBe(`${page('new', '$&')}\n## C\n\n| c |\n`);
});

test('a section without a table gets it after its first paragraph', () => {
  const bare = '## A\n\nOne\ntwo.\n\nAfter.\n\n## B\n\n## C\n';
  expect(withTables(bare, '## A\n\n| a |\n\n## B\n\n| b |\n')).toBe(
    '## A\n\nOne\ntwo.\n\n| a |\n\nAfter.\n\n## B\n\n| b |\n\n## C\n',
  );
});

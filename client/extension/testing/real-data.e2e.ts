import { expect, test } from 'vitest';
import { realData, useEditor } from './fixtures.js';

const [glasgow, agh] = ['00038-00000008.soi', '00009-00000001.soc'].map((name) =>
  realData(`preflib/${name}`),
);
const ABSENT = 'The real data is not in ../shared/data.';

if (glasgow && agh) {
  useEditor({
    files: {
      'bids.soi': glasgow,
      'courses.soc': agh,
      'glasgow.alloc': 'preferences from "bids.soi"\n',
      'agh.alloc': 'preferences from "courses.soc"\ncapacities { rest: 17 }\n',
    },
    open: 'glasgow.alloc',
  });
}

async function expectFairOdds(editor) {
  await editor.clickLens('Run DC');
  await expect.poll(() => editor.lenses()).toContain('DC: no violations');
  await expect.poll(() => editor.squiggles('info')).toBeGreaterThan(0);
  expect((await editor.squiggles('warning')) + (await editor.squiggles('error'))).toBe(0);
}

test('the Glasgow project bids', async ({ editor, skip }) => {
  skip(!editor, ABSENT);
  await expectFairOdds(editor);
  await expect.poll(() => editor.lines()).toContainEqual(expect.stringMatching(/1: "Project \d+" /));
});

test('the AGH course rankings, with 17 seats a course', async ({ editor, skip }) => {
  skip(!editor, ABSENT);
  await editor.open('agh.alloc');
  await expectFairOdds(editor);
  // All 146 students rank Course 9 first.
  await expect.poll(() => editor.lines()).toContainEqual(expect.stringContaining('1: "Course 9" 17/146'));
});

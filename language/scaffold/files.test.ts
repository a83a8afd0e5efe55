/** Invented files in the shapes of real ones. Each folder's `expected.json` says what they mean. */
import { readFileSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { analyzeText } from '../analysis/testing/files.js';
import { answered, contentsOf, draftOf } from './testing/drafts.js';

const FOLDER = new URL('../testing/cases/files/', import.meta.url);

/** Where a case leaves the names open, or the periods: what Alloc calls them. */
const AS_READ = {
  'namesakes-merged': {
    preferences: {
      'Lou Blanc 4A': [['Poterie'], ['Chorale']],
      'Eli Noir 4A': [['Chorale'], ['Jardin']],
      'Lou Blanc 6C': [['Jardin'], ['Poterie']],
      'Noa Vert 5B': [['Poterie'], ['Jardin']],
    },
  },
  'row-per-period': {
    preferences: {
      Ada: [
        ['Chess (mon)', 'Judo (tue)'],
        ['Chess (tue)', 'Choir (mon)'],
      ],
      Bo: [
        ['Chess (tue)', 'Choir (mon)'],
        ['Judo (mon)', 'Judo (tue)'],
      ],
      Cy: [
        ['Chess (mon)', 'Choir (tue)'],
        ['Chess (tue)', 'Judo (mon)'],
      ],
    },
    demands: { Ada: 2, Bo: 2, Cy: 2 },
  },
};

test.each(readdirSync(FOLDER))('%s', async (name) => {
  const folder = new URL(`${name}/`, FOLDER);
  const {
    'expected.json': json,
    'problem.alloc': written,
    ...files
  } = Object.fromEntries(readdirSync(folder).map((file) => [file, readFileSync(new URL(file, folder))]));
  const { mayAsk, warns, quotas = [], ...expected } = { ...JSON.parse(json), ...AS_READ[name] };
  const { text, questions } = written ? { text: `${written}`, questions: [] } : await draftOf(files);
  if (!mayAsk) expect(questions).toEqual([]);
  const analysis = await analyzeText(await answered(text, files), files);
  const contents = contentsOf(analysis);
  for (const part of ['preferences', 'capacities', 'demands', 'ineligible'].filter((key) => key in expected))
    expect(contents[part], part).toEqual(expected[part]);
  expect(contents.quotas).toEqual(expect.arrayContaining(quotas));
  if (warns) expect(analysis.diagnostics.map(({ message }) => message).join()).toContain(warns);
});

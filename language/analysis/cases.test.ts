import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { allocFilesIn, analyzeFile, analyzeText, errorsIn } from './testing/files.js';

const folder = (path) => fileURLToPath(new URL(path, import.meta.url));
const CASES = folder('../testing/cases');

describe.each([
  // Those under files/ have no checks: scaffold/files.test.ts holds each to its expected.json.
  ['cases', allocFilesIn(CASES).filter(([name]) => !/refused|^files\b/.test(name))],
  ['examples', allocFilesIn(folder('../../examples'))],
])('%s', (_, files) => {
  test.each(files)('%s passes its checks', async (_, path) => {
    const analysis = await analyzeFile(path);
    expect(errorsIn(analysis).map(({ message }) => message)).toEqual([]);
    expect(analysis.checks.length).toBeGreaterThan(0);
  });
});

test.each([
  ['half-a-seat', 'half-a-seat.alloc', 2, /capacity is a whole number/],
  ['misspelt', 'misspelt.csv', 3, /"wets" is not an object. Did you mean "west"\?/],
  ['ranks-or-scores', '', undefined, /as ranks.*as scores/],
])('%s is refused', async (name, file, line, message) => {
  const errors = errorsIn(await analyzeFile(`${CASES}/office/refused/${name}.alloc`));
  expect(errors).toMatchObject([
    { uri: expect.stringContaining(file), message: expect.stringMatching(message) },
  ]);
  if (line) expect(errors[0].range.start.line + 1).toBe(line);
});

test.each([
  'README.md',
  'docs/reference/language.md',
  'docs/guide/search.md',
  'docs/guide/placing.md',
  'docs/guide/ties-quotas-weights.md',
  'docs/reference/tied-dc.md',
])('the problems in %s pass their checks', async (page) => {
  const blocks = readFileSync(folder(`../../${page}`), 'utf8').matchAll(/```alloc\n([^]*?)```/g);
  const problems = Array.from(blocks, ([, text]) => text).filter((text) => text.includes('\ncheck '));
  expect(problems).not.toEqual([]);
  for (const text of problems) expect(errorsIn(await analyzeText(text))).toEqual([]);
});

// What release 0.1.0 wrote is in testing/released. Only the sentences in example-1/ may ever be rewritten.
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { renderRun } from '../../language/reports/render.js';
import { reportOf } from '../../language/service/operations/run.js';
import { verify } from '../../language/service/operations/verify.js';
import { ROOT } from '../../tools/build/paths.js';
import { choose } from './choose.js';
import { open } from './input.js';
import { workFolder } from './testing/command.js';

const RELEASED = join(ROOT, 'client/cli/testing/released');
const read = (path) => readFileSync(join(RELEASED, path), 'utf8');

async function written(revision, subjects, format) {
  let text = '';
  for await (const piece of renderRun(await reportOf(revision, subjects), { format })) text += piece;
  return text;
}

test.each(Object.entries(JSON.parse(read('examples.json'))))('%s keeps its JSON', async (example, json) => {
  const { revision } = await open(join(ROOT, 'examples', example));
  const subjects = choose(revision).map((of) => ({ of }));
  expect(JSON.parse(await written(revision, subjects, 'json'))).toMatchObject(json);
});

test.each(readdirSync(join(RELEASED, 'example-1')))('Example 1 keeps its %s', async (file) => {
  const { alloc, read } = workFolder();
  alloc('run', join(ROOT, 'examples/example-1.alloc'), '-m', 'dc', '-m', 'ttc', '-o', file);
  await expect(read(file)).toMatchFileSnapshot(join(RELEASED, 'example-1', file));
});

const receipts = readdirSync(join(RELEASED, 'draws')).filter((file) => file.endsWith('.receipt.json'));

test.each(receipts)('%s verifies, and its seed gives the same list', async (file) => {
  const { revision } = await open(join(RELEASED, 'draws', file.replace(/\..*/, '.alloc')));
  const receipt = read(`draws/${file}`);
  const { expression, seed, version } = JSON.parse(receipt);
  expect(version).toBe(1);
  expect(await verify(revision, { receipt })).toMatchObject({ verified: true, differences: [] });
  const list = await written(revision, [{ of: { expression }, seed }], 'csv');
  expect(list).toBe(read(`draws/${file.replace('.receipt.json', '.csv')}`));
});

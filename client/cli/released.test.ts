// What release 0.1.0 wrote is in testing/released. Only the sentences in example-1/ may ever be rewritten.
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../tools/build/paths.js';
import { workFolder } from './testing/command.js';

const RELEASED = join(ROOT, 'client/cli/testing/released');
const read = (path) => readFileSync(join(RELEASED, path), 'utf8');

test.each(Object.entries(JSON.parse(read('examples.json'))))('%s keeps its JSON', (example, json) => {
  const { stdout } = workFolder().alloc('run', join(ROOT, 'examples', example), '--format', 'json');
  expect(JSON.parse(stdout)).toMatchObject(json);
});

test.each(readdirSync(join(RELEASED, 'example-1')))('Example 1 keeps its %s', async (file) => {
  const { alloc, read } = workFolder();
  alloc('run', join(ROOT, 'examples/example-1.alloc'), '-m', 'dc', '-m', 'ttc', '-o', file);
  await expect(read(file)).toMatchFileSnapshot(join(RELEASED, 'example-1', file));
});

const receipts = readdirSync(join(RELEASED, 'draws')).filter((file) => file.endsWith('.receipt.json'));

test.each(receipts)('%s verifies, and its seed gives the same list', (file) => {
  const problem = join(RELEASED, 'draws', file.replace(/\..*/, '.alloc'));
  const { expression, seed, version } = JSON.parse(read(`draws/${file}`));
  const { alloc } = workFolder();
  expect(version).toBe(1);
  expect(alloc('verify', problem, join(RELEASED, 'draws', file)).status).toBe(0);
  const { stdout } = alloc('draw', problem, '-m', expression, '--seed', seed, '--format', 'csv');
  const rows = (csv) => csv.trim().split(/\r?\n/);
  const released = rows(read(`draws/${file.replace('.receipt.json', '.csv')}`));
  expect(rows(stdout)).toEqual(released);
});

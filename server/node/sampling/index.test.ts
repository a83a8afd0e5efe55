import { buildSync } from 'esbuild';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { generateMarket } from '../../../language/engine/generate.js';
import { batchCount, tallyAll } from '../../../language/engine/operators/random/sampling.js';
import { parallelSampler } from './index.js';

const folder = mkdtempSync(join(tmpdir(), 'alloc-sampling-'));
const workerFile = join(folder, 'worker.cjs');
const problem = generateMarket({
  agents: 500,
  objects: 100,
  choices: 100,
  classes: 2,
  popularity: 'even',
  spare: 0.5,
  seed: '1',
});
const job = { problem, mechanism: 'da', options: {}, ties: 'single', draws: 1001, seed: 'x' } as const;
let expected;

beforeAll(() => {
  const entry = fileURLToPath(new URL('worker.ts', import.meta.url));
  buildSync({ entryPoints: [entry], bundle: true, platform: 'node', outfile: workerFile });
  expected = tallyAll(job, () => {});
});

afterAll(() => rmSync(folder, { recursive: true }));

test.each([2, 3])('%i threads share the batches, and get the tally of one', (cores) => {
  // This thread dawdles until a worker has taken a batch, which shows as a gap in those that it is given.
  const pause = new Int32Array(new SharedArrayBuffer(4));
  let own = 0;
  const progress = (done) => Math.round(done * batchCount(job)) === own++ && Atomics.wait(pause, 0, 0, 500);
  expect(parallelSampler(workerFile, cores)(job, progress)).toEqual(expected);
  expect(own).toBeLessThan(batchCount(job));
});

test('a worker that cannot start changes nothing', () => {
  expect(parallelSampler(join(folder, 'missing.cjs'), 2)(job, vi.fn())).toEqual(expected);
});

test('a small job, or one core, is left to the engine', () => {
  expect(parallelSampler(workerFile, 8)({ ...job, draws: 10 }, vi.fn())).toBeUndefined();
  expect(parallelSampler(workerFile, 1)(job, vi.fn())).toBeUndefined();
});

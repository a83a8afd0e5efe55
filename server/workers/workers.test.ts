import { beforeEach, expect, test, vi } from 'vitest';
import { Background } from './background.js';
import { Pool } from './pool.js';

const job = { name: 'perform' };
let workers;
let pool;

/** Workers that start at once, and finish a job only when the test says so. */
beforeEach(() => {
  vi.useFakeTimers();
  workers = [];
  pool = new Pool({
    startWorker({ onMessage, onError }) {
      const worker = {
        jobs: [],
        alive: true,
        finish: (output) => onMessage({ type: 'done', output }),
        die: onError,
      };
      workers.push(worker);
      return {
        post: (job) => (worker.jobs.push(job), onMessage({ type: 'started' })),
        terminate: () => (worker.alive = false),
      };
    },
  });
  return () => vi.useRealTimers();
});

const never = () => ({ signal: new AbortController().signal });

test('a worker is sent a problem once', async () => {
  const [first, second] = [{ agents: ['a'] }, { agents: ['b'] }];
  for (const problem of [first, first, second]) {
    const output = pool.run(job, { problem }, never());
    workers[0].finish(7);
    expect(await output).toBe(7);
  }
  expect(workers[0].jobs.map(({ problem }) => problem)).toEqual([first, 'held', second]);
});

test('a cancel answers at once, and ends a worker that is still busy well within a second', async () => {
  const controller = new AbortController();
  const outputs = [1, 2].map(() => pool.run(job, {}, { signal: controller.signal }));
  controller.abort('why');
  for (const output of outputs) await expect(output).rejects.toBe('why');
  workers[0].finish();
  await vi.advanceTimersByTimeAsync(500);
  expect(workers.map(({ alive }) => alive)).toEqual([true, false]);
  await vi.runAllTimersAsync();
  expect(workers[0].alive).toBe(false);
});

test('a worker that dies fails its own job alone', async () => {
  const doomed = pool.run(job, {}, never());
  workers[0].die(new Error('out of memory'));
  await expect(doomed).rejects.toThrow('out of memory');
  const next = pool.run(job, {}, never());
  workers[1].finish(1);
  expect(await next).toBe(1);
});

test('in the background, a slow job with no lane steps aside, and runs when one is free', async () => {
  const background = new Background(pool, 1);
  const outputs = ['slow', 'slower', 'quick'].map((task) => background.run(job, { task }, never()));
  const busyWith = (task) => workers.filter(({ alive, jobs }) => alive && jobs.at(-1).input.task === task);
  await vi.advanceTimersByTimeAsync(1400);
  expect(busyWith('slower')).toEqual([]);
  for (const task of ['quick', 'slow', 'slower']) {
    busyWith(task)[0].finish(task);
    await vi.advanceTimersByTimeAsync(0);
  }
  expect(await Promise.all(outputs)).toEqual(['slow', 'slower', 'quick']);
});

test('a job that just missed its trial gets a longer one, though no lane is ever free', async () => {
  const background = new Background(pool, 1);
  void background.run(job, { task: 'endless' }, never());
  const output = background.run(job, { task: 'a second long' }, never());
  await vi.advanceTimersByTimeAsync(4000);
  workers.find(({ alive, jobs }) => alive && jobs.at(-1).input.task === 'a second long').finish(7);
  expect(await output).toBe(7);
});

import type { Context } from '../../language/engine/context.js';
import { parallelSampler } from '../../server/node/sampling/index.js';
import { progressBar } from './progress.js';

/** What the command lends the engine. */
export const context: Context = {
  progress: progressBar.show,
  cache: new WeakMap(),
  sampler: parallelSampler(new URL('sampling-worker.cjs', import.meta.url)),
};

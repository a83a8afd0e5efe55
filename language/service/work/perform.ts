import type { Problem } from '../../engine/model/problem.js';
import { perform } from '../../analysis/tasks.js';
import type { Outcome, Task } from '../../analysis/tasks.js';
import type { Job } from './runner.js';

/** Computes and judges an allocation, or decides a claim. */
export const PERFORM: Job<{ problem: Problem; task: Task }, Outcome> = {
  name: 'perform',
  work: ({ problem, task }, context) => perform(problem, task, context),
};

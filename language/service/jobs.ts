import { parseDataFile } from '../data/index.js';
import type { Context } from '../engine/context.js';
import type { Problem } from '../engine/model/problem.js';
import { perform } from '../analysis/tasks.js';
import type { Task } from '../analysis/tasks.js';
import { draftProblem } from '../scaffold/init.js';
import { PANEL_JOBS } from './panel/jobs.js';
import { SEARCH_JOBS } from './operations/search.js';

/**
 * All that a worker can do. A job is a function from an input and a `Context` to an output or a promise of
 * one; input and output are plain data. It may throw a `Refusal`. An input's `problem` stays in the worker,
 * with the allocations computed for it, so the next job on the same problem neither copies nor computes them.
 */
export const JOBS = {
  perform: ({ problem, task }: { problem: Problem; task: Task }, context: Context) =>
    perform(problem, task, context),
  parse: ({ name, bytes, sheet }: { name: string; bytes: Uint8Array; sheet?: string }) =>
    parseDataFile(name, bytes, sheet),
  draft: ({ files }: { files: { path: string; bytes: Uint8Array }[] }) => draftProblem(files),
  ...PANEL_JOBS,
  ...SEARCH_JOBS,
};

export type JobKind = keyof typeof JOBS;
export type JobInput<Kind extends JobKind> = Parameters<(typeof JOBS)[Kind]>[0];
export type JobOutput<Kind extends JobKind> = Awaited<ReturnType<(typeof JOBS)[Kind]>>;

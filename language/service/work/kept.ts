import type { Problem } from '../../engine/model/problem.js';
import { Recent } from './recent.js';

/** A city's steps take hundreds of megabytes. */
const MOST_KEPT = 3;

const shelves = new WeakMap<Problem, Recent<unknown>>();

/** Keeps a value in this worker for as long as it holds the problem, so that the next click is quick. */
export function kept<Value>(problem: Problem, key: unknown, make: () => Value): Value {
  if (!shelves.has(problem)) shelves.set(problem, new Recent(MOST_KEPT));
  return shelves.get(problem)!.obtain(key, make) as Value;
}

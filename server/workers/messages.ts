import type { Problem } from '../../language/engine/model/problem.js';
import type { Refusal } from '../../language/engine/refusal.js';

export interface JobMessage {
  readonly name: string;
  /** The input, less its `problem`. */
  readonly input: object;
  /** `held` is the last problem that this worker was sent. */
  readonly problem?: Problem | 'held';
}

export type WorkerMessage =
  | { readonly type: 'started' }
  | { readonly type: 'progress'; readonly activity: string; readonly done?: number }
  | { readonly type: 'done'; readonly output: unknown }
  | { readonly type: 'refused'; readonly code: Refusal['code']; readonly message: string }
  | { readonly type: 'failed'; readonly message: string; readonly stack?: string };

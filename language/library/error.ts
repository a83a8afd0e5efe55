import { Refusal } from '../engine/refusal.js';
import type { Message } from './types.js';

/** Something is wrong with a problem or an expression. */
export class AllocError extends Error {
  constructor(
    message: string,
    /** For `.alloc` text: each error, with its place. */
    readonly errors: readonly Message[] = [],
  ) {
    super(message);
    this.name = 'AllocError';
  }
}

export function textFor(
  method: string,
  text: unknown,
  what = 'a string, written as in an .alloc file',
): string {
  if (typeof text === 'string') return text;
  throw new AllocError(`${method} takes ${what}.`);
}

export function refusing<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof Refusal ? new AllocError(error.message) : error;
  }
}

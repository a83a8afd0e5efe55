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

import { Refusal } from '../../engine/refusal.js';
import { Recent } from './recent.js';

/** Enough for a comparison of many mechanisms. A city's allocation takes a few megabytes. */
const MOST_KEPT = 120;

interface Work {
  readonly result: Promise<unknown>;
  readonly controller: AbortController;
  waiting: number;
}

export class SharedWork {
  private readonly works = new Recent<Work>(MOST_KEPT);

  /** Does a piece of work once for all who ask with this key. It is stopped when the last of them gives up. */
  async once<Value>(
    key: unknown,
    signal: AbortSignal | undefined,
    start: (signal: AbortSignal) => Promise<Value>,
  ): Promise<Value> {
    signal?.throwIfAborted();
    const work = this.works.obtain(key, (): Work => {
      const controller = new AbortController();
      return { result: start(controller.signal), controller, waiting: 0 };
    });
    const giveUp = (): void => {
      if (--work.waiting === 0) work.controller.abort(signal!.reason);
    };
    work.waiting++;
    signal?.addEventListener('abort', giveUp);
    try {
      return (await work.result) as Value;
    } catch (error) {
      if (!(error instanceof Refusal)) this.works.delete(key);
      throw error;
    } finally {
      signal?.removeEventListener('abort', giveUp);
    }
  }
}

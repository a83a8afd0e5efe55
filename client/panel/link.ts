import type { Reply } from '../../language/service/panel/queries.js';
import type { Address, CallName, CallParams, CallValue, FromWebview, ToWebview } from './messages.js';

/** All that the panel needs of the program that shows it. */
export interface Transport {
  postMessage(message: FromWebview): void;
  /** Returns a function that stops the listening. */
  listen(listener: (message: ToWebview) => void): () => void;
  /** What was last set. It outlives the page. */
  getState(): unknown;
  setState(state: unknown): void;
}

/** Calls and their replies, over a transport. */
export class Link {
  private readonly waiting = new Map<number, (reply: Reply<unknown>) => void>();
  // A reply that was meant for the page before it was hidden must not be taken for one to this.
  private lastId = Date.now() * 1000;

  constructor(readonly transport: Transport) {
    transport.listen((message) => {
      if (message.type !== 'reply') return;
      this.waiting.get(message.id)?.(message.reply);
      this.waiting.delete(message.id);
    });
  }

  /** Once the signal is aborted, the work is stopped and the promise never settles. */
  call<Name extends CallName>(
    address: Address,
    name: Name,
    params: CallParams<Name>,
    signal?: AbortSignal,
  ): Promise<Reply<CallValue<Name>>> {
    const id = ++this.lastId;
    const forget = (): void => {
      if (this.waiting.delete(id)) this.transport.postMessage({ type: 'forget', id });
    };
    signal?.addEventListener('abort', forget);
    return new Promise((resolve) => {
      this.waiting.set(id, (reply) => {
        signal?.removeEventListener('abort', forget);
        resolve(reply as Reply<CallValue<Name>>);
      });
      this.transport.postMessage({ type: 'call', id, ...address, name, params });
    });
  }
}

export function valueOf<Value>(reply: Reply<Value>): Value | undefined {
  return 'value' in reply ? reply.value : undefined;
}

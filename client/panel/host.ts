// The webview's line to the extension.
import type { Reply } from '../../language/service/panel/queries.js';
import type { CallName, CallParams, CallValue, FromWebview, ToWebview } from './messages.js';

declare function acquireVsCodeApi(): {
  postMessage(message: FromWebview): void;
  getState(): unknown;
  setState(state: unknown): void;
};

export const vscode = acquireVsCodeApi();

const waiting = new Map<number, (reply: Reply<unknown>) => void>();
// A reply that was meant for the page before it was hidden must not be taken for one to this.
let lastId = Date.now() * 1000;

/** Returns a function that stops the listening. */
export function listen(listener: (message: ToWebview) => void): () => void {
  const relay = ({ data }: MessageEvent<ToWebview>): void => listener(data);
  addEventListener('message', relay);
  return () => removeEventListener('message', relay);
}

listen((message) => {
  if (message.type !== 'reply') return;
  waiting.get(message.id)?.(message.reply);
  waiting.delete(message.id);
});

export interface Address {
  readonly uri: string;
  readonly stamp?: string;
}

/** Once the signal is aborted, the work is stopped and the promise never settles. */
export function call<Name extends CallName>(
  { uri, stamp }: Address,
  name: Name,
  params: CallParams<Name>,
  signal?: AbortSignal,
): Promise<Reply<CallValue<Name>>> {
  const id = ++lastId;
  vscode.postMessage({ type: 'call', id, uri, stamp, name, params });
  const forget = (): void => {
    if (waiting.delete(id)) vscode.postMessage({ type: 'forget', id });
  };
  signal?.addEventListener('abort', forget);
  return new Promise((resolve) =>
    waiting.set(id, (reply) => {
      signal?.removeEventListener('abort', forget);
      resolve(reply as Reply<CallValue<Name>>);
    }),
  );
}

export function valueOf<Value>(reply: Reply<Value>): Value | undefined {
  return 'value' in reply ? reply.value : undefined;
}

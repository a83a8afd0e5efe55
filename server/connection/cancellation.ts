import { LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import type { CancellationToken } from 'vscode-languageserver';

/** The reason that work is aborted with. A request handler that lets it through answers as the protocol asks. */
export class Cancelled extends ResponseError {
  constructor(message = 'It was cancelled.') {
    super(LSPErrorCodes.RequestCancelled, message);
    // ResponseError's constructor resets the prototype.
    Object.setPrototypeOf(this, Cancelled.prototype);
  }
}

export function signalOf(token: CancellationToken): AbortSignal {
  const controller = new AbortController();
  const abort = (): void => controller.abort(new Cancelled());
  if (token.isCancellationRequested) abort();
  else token.onCancellationRequested(abort);
  return controller.signal;
}

export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

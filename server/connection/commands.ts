import { ErrorCodes, ResponseError } from 'vscode-languageserver';
import type { Connection } from 'vscode-languageserver';
import { untilCancelled } from './cancellation.js';

/** `signal` is aborted when the editor cancels the request. */
type Handler = (signal: AbortSignal, ...args: never[]) => unknown;

/**
 * The commands that lenses name. The VS Code extension has them itself. For any other editor the server
 * carries them out, through `workspace/executeCommand`.
 */
export class Commands {
  private readonly handlers = new Map<string, Handler>();

  constructor(connection: Connection) {
    connection.onExecuteCommand(async ({ command, arguments: args = [] }, token) => {
      const handler = this.handlers.get(command);
      if (!handler) throw new ResponseError(ErrorCodes.InvalidParams, `There is no command "${command}".`);
      return (await untilCancelled(token, async (signal) => handler(signal, ...(args as never[])))) ?? null;
    });
  }

  get ids(): string[] {
    return [...this.handlers.keys()];
  }

  add(id: string, handler: Handler): void {
    this.handlers.set(id, handler);
  }
}

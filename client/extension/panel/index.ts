import { commands } from 'vscode';
import type { Event, ExtensionContext } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import type { Results } from '../../../server/protocol.js';

export interface Panel {
  /** A lens or a command has run an allocation in this document, with success. */
  afterRun(uri: string): void;
}

/** The results panel and its commands. `onResults` fires whenever a document's results appear, change or go. */
export function registerPanel(
  context: ExtensionContext,
  client: BaseLanguageClient,
  onResults: Event<Results>,
): Panel {
  void [client, onResults];
  for (const id of ['alloc.showResults', 'alloc.compare']) {
    context.subscriptions.push(
      commands.registerCommand(id, () => commands.executeCommand('workbench.actions.view.problems')),
    );
  }
  return { afterRun: () => undefined };
}

import type { ExtensionContext } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';

/** The command `alloc.search`. */
export function registerSearch(context: ExtensionContext, client: BaseLanguageClient): void {
  void [context, client];
}

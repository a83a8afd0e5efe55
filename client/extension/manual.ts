import { ExtensionMode, Uri, commands } from 'vscode';
import type { ExtensionContext } from 'vscode';

/** The extension's own page cannot link to its files, so a command opens the README, which can. */
export function registerManual({ extensionUri, extensionMode, subscriptions }: ExtensionContext): void {
  const readme = Uri.joinPath(
    extensionUri,
    extensionMode === ExtensionMode.Production ? 'manual.md' : 'README.md',
  );
  subscriptions.push(
    commands.registerCommand('alloc.openManual', () =>
      commands.executeCommand('markdown.showPreview', readme),
    ),
  );
}

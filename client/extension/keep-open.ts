import { commands, TabInputText, Uri, window } from 'vscode';

/**
 * A file that was opened with one click has a preview tab, which the next file takes over. That would close the
 * problem, and its results and the errors in its data files would go with it.
 */
export function keepOpen(uri: string): void {
  const isPreview = window.tabGroups.all
    .flatMap(({ tabs }) => tabs)
    .some(
      ({ input, isPreview }) => isPreview && input instanceof TabInputText && input.uri.toString() === uri,
    );
  if (isPreview) void commands.executeCommand('workbench.action.keepEditor', Uri.parse(uri));
}

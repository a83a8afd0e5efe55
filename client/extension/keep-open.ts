import { commands, TabInputText, Uri, window } from 'vscode';
import type { Event, ExtensionContext } from 'vscode';
import type { Results } from '../../server/protocol.js';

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

/** A problem may have been read before it has a tab, as by the Testing view. */
export function keepOpenWhileMarkingData(context: ExtensionContext, onResults: Event<Results>): void {
  const marking = new Set<string>();
  context.subscriptions.push(
    onResults(({ uri, marksData }) => {
      if (!marksData) return void marking.delete(uri);
      marking.add(uri);
      keepOpen(uri);
    }),
    window.tabGroups.onDidChangeTabs(() => marking.forEach(keepOpen)),
  );
}

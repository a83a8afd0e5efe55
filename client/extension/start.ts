import { EventEmitter, workspace } from 'vscode';
import type { ExtensionContext, TestController } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { ResultsNotification, TrustNotification } from '../../server/protocol.js';
import type { Results } from '../../server/protocol.js';
import { registerChecks } from './checks/tree.js';
import { registerDataEdits } from './data-edits.js';
import { serveFiles } from './files.js';
import { keepOpenWhileMarkingData } from './keep-open.js';
import { registerManual } from './manual.js';
import { registerNewProblems } from './new-problem.js';
import { registerPanel } from './panel/index.js';
import { registerRuns } from './runs.js';
import { registerSearch } from './search.js';

/** What the extension exports. VS Code has no other way to read the Testing view. */
export interface Api {
  readonly checks: TestController;
}

/** All that the desktop and the web have in common. */
export async function startClient(context: ExtensionContext, client: BaseLanguageClient): Promise<Api> {
  const results = new EventEmitter<Results>();
  context.subscriptions.push(
    results,
    client.onNotification(ResultsNotification, (each) => results.fire(each)),
    workspace.onDidGrantWorkspaceTrust(() => client.sendNotification(TrustNotification)),
  );
  keepOpenWhileMarkingData(context, results.event);
  serveFiles(context, client);
  registerRuns(context, client, registerPanel(context, client, results.event));
  registerNewProblems(context, client);
  registerSearch(context, client);
  registerManual(context);
  registerDataEdits(context);
  const checks = registerChecks(context, client, results.event);
  await client.start();
  return { checks };
}

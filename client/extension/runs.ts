import { commands, window } from 'vscode';
import type { ExtensionContext } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { CancelNotification, ChoicesRequest, ClearNotification, RunRequest } from '../../server/protocol.js';
import type { Runnable, RunStatus } from '../../server/protocol.js';
import { pickRunnable } from './more.js';
import type { RunListener } from './panel/index.js';
import { plainText } from './plain-text.js';
import { problemOf } from './target.js';
import type { Target } from './target.js';

const VERDICT_SHOWN_MS = 8000;

/** The commands behind the lenses. Those that run something return its report. */
export function registerRuns(
  context: ExtensionContext,
  client: BaseLanguageClient,
  panel: RunListener,
): void {
  async function run(uri: string, runnable: Runnable): Promise<RunStatus> {
    const report = await client.sendRequest(RunRequest, { uri, runnable });
    if (report.state === 'refused' && !panel.afterRefusal(uri)) void offerAlternatives(uri, report);
    if (report.state === 'done') {
      window.setStatusBarMessage(plainText(`${report.name}: ${report.message}`), VERDICT_SHOWN_MS);
      panel.afterRun(uri);
    }
    return report;
  }

  async function offerAlternatives(uri: string, { message, alternatives = [] }: RunStatus): Promise<void> {
    const picked = await window.showWarningMessage(plainText(message), ...alternatives);
    if (picked) await run(uri, { expression: picked.expression });
  }

  async function runAny(uri: string, expression?: unknown): Promise<RunStatus | undefined> {
    if (typeof expression === 'string') return run(uri, { expression });
    const runnable = await pickRunnable(client.sendRequest(ChoicesRequest, { uri }));
    return runnable && run(uri, runnable);
  }

  function register(id: string, act: (uri: string, argument?: unknown) => unknown): void {
    const handler = async (target: Target, argument?: unknown): Promise<unknown> => {
      const uri = await problemOf(target);
      return uri && act(uri, argument);
    };
    context.subscriptions.push(commands.registerCommand(id, handler));
  }

  register('alloc.runDC', (uri) => run(uri, { builtIn: 'dc' }));
  register('alloc.runPS', (uri) => run(uri, { builtIn: 'ps' }));
  register('alloc.runTTC', (uri) => run(uri, { builtIn: 'ttc' }));
  register('alloc.run', runAny);
  register('alloc.cancel', (uri) => client.sendNotification(CancelNotification, { uri }));
  register('alloc.clear', (uri) => client.sendNotification(ClearNotification, { uri }));
}

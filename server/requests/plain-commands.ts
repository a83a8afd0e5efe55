import { MessageType, ShowMessageNotification } from 'vscode-languageserver';
import { builtIn } from '../../language/analysis/expressions/standalone.js';
import { verdictOf } from '../../language/reports/measures/summary.js';
import { choicesFor } from '../../language/service/choices.js';
import { statusOf } from '../../language/service/shown-run.js';
import { nameOf } from '../../language/service/subject.js';
import { LENS_MECHANISMS } from '../features/lenses.js';
import type { Runnable } from '../protocol.js';
import type { Server } from '../server.js';
import { run } from './runs.js';

function tell({ connection }: Server, type: MessageType, message: string): void {
  void connection.sendNotification(ShowMessageNotification.type, { type, message });
}

async function runAndTell(
  server: Server,
  uri: string,
  runnable: Runnable,
  signal: AbortSignal,
): Promise<void> {
  const { state, message } = await run(server, uri, runnable, signal);
  // A lens would give the verdict.
  if (state === 'done' && !server.environment.client.capabilities.textDocument?.codeLens)
    showResults(server, uri);
  if (state === 'refused') tell(server, MessageType.Warning, message);
}

async function more(server: Server, uri: string, signal: AbortSignal): Promise<void> {
  const choices = choicesFor((await server.documents.current(uri))?.analysis);
  const items = choices.map(({ label, description }) => ({ title: `${label}: ${description}` }));
  const picked = await server.connection.window.showInformationMessage('Run which allocation?', ...items);
  const choice = choices[items.findIndex(({ title }) => title === picked?.title)];
  if (choice) await runAndTell(server, uri, choice.runnable, signal);
}

async function compare(server: Server, uri: string, signal: AbortSignal): Promise<void> {
  const revision = await server.documents.get(uri)?.fresh();
  if (!revision) return;
  const lines: string[] = [];
  for (const mechanism of LENS_MECHANISMS) {
    const name = nameOf({ builtIn: mechanism });
    const outcome = await revision.allocate(builtIn(mechanism), `Comparing ${name}`, signal);
    if (outcome.kind === 'allocated')
      lines.push(`${name}: ${verdictOf(outcome.allocation, outcome.judgement)}`);
    if (outcome.kind === 'refused') lines.push(`${name}: ${outcome.message}`);
  }
  tell(server, MessageType.Info, lines.join('\n'));
}

function showResults(server: Server, uri: string): void {
  const revision = server.documents.get(uri)?.revision;
  if (!revision?.run) return;
  const { name, message } = statusOf(revision.run, revision.analysis);
  tell(server, MessageType.Info, `${name}: ${message}`);
}

/** The lenses' commands for an editor that has only the protocol's messages to show. */
export function registerPlainCommands(server: Server): void {
  const { commands, documents } = server;
  for (const mechanism of LENS_MECHANISMS) {
    const runnable = { builtIn: mechanism };
    commands.add(`alloc.run${nameOf(runnable)}`, (signal, uri: string) =>
      runAndTell(server, uri, runnable, signal),
    );
  }
  commands.add('alloc.run', (signal, uri: string, what?: string | Runnable) =>
    what === undefined
      ? more(server, uri, signal)
      : runAndTell(server, uri, typeof what === 'string' ? { expression: what } : what, signal),
  );
  commands.add('alloc.compare', (signal, uri: string) => compare(server, uri, signal));
  commands.add('alloc.showResults', (_, uri: string) => showResults(server, uri));
  commands.add('alloc.cancel', (_, uri: string) => documents.get(uri)?.cancel());
  commands.add('alloc.clear', (_, uri: string) => documents.get(uri)?.clear());
}

import { CodeLensRefreshRequest } from 'vscode-languageserver';
import type { CodeLens } from 'vscode-languageserver';
import type { Revision } from '../../language/service/revision.js';
import { statusOf } from '../../language/service/shown-run.js';
import { nameOf } from '../../language/service/subject.js';
import { searchLenses } from '../search/index.js';
import type { RunStatus } from '../protocol.js';
import type { Server } from '../server.js';

/** The mechanisms that have a lens of their own. */
export const LENS_MECHANISMS = ['dc', 'ps', 'ttc'] as const;

const LONGEST_TITLE = 90;
/** VS Code drops a refresh if the text loses the focus just after it, so each is asked for once more. */
const REFRESH_AGAIN_MS = 800;

type Action = readonly [title: string, command: string];

const ALWAYS: readonly Action[] = [
  ...LENS_MECHANISMS.map((builtIn): Action => [
    `Run ${nameOf({ builtIn })}`,
    `alloc.run${nameOf({ builtIn })}`,
  ]),
  ['Compare', 'alloc.compare'],
  ['More…', 'alloc.run'],
];

/** One short line, in which `$(name)` is not taken for an icon. */
function asTitle(text: string): string {
  const line = text.replace(/\s+/g, ' ').replaceAll('$(', '$\u200b(');
  return line.length > LONGEST_TITLE ? `${line.slice(0, LONGEST_TITLE - 1)}…` : line;
}

function runActions({ name, state, message }: RunStatus): Action[] {
  if (state === 'running') return [[`Cancel ${name}`, 'alloc.cancel']];
  const verdict: Action =
    state === 'done' ? [`${name}: ${message}`, 'alloc.showResults'] : [`${name} was refused: ${message}`, ''];
  return [verdict, ['Clear', 'alloc.clear']];
}

function lensesOf({ analysis, run }: Revision): CodeLens[] {
  const range = analysis.sourceMap.preferences;
  if (!range) return [];
  const actions = [...ALWAYS, ...(run ? runActions(statusOf(run, analysis)) : [])];
  return actions.map(([title, command]) => ({
    range,
    command: { title: asTitle(title), command, arguments: [analysis.uri] },
  }));
}

export function registerLenses({ connection, documents, environment }: Server): void {
  connection.onCodeLens(async ({ textDocument }) => {
    const revision = await documents.current(textDocument.uri);
    return revision ? [...lensesOf(revision), ...searchLenses(revision.analysis)] : [];
  });
  const refresh = (): void => {
    connection.sendRequest(CodeLensRefreshRequest.type).catch(() => undefined);
  };
  let again: ReturnType<typeof setTimeout> | undefined;
  documents.onDidChangeResults(() => {
    if (!environment.client.capabilities.workspace?.codeLens?.refreshSupport) return;
    refresh();
    clearTimeout(again);
    again = setTimeout(refresh, REFRESH_AGAIN_MS);
  });
}

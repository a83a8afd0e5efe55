import { CodeLensRefreshRequest } from 'vscode-languageserver';
import type { CodeAction, CodeLens, Range } from 'vscode-languageserver';
import type { Analysis } from '../../language/analysis/analysis.js';
import { choicesFor } from '../../language/service/choices.js';
import type { Revision } from '../../language/service/revision.js';
import { statusOf } from '../../language/service/shown-run.js';
import { nameOf } from '../../language/service/subject.js';
import { searchLenses } from '../search/index.js';
import type { RunStatus } from '../protocol.js';
import type { Server } from '../server.js';
import { overlap } from './page.js';

/** The mechanisms that have a lens of their own. */
export const LENS_MECHANISMS = ['dc', 'ps', 'ttc'] as const;

export const RUN_KIND = 'source.run';

const LONGEST_TITLE = 90;
/** A longer expression would crowd out its verdict. */
const LONGEST_NAME = 24;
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
function asTitle(text: string, longest = LONGEST_TITLE): string {
  const line = text.replace(/\s+/g, ' ').replaceAll('$(', '$\u200b(');
  return line.length > longest ? `${line.slice(0, longest - 1)}…` : line;
}

function statusActions({ name, state, message }: RunStatus): Action[] {
  if (state === 'running') return [[`Cancel ${name}`, 'alloc.cancel']];
  const short = asTitle(name, LONGEST_NAME);
  const verdict: Action =
    state === 'done'
      ? [`${short}: ${message}`, 'alloc.showResults']
      : [`${short} was refused: ${message}`, ''];
  return [verdict, ['Clear', 'alloc.clear']];
}

/** The line under the other lenses, beside which a verdict would be cut off by the results panel. */
function statusRange({ sourceMap, checks, scope }: Analysis): Range {
  const range = sourceMap.preferences!;
  const start = { line: range.start.line + 1, character: 0 };
  const exists = scope.reporter.text.includes('\n', scope.reporter.offset(range.start));
  return exists && !checks.some((check) => check.range.start.line === start.line)
    ? { start, end: start }
    : range;
}

function lensesOf({ analysis, run }: Revision): CodeLens[] {
  const lenses = (range: Range, actions: readonly Action[]): CodeLens[] =>
    actions.map(([title, command]) => ({
      range,
      command: { title: asTitle(title), command, arguments: [analysis.uri] },
    }));
  const { preferences } = analysis.sourceMap;
  if (!preferences) return [];
  const status = run ? lenses(statusRange(analysis), statusActions(statusOf(run, analysis))) : [];
  return [...lenses(preferences, ALWAYS), ...status];
}

/** What the lenses offer, for an editor that shows none. Such an editor may show no question either, so More… is spelled out. */
export function runActions(revision: Revision, cursor: Range): CodeAction[] {
  const { analysis } = revision;
  const lenses = [
    ...searchLenses(analysis).filter(({ range }) => overlap(range, cursor)),
    ...lensesOf(revision),
  ];
  const commands = lenses
    .map(({ command }) => command!)
    .filter(({ command }) => command !== '' && command !== 'alloc.run');
  const others = (analysis.problem ? choicesFor(analysis) : [])
    .map(({ runnable }) => ({
      title: asTitle(`Run ${nameOf(runnable)}`),
      command: 'alloc.run',
      arguments: [analysis.uri, runnable],
    }))
    .filter(({ title }) => !commands.some((each) => each.title === title));
  return [...commands, ...others].map((command) => ({ title: command.title, kind: RUN_KIND, command }));
}

/** On the line `after`. Only the extension has a place to type a seed. */
function roundLenses({ analysis: { uri, syntax, scope } }: Revision): CodeLens[] {
  const command = { title: 'Make Offers…', command: 'alloc.draw', arguments: [uri] };
  const line = syntax.statements.find(({ $type }) => $type === 'After');
  return line ? [{ range: scope.reporter.range(line), command }] : [];
}

export function registerLenses({ connection, documents, environment }: Server): void {
  connection.onCodeLens(async ({ textDocument }) => {
    const revision = await documents.current(textDocument.uri);
    if (!revision) return [];
    const { analysis } = revision;
    return [
      ...lensesOf(revision),
      ...searchLenses(analysis),
      ...(environment.client.extension ? roundLenses(revision) : []),
    ];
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

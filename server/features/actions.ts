import { CodeActionKind } from 'vscode-languageserver';
import type { CodeAction, CodeActionParams, Range, TextEdit } from 'vscode-languageserver';
import { VIOLATION_CODES } from '../../language/engine/properties/violation.js';
import type { Analysis } from '../../language/analysis/analysis.js';
import { builtIn } from '../../language/analysis/expressions/standalone.js';
import { wholeText } from '../../language/engine/text/numbers.js';
import { allocationText } from '../../language/reports/alloc-text.js';
import type { Client } from '../connection/environment.js';
import { EDIT_DATA_FILE } from '../protocol.js';
import type { Shown, Workspace } from '../workspace.js';
import { resolvesEdits } from './capabilities.js';
import { withCommentsOf } from './comments.js';
import { overlap, rangeOf } from './page.js';
import { isSmall, quickResult, resultOf } from './quick-result.js';

/** A result with more agents than this belongs in a data file. */
const MOST_WRITTEN = 10_000;

/** An action that writes a result into the text. On a large problem its edit is made only when it is chosen, if the editor can. */
interface Writing {
  readonly uri: string;
  /** The allocation to replace by DC's. Without it, the run that is shown is inserted. */
  readonly replace?: string;
}

export async function codeActions(
  analysis: Analysis,
  params: CodeActionParams,
  workspace: Workspace,
  { capabilities, extension }: Client,
): Promise<CodeAction[]> {
  const actions = fixes(analysis, params, extension);
  for (const action of writings(analysis, params, workspace)) {
    const compute = isSmall(analysis) ? quickResult : resolvesEdits(capabilities) ? undefined : resultOf;
    const ready = compute ? await withEdit(analysis, action, workspace, compute) : action;
    if (ready) actions.push(ready);
  }
  return actions;
}

export async function resolveAction(action: CodeAction, workspace: Workspace): Promise<CodeAction> {
  const analysis =
    action.data && !action.edit ? await workspace.analysis((action.data as Writing).uri) : undefined;
  return (analysis && (await withEdit(analysis, action, workspace, resultOf))) ?? action;
}

/** The fixes that come with diagnostics. One in a data file is offered on its `from` clause. */
function fixes(
  { uri, diagnostics }: Analysis,
  { range, context }: CodeActionParams,
  canSave = false,
): CodeAction[] {
  return diagnostics.flatMap((diagnostic) => {
    const place = diagnostic.uri === uri ? diagnostic.range : diagnostic.clause;
    if (!place || !overlap(place, range)) return [];
    return (diagnostic.fixes ?? []).map(({ title, edits, uri: edited = uri }, index, all) => ({
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics: context.diagnostics.filter(
        (each) => each.code === diagnostic.code && overlap(each.range, place),
      ),
      isPreferred: index === 0 && (all.length === 1 || diagnostic.code.endsWith('-name')),
      ...(edited !== uri && canSave
        ? { command: { title, command: EDIT_DATA_FILE, arguments: [edited, edits] } }
        : { edit: { changes: { [edited]: [...edits] } } }),
    }));
  });
}

function writings(analysis: Analysis, { range }: CodeActionParams, workspace: Workspace): CodeAction[] {
  const { uri, problem, allocations, syntax } = analysis;
  if (!problem || problem.agents.length > MOST_WRITTEN) return [];
  const actions: CodeAction[] = [];
  const offer = (title: string, data: Writing): void =>
    void actions.push({ title, kind: CodeActionKind.QuickFix, data });

  const here = allocations.find((each) =>
    overlap({ start: each.nameRange.start, end: each.range.end }, range),
  );
  const isViolation = (code: string): boolean => (VIOLATION_CODES as readonly string[]).includes(code);
  const unfair = (within: Range): boolean =>
    workspace.diagnostics(uri).some((each) => isViolation(each.code) && overlap(each.range, within));
  if (here && unfair({ start: here.nameRange.start, end: here.range.end }))
    offer(`Replace ${here.name} by DC's allocation`, { uri, replace: here.name });

  const shown = workspace.shown(uri);
  const inPreferences = syntax.statements.some(
    (each) => 'table' in each && each.table === 'preferences' && overlap(rangeOf(analysis, each), range),
  );
  if (shown && inPreferences) offer(`Insert the result of ${shown.name} as a written allocation`, { uri });
  return actions;
}

async function withEdit(
  analysis: Analysis,
  action: CodeAction,
  workspace: Workspace,
  compute: typeof resultOf,
): Promise<CodeAction | undefined> {
  const { uri, replace } = action.data as Writing;
  const result =
    replace === undefined ? workspace.shown(uri) : await compute(analysis, 'dc', builtIn('dc'), workspace);
  if (!result || !analysis.problem) return undefined;
  const edit = replace === undefined ? insertion(analysis, result) : replacement(analysis, replace, result);
  return edit && { ...action, edit: { changes: { [uri]: [edit] } } };
}

function insertion(analysis: Analysis, { name, allocation }: Shown): TextEdit {
  const { syntax, scope, problem } = analysis;
  let fresh = 'Result';
  for (let number = 2; scope.allocations.has(fresh); number++) fresh = `Result${number}`;
  const caveat = allocation.sample ? `, sampled from ${wholeText(allocation.sample.draws)} draws` : '';
  const text = `// From ${name.replace(/\s+/g, ' ')}${caveat}.\n${allocationText(problem!, fresh, allocation)}`;
  const end = syntax.text.length;
  return {
    range: rangeOf(analysis, { start: end, end }),
    newText: `${syntax.text.endsWith('\n') ? '' : '\n'}\n${text}\n`,
  };
}

/** A written allocation gets DC's numbers, and any other the word. */
function replacement(analysis: Analysis, name: string, { allocation }: Shown): TextEdit | undefined {
  const definition = analysis.scope.allocations.get(name);
  if (!definition) return undefined;
  if (definition.value?.$type === 'Shares') {
    const cellOf = analysis.allocations.find((each) => each.name === name)?.cellOf;
    if (!cellOf) return undefined;
    const old = { start: definition.start, end: definition.end, shares: definition.value, cellOf };
    const newText = withCommentsOf(analysis, old, allocationText(analysis.problem!, name, allocation));
    return { range: rangeOf(analysis, definition), newText };
  }
  const word = ['dc', 'DC', 'Dc', 'dC'].find(
    (spelling) => spelling === name || !analysis.scope.allocations.has(spelling),
  );
  return {
    range: rangeOf(analysis, { start: definition.name.end, end: definition.end }),
    newText: ` = ${word}`,
  };
}

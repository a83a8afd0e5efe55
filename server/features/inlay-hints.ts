import type { InlayHint, Position, Range } from 'vscode-languageserver';
import type { Problem } from '../../language/engine/model/problem.js';
import type { Analysis } from '../../language/analysis/analysis.js';
import { wholeText } from '../../language/engine/text/numbers.js';
import { nameText } from '../../language/reports/names.js';
import { oddsWriter } from '../../language/reports/sentences/odds.js';
import type { Server } from '../server.js';

/** Some editors ask for the whole file at once. */
const MOST_HINTS = 1000;
const LONGEST_LABEL = 100;
/** The agents in the tooltip of a row that several share. */
const MOST_IN_TOOLTIP = 20;

interface Row {
  readonly end: Position;
  /** The first of its agents. */
  readonly agents: number[];
  count: number;
}

const rowsByAnalysis = new WeakMap<Analysis, Row[]>();

/** The rows and `from` clauses of the preferences, with the agents that each gives a list. */
function rowsOf(analysis: Analysis, problem: Problem): Row[] {
  const known = rowsByAnalysis.get(analysis);
  if (known) return known;
  const rows = new Map<string, Row>();
  for (let agent = 0; agent < problem.agents.length; agent++) {
    const end = analysis.sourceMap.rowOf(agent)?.range.end;
    if (!end) continue;
    const key = `${end.line}:${end.character}`;
    const row: Row = rows.get(key) ?? { end, agents: [], count: 0 };
    if (row.count++ < MOST_IN_TOOLTIP) row.agents.push(agent);
    rows.set(key, row);
  }
  return rowsByAnalysis.set(analysis, [...rows.values()]).get(analysis)!;
}

/** Cuts between shares, never inside a number. */
function shortened(line: string): string {
  const cut = line.lastIndexOf(', ', LONGEST_LABEL);
  return line.length > LONGEST_LABEL && cut > 0 ? `${line.slice(0, cut)}, …` : line;
}

function oddsHint({ end, agents, count }: Row, name: string, lineOf: (agent: number) => string): InlayHint {
  const lines = agents.map(lineOf);
  const more = (told: number): string[] => (count > told ? [`and ${wholeText(count - told)} more`] : []);
  let inLabel = 1;
  while (inLabel < lines.length && lines.slice(0, inLabel + 1).join('; ').length <= LONGEST_LABEL) inLabel++;
  return {
    position: end,
    label: [...lines.slice(0, inLabel).map(shortened), ...more(inLabel)].join('; '),
    tooltip: [`Under ${name}:`, ...lines, ...more(lines.length)].join('\n'),
    paddingLeft: true,
  };
}

function isWithin({ line }: Position, { start, end }: Range): boolean {
  return start.line <= line && line <= end.line;
}

function layoutHints({ sources }: Analysis, range: Range): InlayHint[] {
  return sources.flatMap(({ range: { end }, layout }) =>
    layout && isWithin(end, range)
      ? {
          position: end,
          label: layout,
          tooltip: 'The layout that Alloc recognised in this file',
          paddingLeft: true,
        }
      : [],
  );
}

export function registerInlayHints({ connection, documents, environment }: Server): void {
  connection.languages.inlayHint.on(async ({ textDocument, range }) => {
    const revision = await documents.current(textDocument.uri);
    if (!revision) return [];
    const { analysis, shown } = revision;
    const { problem } = analysis;
    if (!problem || !shown) return layoutHints(analysis, range);
    const oddsOf = oddsWriter(problem, shown.allocation, environment.settings.digits);
    const lineOf = (agent: number): string => `${nameText(problem.agents[agent])}: ${oddsOf(agent)}`;
    const odds = rowsOf(analysis, problem)
      .filter(({ end }) => isWithin(end, range))
      .slice(0, MOST_HINTS)
      .map((row) => oddsHint(row, shown.name, lineOf));
    return [...layoutHints(analysis, range), ...odds];
  });
  documents.onDidChangeResults(() => {
    if (!environment.client.capabilities.workspace?.inlayHint?.refreshSupport) return;
    connection.languages.inlayHint.refresh().catch(() => undefined);
  });
}

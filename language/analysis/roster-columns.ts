/** The columns that the agents' file has, as plain data for a report to carry. */
import { readAgents } from '../data/index.js';
import { Ledger } from '../data/ledger.js';
import { memo } from '../data/memo.js';
import { NOBODY } from '../data/readers/roster.js';
import type { Attribute, Roster } from '../data/types.js';
import { Refusal } from '../engine/refusal.js';
import type { Analysis } from './analysis.js';
import { findColumn } from './names/find-column.js';
import { isTable } from './resolve-problem.js';

export interface RosterColumn {
  /** As the file spells it. */
  readonly heading: string;
  /** For each agent. It is empty where she has no row. */
  readonly cells: readonly string[];
}

interface AgentsFile {
  readonly roster: Roster;
  /** The agent of each of its members. */
  readonly agents: readonly number[];
}

/** Throws a `Refusal` where there is no such column. */
export function rosterColumn(analysis: Analysis, heading: string): RosterColumn {
  const column = findColumn('agent', agentsFile(analysis)?.roster, heading.trim());
  if ('message' in column) throw new Refusal('invalid', column.message);
  return cellsOf(analysis, column);
}

/** Each of `lists` is one heading, or several with commas between. A heading may have commas of its own. */
export function rosterColumns(analysis: Analysis, lists: readonly string[] = []): RosterColumn[] {
  const columns = lists
    .flatMap((list) => headingsIn(analysis, list))
    .map((each) => rosterColumn(analysis, each));
  return [...new Map(columns.map((column) => [column.heading, column])).values()];
}

export function allColumns(analysis: Analysis): RosterColumn[] {
  return (agentsFile(analysis)?.roster.attributes ?? []).map((attribute) => cellsOf(analysis, attribute));
}

function cellsOf(analysis: Analysis, column: Attribute): RosterColumn {
  const cells = analysis.scope.agent.names.map(() => '');
  agentsFile(analysis)!.agents.forEach((agent, member) => (cells[agent] = column.text(member)));
  return { heading: column.name, cells };
}

function agentsFile(analysis: Analysis): AgentsFile | undefined {
  const { roster } = analysis.scope.agent;
  if (roster) return { roster, agents: [...roster.names.keys()] };
  return memo(analysis, 'form as roster', () => formAsRoster(analysis));
}

/** Without `agents from`, the file of preferences serves, if it reads as a roster of the same agents. */
function formAsRoster({ syntax, sources, scope }: Analysis): AgentsFile | undefined {
  const clause = syntax.statements.filter(isTable).find(({ table }) => table === 'preferences')?.source;
  const { file, options } =
    sources.find(({ reading }) => clause && reading?.clause === clause)?.reading ?? {};
  if (!file || !options) return undefined;
  let failed = false;
  const roster = readAgents(file, {
    options,
    agents: NOBODY,
    objects: NOBODY,
    ledger: new Ledger(),
    report: ({ severity }) => void (failed ||= severity === 'error'),
  });
  const matches = roster?.names.map((name) => scope.agent.index.match(name));
  return roster && !failed && matches!.every(({ length }) => length === 1)
    ? { roster, agents: matches!.flat() }
    : undefined;
}

function headingsIn(analysis: Analysis, list: string): string[] {
  const roster = agentsFile(analysis)?.roster;
  const parts = list.split(',');
  const headings: string[] = [];
  const first = (count: number): string => parts.slice(0, count).join(',').trim();
  while (parts.length > 0) {
    let count = parts.length;
    while (count > 1 && 'message' in findColumn('agent', roster, first(count))) count--;
    if (first(count) !== '') headings.push(first(count));
    parts.splice(0, count);
  }
  if (headings.length === 0) throw new Refusal('invalid', 'The list of columns is empty. Name a heading.');
  return headings;
}

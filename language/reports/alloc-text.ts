/** Problems and allocations written back as `.alloc` text. */
import { TABLES } from '../analysis/tables/catalogue.js';
import { shareOf } from '../engine/model/allocation.js';
import type { Allocation } from '../engine/model/allocation.js';
import { spell } from '../engine/names.js';
import type { Problem } from '../engine/model/problem.js';
import { fractionText } from '../engine/ratio.js';
import { formatText } from '../syntax/format.js';
import { holdingsOf } from './measures/holdings.js';

const WIDEST_MATRIX = 10;
const NAMES_ON_A_LINE = 20;

/** The lines of a file that states this problem. */
export function* problemLines(problem: Problem): Iterable<string> {
  const agents = problem.agents.map(spell);
  const objects = problem.objects.map(spell);
  yield* declaration('agents', agents);
  yield* declaration('objects', objects);
  // The rankings are long, so they come last.
  for (const table of [...TABLES].sort((a, b) => Number(!b.ranks) - Number(!a.ranks))) {
    const { before = [], clauses } = table.printHead?.(problem, { agents, objects }) ?? {};
    if (before.length > 0) yield* ['', ...before];
    yield* block(
      clauses ? `${table.keyword} ${clauses}` : table.keyword,
      table.print(problem, { agents, objects }),
    );
  }
}

/** A written allocation: a matrix where the objects are few, else sparse. */
export function allocationText(problem: Problem, name: string, allocation: Allocation): string {
  const asMatrix = problem.objects.length <= WIDEST_MATRIX && problem.objects.length > 0;
  const share = (agent: number, object: number): string => fractionText(shareOf(allocation, agent, object));
  const rows = problem.agents.map((agentName, agent) => {
    if (asMatrix)
      return `${spell(agentName)}: ${problem.objects.map((_, object) => share(agent, object)).join(' ')}`;
    const cells = holdingsOf(problem, allocation, agent).map(({ object }) =>
      `${spell(problem.objects[object])} = ${share(agent, object)}`.replace(/ = 1$/, ''),
    );
    return `${spell(agentName)}: ${cells.join(', ') || 'none'}`;
  });
  const header = asMatrix ? [problem.objects.map(spell).join(' ')] : [];
  const text = [`allocation ${spell(name)} {`, ...header, ...rows, '}'].join('\n');
  return (formatText(text) ?? text).trimEnd();
}

function* declaration(word: string, names: readonly string[]): Iterable<string> {
  for (let at = 0; at < names.length; at += NAMES_ON_A_LINE) {
    const more = at + NAMES_ON_A_LINE < names.length;
    yield `${at === 0 ? word : ' '} ${names.slice(at, at + NAMES_ON_A_LINE).join(', ')}${more ? ',' : ''}`;
  }
}

function* block(word: string, rows: readonly string[]): Iterable<string> {
  if (rows.length === 0) return;
  yield '';
  yield `${word} {`;
  for (const row of rows) yield `  ${row}`;
  yield '}';
}

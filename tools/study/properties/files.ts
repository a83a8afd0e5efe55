/** Stores the counterexamples in few files: one problem often refutes many claims. */
import { decide } from '../../../language/engine/decide.js';
import type { Problem } from '../../../language/engine/model/problem.js';
import type { Case } from '../../../language/search/conjecture.js';
import { problemLines } from '../../../language/reports/alloc-text.js';
import { comment, witnessedCheck } from '../../../language/reports/findings/findings.js';
import { formatText } from '../../../language/syntax/format.js';
import type { Cell } from './cells.js';
import type { Setting } from './settings.js';

export interface StoredFile {
  readonly name: string;
  readonly text: string;
  /** The line of each cell's check, from 1. */
  readonly lines: ReadonlyMap<Cell, number>;
}

/** Small enough to check by hand. */
const isSmall = ({ agents, objects }: Problem): boolean => Math.max(agents.length, objects.length) <= 3;

/** Greedily, the problem that refutes the most cells that are left. A cell that has a small one gets a small one. */
export function filesOf(setting: Setting, cells: readonly Cell[]): StoredFile[] {
  let left = cells.filter(({ counterexample }) => counterexample);
  const candidates = left.map(({ counterexample }) => ({
    problem: counterexample!.problem,
    cases: casesOn(counterexample!, left),
  }));
  const files: StoredFile[] = [];
  while (left.length > 0) {
    const uses = candidates.map(({ cases }) => left.filter((cell) => cases.has(cell)).length);
    const { problem, cases } = candidates[uses.indexOf(Math.max(...uses))];
    const own = new Map([...cases].filter(([cell]) => left.includes(cell)));
    files.push(fileOf(`${setting.name}-${files.length + 1}.alloc`, setting, problem, own));
    left = left.filter((cell) => !own.has(cell));
  }
  return files;
}

function casesOn(
  { problem, wider }: NonNullable<Cell['counterexample']>,
  cells: readonly Cell[],
): Map<Cell, Case> {
  const cases = new Map<Cell, Case>();
  for (const cell of cells) {
    const own = cell.counterexample!;
    if (own.wider !== wider || (isSmall(own.problem) && !isSmall(problem))) continue;
    const verdict = decide(problem, own.claim);
    if (verdict.truth === 'false') cases.set(cell, { ...own, problem, verdict });
  }
  return cases;
}

function fileOf(
  name: string,
  { title }: Setting,
  problem: Problem,
  cases: ReadonlyMap<Cell, Case>,
): StoredFile {
  const text = formatText(
    [
      ...comment(`For the table "${title}" in docs/reference/properties.md.`),
      ...comment('Found by the search, and written by: npm run study -- properties'),
      ...problemLines(problem),
      ...[...cases.values()].flatMap((found) => ['', ...witnessedCheck(found)]),
    ].join('\n'),
  )!;
  const lines = text.split('\n');
  return {
    name,
    text,
    lines: new Map(Array.from(cases, ([cell, { denial }]) => [cell, lines.indexOf(`check ${denial}`) + 1])),
  };
}

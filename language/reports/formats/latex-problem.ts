/** The problem in LaTeX: rankings as columns, as papers set them, or as paragraphs where columns would not fit. */
import { INELIGIBLE, NOTHING, classOf, rankingOf } from '../../engine/model/problem.js';
import type { Problem } from '../../engine/model/problem.js';
import { escapeLatex } from '../escape.js';

/** The most agents or objects that are set in columns. */
const FEW = 12;
/** About how many characters fit across the page. */
const PAGE_WIDTH = 84;

interface Ranked {
  readonly owner: string;
  /** Names in tie classes, best first. */
  readonly ranking: readonly (readonly string[])[];
}

export function isSmall({ agents, objects }: Problem): boolean {
  return agents.length <= FEW && objects.length <= FEW;
}

export function* problemLatex(problem: Problem): Iterable<string> {
  const small = isSmall(problem);
  yield '\\section*{The problem}\n\\subsection*{Preferences}\n';
  yield* rankingsLatex(preferencesOf(problem), 'R', small);
  yield '\\subsection*{Priorities}\n';
  if (!small) yield 'Among those who list each object.\n\n';
  yield* rankingsLatex(prioritiesOf(problem, small), '\\succsim', small);
  yield* limitsLatex(problem);
}

function* preferencesOf(problem: Problem): Iterable<Ranked> {
  for (const [agent, owner] of problem.agents.entries()) {
    yield {
      owner,
      ranking: rankingOf(problem, agent).map((tie) => tie.map((object) => problem.objects[object])),
    };
  }
}

function* prioritiesOf(problem: Problem, everybody: boolean): Iterable<Ranked> {
  const { start, object: listed } = problem.preferences;
  const applicants = problem.objects.map((): number[] => []);
  for (let agent = 0; agent < problem.agents.length; agent++) {
    const objects = everybody ? problem.objects.keys() : listed.subarray(start[agent], start[agent + 1]);
    for (const object of objects) applicants[object].push(agent);
  }
  for (const [object, owner] of problem.objects.entries()) {
    const ties = new Map<number, string[]>();
    for (const agent of applicants[object]) {
      const priorityClass = classOf(problem, agent, object);
      if (!ties.has(priorityClass)) ties.set(priorityClass, []);
      ties.get(priorityClass)!.push(problem.agents[agent]);
    }
    ties.delete(INELIGIBLE);
    yield { owner, ranking: [...ties].sort(([a], [b]) => a - b).map(([, names]) => names) };
  }
}

function* rankingsLatex(rankings: Iterable<Ranked>, symbol: string, small: boolean): Iterable<string> {
  const few = small ? [...rankings] : undefined;
  if (few?.every((ranked) => widthOf(ranked) <= PAGE_WIDTH)) {
    for (const block of sideBySide(few, widthOf)) yield columnsLatex(block, symbol);
    return;
  }
  for (const { owner, ranking } of few ?? rankings) {
    const ties = ranking.map((tie) => tie.map(escapeLatex).join(' $\\sim$\n'));
    yield `\\entry{${escapeLatex(owner)}} ${ties.join(' $\\succ$\n')}\n\n`;
  }
}

function widthOf({ owner, ranking }: Ranked): number {
  return ranking.reduce((widest, tie) => Math.max(widest, tie.join(', ').length), owner.length + 1) + 3;
}

/** Splits columns into blocks that each fit across the page, beside something `taken` characters wide. */
export function sideBySide<Column>(
  columns: readonly Column[],
  width: (column: Column) => number,
  taken = 0,
): Column[][] {
  const blocks: Column[][] = [];
  let used = Infinity;
  for (const column of columns) {
    if (used + width(column) > PAGE_WIDTH) {
      blocks.push([]);
      used = taken;
    }
    blocks.at(-1)!.push(column);
    used += width(column);
  }
  return blocks;
}

function columnsLatex(block: readonly Ranked[], symbol: string): string {
  const depth = Math.max(...block.map(({ ranking }) => ranking.length));
  const rows = Array.from({ length: depth }, (_, rank) =>
    block.map(({ ranking }) => escapeLatex(ranking[rank]?.join(', ') ?? '')),
  );
  return tabular(
    'c'.repeat(block.length),
    block.map(({ owner }) => `$${symbol}_{\\text{${escapeLatex(owner)}}}$`),
    rows,
  );
}

/** The cells are LaTeX already. */
export function tabular(
  layout: string,
  header: readonly string[],
  rows: readonly (readonly string[])[],
): string {
  const line = (cells: readonly string[]): string => `${cells.join(' & ')} \\\\\n`;
  return `\\begin{center}\n\\begin{tabular}{${layout}}\n${line(header)}\\hline\n${rows.map(line).join('')}\\end{tabular}\n\\end{center}\n`;
}

/** Whatever is not the default. */
function* limitsLatex({
  agents,
  objects,
  capacity,
  demand,
  weight,
  quotaOf,
  quotaSeats,
  owners,
}: Problem): Iterable<string> {
  const counts = (names: readonly string[], values: Int32Array): string[] =>
    values.every((value) => value === 1) ? [] : names.map((name, id) => `${name}: ${values[id]}`);
  const members = Array.from(quotaSeats, (): string[] => []);
  quotaOf.forEach((quota, object) => quota !== NOTHING && members[quota].push(objects[object]));
  const lists = {
    Capacities: counts(objects, capacity),
    Demands: counts(agents, demand),
    Weights: weight ? counts(agents, weight) : [],
    Quotas: members.map((names, quota) => `${names.join(', ')}: ${quotaSeats[quota]}`),
    Owners: owners.map(({ agent, object }) => `${agents[agent]}: ${objects[object]}`),
  };
  for (const [title, items] of Object.entries(lists)) {
    if (items.length > 0) yield `\\subsection*{${title}}\n${items.map(escapeLatex).join(';\n')}.\n\n`;
  }
}

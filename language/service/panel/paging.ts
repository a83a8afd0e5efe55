import type { Allocation } from '../../engine/model/allocation.js';
import type { Problem } from '../../engine/model/problem.js';
import type { Page, Paging } from './shapes.js';

const MOST_ROWS = 500;

/** People search without regard to letter case or accents. */
function folded(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

const foldedNames = new WeakMap<readonly string[], string[]>();

/** How well a name fits a search. Smaller is better. */
const FIT = { agent: 0, object: 1, part: 2, none: 3 };

function fits(names: readonly string[], text: string, whole: number): number[] {
  if (!foldedNames.has(names)) foldedNames.set(names, names.map(folded));
  return foldedNames
    .get(names)!
    .map((name) => (name === text ? whole : name.includes(text) ? FIT.part : FIT.none));
}

function bestFirst(ids: readonly number[], fit: readonly number[]): number[] {
  return ids.filter((id) => fit[id] !== FIT.none).sort((a, b) => fit[a] - fit[b]);
}

/** The agent of that very name, then those who may get the object of that name, and then the other matches. */
function found(problem: Problem, { start, object }: Allocation, agents: number[], text: string): number[] {
  const [ofAgent, ofObject] = [
    fits(problem.agents, text, FIT.agent),
    fits(problem.objects, text, FIT.object),
  ];
  for (const agent of agents) {
    for (let entry = start[agent]; entry < start[agent + 1]; entry++)
      ofAgent[agent] = Math.min(ofAgent[agent], ofObject[object[entry]]);
  }
  return bestFirst(agents, ofAgent);
}

/** One page of the agents who pass the test and the search. It costs a pass over the agents, a millisecond or two for a city. */
export function pageOf(
  problem: Problem,
  allocation: Allocation,
  paging: Paging,
  test?: (agent: number) => boolean,
): Page & { agents: number[] } {
  const text = folded(paging.search?.trim() ?? '');
  const passing = [...problem.agents.keys()].filter((agent) => !test || test(agent));
  const all = text === '' ? passing : found(problem, allocation, passing, text);
  const { rows, ...page } = slice(all, paging);
  return { ...page, agents: rows };
}

/** One page of these objects, as far as they pass the search. */
export function objectPage(problem: Problem, objects: number[], paging: Paging): Page & { rows: number[] } {
  const text = folded(paging.search?.trim() ?? '');
  return slice(text === '' ? objects : bestFirst(objects, fits(problem.objects, text, FIT.object)), paging);
}

function slice(all: number[], paging: Paging): Page & { rows: number[] } {
  const count = Math.max(1, Math.min(paging.count, MOST_ROWS));
  const pageWith = (row: number): number => Math.floor(Math.max(row, 0) / count) * count;
  const wanted = paging.from ?? pageWith(all.indexOf(paging.including ?? -1));
  const from = wanted < all.length ? Math.max(wanted, 0) : pageWith(all.length - 1);
  return { from, total: all.length, rows: all.slice(from, from + count) };
}

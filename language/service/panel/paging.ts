import type { Allocation } from '../../engine/model/allocation.js';
import type { Problem } from '../../engine/model/problem.js';
import type { Page, Paging } from './shapes.js';

const MOST_ROWS = 500;

/** People search without regard to letter case or accents. */
function folded(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

const foldedNames = new WeakMap<readonly string[], string[]>();

function matching(names: readonly string[], text: string): boolean[] {
  if (!foldedNames.has(names)) foldedNames.set(names, names.map(folded));
  return foldedNames.get(names)!.map((name) => name.includes(text));
}

function finder(problem: Problem, { start, object }: Allocation, text: string): (agent: number) => boolean {
  const [agents, objects] = [matching(problem.agents, text), matching(problem.objects, text)];
  return (agent) => {
    for (let entry = start[agent]; entry < start[agent + 1]; entry++) if (objects[object[entry]]) return true;
    return agents[agent];
  };
}

/** One page of the agents who pass the test and the search. It costs a pass over the agents, a millisecond or two for a city. */
export function pageOf(
  problem: Problem,
  allocation: Allocation,
  paging: Paging,
  test?: (agent: number) => boolean,
): Page & { agents: number[] } {
  const text = folded(paging.search?.trim() ?? '');
  const found = text === '' ? undefined : finder(problem, allocation, text);
  const all: number[] = [];
  for (let agent = 0; agent < problem.agents.length; agent++) {
    if ((!test || test(agent)) && (!found || found(agent))) all.push(agent);
  }
  const count = Math.max(1, Math.min(paging.count, MOST_ROWS));
  const pageWith = (row: number): number => Math.floor(Math.max(row, 0) / count) * count;
  const wanted = paging.from ?? pageWith(all.indexOf(paging.including ?? -1));
  const from = wanted < all.length ? Math.max(wanted, 0) : pageWith(all.length - 1);
  return { from, total: all.length, agents: all.slice(from, from + count) };
}

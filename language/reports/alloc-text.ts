/** Problems and allocations written back as `.alloc` text. */
import { shareOf } from '../engine/model/allocation.js';
import type { Allocation } from '../engine/model/allocation.js';
import { spell } from '../engine/names.js';
import { INELIGIBLE, OWNER, classOf, rankingOf } from '../engine/model/problem.js';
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
  yield* block(
    'capacities',
    objects.flatMap((name, object) =>
      problem.capacity[object] === 1 ? [] : `${name}: ${problem.capacity[object]}`,
    ),
  );
  yield* block(
    'quotas',
    Array.from(
      problem.quotaSeats,
      (seats, quota) =>
        `${objects.filter((_, object) => problem.quotaOf[object] === quota).join(', ')}: ${seats}`,
    ),
  );
  yield* block(
    'demands',
    agents.flatMap((name, agent) => (problem.demand[agent] === 1 ? [] : `${name}: ${problem.demand[agent]}`)),
  );
  const owned = new Map<number, string[]>();
  for (const { agent, object } of problem.owners)
    owned.set(agent, [...(owned.get(agent) ?? []), objects[object]]);
  yield* block(
    'owners',
    Array.from(owned, ([agent, hers]) => `${agents[agent]}: ${hers.join(', ')}`),
  );
  yield* block(
    'preferences',
    agents.map(
      (name, agent) =>
        `${name}: ${rankingText(rankingOf(problem, agent).map((tie) => tie.map((object) => objects[object])))}`,
    ),
  );
  yield* block(
    'priorities',
    objects.flatMap((name, object) => {
      const ties = priorityTies(problem, object, agents);
      return ties.length < 2 && ties[0]?.[0] !== 'none' ? [] : `${name}: ${rankingText(ties)}`;
    }),
  );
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

function rankingText(ties: readonly (readonly string[])[]): string {
  return ties.map((tie) => tie.join(' ~ ')).join(' > ') || 'none';
}

/** An object's tie classes, with `rest` and `none` where they are needed. Owners need no mention. */
function priorityTies(problem: Problem, object: number, agents: readonly string[]): string[][] {
  const { own, shared, otherwise } = problem.priorities[object];
  const named = Int32Array.from(new Set([...own.agents, ...shared.agents])).sort();
  const byClass = new Map<number, string[]>();
  for (const agent of named) {
    const priorityClass = classOf(problem, agent, object);
    if (priorityClass === OWNER) continue;
    if (!byClass.has(priorityClass)) byClass.set(priorityClass, []);
    byClass.get(priorityClass)!.push(agents[agent]);
  }
  if (named.length < agents.length) byClass.set(otherwise, ['rest']);
  const ties = [...byClass]
    .sort(([a], [b]) => a - b)
    .flatMap(([level, tie]) => (level === INELIGIBLE ? [['none'], tie] : [tie]));
  return otherwise === INELIGIBLE && byClass.has(INELIGIBLE) ? ties.slice(0, -1) : ties;
}

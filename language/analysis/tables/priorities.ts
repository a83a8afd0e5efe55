import { readPriorities } from '../../data/index.js';
import type { Rankings } from '../../data/types.js';
import { applicantClasses, applicantsOf, groupsAmong } from '../../engine/model/applicants.js';
import { EVERYBODY_TIED, classTable, priorityFrom } from '../../engine/model/build-problem.js';
import { INELIGIBLE, OWNER, classOf } from '../../engine/model/problem.js';
import type { Problem } from '../../engine/model/problem.js';
import type { RankingRow } from '../../syntax/tree.js';
import { PriorityMaker } from '../rankings/priority-maker.js';
import { FileRankings } from '../sources/file-rankings.js';
import { rankingText } from './common/printing.js';
import { assignRows } from './common/rows.js';
import type { Draft, TableDescription, TableInput } from './table.js';
import type { Span } from '../../syntax/lexemes.js';
import { DistanceRanker } from '../rankings/by-distance.js';
import { distanceRanker, warnOfUnmeasured } from './distances.js';

/** Up to this many agents times objects, the priorities of every agent are hashed, not only of applicants. */
const WHOLE_TABLE = 2_000_000;

export function hashesAllPriorities({ agents, objects }: Problem): boolean {
  return agents.length * objects.length <= WHOLE_TABLE;
}

export const priorities: TableDescription<RankingRow, Rankings> = {
  keyword: 'priorities',
  help: "Each object's agents, strongest claim first: `a: 1 > 2 ~ 3`. Those left out come last, tied.",
  purpose: 'Who comes first at each object. Agents who tie are treated alike.',
  read: readPriorities,
  ranks: 'agent',
  resolve: resolvePriorities,

  fields: ['priorities', 'ineligible'],
  fromData({ priorities, ineligible }, { agents, objects }, { preferences, distances }) {
    const ranker =
      distances &&
      new DistanceRanker(
        { agents: agents.names, objects: objects.names, preferences: preferences! },
        distances,
      );
    const nearestFirst = { descending: false, then: new Int32Array(agents.names.length) };
    const rankings = objects.table(priorities, 'priorities', (ranking, where) =>
      agents.ranking(ranking, where),
    );
    const barred = objects.table(ineligible, 'ineligible', (names, where) => agents.distinct(names, where));
    return {
      priorities: objects.names.map((_, object) => {
        const { own: ranked, otherwise } = priorityFrom(rankings.get(object) ?? []);
        const own = classTable(new Map(barred.get(object)?.map((agent) => [agent, INELIGIBLE])));
        const priority = { own, shared: ranked, otherwise };
        return ranker?.divide(priority, object, () => nearestFirst) ?? priority;
      }),
    };
  },

  print(problem, { agents, objects }) {
    // As in a receipt, a large problem has only the priorities of those who apply.
    const applicants = hashesAllPriorities(problem) ? undefined : applicantsOf(problem);
    return objects.flatMap((name, object) => {
      const ties = priorityTies(problem, object, agents, applicants?.[object]);
      return ties.length < 2 && ties[0]?.[0] !== 'none' ? [] : `${name}: ${rankingText(ties)}`;
    });
  },

  encode(out, problem, { agents, objects }) {
    const applicants = hashesAllPriorities(problem) ? undefined : applicantClasses(problem, agents);
    for (const object of objects) {
      const classes = applicants?.[object] ?? agents.map((agent) => classOf(problem, agent, object));
      const groups = groupsAmong(classes);
      out.list(
        classes.map((priorityClass) =>
          priorityClass === INELIGIBLE ? 0 : groups.get(priorityClass)!.number,
        ),
      );
    }
  },
};

function resolvePriorities(
  { resolver, rows, file: read }: TableInput<RankingRow, Rankings>,
  earlier: Draft,
): Draft {
  const file = read && new FileRankings(resolver, read, 'agent');
  const { scope, rankings } = resolver;
  const written = assignRows(resolver, 'object', rows, (object) => file?.has(object) ?? false);
  const priorities = scope.object.names.map(() => EVERYBODY_TIED);
  let byDistance: { at: Span; ranker?: DistanceRanker } | undefined;
  const maker = new PriorityMaker(scope.agent.names.length, (at) => {
    byDistance ??= { at, ranker: distanceRanker(scope, earlier, at) };
    return byDistance.ranker;
  });
  const objectsOf = new Map(rows.map((row) => [row, [] as number[]]));
  priorities.forEach((_, object) => {
    const row = written[object];
    if (row) objectsOf.get(row)!.push(object);
    else if (file?.has(object))
      priorities[object] = file.plain
        ? maker.fromFile(file, object)
        : maker.fromTiers(file.tiersOf(object), [object])[0];
  });
  for (const [row, objects] of objectsOf) {
    const made = maker.fromTiers(rankings.tiersOf('agent', row.ranking), objects);
    objects.forEach((object, index) => (priorities[object] = made[index]));
  }
  if (byDistance?.ranker) warnOfUnmeasured(scope, byDistance.ranker, byDistance.at);
  return {
    priorities,
    bandedPriorities: maker.banded,
    priorityRows: { written, file },
    ranksByDistance: byDistance !== undefined,
  };
}

/** An object's tie classes, with `rest` and `none` where they are needed. Owners need no mention. */
function priorityTies(
  problem: Problem,
  object: number,
  agents: readonly string[],
  only?: Int32Array,
): string[][] {
  const { own, shared, otherwise } = problem.priorities[object];
  const named = only ?? Int32Array.from(new Set([...own.agents, ...shared.agents])).sort();
  const byClass = new Map<number, string[]>();
  for (const agent of named) {
    const priorityClass = classOf(problem, agent, object);
    if (priorityClass === OWNER) continue;
    if (!byClass.has(priorityClass)) byClass.set(priorityClass, []);
    byClass.get(priorityClass)!.push(agents[agent]);
  }
  if (!only && named.length < agents.length) byClass.set(otherwise, ['rest']);
  const ties = [...byClass]
    .sort(([a], [b]) => a - b)
    .flatMap(([level, tie]) => (level === INELIGIBLE ? [['none'], tie] : [tie]));
  return otherwise === INELIGIBLE && byClass.has(INELIGIBLE) ? ties.slice(0, -1) : ties;
}

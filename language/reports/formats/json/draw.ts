/** What a result says of each object's agents, and of a draw. */
import type { Allocation } from '../../../engine/model/allocation.js';
import type { Problem } from '../../../engine/model/problem.js';
import { splitGroups } from '../../../engine/placing/groups.js';
import type { DrawRecord } from '../../../engine/model/draw-record.js';
import { recordOf } from '../../../engine/rounds/record.js';
import { rollsOf } from '../../measures/rolls.js';
import { json, list, record } from './pieces.js';
import type { Member } from './pieces.js';

export function listMembers(problem: Problem, allocation: Allocation): Member[] {
  const names = (entries: readonly { agent: number }[]): string[] =>
    entries.map(({ agent }) => problem.agents[agent]);
  return rollsOf(problem, allocation).map(({ placed, waiting }, object) => {
    const [sure, unsure] = [true, false].map((wanted) =>
      names(placed.filter(({ share }) => (share.n === share.d) === wanted)),
    );
    return [problem.objects[object], json({ placed: sure, chance: unsure, waiting: names(waiting) })];
  });
}

/** What a draw says of its agents. */
export function* drawMembers(problem: Problem, allocation: Allocation): Iterable<Member> {
  const { agents, objects } = problem;
  const { draw } = allocation;
  if (draw && problem.together) {
    const named = (groups: readonly number[] = []): string =>
      json(groups.map((group) => problem.together![group].map((agent) => agents[agent])));
    yield ['splitGroups', named(splitGroups(problem, allocation))];
    yield ['unequalGroups', named(allocation.unequalGroups)];
  }
  if (!draw?.order) return;
  const { numbers, waitingLists } = draw.order;
  if (numbers) {
    const members = agents.map((name, agent): Member => [name, json(numbers[agent])]);
    yield ['lotteryNumbers', record(members, 3)];
  }
  const lists = waitingLists.map((waiting, object): Member => {
    return [objects[object], json(Array.from(waiting, (agent) => agents[agent]))];
  });
  yield ['waitingLists', record(lists, 3)];
  if (draw.offers) {
    const moves = draw.offers.moves.map(({ agent, from, to }) =>
      json({ agent: agents[agent], from: objects[from] ?? null, to: objects[to] ?? null }),
    );
    yield ['moves', list(moves, 3)];
  }
  yield ['record', record(recordMembers(recordOf(problem, allocation)), 3)];
}

function* recordMembers({
  round,
  byPriority,
  order,
  ordersAt,
  declined,
  places,
}: DrawRecord): Iterable<Member> {
  yield* Object.entries({ round, byPriority, order, declined }).map(([key, value]): Member => [
    key,
    json(value),
  ]);
  if (ordersAt)
    yield [
      'ordersAt',
      record(
        Array.from(ordersAt, ([object, names]) => [object, json(names)]),
        4,
      ),
    ];
  const reserves = places
    .filter(({ reserve }) => reserve)
    .map(({ agent, reserve }): Member => [agent, json(reserve)]);
  if (reserves.length > 0) yield ['reserves', record(reserves, 4)];
}

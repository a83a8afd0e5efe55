/** Release 0.1.0 kept no record of a draw, so its lottery order is worked out from what it did write. */
import type { DrawRecord, DrawResult } from '../../engine/model/draw-record.js';
import { orderOfNames } from '../../engine/rounds/record.js';

interface ReleasedDraw extends Pick<DrawRecord, 'agents' | 'objects' | 'places'> {
  readonly expression: string;
  readonly seed: string;
  /** A draw from `random(…)` had lists, and under one order for all objects it had numbers too. */
  readonly lotteryNumbers?: ReadonlyMap<string, unknown>;
  readonly waitingLists?: ReadonlyMap<string, readonly string[]>;
}

export function fromReleased({ agents, objects, places, expression, ...draw }: ReleasedDraw): DrawResult {
  const { seed, lotteryNumbers: numbers, waitingLists } = draw;
  const order = numbers
    ? { order: agents.toSorted((a, b) => Number(numbers.get(a)) - Number(numbers.get(b))) }
    : waitingLists
      ? { order: [], ordersAt: waitingLists }
      : { order: orderOfNames(agents, seed) };
  return {
    record: { round: 1, agents, objects, places, ...order, byPriority: true, declined: [] },
    releasedFrom: expression,
  };
}

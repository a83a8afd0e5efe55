import { INELIGIBLE } from '../../../problem.js';
import type { Problem } from '../../../problem.js';
import { approximate } from '../../../ratio.js';
import type { Caps } from './caps.js';

// These steer a guess. None of them can change a result.
const OVERFILL = 2 ** -30;
const CYCLES = Number(process.env.C ?? 60);
const PASSES_PER_CYCLE = Number(process.env.P ?? 12);
const LONGEST_LEAP = Number(process.env.L ?? 0.1);
const GRID = 2 ** 50;

/**
 * Caps under which every capped object is just a little overfull, if they can be found in doubles.
 */
export function guessCaps(problem: Problem, from: Caps): Caps | undefined {
  const open = new Float64Array(problem.objects.length);
  problem.pairClass.forEach((priorityClass, pair) => {
    const object = problem.preferences.object[pair];
    if (priorityClass !== INELIGIBLE && problem.capacity[object] > 0)
      open[object] = Math.max(open[object], priorityClass + 1);
  });
  const point = open.map((top, object) =>
    Math.max(
      0,
      Math.min(top, from.marginal[object] + approximate({ n: from.level[object], d: from.denominator })),
    ),
  );
  for (let cycle = 0; cycle < CYCLES; cycle++) {
    let [before, last] = [new Float64Array(), new Float64Array()];
    for (let pass = 0; pass < PASSES_PER_CYCLE; pass++) {
      const { moves, error } = correction(problem, point, open);
      if (pass === PASSES_PER_CYCLE - 1 && process.env.V)
        console.log(
          cycle,
          error.toExponential(1),
          moves.reduce((a, b) => a + b).toExponential(1),
          point.filter((x, a) => x === open[a]).length,
        );
      if (error < OVERFILL / 2) {
        console.log('passes', cycle * PASSES_PER_CYCLE + pass);
        return capsAt(point, open, from);
      }
      moves.forEach((move, object) => (point[object] += move));
      [before, last] = [last, moves];
    }
    const [sumBefore, sumLast] = [before, last].map((moves) => moves.reduce((sum, move) => sum + move));
    const shrink = sumLast / sumBefore;
    const reach = last.reduce(
      (least, move, object) =>
        move === 0 || point[object] === open[object]
          ? least
          : Math.min(
              least,
              (move > 0 ? Math.min(LONGEST_LEAP, open[object] - point[object]) : LONGEST_LEAP) /
                Math.abs(move),
            ),
      Infinity,
    );
    const leap =
      shrink <= 0
        ? 0
        : Math.min(reach, shrink < 1 ? (Number(process.env.D ?? 1) * shrink) / (1 - shrink) : Infinity);
    last.forEach(
      (move, object) => (point[object] = Math.max(0, Math.min(open[object], point[object] + leap * move))),
    );
  }
  return undefined;
}

function correction(
  problem: Problem,
  point: Float64Array,
  open: Float64Array,
): { moves: Float64Array; error: number } {
  const { pairClass, capacity } = problem;
  const { start, object: listed } = problem.preferences;
  const room = Float64Array.from(capacity, () => 0);
  const capped = new Float64Array(point.length);
  for (let agent = 0; agent + 1 < start.length; agent++) {
    for (let pair = start[agent], wanted = 1; wanted > 0 && pair < start[agent + 1]; pair++) {
      const object = listed[pair];
      const cap = point[object] - pairClass[pair];
      if (cap <= 0) continue;
      if (cap <= wanted) capped[object]++;
      room[object] -= Math.min(cap, wanted);
      wanted -= cap;
    }
  }
  let error = 0;
  const moves = point.map((at, object) => {
    const missing = room[object] + capacity[object] + OVERFILL;
    if (at === open[object] && missing >= 0) return 0;
    error = Math.max(error, Math.abs(missing));
    return Math.max(-0.25, -at, Math.min(0.25, open[object] - at, missing / Math.max(1, capped[object])));
  });
  return { moves, error };
}

function capsAt(point: Float64Array, open: Float64Array, from: Caps): Caps {
  return {
    marginal: from.marginal.map((old, object) =>
      old < 0 ? old : point[object] === open[object] ? INELIGIBLE : Math.floor(point[object]),
    ),
    level: Array.from(point, (at) => BigInt(Math.round((at % 1) * GRID))),
    denominator: BigInt(GRID),
  };
}

import { objectTotals, sharesOf } from '../../model/allocation.js';
import type { Allocation } from '../../model/allocation.js';
import type { Problem } from '../../model/problem.js';
import { acrossPools, isFirstOpen } from '../../model/seats.js';
import { clashesOf } from '../../placing/clashes.js';
import { mayClose } from '../../placing/closing.js';
import { unkeptPlaces } from '../../placing/fixed.js';
import type { Infeasibility } from '../violation.js';

const code = 'infeasible';

/** The fixed places, minimums and clashes that an allocation breaks. Linear in the shares and their clashes. */
export function brokenRules(problem: Problem, allocation: Allocation): Infeasibility[] {
  const d = allocation.denominator;
  return [
    ...unkeptPlaces(problem, allocation).map(({ agent, object, amount }): Infeasibility => ({
      code,
      cause: 'fixed',
      agent,
      object,
      total: { n: amount, d },
    })),
    ...shortObjects(problem, allocation),
    ...brokenClashes(problem, allocation),
  ];
}

function shortObjects(problem: Problem, allocation: Allocation): Infeasibility[] {
  const { minimum, objects, pools } = problem;
  if (!minimum) return [];
  const d = allocation.denominator;
  return acrossPools(pools, objectTotals(allocation, minimum.length)).flatMap(
    (n, object): Infeasibility[] => {
      if (n === 0n || n >= BigInt(minimum[object]) * d) return [];
      if (allocation.closesByDraw && mayClose(problem, object)) return [];
      // An object's first open pool speaks for all its pools.
      if (pools && !isFirstOpen(pools[object])) return [];
      const entry = allocation.object.findIndex((held) => objects[held] === objects[object]);
      const agent = allocation.start.findLastIndex((first) => first <= entry);
      return [{ code, cause: 'minimum', agent, object, total: { n, d } }];
    },
  );
}

function brokenClashes(problem: Problem, allocation: Allocation): Infeasibility[] {
  const clashes = clashesOf(problem);
  if (!clashes) return [];
  const d = allocation.denominator;
  return problem.agents.flatMap((_, agent) => {
    const held = new Map<number, { n: bigint; objects: number[] }>();
    for (const { object, amount } of sharesOf(allocation, agent)) {
      for (const clash of clashes[object]) {
        const { n = 0n, objects = [] } = held.get(clash) ?? {};
        held.set(clash, { n: n + amount, objects: [...objects, object] });
      }
    }
    return [...held.values()]
      .filter(({ n, objects }) => n > d && objects.length > 1)
      .map(({ n, objects }): Infeasibility => ({
        code,
        cause: 'clash',
        agent,
        object: objects.at(-1)!,
        objects,
        total: { n, d },
      }));
  });
}

import type { Allocation } from '../../model/allocation.js';
import { fromPairs } from '../../mechanisms/deterministic/run-once.js';
import type { Twins } from '../../mechanisms/deterministic/rivals.js';
import { idsByName } from '../../names.js';
import { traitsOf } from '../../model/features.js';
import { INELIGIBLE } from '../../model/problem.js';
import type { Problem } from '../../model/problem.js';
import { gcd, lcm } from '../../ratio.js';
import { matcherOf } from './sampling.js';
import type { Randomization } from '../../model/sampling-job.js';

/** Groups the agents whom the mechanism cannot tell apart. Twins' lists match pair for pair. */
export function twinsOf(randomization: Randomization): Twins {
  const { problem, options } = randomization;
  const { start, object, rank } = problem.preferences;
  const { reads } = matcherOf(randomization);
  const traitOf = traitsOf(problem);
  const classKinds = reads === 'everybody' ? classKindsOf(problem) : undefined;
  const kinds = new Map<string, number>();
  const kindOf = new Int32Array(problem.agents.length);
  const members = new Map<number, number[]>();
  for (const agent of idsByName(problem.agents)) {
    const traits = [options.order?.[agent], traitOf(agent), classKinds?.[agent]];
    for (let pair = start[agent]; pair < start[agent + 1]; pair++) {
      const ignored = reads === 'no priorities' && problem.pairClass[pair] !== INELIGIBLE;
      traits.push(object[pair], rank[pair], ignored ? 0 : problem.pairClass[pair]);
    }
    const signature = traits.join();
    if (!kinds.has(signature)) {
      kinds.set(signature, agent);
      members.set(agent, []);
    }
    kindOf[agent] = kinds.get(signature)!;
    members.get(kindOf[agent])!.push(agent);
  }
  return { kindOf, members };
}

/** A number for each agent, equal only for those whom every table of priorities treats alike. */
function classKindsOf({ agents, priorities }: Problem): Float64Array {
  const kinds = new Float64Array(agents.length);
  let used = 0;
  for (const table of new Set(priorities.flatMap(({ own, shared }) => [own, shared]))) {
    const refined = new Map<string, number>();
    table.agents.forEach((agent, row) => {
      const key = `${kinds[agent]} ${table.classes[row]}`;
      if (!refined.has(key)) refined.set(key, ++used);
      kinds[agent] = refined.get(key)!;
    });
  }
  return kinds;
}

/** The allocation in which each set of twins has equal shares of what the totals give them together. */
export function sharedAmongTwins(
  problem: Problem,
  { kindOf, members }: Twins,
  denominator: bigint,
  totalOf: (pair: number) => bigint,
): Allocation {
  const { start } = problem.preferences;
  const scale = [...members.values()].reduce((common, twins) => lcm(common, BigInt(twins.length)), 1n);
  const amounts = new Array<bigint>(problem.pairClass.length);
  for (const [kind, twins] of members) {
    for (let at = 0; at < start[kind + 1] - start[kind]; at++) {
      const total = twins.reduce((sum, twin) => sum + totalOf(start[twin] + at), 0n);
      amounts[start[kind] + at] = (total * scale) / BigInt(twins.length);
    }
  }
  const common = amounts.reduce((divisor, amount) => gcd(divisor, amount), denominator * scale);
  return fromPairs(
    problem,
    (denominator * scale) / common,
    (pair, agent) => amounts[start[kindOf[agent]] + pair - start[agent]] / common,
  );
}

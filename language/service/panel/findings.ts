import type { Allocation } from '../../engine/model/allocation.js';
import type { Context } from '../../engine/context.js';
import { decide } from '../../engine/decide.js';
import type { Witness } from '../../engine/decide.js';
import type { Claim, Plan } from '../../engine/model/plan.js';
import type { Problem } from '../../engine/model/problem.js';
import { contrast } from '../../engine/properties/standings/welfare.js';
import { Refusal } from '../../engine/refusal.js';
import { describeVerdict } from '../../reports/sentences/verdicts.js';
import { CHANGES } from './queries.js';
import type { Cell, Change, Finding } from './queries.js';

/** Whom a witness is about, if it is about anyone. */
function cellOf(witness: Witness | undefined): Cell {
  if (!witness) return {};
  if ('moves' in witness) return { agent: witness.moves[0]?.agent };
  const place: object =
    'violation' in witness ? witness.violation : 'wait' in witness ? witness.wait : witness;
  const { agent, object } = place as Cell;
  return { agent, object };
}

function finding(problem: Problem, claim: Claim, context: Context): Finding {
  try {
    const verdict = decide(problem, claim, context);
    return {
      truth: verdict.truth,
      reason: describeVerdict(problem, claim, verdict),
      ...cellOf(verdict.witness),
    };
  } catch (error) {
    if (error instanceof Refusal) return { truth: 'undefined', reason: error.message.replace(/\.$/, '') };
    throw error;
  }
}

export function findings(
  { problem, plan, properties }: { problem: Problem; plan: Plan; properties: readonly string[] },
  context: Context,
): Record<string, Finding> {
  const entries = properties.map((property) => {
    context.progress?.(property);
    return [property, finding(problem, { kind: 'is', subject: plan, property, negated: false }, context)];
  });
  return Object.fromEntries(entries);
}

/** For each agent, how the second odds compare with the first by stochastic dominance: an index into `CHANGES`. */
export function changes(input: { problem: Problem; first: Allocation; second: Allocation }): Uint8Array {
  const { problem, first, second } = input;
  return Uint8Array.from(problem.agents, (_, agent) => {
    const { gains, losses } = contrast(problem, agent, first, second);
    const [better, worse] = [gains.length > 0, losses.length > 0];
    const change: Change = better ? (worse ? 'mixed' : 'gain') : worse ? 'loss' : 'same';
    return CHANGES.indexOf(change);
  });
}

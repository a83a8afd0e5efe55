/** Repeats a draw, and compares it with its receipt. */
import { compute } from '../../engine/compute.js';
import type { Context } from '../../engine/context.js';
import type { Plan } from '../../engine/model/plan.js';
import type { Problem } from '../../engine/model/problem.js';
import { Refusal } from '../../engine/refusal.js';
import type { Vocabulary } from '../../analysis/expressions/standalone.js';
import { differences, readReceipt } from '../../receipts/receipt.js';
import type { Receipt } from '../../receipts/receipt.js';
import { visible } from '../../reports/escape.js';
import type { Caller, Revision } from '../revision.js';
import { planFor } from '../subject.js';
import type { Job } from '../work/runner.js';

export interface Verification {
  readonly verified: boolean;
  readonly expression: string;
  readonly seed: string;
  /** As sentences. */
  readonly differences: readonly string[];
}

/** A receipt, and the plan of its draw or else why it has none. */
type Replay = { readonly receipt: Receipt } & ({ readonly plan: Plan } | { readonly failure: string });

function failureOf(error: unknown): string {
  if (!(error instanceof Refusal)) throw error;
  return visible(`The draw cannot be repeated. ${error.message}`);
}

/** Throws a `Refusal` if the text is not a receipt. */
export function replayOf(vocabulary: Vocabulary, text: string): Replay {
  const receipt = readReceipt(text);
  const { expression, seed } = receipt;
  try {
    return { receipt, plan: planFor(vocabulary, { of: { expression }, seed }) };
  } catch (error) {
    return { receipt, failure: failureOf(error) };
  }
}

function differencesIn(problem: Problem, replay: Replay, context: Context): string[] {
  const { receipt } = replay;
  if ('failure' in replay) return [...differences(receipt, { problem }), replay.failure];
  try {
    return differences(receipt, { problem, allocation: compute(problem, replay.plan, context) });
  } catch (error) {
    return differencesIn(problem, { receipt, failure: failureOf(error) }, context);
  }
}

export const VERIFY = {
  name: 'verify',
  work({ problem, replay }, context): Verification {
    const { expression, seed } = replay.receipt;
    const differences = differencesIn(problem, replay, context);
    return { verified: differences.length === 0, expression, seed, differences };
  },
} satisfies Job<{ problem: Problem; replay: Replay }, Verification>;

export function verify(
  revision: Revision,
  { receipt }: { readonly receipt: string },
  { signal }: Caller = {},
): Promise<Verification> {
  const replay = replayOf(revision.analysis, receipt);
  return revision.job(VERIFY, { replay }, 'Repeating the draw', signal);
}

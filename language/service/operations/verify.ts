/** Repeats a draw, and compares it with its receipt. */
import { compute } from '../../engine/compute.js';
import type { Context } from '../../engine/context.js';
import type { Allocation } from '../../engine/model/allocation.js';
import type { LaterRound } from '../../engine/model/draw-record.js';
import type { SeededPlan } from '../../engine/model/plan.js';
import type { Problem } from '../../engine/model/problem.js';
import { quote } from '../../engine/names.js';
import { Refusal } from '../../engine/refusal.js';
import { differences } from '../../receipts/differences.js';
import { afterOf, readReceipt } from '../../receipts/receipt.js';
import type { Receipt } from '../../receipts/receipt.js';
import { isExpression, ruleOf, ruleOfDraw } from '../../receipts/rule.js';
import { visible } from '../../reports/escape.js';
import type { Caller, Revision } from '../revision.js';
import { runnableOf, seededPlanFor } from '../subject.js';
import type { Names, Runnable, Subject } from '../subject.js';

export interface Verification {
  readonly verified: boolean;
  /** The same, as a sentence. */
  readonly verdict: string;
  readonly expression: string;
  /** The expression in full. A receipt of version 1 has none, and this is then what the expression means today. */
  readonly rule?: string;
  readonly seed: string;
  /** In a later round, the `result` on the receipt of the round before. */
  readonly after?: string;
  /** As sentences. */
  readonly differences: readonly string[];
  readonly notes: readonly string[];
  /** The draw that was repeated. */
  readonly subject?: Required<Subject>;
}

export const READING_NOTE =
  'This receipt comes from an earlier release, which misread some kinds of data file. If the files are as they ' +
  'were, the reading may have changed: alloc show prints the reading of today, and release 0.1.0 repeats the draw.';

/** A receipt, and the draw that it describes or else why there is none. */
interface Replay {
  readonly receipt: Receipt;
  readonly readsData: boolean;
  readonly after?: LaterRound;
  readonly subject?: Required<Subject>;
  readonly plan?: SeededPlan;
  readonly failure?: string;
}

function failureOf(error: unknown): string {
  if (!(error instanceof Refusal)) throw error;
  return `The draw cannot be repeated. ${error.message}`;
}

/** Throws a `Refusal` if the text is not a receipt. */
export function replayOf(problem: Problem, names: Names, text: string): Replay {
  const receipt = readReceipt(text);
  const known = { receipt, after: names.after, readsData: (names.sources?.length ?? 0) > 0 };
  // A first draw and a later round have nothing to repeat in common: the differences say so.
  if ((afterOf(receipt) !== undefined) !== (names.after !== undefined)) return known;
  const attempts = candidatesFor(problem, names, receipt).map((of) => {
    const subject = { of, seed: receipt.seed };
    try {
      return { ...known, subject, plan: seededPlanFor(names, subject) };
    } catch (error) {
      return { ...known, failure: failureOf(error) };
    }
  });
  return attempts.find((each) => 'plan' in each) ?? attempts[0];
}

/** The receipt's own expression. Where a name in it is gone, whatever else has its rule will do. */
function candidatesFor(problem: Problem, { allocations = [] }: Names, receipt: Receipt): Runnable[] {
  const own = { expression: receipt.expression };
  if (receipt.version === 1) return [own];
  const renamed = allocations.filter(({ plan }) => ruleOf(problem, plan) === receipt.rule);
  return [
    own,
    ...renamed.map(runnableOf),
    ...(isExpression(receipt.rule) ? [{ expression: receipt.rule }] : []),
  ];
}

function repeat({ problem, replay }: { problem: Problem; replay: Replay }, context: Context): Verification {
  const { receipt, subject, plan, after } = replay;
  let { failure } = replay;
  let allocation: Allocation | undefined;
  try {
    allocation = plan && compute(problem, plan, context);
  } catch (error) {
    failure = failureOf(error);
  }
  const { sentences, inProblem } = differences(receipt, { problem, plan, allocation, after });
  if (failure) sentences.push(failure);
  const verification = {
    verified: sentences.length === 0,
    expression: receipt.expression,
    rule: receipt.version === 2 ? receipt.rule : plan && ruleOfDraw(problem, plan),
    seed: receipt.seed,
    after: afterOf(receipt)?.result,
    differences: sentences.map(visible),
    notes: receipt.version === 1 && inProblem && replay.readsData ? [READING_NOTE] : [],
    subject,
  };
  return { ...verification, verdict: verdictOf(verification) };
}

export const VERIFY = { name: 'verify', work: repeat };

function verdictOf({
  verified,
  expression,
  rule = expression,
  seed,
  after,
}: Omit<Verification, 'verdict'>): string {
  const source = rule === expression ? rule : `${expression} (which is ${rule})`;
  const subject = after ? `the round after the result ${after.slice(0, 12)}…` : `the draw from ${source}`;
  const draw = visible(`${subject} with the seed ${quote(seed)}`);
  return verified
    ? `Verified: ${draw} gives the result on the receipt, from the same problem.`
    : `Not verified: ${draw} does not match its receipt.`;
}

export function verify(
  revision: Revision,
  { receipt }: { readonly receipt: string },
  { signal }: Caller = {},
): Promise<Verification> {
  const replay = replayOf(revision.problem, revision.analysis, receipt);
  return revision.job(VERIFY, { replay }, 'Repeating the draw', signal);
}

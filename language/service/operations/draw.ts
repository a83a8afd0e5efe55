/** A draw is a result whose subject has a seed. This gives its receipt, and what its user must be told. */
import type { LaterRound } from '../../engine/model/draw-record.js';
import type { SeededPlan } from '../../engine/model/plan.js';
import type { Problem } from '../../engine/model/problem.js';
import { quote } from '../../engine/names.js';
import { withTieSeed } from '../../engine/operators/draw.js';
import { fingerprintOf, hashProblem, hashRound } from '../../receipts/hashes.js';
import { writeReceipt } from '../../receipts/receipt.js';
import { isExpression, ruleOf } from '../../receipts/rule.js';
import { withoutNames } from '../../reports/anonymous.js';
import { verdictOf, violationCount } from '../../reports/measures/summary.js';
import type { Result } from '../../reports/report.js';
import { KEPT_PLACES, overLimitNote } from '../../reports/sentences/notes.js';
import { describeViolation } from '../../reports/sentences/violations.js';
import type { Caller, Revision } from '../revision.js';
import { OFFERS, expressionOf, seededPlanFor } from '../subject.js';
import type { Subject } from '../subject.js';
import { resultOf } from './run.js';

export interface DrawWarning {
  readonly code: 'seed-spaces' | 'over-limit' | 'preview-seed' | 'violations';
  readonly message: string;
  /** An expression to draw from instead. */
  readonly instead?: string;
}

export const RECEIPT = { name: 'receipt', work: writeReceipt };

export async function receiptOf(
  revision: Revision,
  subject: Required<Subject>,
  caller: Caller = {},
): Promise<string> {
  const { allocation } = await resultOf(revision, subject, caller);
  const plan = seededPlanFor(revision.analysis, subject);
  const draw = {
    allocation,
    plan,
    expression: expressionOf(revision.analysis, plan.kind === 'offers' ? OFFERS : subject.of),
  };
  return revision.job(RECEIPT, draw, 'Writing the receipt', caller.signal);
}

/** The `fingerprint` of the receipt of any draw from this problem. */
export function problemFingerprint(problem: Problem, after?: LaterRound): string {
  return fingerprintOf(hashProblem(problem), after && hashRound(after));
}

export async function drawWarnings(
  revision: Revision,
  { subject, anonymous }: { subject: Required<Subject>; anonymous?: boolean },
  caller: Caller = {},
): Promise<DrawWarning[]> {
  const { problem, analysis } = revision;
  const result = await resultOf(revision, subject, caller);
  return warningsOn(anonymous ? withoutNames(problem) : problem, seededPlanFor(analysis, subject), result);
}

export function warningsOn(problem: Problem, plan: SeededPlan, result: Result): DrawWarning[] {
  return [
    straySpaces(plan.seed),
    previewSeed(problem, plan, result),
    ...overLimit(result),
    violationWarning(problem, result),
  ].filter((warning) => warning !== undefined);
}

function straySpaces(seed: string): DrawWarning | undefined {
  const fault = /^\s|\s$/.test(seed)
    ? 'a space at its start or end'
    : /\s\s/.test(seed)
      ? 'two spaces in a row'
      : /[^\S ]|\p{Cf}/u.test(seed) && 'a character that cannot be seen';
  if (!fault) return undefined;
  const message = `The seed ${quote(seed)} has ${fault}. Every character counts, so check that it is the seed that was announced.`;
  return { code: 'seed-spaces', message };
}

function previewSeed(problem: Problem, plan: SeededPlan, { allocation }: Result): DrawWarning | undefined {
  const { indifferenceSeed } = allocation;
  if (plan.kind !== 'draw' || indifferenceSeed === undefined || indifferenceSeed === plan.seed)
    return undefined;
  const rule = ruleOf(
    problem,
    withTieSeed(plan.of, () => undefined),
  );
  const message =
    `The seed ${quote(indifferenceSeed)}, and not the seed of this draw, broke the ties between choices, so ` +
    'whoever chose it decided part of the result. In a real draw, leave out the seed: of indifferences: random.';
  return {
    code: 'preview-seed',
    message,
    instead: isExpression(rule) ? rule : undefined,
  };
}

function overLimit({ allocation }: Result): DrawWarning[] {
  return (allocation.draw?.offers?.overLimit ?? []).map((object) => ({
    code: 'over-limit',
    message: overLimitNote(object),
  }));
}

export function violationWarning(
  problem: Problem,
  { allocation, judgement }: Result,
): DrawWarning | undefined {
  if (violationCount(judgement) === 0) return undefined;
  const first = describeViolation(problem, judgement.violations[0]);
  const lead = violationCount(judgement) > 1 ? 'The first' : 'The cause';
  const why = allocation.draw?.offers && judgement.counts['justified-envy'] > 0 ? ` ${KEPT_PLACES}` : '';
  return {
    code: 'violations',
    message: `This assignment has ${verdictOf(allocation, judgement)}. ${lead}: ${first}.${why}`,
  };
}

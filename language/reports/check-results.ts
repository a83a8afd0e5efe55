/** What became of a file's checks. */
import { errorBehind, errorIn, placedMessage } from '../analysis/causes.js';
import type { Analysis, Check, PlacedClaim } from '../analysis/analysis.js';
import type { Diagnostic } from '../analysis/diagnostic.js';
import type { Outcome } from '../analysis/tasks.js';
import { describeVerdict } from './sentences/verdicts.js';

/** Parallel to `tasksOf`; `undefined` while a task is under way. */
export type Outcomes = readonly (Outcome | undefined)[];

export interface CheckResult {
  readonly check: Check;
  readonly state: 'passed' | 'failed' | 'pending';
  readonly messages: string[];
}

/** In the file's order. A check that has an error, even of syntax, has failed. */
export function checkResults(analysis: Analysis, outcomes: Outcomes): CheckResult[] {
  const parsed = claimOutcomes(analysis, outcomes).map((claims, index): CheckResult => {
    const check = analysis.checks[index];
    if (claims.length === 0) return unchecked(analysis, check);
    const messages = claims.flatMap(
      ([claim, outcome]) => (outcome && failure(analysis, claim, outcome)?.message) ?? [],
    );
    const pending = claims.some(([, outcome]) => !outcome);
    return { check, state: messages.length > 0 ? 'failed' : pending ? 'pending' : 'passed', messages };
  });
  const unparsed = unparsedChecks(analysis).map((check) => unchecked(analysis, check));
  return [...parsed, ...unparsed].sort((a, b) => a.check.range.start.line - b.check.range.start.line);
}

export function checkDiagnostics(analysis: Analysis, outcomes: Outcomes): Diagnostic[] {
  return claimOutcomes(analysis, outcomes).flatMap((claims) =>
    claims.flatMap(([claim, outcome]) => (outcome && failure(analysis, claim, outcome)) ?? []),
  );
}

/** For each check, its claims with their outcomes. */
function claimOutcomes(
  { allocations, checks }: Analysis,
  outcomes: Outcomes,
): (readonly [PlacedClaim, Outcome | undefined])[][] {
  let next = allocations.length;
  return checks.map(({ claims }) => claims.map((claim) => [claim, outcomes[next++]] as const));
}

function failure(
  { uri, problem }: Analysis,
  { claim, range, text }: PlacedClaim,
  outcome: Outcome,
): Diagnostic | undefined {
  if (outcome.kind === 'refused')
    return { uri, range, severity: 'error', code: outcome.code, message: outcome.message };
  if (outcome.kind !== 'decided' || outcome.verdict.truth === 'true') return undefined;
  const { truth } = outcome.verdict;
  const message = `The check "${text}" is ${truth}: ${describeVerdict(problem!, claim, outcome.verdict)}`;
  return {
    uri,
    range,
    severity: 'error',
    code: truth === 'false' ? 'check-failed' : 'check-undecided',
    message,
  };
}

/** The checks that have a syntax error, and so are not among the analysis's own. */
function unparsedChecks({ syntax, scope, checks }: Analysis): Check[] {
  const lines = new Set(checks.map(({ range }) => range.start.line));
  return syntax.damage
    .filter(({ word }) => word === 'check')
    .map((damage) => {
      const [firstLine] = syntax.text.slice(damage.start, damage.end).split(/[\r\n]/, 1);
      return { range: scope.reporter.range(damage), text: firstLine.replace(/^\S+\s+/, ''), claims: [] };
    })
    .filter(({ range }) => !lines.has(range.start.line));
}

function unchecked(analysis: Analysis, check: Check): CheckResult {
  const own = errorIn(analysis, check.range);
  const cause = own ?? errorBehind(analysis, check.range);
  const message =
    own?.message ?? `It cannot run until this error is put right: ${cause && placedMessage(cause)}`;
  return { check, state: 'failed', messages: [message] };
}

import Fraction from 'fraction.js';
import { decide } from '../engine/decide.js';
import { amountAt, shareOf } from '../engine/model/allocation.js';
import type { Problem as Market } from '../engine/model/problem.js';
import { ratio } from '../engine/ratio.js';
import type { Ratio } from '../engine/ratio.js';
import { Refusal } from '../engine/refusal.js';
import { claimsOf } from '../analysis/expressions/standalone.js';
import type { Vocabulary } from '../analysis/expressions/standalone.js';
import type { Side } from '../analysis/names/name-table.js';
import { perform } from '../analysis/tasks.js';
import { holdingsOf } from '../reports/measures/holdings.js';
import type { Result } from '../reports/report.js';
import { notesOn } from '../reports/sentences/notes.js';
import { describeVerdict } from '../reports/sentences/verdicts.js';
import { describeViolation } from '../reports/sentences/violations.js';
import { resultFrom } from '../service/operations/run.js';
import { planFor } from '../service/subject.js';
import { AllocError } from './error.js';
import type { Allocation, CheckResult, Message, Problem } from './types.js';

/** The face that a problem shows to a program. */
export function publicProblem(market: Market, vocabulary: Vocabulary, warnings: readonly Message[]): Problem {
  return {
    agents: [...market.agents],
    objects: [...market.objects],
    warnings,
    run: (expression = 'dc') =>
      refusing(() =>
        publicAllocation(market, vocabulary, resultOf(market, vocabulary, textFor('run', expression))),
      ),
    check: (claim) => refusing(() => check(market, vocabulary, textFor('check', claim))),
  };
}

function textFor(method: string, text: unknown): string {
  if (typeof text === 'string') return text;
  throw new AllocError(`${method} takes a string, written as in an .alloc file.`);
}

function refusing<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof Refusal ? new AllocError(error.message) : error;
  }
}

function resultOf(market: Market, vocabulary: Vocabulary, expression: string): Result {
  const plan = planFor(vocabulary, { of: { expression } });
  return resultFrom(expression, plan, perform(market, { kind: 'allocate', plan }));
}

/** False if one of its claims is, else undecided if one is. */
function check(market: Market, vocabulary: Vocabulary, text: string): CheckResult {
  const context = { cache: new WeakMap() };
  let result: CheckResult = { holds: true, decided: true };
  for (const { claim } of claimsOf(vocabulary, text)) {
    const verdict = decide(market, claim, context);
    if (verdict.truth !== 'true')
      result = {
        holds: false,
        decided: verdict.truth === 'false',
        reason: describeVerdict(market, claim, verdict),
      };
    if (verdict.truth === 'false') break;
  }
  return result;
}

function fractionOf(value: Ratio): Fraction {
  const { n, d } = ratio(value.n, value.d);
  return new Fraction(n, d);
}

function publicAllocation(
  market: Market,
  { planner }: Vocabulary,
  { allocation: shares, judgement }: Result,
): Allocation {
  const { scope } = planner.resolver;
  const idOf = (side: Side, name: string): number => {
    const id = scope[side].index.exact(String(name).normalize('NFC'));
    if (id === undefined) throw new AllocError(scope.describeUnknown(side, String(name)).message);
    return id;
  };
  const { violations, omitted } = judgement;
  return {
    exact: !shares.sample,
    notes: notesOn(shares),
    violations: violations.map((violation) => ({
      code: violation.code,
      agent: market.agents[violation.agent ?? -1],
      object: market.objects[violation.object ?? -1],
      other: market.agents[violation.other ?? -1],
      message: describeViolation(market, violation),
    })),
    omitted,
    share: (agent, object) => fractionOf(shareOf(shares, idOf('agent', agent), idOf('object', object))),
    shares: (agent) =>
      new Map(
        holdingsOf(market, shares, idOf('agent', agent)).map(({ entry, object }) => [
          market.objects[object],
          fractionOf({ n: amountAt(shares, entry), d: shares.denominator }),
        ]),
      ),
  };
}

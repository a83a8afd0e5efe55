import { decide } from '../engine/decide.js';
import type { Problem as Market } from '../engine/model/problem.js';
import { claimsOf } from '../analysis/expressions/standalone.js';
import type { Vocabulary } from '../analysis/expressions/standalone.js';
import { describeVerdict } from '../reports/sentences/verdicts.js';
import { problemFingerprint } from '../service/operations/draw.js';
import { VERIFY, replayOf } from '../service/operations/verify.js';
import { OFFERS, planFor, soleRunnable } from '../service/subject.js';
import type { Names, Runnable } from '../service/subject.js';
import { computed, publicAllocation } from './allocation.js';
import { publicDraw } from './draw.js';
import { refusing, textFor } from './error.js';
import type { CheckResult, Message, Problem, Verification } from './types.js';

/** The face that a problem shows to a program. */
export function publicProblem(market: Market, names: Names, warnings: readonly Message[]): Problem {
  return {
    agents: [...market.agents],
    objects: [...market.objects],
    warnings,
    run: (expression = 'dc') =>
      refusing(() => {
        const plan = planFor(names, { of: { expression: textFor('run', expression) } });
        return publicAllocation(computed(market, names, expression, plan));
      }),
    check: (claim) => refusing(() => check(market, names, textFor('check', claim))),
    fingerprint: () => problemFingerprint(market, names.after),
    draw: (seed, expression) =>
      refusing(() =>
        publicDraw(market, names, {
          seed: textFor('draw', seed, 'a seed, as a string'),
          of: oddsFor(names, expression),
        }),
      ),
    verify: (receipt) =>
      refusing(() => verify(market, names, textFor('verify', receipt, 'the text of a receipt'))),
  };
}

function oddsFor(names: Names, expression?: string): Runnable {
  if (names.after) return OFFERS;
  if (expression !== undefined) return { expression: textFor('draw', expression) };
  return soleRunnable(names, (example) => `Name one, as in draw(seed, '${example}').`);
}

function verify(problem: Market, names: Names, receipt: string): Verification {
  const replay = replayOf(problem, names, receipt);
  const { verified, expression, rule, seed, after, differences, notes } = VERIFY.work(
    { problem, replay },
    {},
  );
  return { verified, expression, rule, seed, after, differences, notes };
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

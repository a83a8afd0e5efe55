import Fraction from 'fraction.js';
import type { Context } from '../engine/context.js';
import { amountAt, shareOf } from '../engine/model/allocation.js';
import type { Plan } from '../engine/model/plan.js';
import type { Problem as Market } from '../engine/model/problem.js';
import { ratio } from '../engine/ratio.js';
import type { Ratio } from '../engine/ratio.js';
import type { Side } from '../analysis/names/name-table.js';
import { perform } from '../analysis/tasks.js';
import type { Letters } from '../reports/letters/letters.js';
import { letterText } from '../reports/letters/text.js';
import { letterWords } from '../reports/letters/words.js';
import { holdingsOf } from '../reports/measures/holdings.js';
import { placeableFor } from '../reports/measures/placing.js';
import { summarize } from '../reports/measures/summary.js';
import type { Result } from '../reports/report.js';
import { notesOn } from '../reports/sentences/notes.js';
import { describeViolation } from '../reports/sentences/violations.js';
import { lettersOn } from '../service/operations/explain.js';
import { resultFrom } from '../service/operations/run.js';
import type { Names } from '../service/subject.js';
import { AllocError, refusing } from './error.js';
import type { Allocation, Summary } from './types.js';

/** A result, and what it came from. The context keeps the odds of a draw, for its explanations. */
export interface Computed {
  readonly market: Market;
  readonly names: Names;
  readonly plan: Plan;
  readonly context: Context;
  readonly result: Result;
}

export function computed(market: Market, names: Names, name: string, plan: Plan): Computed {
  const context = { cache: new WeakMap() };
  const result = resultFrom(name, plan, perform(market, { kind: 'allocate', plan }, context));
  return { market, names, plan, context, result };
}

function fractionOf(value: Ratio): Fraction {
  const { n, d } = ratio(value.n, value.d);
  return new Fraction(n, d);
}

export function publicAllocation({ market, names, plan, context, result }: Computed): Allocation {
  const { name, allocation: shares, judgement } = result;
  const { scope } = names.planner.resolver;
  const idOf = (side: Side, name: string): number => {
    const id = scope[side].index.exact(String(name).normalize('NFC'));
    if (id === undefined) throw new AllocError(scope.describeUnknown(side, String(name)).message);
    return id;
  };
  const { violations, omitted } = judgement;
  let letters: Letters | undefined;
  return {
    exact: !shares.sample,
    notes: notesOn(market, shares),
    violations: violations.map((violation) => ({
      code: violation.code,
      agent: market.agents[violation.agent ?? -1],
      object: market.objects[violation.object ?? -1],
      other: market.agents[violation.other ?? -1],
      message: describeViolation(market, violation),
    })),
    omitted,
    summary: () => summaryOf(market, result),
    explain: (agent) =>
      refusing(() => {
        letters ??= lettersOn({ problem: market, terms: names.terms, name, plan }, context);
        return letterText(letterWords(letters, idOf('agent', agent)));
      }),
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

function summaryOf(market: Market, { allocation }: Result): Summary {
  const summary = summarize(market, allocation);
  const { firstChoice, topThree, unplaced, seatsLeft, byRank, filled } = summary;
  const placeable = placeableFor(market, allocation, summary);
  return {
    firstChoice: fractionOf(firstChoice),
    topThree: fractionOf(topThree),
    unplaced: fractionOf(unplaced),
    seatsLeft: fractionOf(seatsLeft),
    byRank: byRank.map(fractionOf),
    filled: new Map(filled.map((seats, object) => [market.objects[object], fractionOf(seats)])),
    placeable: placeable?.bound ? undefined : placeable?.count,
  };
}

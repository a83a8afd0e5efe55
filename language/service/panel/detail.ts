import { shareOf } from '../../engine/model/allocation.js';
import { pairOf } from '../../engine/model/problem.js';
import { fractionText } from '../../engine/ratio.js';
import { percentText, readableNumber } from '../../engine/text/numbers.js';
import { Letters } from '../../reports/letters/letters.js';
import { methodBehind } from '../../reports/letters/situation.js';
import type { Situation } from '../../reports/letters/situation.js';
import { letterWords } from '../../reports/letters/words.js';
import { allFaults } from '../../reports/measures/violations.js';
import { capitalized, mention } from '../../reports/names.js';
import { notationFor } from '../../reports/notation.js';
import { oddsOf } from '../../reports/sentences/odds.js';
import { resultOf } from '../operations/run.js';
import type { Caller, Revision } from '../revision.js';
import type { Subject } from '../subject.js';
import { kept } from '../work/kept.js';
import { faultOf } from './digest.js';
import type { OnResult } from './digest.js';
import type { Detail, Fault } from './shapes.js';

interface Input extends OnResult, Pick<Situation, 'terms' | 'method'> {
  /** The same for the same result. */
  readonly key: unknown;
  readonly agent: number;
  readonly object?: number;
}

function detailOf({ problem, terms, method, key, agent, object, ...given }: Input): Detail {
  const { result, findings } = kept(problem, ['detail', key], () => ({
    result: given.result,
    findings: allFaults(problem, given.result),
  }));
  const { name, allocation } = result;
  const notation = notationFor(allocation, given.notation);
  const faults: Fault[] = [];
  for (const found of findings) {
    const { agents } = found;
    for (let index = agents.indexOf(agent); index >= 0; index = agents.indexOf(agent, index + 1)) {
      const violation = found.at(index);
      if (object === undefined || violation.object === object)
        faults.push(faultOf(problem, violation, notation));
    }
  }
  // An infeasible share wrongs nobody in particular, but has a place all the same.
  for (const violation of result.judgement.violations) {
    if (violation.code !== 'infeasible' || violation.agent !== agent) continue;
    if (object === undefined || violation.object === object)
      faults.push(faultOf(problem, violation, notation));
  }
  const words = letterWords(new Letters({ problem, terms, name, method, allocation, notation }), agent, true);
  const who = capitalized(mention('agent', problem.agents[agent]));
  if (object === undefined)
    return {
      heading: `${who}: ${oddsOf(problem, allocation, agent, notation)}`,
      faults,
      reasons: words.opening,
    };
  const share = shareOf(allocation, agent, object);
  const [label, exact] = [readableNumber(share, notation), fractionText(share)];
  const pair = pairOf(problem, agent, object);
  const choice = pair < 0 ? undefined : words.choices[pair - problem.preferences.start[agent]];
  const what = mention('object', problem.objects[object]);
  const isCertain = !allocation.sample && (exact === '0' || exact === '1');
  const percent = notation === 'percentages' ? '' : ` (${percentText(share)})`;
  const chance = `${who}'s chance of ${what} is ${allocation.sample ? 'about ' : ''}${label}${percent}`;
  return {
    heading: !isCertain
      ? chance
      : exact === '0'
        ? `${who} never gets ${what}`
        : `${who} gets ${what} for sure`,
    exact: exact === label || isCertain || allocation.sample ? undefined : exact,
    faults,
    reasons: choice?.sentences ?? ['It is not on your list.'],
  };
}

export const DETAIL = { name: 'detail', work: detailOf };

/** All that there is to say of one agent, or of her share of one object. */
export async function detail(
  revision: Revision,
  { subject, agent, object }: { subject: Subject; agent: number; object?: number },
  { signal, notation }: Caller,
): Promise<Detail> {
  const result = await resultOf(revision, subject, { signal });
  const [{ terms }, method] = [revision.analysis, methodBehind(revision.planOf(subject))];
  const input = { key: subject, result, terms, method, agent, object, notation };
  return revision.job(DETAIL, input, `Explaining ${result.name}`, signal);
}

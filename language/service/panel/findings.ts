import type { Context } from '../../engine/context.js';
import { decide } from '../../engine/decide.js';
import type { Verdict } from '../../engine/decide.js';
import type { Claim, Plan } from '../../engine/model/plan.js';
import type { Problem } from '../../engine/model/problem.js';
import { PROPERTIES } from '../../engine/properties/catalogue.js';
import { Refusal } from '../../engine/refusal.js';
import type { Notation } from '../../engine/text/numbers.js';
import { describeVerdict } from '../../reports/sentences/verdicts.js';
import { resultOf } from '../operations/run.js';
import type { Caller, Revision } from '../revision.js';
import type { Subject } from '../subject.js';
import type { Cell, Finding, PropertyFacts } from './shapes.js';
import { problemAt } from '../../engine/pools/view.js';

/** Those that tell mechanisms apart, in the order in which the paper takes them up. */
const USUAL = [
  'ex-ante-stable',
  'ordinally-fair',
  'ex-ante-fair',
  'agent-optimal',
  'equal-treatment',
  'sd-efficient',
  'strategy-proof',
];
const SLOW = ['ex-post-stable', 'ex-post-efficient', 'strategy-proof', 'weakly-strategy-proof'];

/** Whom a witness is about, if it is about anyone. */
function cellOf(problem: Problem, { witness, viewpoint }: Verdict): Cell {
  if (!witness) return {};
  if ('moves' in witness) return { agent: witness.moves[0]?.agent };
  const place: object =
    'violation' in witness ? witness.violation : 'wait' in witness ? witness.wait : witness;
  const { agent, object } = place as Cell;
  return { agent, object: problemAt(problem, viewpoint).pools?.[object!]?.object ?? object };
}

function finding(problem: Problem, claim: Claim, context: Context, notation?: Notation): Finding {
  try {
    const verdict = decide(problem, claim, context);
    return {
      truth: verdict.truth,
      reason: describeVerdict(problem, claim, verdict, notation),
      ...cellOf(problem, verdict),
    };
  } catch (error) {
    if (error instanceof Refusal) return { truth: 'undefined', reason: error.message.replace(/\.$/, '') };
    throw error;
  }
}

function findAll(
  {
    problem,
    plan,
    properties,
    notation,
  }: { problem: Problem; plan: Plan; properties: readonly string[]; notation?: Notation },
  context: Context,
): Record<string, Finding> {
  const entries = properties.map((property) => {
    context.progress?.(property);
    return [
      property,
      finding(problem, { kind: 'is', subject: plan, property, negated: false }, context, notation),
    ];
  });
  return Object.fromEntries(entries);
}

export const FINDINGS = { name: 'findings', work: findAll };

/** Whether an allocation has each of these properties, and why. */
export function findings(
  revision: Revision,
  { subject, properties }: { subject: Subject; properties: readonly string[] },
  { signal, notation }: Caller,
): Promise<Record<string, Finding>> {
  return revision.shared.once(['findings', subject, properties, notation], signal, async (signal) => {
    const { name } = await resultOf(revision, subject, { signal });
    return revision.job(
      FINDINGS,
      { plan: revision.planOf(subject), properties, notation },
      `Judging ${name}`,
      signal,
    );
  });
}

export function properties(): PropertyFacts[] {
  return PROPERTIES.map(({ name, title, meaning, of }) => ({
    name,
    title: of === 'mechanism' ? `${title}, on this problem` : title,
    meaning,
    slow: SLOW.includes(name),
    usual: USUAL.includes(name),
  }));
}

/** Why an agent has her odds, or her outcome in a draw: as a letter, or as figures for a program. */
import { compute } from '../../engine/compute.js';
import type { Context } from '../../engine/context.js';
import type { Allocation } from '../../engine/model/allocation.js';
import type { DrawPlan, Plan } from '../../engine/model/plan.js';
import type { Problem } from '../../engine/model/problem.js';
import { quote } from '../../engine/names.js';
import { oddsOfDraw } from '../../engine/operators/draw.js';
import { Refusal } from '../../engine/refusal.js';
import type { Notation } from '../../engine/text/numbers.js';
import type { Vocabulary } from '../../analysis/expressions/standalone.js';
import type { Terms } from '../../analysis/terms.js';
import { explain } from '../../reports/explain/explain.js';
import { explanationJson } from '../../reports/explain/json.js';
import { Letters } from '../../reports/letters/letters.js';
import { methodBehind } from '../../reports/letters/situation.js';
import { letterWords } from '../../reports/letters/words.js';
import type { LetterWords } from '../../reports/letters/words.js';
import type { Caller, Revision } from '../revision.js';
import { nameOf } from '../subject.js';
import type { Subject } from '../subject.js';
import { kept } from '../work/kept.js';
import { resultName } from './run.js';

/** A result that is to be explained. */
export interface Explained {
  readonly problem: Problem;
  readonly terms?: Terms;
  readonly name: string;
  readonly plan: Plan;
  readonly notation?: Notation;
}

interface About {
  readonly subject: Subject;
  readonly agent: number;
}

/** With more agents, a draw from `random(…)` is explained without trying for its exact odds. */
const MOST_FOR_ODDS = 1000;

/** A name as a person types it. Throws a `Refusal` unless it fits one agent. */
export function agentNamed({ planner }: Vocabulary, name: string): number {
  const { scope } = planner.resolver;
  const matches = scope.agent.index.match(name);
  if (matches.length === 1) return matches[0];
  const candidates = matches.map((agent) => quote(scope.agent.names[agent])).join(' or ');
  throw new Refusal(
    'invalid',
    matches.length === 0
      ? scope.describeUnknown('agent', name).message
      : `${quote(name)} could be ${candidates}.`,
  );
}

export function explained(
  revision: Revision,
  subject: Subject,
  notation?: Notation,
): Omit<Explained, 'problem'> {
  const plan = revision.planOf(subject);
  return { terms: revision.analysis.terms, name: resultName(nameOf(subject.of), plan), plan, notation };
}

export function lettersOn({ problem, terms, name, plan, notation }: Explained, context: Context): Letters {
  const allocation = compute(problem, plan, context);
  const odds = plan.kind === 'draw' ? oddsBehind(problem, plan, context) : undefined;
  return new Letters({ problem, terms, name, notation, method: methodBehind(plan), allocation, odds });
}

/** A draw by lottery numbers is explained by those. It waits for no sample, so it has exact odds or none. */
function oddsBehind(problem: Problem, draw: DrawPlan, context: Context): Allocation | undefined {
  if (!methodBehind(draw).byOrder) return compute(problem, oddsOfDraw(draw), context);
  if (problem.agents.length > MOST_FOR_ODDS) return undefined;
  const ofOneRun = (plan: Plan): Plan =>
    plan.kind === 'with'
      ? { ...plan, of: ofOneRun(plan.of) }
      : plan.kind === 'random'
        ? { ...plan, draws: 1 }
        : plan;
  const odds = compute(problem, ofOneRun(oddsOfDraw(draw)), { cache: context.cache });
  return odds.sample ? undefined : odds;
}

export const LETTER = {
  name: 'letter',
  work({ subject, agent, ...result }: Explained & About, context: Context): LetterWords {
    const letters = kept(result.problem, ['letters', subject, result.notation], () =>
      lettersOn(result, context),
    );
    return letterWords(letters, agent);
  },
};

export function letter(
  revision: Revision,
  about: About,
  { signal, notation }: Caller = {},
): Promise<LetterWords> {
  const result = explained(revision, about.subject, notation);
  return revision.job(LETTER, { ...result, ...about }, `Explaining ${result.name}`, signal);
}

export const EXPLANATION = {
  name: 'explanation',
  work({ agent, ...result }: Explained & { agent: number }, context: Context): string {
    const { problem, name, plan, notation } = result;
    const letters = lettersOn(result, context);
    const drawn = plan.kind === 'draw' ? letters.situation.allocation : undefined;
    const allocation = compute(problem, plan.kind === 'draw' ? oddsOfDraw(plan) : plan, context);
    const explanation = explain({ problem, name, allocation, drawn, agent });
    return explanationJson(explanation, letterWords(letters, agent, true), notation);
  },
};

/** As JSON, which has her odds even where they must be sampled. */
export function explanationOf(
  revision: Revision,
  { subject, agent }: About,
  { signal, notation }: Caller = {},
): Promise<string> {
  const result = explained(revision, subject, notation);
  return revision.job(EXPLANATION, { ...result, agent }, `Explaining ${result.name}`, signal);
}

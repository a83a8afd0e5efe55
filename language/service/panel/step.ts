import { traceOf } from '../../engine/compute.js';
import { findMechanism } from '../../engine/mechanisms/catalogue.js';
import type { Allocation } from '../../engine/model/allocation.js';
import type { MechanismPlan, Plan } from '../../engine/model/plan.js';
import type { Problem } from '../../engine/model/problem.js';
import type { StepEvent } from '../../engine/model/steps.js';
import { Refusal } from '../../engine/refusal.js';
import type { Notation } from '../../engine/text/numbers.js';
import { stepArrows, stepTimeline } from '../../reports/charts/step-views.js';
import { nameText } from '../../reports/names.js';
import { notationFor } from '../../reports/notation.js';
import { oddsOf } from '../../reports/sentences/odds.js';
import { describeEnd, describeStep, tallyOf, whyNoSteps } from '../../reports/sentences/steps.js';
import { resultOf } from '../operations/run.js';
import type { Caller, Revision } from '../revision.js';
import type { Subject } from '../subject.js';
import { kept } from '../work/kept.js';
import { pageOf } from './paging.js';
import type { Paging, Sentence, StepPage } from './shapes.js';

interface Input {
  readonly problem: Problem;
  /** The same for the same plan. */
  readonly key: unknown;
  readonly name: string;
  readonly plan: Plan;
  /** The plan's result. */
  readonly allocation: Allocation;
  readonly index: number;
  readonly limit: number;
  readonly paging: Paging;
  readonly notation?: Notation;
}

function mechanismOf(plan: Plan): MechanismPlan {
  return plan.kind === 'with' ? mechanismOf(plan.of) : (plan as MechanismPlan);
}

function agentsOf(event: StepEvent): readonly number[] {
  if (event.kind === 'exhaust') return [];
  return event.kind === 'cycle' ? event.agents : [event.agent];
}

/** What happens to these agents, and to the objects that they are after. */
function concerning(events: readonly StepEvent[], agents: readonly number[]): StepEvent[] {
  const theirs = new Set(events.filter((event) => agentsOf(event).some((agent) => agents.includes(agent))));
  const objects = new Set([...theirs].flatMap((event) => (event.kind === 'cycle' ? [] : event.object)));
  return events.filter((event) => (event.kind === 'exhaust' ? objects.has(event.object) : theirs.has(event)));
}

function stepPage({ problem, key, name, plan, allocation, limit, paging, ...given }: Input): StepPage {
  const notation = notationFor(allocation, given.notation);
  const trace = kept(problem, ['trace', key, limit], () => traceOf(problem, plan, limit));
  if (!trace) throw new Refusal('domain', whyNoSteps(name, plan));
  const { steps, finished } = trace;
  const index = Math.max(0, Math.min(given.index, steps.length));
  const whole = steps[index] ?? { events: [], holdings: allocation };
  const isEnd = index === steps.length;
  const everyone = problem.agents.length <= paging.count;
  const active = new Set(whole.events.flatMap(agentsOf));
  const takesPart = (agent: number): boolean => everyone || isEnd || active.has(agent);
  const { agents, ...page } = pageOf(problem, whole.holdings, paging, takesPart);
  const events = agents.length === problem.agents.length ? whole.events : concerning(whole.events, agents);
  const shown = { ...whole, events };

  const told = describeStep(problem, shown, notation).map((text, at): Sentence => {
    const event = events[at];
    const object = event.kind === 'cycle' ? event.objects[0] : event.object;
    const cell = { agent: agentsOf(event)[0], object: object < 0 ? undefined : object };
    return { ...cell, text, kind: event.kind };
  });
  const odds = (agent: number): Sentence => ({
    agent,
    text: `${nameText(problem.agents[agent])}: ${oddsOf(problem, allocation, agent, notation)}`,
  });
  const mechanism = findMechanism(mechanismOf(plan).name)!;
  const tentative = mechanism.name === 'dc' && !isEnd;
  return {
    ...page,
    steps: steps.length,
    index,
    finished,
    tally: isEnd ? describeEnd(trace) : tallyOf(whole),
    sentences: isEnd ? agents.map(odds) : told,
    picture: mechanism.deterministic
      ? { arrows: stepArrows(problem, shown, agents) }
      : { timeline: stepTimeline(problem, shown, agents, tentative, notation) },
  };
}

export const STEP = { name: 'step', work: stepPage };

/** One step of a mechanism, for a page of the agents who take part in it. After the last comes the result. */
export async function step(
  revision: Revision,
  { subject, index, limit, ...paging }: { subject: Subject; index: number; limit: number } & Paging,
  { signal, notation }: Caller,
): Promise<StepPage> {
  const { name, allocation } = await resultOf(revision, subject, { signal });
  const input = {
    key: subject,
    name,
    plan: revision.planOf(subject),
    allocation,
    index,
    limit,
    paging,
    notation,
  };
  return revision.job(STEP, input, `Recording the steps of ${name}`, signal);
}

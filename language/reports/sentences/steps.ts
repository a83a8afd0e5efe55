import { NOTHING } from '../../engine/model/problem.js';
import type { Problem } from '../../engine/model/problem.js';
import { difference } from '../../engine/ratio.js';
import type { Ratio } from '../../engine/ratio.js';
import type { AgentEvent, Interval, Step, StepEvent, Trace } from '../../engine/model/steps.js';
import { counted } from '../../engine/text/numbers.js';
import type { Notation } from '../../engine/text/numbers.js';
import { visible } from '../escape.js';
import { capitalized, isAnonymous, nameText, withReserve } from '../names.js';
import { Wording } from './wording.js';
import type { Plan } from '../../engine/model/plan.js';

/** How many steps are told unless the user asks for more, and the most that she may ask for. */
export const USUAL_STEPS = 20;
export const MOST_STEPS = 10_000;

/** A step of a mechanism as a textbook tells it: one sentence for each event. Without names, the events are counted. */
export function describeStep(problem: Problem, step: Step, notation?: Notation): string[] {
  if (isAnonymous(problem)) return [`${tallyOf(step) || 'The shares grow'}.`];
  return step.events.map((event) => capitalized(describeEvent(problem, event, notation)));
}

/** What follows the last step shown, and leads to the result. */
export function describeEnd({ steps, finished }: Trace): string {
  const count = counted(steps.length, 'step');
  return finished
    ? `The procedure stops after ${count}.`
    : `The procedure goes on after ${count}. Here is its exact result, which is its limit if it never stops.`;
}

const COUNTED: readonly (readonly [StepEvent['kind'], string, string])[] = [
  ['propose', 'proposal', 'proposals'],
  ['reject', 'rejection', 'rejections'],
  ['cycle', 'cycle', 'cycles'],
  ['get', 'final acceptance', 'final acceptances'],
  ['exhaust', 'object runs out', 'objects run out'],
];

/** A step in numbers: `3 proposals, 2 rejections, 1 object runs out`. */
export function tallyOf({ events }: Step): string {
  return COUNTED.flatMap(([kind, one, many]) => {
    const count = events.filter((event) => event.kind === kind).length;
    return count > 0 ? counted(count, one, many) : [];
  }).join(', ');
}

export function lengthOf({ from, until }: Interval): Ratio {
  return difference(until, from);
}

function describeEvent(problem: Problem, event: StepEvent, notation?: Notation): string {
  const say = new Wording(problem, notation);
  if (event.kind === 'exhaust') {
    const grade = event.grade ? ` in ${visible(event.grade)}` : '';
    return `${withReserve(say.object(event.object), event.reserve)} runs out${grade} at time ${say.quantity(event.at)}.`;
  }
  if (event.kind === 'cycle') {
    const { agents, objects } = event;
    const ring = agents.flatMap((agent, at) => [problem.agents[agent], problem.objects[objects[at]]]);
    const gains = agents.map((agent, at) => `${say.agent(agent)} gets ${say.object(objects[at])}`).join(', ');
    return `A cycle forms, ${[...ring, ring[0]].map(nameText).join(' → ')}: ${gains}.`;
  }
  const { span } = event;
  const object = withReserve(say.object(event.object), event.reserve);
  if (span?.isFraction) {
    const length = lengthOf(span);
    const part = `${length.n === length.d ? 'all' : say.number(length)} of ${say.agent(event.agent)}`;
    const whole = { ...event, span: undefined };
    return event.object === NOTHING ? `${part} has no choice left.` : `${action(whole, part, object)}.`;
  }
  const when = span ? ` from time ${say.quantity(span.from)} to ${say.quantity(span.until)}` : '';
  const agent = say.agent(event.agent);
  if (event.object !== NOTHING) return `${action(event, agent, object)}${when}.`;
  return `${agent} ${event.kind === 'propose' ? 'has no choice left' : 'goes without'}${when}.`;
}

function action({ kind, span }: AgentEvent, agent: string, object: string): string {
  switch (kind) {
    case 'propose':
      return span ? `${agent} proposes to consume ${object}` : `${agent} applies to ${object}`;
    case 'reject':
      return `${object} rejects ${agent}`;
    case 'hold':
      return `${object} tentatively accepts ${agent}`;
    case 'get':
      return `${agent} gets ${object}`;
    case 'eat':
      return `${agent} consumes ${object}`;
  }
}

/** For a plan without a trace. The panel knows this refusal by its last words. */
export function whyNoSteps(name: string, plan: Plan): string {
  if (plan.kind === 'with') return whyNoSteps(name, plan.of);
  if (plan.kind !== 'mechanism' || plan.name !== 'dc' || plan.options.optimal === 'objects')
    return `${name} is not one procedure, so it has no steps to show.`;
  return (
    "DC's procedure is defined for strict lists, with no quotas or weights. Here the odds are found from cutoffs, " +
    `so ${name} has no steps to show.`
  );
}

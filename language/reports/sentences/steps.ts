import { NOTHING } from '../../engine/model/problem.js';
import type { Problem } from '../../engine/model/problem.js';
import type { Ratio } from '../../engine/ratio.js';
import type { AgentEvent, Interval, Step, StepEvent, Trace } from '../../engine/model/steps.js';
import { counted, readableNumber } from '../../engine/text/numbers.js';
import { nameText } from '../names.js';

/** How many steps are told unless the user asks for more, and the most that she may ask for. */
export const USUAL_STEPS = 20;
export const MOST_STEPS = 10_000;

/** A step of a mechanism as a textbook tells it: one sentence for each event. */
export function describeStep(problem: Problem, step: Step, digits?: number): string[] {
  return step.events.map((event) => describeEvent(problem, event, digits));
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
  return { n: until.n * from.d - from.n * until.d, d: until.d * from.d };
}

function describeEvent(problem: Problem, event: StepEvent, digits?: number): string {
  const agentName = (agent: number): string => nameText(problem.agents[agent]);
  const objectName = (object: number): string =>
    object === NOTHING ? 'nothing' : nameText(problem.objects[object]);
  if (event.kind === 'exhaust') {
    return `${objectName(event.object)} runs out at time ${readableNumber(event.at, digits)}.`;
  }
  if (event.kind === 'cycle') {
    const { agents, objects } = event;
    const arrows = agents.map((agent, at) => `${agentName(agent)} → ${objectName(objects[at])} → `).join('');
    const gains = agents.map((agent, at) => `${agentName(agent)} gets ${objectName(objects[at])}`).join(', ');
    return `A cycle forms, ${arrows}${agentName(agents[0])}: ${gains}.`;
  }
  const { span } = event;
  if (span?.isFraction) {
    const length = lengthOf(span);
    const part = `${length.n === length.d ? 'all' : readableNumber(length, digits)} of ${agentName(event.agent)}`;
    const whole = { ...event, span: undefined };
    return event.object === NOTHING
      ? `${part} has no choice left.`
      : `${action(whole, part, objectName(event.object))}.`;
  }
  const when = span
    ? ` from time ${readableNumber(span.from, digits)} to ${readableNumber(span.until, digits)}`
    : '';
  const agent = agentName(event.agent);
  if (event.object !== NOTHING) return `${action(event, agent, objectName(event.object))}${when}.`;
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

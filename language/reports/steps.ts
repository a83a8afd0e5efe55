import { NOTHING } from '../engine/problem.js';
import type { Problem } from '../engine/problem.js';
import type { AgentEvent, Step, StepEvent, Trace } from '../engine/steps.js';
import { counted, readableNumber } from './numbers.js';
import { nameText } from './odds.js';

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

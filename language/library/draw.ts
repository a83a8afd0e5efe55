import type { Problem as Market } from '../engine/model/problem.js';
import { writeReceipt } from '../receipts/receipt.js';
import { JSON_FORMAT } from '../reports/formats/json/result.js';
import { warningsOn } from '../service/operations/draw.js';
import { expressionOf, nameOf, seededPlanFor } from '../service/subject.js';
import type { Names, Subject } from '../service/subject.js';
import { computed, publicAllocation } from './allocation.js';
import type { Draw } from './types.js';

export function publicDraw(problem: Market, names: Names, subject: Required<Subject>): Draw {
  const { agents, objects } = problem;
  const plan = seededPlanFor(names, subject);
  const drawn = computed(problem, names, nameOf(subject.of), plan);
  const { result } = drawn;
  const { allocation } = result;
  const { order, offers } = allocation.draw!;
  const face = publicAllocation(drawn);
  return {
    ...face,
    seed: plan.seed,
    places: new Map(agents.map((agent) => [agent, [...face.shares(agent).keys()]])),
    waitingLists: new Map(
      order!.waitingLists.map((list, object) => [
        objects[object],
        Array.from(list, (agent) => agents[agent]),
      ]),
    ),
    moves: (offers?.moves ?? []).map(({ agent, from, to }) => ({
      agent: agents[agent],
      from: objects[from],
      to: objects[to],
    })),
    warnings: warningsOn(problem, plan, result).map(({ message }) => message),
    receipt: () => writeReceipt({ problem, plan, allocation, expression: expressionOf(names, subject.of) }),
    json: () => [...JSON_FORMAT.run({ title: '', problem, results: [result] }, {})].join(''),
  };
}

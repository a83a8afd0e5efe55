import { buildProblem, preferencesFrom, priorityFrom } from '../../engine/model/build-problem.js';
import { compute, traceOf } from '../../engine/compute.js';
import { decompose } from '../../engine/lottery/decompose.js';
import { judge } from '../../engine/properties/judge.js';
import { renderLottery, renderRun } from '../render.js';
import { call } from '../../engine/testing/plans.js';

const strict = (...lists: number[][]) => preferencesFrom(lists.map((list) => list.map((object) => [object])));

/** Example 1 of Han's paper, under any names. */
export function exampleOne(agents = ['1', '2', '3'], objects = ['a', 'b', 'c']) {
  const priorities = [
    [[0], [1, 2]],
    [[2], [0, 1]],
    [[1], [0], [2]],
  ].map((ranking) => priorityFrom(ranking));
  return buildProblem({ agents, objects, preferences: strict([1, 2, 0], [1, 0, 2], [0, 2, 1]), priorities });
}

/** Everybody wants the one seat. */
export function oneSeat(agents: string[], object = 'a') {
  return buildProblem({ agents, objects: [object], preferences: strict(...agents.map(() => [0])) });
}

export const run = (problem, name) => compute(problem, call(name));

export const resultOf = (problem, name, allocation = run(problem, name)) => ({
  name,
  allocation,
  judgement: judge(problem, allocation),
});

export const withSteps = (problem, name, limit) => ({
  ...resultOf(problem, name),
  trace: traceOf(problem, call(name), limit),
});

/** A draw from DA with single tie-breaking, which has lottery numbers and waiting lists. */
export function orderDraw(problem, seed) {
  const of = { kind: 'random', of: call('da'), ties: 'single', draws: 10_000, seed: '0' } as const;
  return compute(problem, { kind: 'draw', of, seed });
}

async function collect(chunks) {
  const parts = [];
  for await (const chunk of chunks) parts.push(Buffer.from(chunk));
  return Buffer.concat(parts);
}

export const runBytes = (problem, results, options, title = 'Example') =>
  collect(renderRun({ title, problem, results }, options));
export const runText = async (...args: Parameters<typeof runBytes>) => `${await runBytes(...args)}`;

export function lotteryBytes(problem, allocation, options) {
  return collect(
    renderLottery({ title: 'Example', problem, name: 'dc', terms: decompose(problem, allocation) }, options),
  );
}

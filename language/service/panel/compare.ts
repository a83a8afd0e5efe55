import type { Allocation } from '../../engine/model/allocation.js';
import type { Problem } from '../../engine/model/problem.js';
import { PROPERTIES } from '../../engine/properties/catalogue.js';
import { amountOf, named, ranksView, stretchesOf } from '../../reports/charts/views.js';
import { nameOf } from '../run.js';
import type { Answers } from './desk.js';
import { pageOf } from './paging.js';
import { CHANGES } from './queries.js';
import type { Changes, Holding } from './queries.js';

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

/** An estimate is a decimal, since 2581/10000 is hard to set against 1/4. */
function holdings(problem: Problem, allocation: Allocation, agent: number, digits?: number): Holding[] {
  if (!allocation.sample) return stretchesOf(problem, allocation, agent, digits);
  return stretchesOf(problem, allocation, agent, digits ?? 4).map(({ object, label }) => ({
    object,
    label: `≈${label}`,
  }));
}

export const COMPARE_ANSWERS: Answers<'properties' | 'findings' | 'ranks' | 'changes'> = {
  properties: () =>
    PROPERTIES.map(({ name, title, meaning, of }) => ({
      name,
      title: of === 'mechanism' ? `${title}, on this problem` : title,
      meaning,
      slow: SLOW.includes(name),
      usual: USUAL.includes(name),
    })),

  findings: (desk, { subject, properties }, signal) =>
    desk.once(['findings', subject, properties], signal, async (signal) => {
      const { name } = await desk.resultOf(subject, signal);
      return desk.job('findings', { plan: desk.planOf(subject), properties }, `Judging ${name}`, signal);
    }),

  async ranks(desk, { subjects }, signal) {
    const results = subjects.map(async (subject) => ({
      name: nameOf(subject.of),
      summary: (await desk.surveyOf(subject, signal)).summary,
    }));
    return ranksView(await Promise.all(results), desk.digits);
  },

  async changes(desk, { before, after, only, ...paging }, signal) {
    const { problem, digits } = desk;
    const first = (await desk.resultOf(before, signal)).allocation;
    const second = (await desk.resultOf(after, signal)).allocation;
    const kinds = await desk.once(['changes', before, after], signal, (signal) =>
      desk.job('changes', { first, second }, 'Finding who gains and who loses', signal),
    );
    const counts = CHANGES.map((change, kind) => {
      const count = kinds.reduce((sum, each) => sum + Number(each === kind), 0);
      return [change, amountOf({ n: BigInt(count), d: 1n }, kinds.length)];
    });
    const listsAll = kinds.length <= paging.count || Boolean(paging.search);
    const test = (agent: number): boolean =>
      only ? CHANGES[kinds[agent]] === only : listsAll || CHANGES[kinds[agent]] !== 'same';
    const { agents, ...page } = pageOf(problem, second, paging, test);
    return {
      ...page,
      counts: Object.fromEntries(counts) as Changes['counts'],
      sampled: Boolean(first.sample ?? second.sample),
      rows: agents.map((agent) => ({
        agent: named(problem.agents, agent),
        change: CHANGES[kinds[agent]],
        before: holdings(problem, first, agent, digits),
        after: holdings(problem, second, agent, digits),
      })),
    };
  },
};

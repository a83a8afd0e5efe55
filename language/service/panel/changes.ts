import { amountAt } from '../../engine/model/allocation.js';
import type { Allocation } from '../../engine/model/allocation.js';
import type { Problem } from '../../engine/model/problem.js';
import { faultsOf } from '../../engine/properties/judge.js';
import { contrast } from '../../engine/properties/standings/welfare.js';
import { readableNumber } from '../../engine/text/numbers.js';
import type { Notation } from '../../engine/text/numbers.js';
import { amountOf, named } from '../../reports/charts/views.js';
import { holdingsOf } from '../../reports/measures/holdings.js';
import { notationFor } from '../../reports/notation.js';
import { resultOf } from '../operations/run.js';
import type { Caller, Revision } from '../revision.js';
import type { Subject } from '../subject.js';
import { marksOf } from './digest.js';
import type { Marks } from './digest.js';
import { pageOf } from './paging.js';
import { CHANGES } from './shapes.js';
import type { Change, ChangeFilter, Changes, Holding, Paging } from './shapes.js';

function holdings(problem: Problem, allocation: Allocation, agent: number, notation: Notation): Holding[] {
  const { sample, denominator: d } = allocation;
  return holdingsOf(problem, allocation, agent).map(({ entry, object }) => {
    const n = amountAt(allocation, entry);
    const label = `${sample ? 'about ' : ''}${readableNumber({ n, d }, notation)}`;
    return { object: named(problem.objects, object), label: n === d && !sample ? undefined : label };
  });
}

interface Compared {
  /** For each agent, how the second odds compare with the first by stochastic dominance: an index into `CHANGES`. */
  readonly kinds: Uint8Array;
  /** Where the second override her priority. */
  readonly overridden: Marks;
}

function compareOdds(input: { problem: Problem; first: Allocation; second: Allocation }): Compared {
  const { problem, first, second } = input;
  const kinds = Uint8Array.from(problem.agents, (_, agent) => {
    const { gains, losses } = contrast(problem, agent, first, second);
    const [better, worse] = [gains.length > 0, losses.length > 0];
    const change: Change = better ? (worse ? 'mixed' : 'gain') : worse ? 'loss' : 'same';
    return CHANGES.indexOf(change);
  });
  return { kinds, overridden: marksOf(problem, [faultsOf(problem, second, 'justified-envy')]) };
}

export const COMPARE_ODDS = { name: 'compare odds', work: compareOdds };

/** Who gains and who loses. A long list leaves out those who are as well off as before, unless `only` or the search asks for them. */
export async function changes(
  revision: Revision,
  { before, after, only, ...paging }: { before: Subject; after: Subject; only?: ChangeFilter } & Paging,
  { signal, notation: asked }: Caller,
): Promise<Changes> {
  const { problem } = revision;
  const first = (await resultOf(revision, before, { signal })).allocation;
  const second = (await resultOf(revision, after, { signal })).allocation;
  const { kinds, overridden } = await revision.shared.once(['changes', before, after], signal, (signal) =>
    revision.job(COMPARE_ODDS, { first, second }, 'Finding who gains and who loses', signal),
  );
  const overriddenAt = (agent: number): Int32Array =>
    overridden.object.subarray(overridden.start[agent], overridden.start[agent + 1]);
  const has = (agent: number, filter: ChangeFilter): boolean =>
    filter === 'overridden'
      ? overridden.start[agent] < overridden.start[agent + 1]
      : CHANGES[kinds[agent]] === filter;
  const counts = [...CHANGES, 'overridden' as const].map((filter) => {
    const count = kinds.reduce((sum, _, agent) => sum + Number(has(agent, filter)), 0);
    return [filter, amountOf({ n: BigInt(count), d: 1n }, kinds.length)];
  });
  const small = notationFor(first) === 'fractions' && notationFor(second) === 'fractions';
  const notation = asked ?? (small ? 'fractions' : 'percentages');
  const listsAll = kinds.length <= paging.count || Boolean(paging.search);
  const test = (agent: number): boolean => (only ? has(agent, only) : listsAll || !has(agent, 'same'));
  const { agents, ...page } = pageOf(problem, second, paging, test);
  return {
    ...page,
    counts: Object.fromEntries(counts) as Changes['counts'],
    sampled: Boolean(first.sample ?? second.sample),
    rows: agents.map((agent) => ({
      agent: named(problem.agents, agent),
      change: CHANGES[kinds[agent]],
      before: holdings(problem, first, agent, notation),
      after: holdings(problem, second, agent, notation),
      overriddenAt: Array.from(overriddenAt(agent), (object) => named(problem.objects, object)),
    })),
  };
}

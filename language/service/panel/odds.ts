// The rows of one allocation, a page at a time.
import { shareOf, sharesOf } from '../../engine/model/allocation.js';
import type { Allocation } from '../../engine/model/allocation.js';
import type { Problem } from '../../engine/model/problem.js';
import { approximate } from '../../engine/ratio.js';
import { ordinal, readableNumber } from '../../engine/text/numbers.js';
import type { Notation } from '../../engine/text/numbers.js';
import { MOST_CUTOFF_LINES } from '../../reports/charts/timeline.js';
import type { TimelineView } from '../../reports/charts/timeline.js';
import { named, stretchesOf } from '../../reports/charts/views.js';
import { UNLISTED } from '../../reports/measures/choices.js';
import { listPositionOf } from '../../reports/measures/holdings.js';
import { notationFor } from '../../reports/notation.js';
import { resultOf } from '../operations/run.js';
import type { Caller, Revision } from '../revision.js';
import type { Subject } from '../subject.js';
import { digestOf } from './digest.js';
import type { Marks } from './digest.js';
import { pageOf } from './paging.js';
import type { OddsRow, Page, Paging } from './shapes.js';

/** Times that are closer than this are one place in a chart. */
const HAIR = 1e-9;

export function choiceText(choice: number): string {
  return choice === UNLISTED ? 'unlisted' : ordinal(choice + 1);
}

function oddsRow(
  problem: Problem,
  allocation: Allocation,
  marks: Marks,
  agent: number,
  notation?: Notation,
): OddsRow {
  const marked = marks.object.subarray(marks.start[agent], marks.start[agent + 1]);
  const held = allocation.object.subarray(allocation.start[agent], allocation.start[agent + 1]);
  const place = (rank: number): number => (rank === UNLISTED ? problem.objects.length : rank);
  const lacks = (object: number): number => Number(!held.includes(object));
  const cells = [...new Set([...held, ...marked])]
    .filter((object) => object >= 0)
    .map((object) => listPositionOf(problem, agent, object))
    // Where a row is cut off, what she may get matters more than where she is wronged.
    .sort((a, b) => lacks(a.object) - lacks(b.object) || place(a.rank) - place(b.rank))
    .map(({ object, choice }) => {
      const share = shareOf(allocation, agent, object);
      const [value, label] = [approximate(share), readableNumber(share, notationFor(allocation, notation))];
      return {
        object,
        choice: choiceText(choice),
        value,
        label,
        sure: share.n === share.d,
        never: share.n === 0n,
        violated: marked.includes(object),
      };
    });
  return { agent: named(problem.agents, agent), cells, violated: marked.length > 0 };
}

export async function odds(
  revision: Revision,
  { subject, violatedOnly, ...paging }: { subject: Subject; violatedOnly?: boolean } & Paging,
  caller: Caller,
): Promise<Page & { rows: OddsRow[] }> {
  const { problem } = revision;
  const { marks } = await digestOf(revision, subject, caller);
  const { allocation } = await resultOf(revision, subject, caller);
  const isMarked = (agent: number): boolean => marks.start[agent + 1] > marks.start[agent];
  const { agents, ...page } = pageOf(problem, allocation, paging, violatedOnly ? isMarked : undefined);
  return {
    ...page,
    rows: agents.map((agent) => oddsRow(problem, allocation, marks, agent, caller.notation)),
  };
}

export async function timeline(
  revision: Revision,
  { subject, uncertainOnly, ...paging }: { subject: Subject; uncertainOnly?: boolean } & Paging,
  caller: Caller,
): Promise<Page & TimelineView> {
  const { problem } = revision;
  const { objects } = (await digestOf(revision, subject, caller)).digest;
  const { allocation } = await resultOf(revision, subject, caller);
  const isUncertain = (agent: number): boolean =>
    sharesOf(allocation, agent).some(({ amount }) => amount !== allocation.denominator);
  const { agents, ...page } = pageOf(problem, allocation, paging, uncertainOnly ? isUncertain : undefined);
  const rows = agents.map((agent) => ({
    agent: named(problem.agents, agent),
    stretches: stretchesOf(problem, allocation, agent, caller.notation),
  }));
  const cutShort = rows
    .flatMap(({ stretches }) => stretches)
    .filter(({ object, until }) => Math.abs(until - (objects[object.id].time ?? -1)) < HAIR);
  const cutoffs = Array.from(new Set(cutShort.map(({ object }) => object.id)), (id) => {
    const { name, time, mark } = objects[id];
    return { object: { id, name }, time: time!, label: mark! };
  });
  return { ...page, rows, cutoffs: cutoffs.slice(0, MOST_CUTOFF_LINES) };
}

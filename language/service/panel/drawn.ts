import { shareOf } from '../../engine/model/allocation.js';
import { readableNumber } from '../../engine/text/numbers.js';
import { named } from '../../reports/charts/views.js';
import { holdingsOf } from '../../reports/measures/holdings.js';
import { notationFor } from '../../reports/notation.js';
import { resultOf } from '../operations/run.js';
import type { Caller, Revision } from '../revision.js';
import type { Subject } from '../subject.js';
import { choiceText } from './odds.js';
import { pageOf } from './paging.js';
import type { DrawnRow, Page, Paging } from './shapes.js';

/** A page of the assignment that a seed gives. */
export async function drawn(
  revision: Revision,
  { subject, ...paging }: { subject: Required<Subject> } & Paging,
  { signal, notation }: Caller,
): Promise<Page & { rows: DrawnRow[] }> {
  const { problem } = revision;
  const { allocation } = await resultOf(revision, subject, { signal });
  const odds = (await resultOf(revision, { of: subject.of }, { signal })).allocation;
  const { agents, ...page } = pageOf(problem, allocation, paging);
  const rows = agents.map((agent) => ({
    agent: named(problem.agents, agent),
    lotteryNumber: allocation.draw?.order?.numbers?.[agent],
    places: holdingsOf(problem, allocation, agent).map(({ object, choice }) => ({
      object: named(problem.objects, object),
      choice: choiceText(choice),
      chance: `${odds.sample ? 'about ' : ''}${readableNumber(shareOf(odds, agent, object), notationFor(odds, notation))}`,
    })),
  }));
  return { ...page, rows };
}

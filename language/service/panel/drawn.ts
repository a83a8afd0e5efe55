import { groupBy } from '../../engine/algorithms/group-by.js';
import { shareOf } from '../../engine/model/allocation.js';
import type { Allocation } from '../../engine/model/allocation.js';
import { NOTHING, rankingOf } from '../../engine/model/problem.js';
import type { Problem } from '../../engine/model/problem.js';
import { oddsOfDraw } from '../../engine/operators/draw.js';
import { ordinal, readableNumber } from '../../engine/text/numbers.js';
import { named } from '../../reports/charts/views.js';
import { holdingsOf } from '../../reports/measures/holdings.js';
import { placeOn, reservedFor } from '../../reports/measures/pools.js';
import type { Ratio } from '../../engine/ratio.js';
import type { Notation } from '../../engine/text/numbers.js';
import { notationFor } from '../../reports/notation.js';
import { resultFrom, resultOf } from '../operations/run.js';
import type { Caller, Revision } from '../revision.js';
import { nameOf, seededPlanFor } from '../subject.js';
import type { Subject } from '../subject.js';
import { PERFORM } from '../work/perform.js';
import { choiceText } from './odds.js';
import { pageOf } from './paging.js';
import type { DrawnRow, Page, Paging } from './shapes.js';

const DECLINED_EARLIER = 'declined earlier';

/** A page of the assignment that a seed gives. */
export async function drawn(
  revision: Revision,
  { subject, changedOnly, ...paging }: { subject: Required<Subject>; changedOnly?: boolean } & Paging,
  { signal, notation }: Caller,
): Promise<Page & { rows: DrawnRow[] }> {
  const { problem } = revision;
  const { allocation } = await resultOf(revision, subject, { signal });
  const odds = await oddsBehind(revision, subject, signal);
  const declinedEarlier = new Set(revision.analysis.after?.earlier.declined);
  const changeOf = changesIn(problem, allocation, declinedEarlier);
  const { agents, ...page } = pageOf(
    problem,
    allocation,
    paging,
    changedOnly ? (agent) => ![undefined, DECLINED_EARLIER].includes(changeOf(agent)) : undefined,
  );
  const rows = agents.map((agent) => ({
    agent: named(problem.agents, agent),
    lotteryNumber: allocation.draw?.order?.numbers?.[agent],
    reserve: reservedFor(problem, allocation, agent),
    change: changeOf(agent),
    waiting: rankingOf(problem, agent)
      .flat()
      .flatMap((object) => {
        const place = placeOn(problem, allocation.draw!.order!.waitingLists[object], agent);
        return place ? `${problem.objects[object]} (${ordinal(place)})` : [];
      }),
    places: holdingsOf(problem, allocation, agent).map(({ object, choice }) => ({
      object: named(problem.objects, object),
      choice: choiceText(choice),
      chance: odds && chanceText(odds, shareOf(odds, agent, object), notation),
    })),
  }));
  return { ...page, rows };
}

function chanceText(odds: Allocation, share: Ratio, notation?: Notation): string {
  const number = readableNumber(share, notationFor(odds, notation));
  return odds.sample ? `about ${number}` : share.n === share.d ? 'sure' : number;
}

/** They are the allocation's own, unless the draw's seed broke their ties. A later round has none. */
async function oddsBehind(
  revision: Revision,
  subject: Required<Subject>,
  signal?: AbortSignal,
): Promise<Allocation | undefined> {
  const draw = seededPlanFor(revision.analysis, subject);
  if (draw.kind === 'offers') return undefined;
  const [name, plan] = [nameOf(subject.of), oddsOfDraw(draw)];
  if (plan === draw.of) return (await resultOf(revision, { of: subject.of }, { signal })).allocation;
  const outcome = await revision.shared.once(['odds of draw', subject], signal, (signal) =>
    revision.job(PERFORM, { task: { kind: 'allocate', plan } }, `Running ${name}`, signal),
  );
  return resultFrom(name, plan, outcome).allocation;
}

function changesIn(
  { agents, objects }: Problem,
  { draw }: Allocation,
  declinedEarlier: ReadonlySet<string>,
): (agent: number) => string | undefined {
  const moves = groupBy(draw?.offers?.moves ?? [], ({ agent }) => agent);
  const declined = new Set(draw?.offers?.declined);
  return (agent) =>
    declined.has(agents[agent])
      ? declinedEarlier.has(agents[agent])
        ? DECLINED_EARLIER
        : 'declined'
      : moves
          .get(agent)
          ?.map(({ from }) => (from === NOTHING ? 'new place' : `leaves ${objects[from]}`))
          .join(', ');
}

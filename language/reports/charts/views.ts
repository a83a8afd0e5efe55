/** From results to the small plain data that charts are drawn from. A view survives `postMessage` and JSON. */
import { amountAt } from '../../engine/model/allocation.js';
import type { Allocation } from '../../engine/model/allocation.js';
import type { Problem } from '../../engine/model/problem.js';
import { approximate } from '../../engine/ratio.js';
import type { Ratio } from '../../engine/ratio.js';
import { countText, ordinal, percentText, readableNumber, wholeText } from '../../engine/text/numbers.js';
import type { Notation } from '../../engine/text/numbers.js';
import { entriesOf, holdingsOf } from '../measures/holdings.js';
import { notationFor } from '../notation.js';
import type { Result } from '../report.js';
import { describeViolation } from '../sentences/violations.js';
import type { Summary } from '../measures/summary.js';
import type { Amount, RanksView, SeatsView } from './bars.js';
import type { HeatCell, HeatMapView } from './heat-map.js';
import type { Named } from './svg.js';
import type { CutoffMark, Stretch, TimelineView } from './timeline.js';
import { CutoffWords } from '../sentences/cutoffs.js';

/** Later choices share one bar. */
const RANKS_SHOWN = 8;

/** The ids of the agents and the objects to show. */
export interface Window {
  readonly agents: readonly number[];
  readonly objects: readonly number[];
}

export function named(names: readonly string[], id: number): Named {
  return { id, name: names[id] };
}

export function heatMapView(
  problem: Problem,
  { allocation, judgement: { violations } }: Result,
  { agents, objects }: Window,
  notation?: Notation,
): HeatMapView {
  const chosen = notationFor(allocation, notation);
  const cells = agents.flatMap((agent, row) => {
    const amounts = new Map(
      entriesOf(allocation, agent).map((at) => [allocation.object[at], amountAt(allocation, at)]),
    );
    const hers = violations.filter((violation) => violation.agent === agent);
    return objects.flatMap((object, column): HeatCell[] => {
      const here = hers.filter((violation) => violation.object === object);
      if (!amounts.has(object) && here.length === 0) return [];
      const share = { n: amounts.get(object) ?? 0n, d: allocation.denominator };
      const sentences = here.map((violation) => describeViolation(problem, violation, chosen));
      return [
        {
          row,
          column,
          value: approximate(share),
          label: readableNumber(share, chosen),
          violations: sentences,
        },
      ];
    });
  });
  return {
    agents: agents.map((id) => named(problem.agents, id)),
    objects: objects.map((id) => named(problem.objects, id)),
    cells,
  };
}

/** She consumes her shares best first, at the speed of her demand. */
export function stretchesOf(
  problem: Problem,
  allocation: Allocation,
  agent: number,
  notation?: Notation,
): Stretch[] {
  let time = 0;
  return holdingsOf(problem, allocation, agent).map(({ entry, object }) => {
    const share = { n: amountAt(allocation, entry), d: allocation.denominator };
    const from = time;
    time = Math.min(1, time + Math.max(0, approximate(share)) / problem.demand[agent]);
    return {
      object: named(problem.objects, object),
      from,
      until: time,
      label: readableNumber(share, notationFor(allocation, notation)),
    };
  });
}

/** Those of these objects that run out before the end. */
export function cutoffMarks(
  problem: Problem,
  result: Result,
  objects: readonly number[],
  notation?: Notation,
): CutoffMark[] {
  const cutoffs = new CutoffWords(problem, result, notationFor(result.allocation, notation));
  return objects.flatMap((object): CutoffMark[] => {
    const [seats, ...others] = cutoffs.groupsAt(object);
    const time = others.length === 0 && seats.cutoff?.time;
    return time
      ? [{ object: named(problem.objects, object), time: approximate(time), label: cutoffs.mark(seats) }]
      : [];
  });
}

export function timelineView(
  problem: Problem,
  result: Result,
  { agents, objects }: Window,
  notation?: Notation,
): TimelineView {
  const rows = agents.map((agent) => ({
    agent: named(problem.agents, agent),
    stretches: stretchesOf(problem, result.allocation, agent, notation),
  }));
  return { rows, cutoffs: cutoffMarks(problem, result, objects, notation) };
}

/** A number of people, and which part of all it is. */
export function amountOf(count: Ratio, outOf: number, notation?: Notation): Amount {
  const brief = percentText({ n: count.n, d: count.d * BigInt(outOf || 1) });
  return { value: approximate(count), label: `${countText(count, notation)} (${brief})`, brief };
}

export function ranksView(
  results: readonly { name: string; summary: Summary }[],
  notation?: Notation,
): RanksView {
  const ranks = results.reduce((most, { summary }) => Math.max(most, summary.byRank.length), 1);
  const categories = Array.from({ length: Math.min(ranks, RANKS_SHOWN) }, (_, rank) => {
    const open = rank === RANKS_SHOWN - 1 && ranks > RANKS_SHOWN;
    const of = ({ byRank, unplaced: { d } }: Summary): Ratio => ({
      n: byRank.slice(rank, open ? undefined : rank + 1).reduce((sum, { n }) => sum + n, 0n),
      d,
    });
    return { name: `${ordinal(rank + 1)} ${open ? 'or later' : 'choice'}`, of };
  });
  if (results.some(({ summary }) => summary.unlisted.n !== 0n)) {
    categories.push({ name: 'Not listed', of: (summary) => summary.unlisted });
  }
  categories.push({ name: 'No place', of: (summary) => summary.unplaced });
  return {
    categories: categories.map(({ name }) => name),
    series: results.map(({ name, summary }) => ({
      name,
      amounts: categories.map(({ of }) => amountOf(of(summary), summary.wanted, notation)),
    })),
  };
}

export function seatsView(
  problem: Problem,
  { filled, capacity: seats }: Summary,
  objects: readonly number[],
  notation?: Notation,
): SeatsView {
  const rows = objects.map((object) => {
    const capacity = seats[object];
    const label = `${countText(filled[object], notation)} of ${wholeText(capacity)}`;
    return {
      object: named(problem.objects, object),
      capacity,
      filled: { value: approximate(filled[object]), label },
    };
  });
  return { rows };
}

/** The charts of a printed report. Of a large market they show a part, and their captions say which. */

import type { RosterColumn } from '../../analysis/roster-columns.js';
import { amountAt } from '../../engine/model/allocation.js';
import type { Allocation } from '../../engine/model/allocation.js';
import type { Problem } from '../../engine/model/problem.js';
import { approximate, compareRatios } from '../../engine/ratio.js';
import { percentText, wholeText } from '../../engine/text/numbers.js';
import type { Notation } from '../../engine/text/numbers.js';
import { entriesOf, isAssignment } from '../measures/holdings.js';
import { breakdownOf } from '../measures/breakdown.js';
import { figureText, outcomeFigures } from '../measures/figures.js';
import { isAnonymous } from '../names.js';
import type { Result, SummarizedResult } from '../report.js';
import { barChart, ranksChart, seatsChart } from './bars.js';
import { heatMap } from './heat-map.js';
import type { Chart } from './svg.js';
import { timeline } from './timeline.js';
import { heatMapView, ranksView, seatsView, timelineView } from './views.js';
import type { Window } from './views.js';

export const MOST_AGENTS = 24;
const MOST_COLUMNS = 14;
const MOST_SEAT_BARS = 30;
const PHONE_WIDTH = 350;

export interface Exhibit {
  readonly title: string;
  readonly caption: string;
  readonly chart: Chart;
  /** The same for a phone. */
  readonly narrow?: Chart;
}

function inTwoWidths(draw: (width?: number) => Chart): Pick<Exhibit, 'chart' | 'narrow'> {
  return { chart: draw(), narrow: draw(PHONE_WIDTH) };
}

export function ranksExhibit(results: readonly SummarizedResult[], notation?: Notation): Exhibit {
  const certain = results.every(({ allocation }) => isAssignment(allocation));
  return {
    title: 'Which choice people get',
    caption: certain
      ? 'The number of places at each choice.'
      : 'The number of places at each choice, on average over all draws.',
    ...inTwoWidths((width) => ranksChart(ranksView(results, notation), width)),
  };
}

export function chanceExhibit({ agents }: Problem, allocation: Allocation): Exhibit {
  const counts = { 'Placed for certain': 0, 'Left to the draw': 0, 'No chance of a place': 0 };
  for (const agent of agents.keys()) {
    const entries = entriesOf(allocation, agent);
    const sure = entries.every((entry) => amountAt(allocation, entry) === allocation.denominator);
    counts[
      entries.length === 0 ? 'No chance of a place' : sure ? 'Placed for certain' : 'Left to the draw'
    ]++;
  }
  const groups = Object.entries(counts).map(([name, value]) => {
    const percent = percentText({ n: BigInt(value), d: BigInt(agents.length) });
    return { name, bars: [{ value, label: `${wholeText(value)} (${percent})` }] };
  });
  const title = 'How much is left to chance';
  return {
    title,
    caption: 'The number of agents.',
    ...inTwoWidths((width) => barChart(title, groups, width)),
  };
}

export function breakdownExhibit(
  problem: Problem,
  result: Result,
  by: RosterColumn,
  notation?: Notation,
): Exhibit {
  const groups = breakdownOf(problem, result, by).map((group) => ({
    name: group.value || '(blank)',
    bars: outcomeFigures(problem, group).map((figure, series) => ({
      series,
      value: approximate(figure.value) / (figure.outOf || 1),
      label: `${figure.label}: ${figureText(figure, notation)}`,
    })),
  }));
  const title = `Summary by ${by.heading}`;
  return { title, caption: 'A bar is a part of its own group.', chart: barChart(title, groups) };
}

export function exhibitsOf(problem: Problem, result: SummarizedResult, notation?: Notation): Exhibit[] {
  if (isAnonymous(problem)) return [seatsExhibit(problem, result, notation)];
  const { allocation, judgement } = result;
  const window = windowOn(problem, result);
  const certain = isAssignment(allocation);
  const part = partCaption(problem, window);
  const unflagged =
    judgement.omitted > 0 ? `, but only ${wholeText(judgement.violations.length)} are flagged` : '';
  const flags = judgement.violations.length > 0 ? ` A flagged corner marks a violation${unflagged}.` : '';
  const odds = {
    title: certain ? 'Who gets what' : 'The odds',
    caption: `${certain ? 'A 1 is a place.' : "Each agent's chance of each object."}${flags}${part}`,
    chart: heatMap(heatMapView(problem, result, window, notation)),
  };
  const times = certain ? [] : [timelineExhibit(problem, result, window, notation)];
  return [odds, ...times, seatsExhibit(problem, result, notation)];
}

function timelineExhibit(
  problem: Problem,
  result: SummarizedResult,
  window: Window,
  notation?: Notation,
): Exhibit {
  const view = timelineView(problem, result, window, notation);
  const cutoffs =
    view.cutoffs.length > 0
      ? ' A dashed line is a cutoff: the object runs out there, for the priority group if one is named.'
      : '';
  return {
    title: 'Timeline',
    caption: `The same odds end to end, best choice first.${cutoffs}`,
    ...inTwoWidths((width) => timeline(view, width)),
  };
}

/** Of many objects, only those with the most seats left. */
export function seatsExhibit(problem: Problem, { summary }: SummarizedResult, notation?: Notation): Exhibit {
  let objects = [...problem.objects.keys()];
  let caption = 'The outline is the capacity.';
  if (objects.length > MOST_SEAT_BARS) {
    const free = summary.filled.map(({ n, d }, object) => ({
      n: BigInt(summary.capacity[object]) * d - n,
      d,
    }));
    const open = objects
      .filter((object) => free[object].n > 0n)
      .sort((a, b) => compareRatios(free[b], free[a]));
    caption += ` ${wholeText(objects.length - open.length)} of ${wholeText(objects.length)} objects are full.`;
    caption += open.length > 0 ? ' These have the most seats left.' : ' These are the first.';
    objects = (open.length > 0 ? open : objects).slice(0, MOST_SEAT_BARS);
  }
  return {
    title: 'Seats filled',
    caption,
    ...inTwoWidths((width) => seatsChart(seatsView(problem, summary, objects, notation), width)),
  };
}

/** All of a small market. Of a large one, as many agents as fit with all of their objects, wronged agents first. */
function windowOn(problem: Problem, { allocation, judgement: { violations } }: SummarizedResult): Window {
  const agents = new Set<number>();
  let objects = new Set(problem.objects.length <= MOST_COLUMNS ? problem.objects.keys() : []);
  const offer = (agent: number): void => {
    const held = entriesOf(allocation, agent).map((entry) => allocation.object[entry]);
    const flagged = violations.flatMap((violation) =>
      violation.agent === agent ? (violation.object ?? []) : [],
    );
    const wider = new Set([...objects, ...held, ...flagged]);
    if (agents.size >= MOST_AGENTS || (agents.size > 0 && wider.size > Math.max(MOST_COLUMNS, objects.size)))
      return;
    agents.add(agent);
    objects = wider;
  };
  for (const agent of new Set(violations.flatMap((violation) => violation.agent ?? []))) offer(agent);
  for (let agent = 0; agent < Math.min(problem.agents.length, MOST_AGENTS); agent++) offer(agent);
  const ascending = (ids: Set<number>): number[] => [...ids].sort((a, b) => a - b);
  return { agents: ascending(agents), objects: ascending(objects).slice(0, 2 * MOST_COLUMNS) };
}

function partCaption({ agents, objects }: Problem, window: Window): string {
  if (window.agents.length === agents.length && window.objects.length === objects.length) return '';
  const part = `${window.agents.length} of ${wholeText(agents.length)} agents and ${window.objects.length} of ${wholeText(objects.length)} objects`;
  return ` An excerpt of ${part}.`;
}

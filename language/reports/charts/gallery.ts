/** The charts of a printed report. Of a large market they show a part, and their captions say which. */
import type { Allocation } from '../../engine/allocation.js';
import type { Problem } from '../../engine/problem.js';
import { approximate } from '../../engine/ratio.js';
import { wholeText } from '../numbers.js';
import { entriesOf, isAssignment } from '../odds.js';
import type { SummarizedResult } from '../report.js';
import { ranksChart, seatsChart } from './bars.js';
import { heatMap } from './heat-map.js';
import type { Chart } from './svg.js';
import { timeline } from './timeline.js';
import { heatMapView, ranksView, seatsView, timelineView } from './views.js';
import type { Window } from './views.js';

const MOST_AGENTS = 24;
const MOST_COLUMNS = 12;
const MOST_SEAT_BARS = 30;

export interface Exhibit {
  readonly title: string;
  readonly caption: string;
  readonly chart: Chart;
}

export function ranksExhibit(results: readonly SummarizedResult[], digits?: number): Exhibit {
  const certain = results.every(({ allocation }) => isAssignment(allocation));
  return {
    title: 'Which choice people get',
    caption: certain
      ? 'The number of places at each choice.'
      : 'The number of places at each choice, on average over all draws.',
    chart: ranksChart(ranksView(results, digits)),
  };
}

export function exhibitsOf(problem: Problem, result: SummarizedResult, digits?: number): Exhibit[] {
  const { allocation, judgement } = result;
  const window = windowOn(problem, result);
  const certain = isAssignment(allocation);
  const part = partCaption(problem, window, judgement.violations.length > 0);
  const flags = judgement.violations.length > 0 ? ' A flagged corner marks a violation.' : '';
  const odds = {
    title: certain ? 'Who gets what' : 'The odds',
    caption: `${certain ? 'A 1 is a place.' : "Each agent's chance of each object."}${flags}${part}`,
    chart: heatMap(heatMapView(problem, allocation, judgement.violations, window, digits)),
  };
  const times = certain ? [] : [timelineExhibit(problem, allocation, window, digits)];
  return [odds, ...times, seatsExhibit(problem, result, digits)];
}

function timelineExhibit(problem: Problem, allocation: Allocation, window: Window, digits?: number): Exhibit {
  const view = timelineView(problem, allocation, window, digits);
  const cutoffs =
    view.cutoffs.length > 0
      ? ' At a dashed line, an object runs out for the last priority group that it admits.'
      : '';
  return {
    title: 'Timeline',
    caption: `The same odds end to end, best choice first.${cutoffs}`,
    chart: timeline(view),
  };
}

function seatsExhibit(problem: Problem, { summary }: SummarizedResult, digits?: number): Exhibit {
  const objects = [...problem.objects.keys()];
  let caption = 'The outline is the capacity.';
  if (objects.length > MOST_SEAT_BARS) {
    const free = objects.map((object) => problem.capacity[object] - approximate(summary.filled[object]));
    const full = summary.filled.filter(
      ({ n, d }, object) => n >= BigInt(problem.capacity[object]) * d,
    ).length;
    objects.sort((a, b) => free[b] - free[a]);
    caption += ` ${wholeText(full)} of ${wholeText(objects.length)} objects are full. These ${MOST_SEAT_BARS} have the most seats left.`;
  }
  const view = seatsView(problem, summary, objects.slice(0, MOST_SEAT_BARS), digits);
  return { title: 'Seats filled', caption, chart: seatsChart(view) };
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
  for (const { agent } of violations) if (agent !== undefined) offer(agent);
  for (let agent = 0; agent < problem.agents.length && agents.size < MOST_AGENTS; agent++) offer(agent);
  const ascending = (ids: Set<number>): number[] => [...ids].sort((a, b) => a - b);
  return { agents: ascending(agents), objects: ascending(objects).slice(0, 2 * MOST_COLUMNS) };
}

function partCaption({ agents, objects }: Problem, window: Window, wronged: boolean): string {
  if (window.agents.length === agents.length && window.objects.length === objects.length) return '';
  const part = `${window.agents.length} of ${wholeText(agents.length)} agents and ${window.objects.length} of ${wholeText(objects.length)} objects`;
  return ` An excerpt${wronged ? ' that favours those with a violation' : ''}: ${part}.`;
}

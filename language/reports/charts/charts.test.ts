import { expect, test } from 'vitest';
import { summarize } from '../measures/summary.js';
import { exampleOne, resultOf, withSteps } from '../testing/reports.js';
import { arrowsChart } from './arrows.js';
import { ranksChart, seatsChart } from './bars.js';
import { heatMap } from './heat-map.js';
import { stepArrows } from './step-views.js';
import { clipped, textWidth } from './svg.js';
import { CHART_STYLESHEET } from './theme.js';
import { timeline } from './timeline.js';
import { heatMapView, ranksView, seatsView, timelineView } from './views.js';

const problem = exampleOne();
const [dc, ttc] = ['dc', 'ttc'].map((name) => resultOf(problem, name));
const window = { agents: [1, 2], objects: [0, 1] };
const summaries = [dc, ttc].map(({ name, allocation }) => ({
  name,
  summary: summarize(problem, allocation),
}));

test('a heat map shows its window, and marks a violation on an empty cell', () => {
  const view = heatMapView(problem, ttc, window);
  expect(
    view.cells.map(({ row, column, label, violations }) => [row, column, label, violations.length]),
  ).toEqual([
    [0, 0, '0', 1],
    [0, 1, '0', 1],
    [1, 0, '1', 0],
  ]);
  expect(heatMap(view).svg).toMatch(
    /<g data-agent="1" data-object="0"><title>2 at a: 0 — agent 2 and agent 3 have equal priority.*alloc-fill-alert/,
  );
});

test('a timeline has the times of Example 1', () => {
  const { rows, cutoffs } = timelineView(problem, dc, window);
  expect(rows[0].stretches.map(({ object, from, until }) => [object.name, from, until])).toEqual([
    ['b', 0, 0.5],
    ['a', 0.5, 0.75],
    ['c', 0.75, 1],
  ]);
  expect(cutoffs.map(({ object, time, label }) => [object.name, time, label])).toEqual([
    ['a', 0.75, 'priority group 2, at 3/4'],
    ['b', 0.5, 'priority group 2, at 1/2'],
  ]);
});

test('bars of several results are told apart by name', () => {
  expect(ranksChart(ranksView(summaries)).svg).toMatch(/>dc<[^]*>1.75 \(58.3%\)<[^]*>ttc<[^]*>2 \(66.7%\)</);
});

test('every chart is drawn from plain data, and styled by the stylesheet alone', () => {
  const plain = (view) => JSON.parse(JSON.stringify(view));
  const svg = [
    heatMap(plain(heatMapView(problem, ttc, window))),
    timeline(plain(timelineView(problem, dc, window))),
    ranksChart(plain(ranksView(summaries))),
    seatsChart(plain(seatsView(problem, summaries[0].summary, window.objects))),
  ]
    .map((chart) => chart.svg)
    .join('');
  expect(svg).not.toMatch(/style|NaN/);
  for (const name of new Set(svg.match(/alloc-[\w-]+/g))) expect(CHART_STYLESHEET).toContain(`.${name} {`);
});

test('a name that is cut short keeps its end', () => {
  const text = clipped('Project centre 49', 60);
  expect(text).toMatch(/^Pr.*….*49$/);
  expect(textWidth(text)).toBeLessThanOrEqual(60);
});

test('a step of TTC shows its cycle, and one of DA what is held from before', () => {
  const arrows = (name, index) =>
    stepArrows(problem, withSteps(problem, name, 5).trace.steps[index], [0, 1, 2]);
  const told = (view) =>
    view.arrows.map(({ agent, object, kind }) => `${agent + 1}${'abc'[object]} ${kind}`).sort();
  expect(told(arrows('ttc', 0))).toEqual(['1a pointed', '1b accepted', '3a accepted', '3b pointed']);
  expect(told(arrows('da', 1))).toEqual(['1b kept', '2a accepted', '3a rejected']);
  expect(arrowsChart(arrows('da', 1)).svg).toMatch(
    /<title>3 and a: rejected<\/title><path [^>]*stroke-dasharray/,
  );
});

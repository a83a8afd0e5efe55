import { scaleLog } from 'd3-scale';
import { GAP, chart, element, label, roomFor } from '../../../language/reports/charts/svg.js';
import { paint, seriesColour } from '../../../language/reports/charts/theme.js';
import { wholeText } from '../../../language/engine/text/numbers.js';
import { markdownTable } from '../markdown.js';
import type { Gap } from './gap.js';
import type { Curves } from './markets.js';

const PLOT = { left: 56, top: 44, right: 500, bottom: 324 };
const LEGEND = { left: PLOT.right + 24, step: 22, sample: 24 };
const DASHED = { 'stroke-dasharray': '3 3' };

/** A chance in percentage points. */
export function points(chance: number, digits: number): string {
  return (100 * chance).toFixed(digits);
}

export function gapText({ distance, noise, exact }: Gap): string {
  const digits = !exact && noise < 0.0003 ? 3 : 2;
  return `${points(distance, digits)} ${exact ? '(exact)' : `± ${points(noise, digits)}`}`;
}

export function curvesTable({ sizeName, sizes, series }: Curves): string {
  const rows = sizes.map((size, at) => [wholeText(size), ...series.map(({ gaps }) => gapText(gaps[at]))]);
  return markdownTable([sizeName, ...series.map(({ name }) => name)], rows, '--:');
}

/** Both axes are logarithmic, so a gap of 0 has no mark. */
export function curvesChart(title: string, { sizeName, sizes, series }: Curves): string {
  const values = series
    .flatMap(({ gaps }) => gaps.flatMap(({ distance, noise }) => [distance, noise]))
    .filter(isDrawn);
  const x = scaleLog([sizes[0], sizes.at(-1)!], [PLOT.left + GAP, PLOT.right - GAP]);
  const y = scaleLog([Math.min(...values), Math.max(...values)], [PLOT.bottom, PLOT.top]).nice();
  const decades = y.ticks().filter((tick) => /^1e/.test(tick.toExponential(0)));
  const curve = (gaps: readonly Gap[], field: 'distance' | 'noise'): Point[] =>
    gaps.flatMap((gap, at): Point[] => (isDrawn(gap[field]) ? [[x(sizes[at]), y(gap[field])]] : []));

  const axes = [
    ...decades.flatMap((tick) => [
      line(
        [
          [PLOT.left, y(tick)],
          [PLOT.right, y(tick)],
        ],
        paint(undefined, 'grid'),
      ),
      label(
        `${Number((100 * tick).toPrecision(1))}`,
        PLOT.left - GAP,
        y(tick),
        { 'text-anchor': 'end' },
        'muted',
      ),
    ]),
    ...sizes.map((size) =>
      label(wholeText(size), x(size), PLOT.bottom + 14, { 'text-anchor': 'middle' }, 'muted'),
    ),
    label(sizeName, (PLOT.left + PLOT.right) / 2, PLOT.bottom + 34, { 'text-anchor': 'middle' }),
    label(`${title}, in percentage points`, GAP, 16, { 'font-weight': 'bold' }),
  ];
  const marks = series.flatMap(({ name, gaps }, index) => {
    const colour = seriesColour(index);
    const solid = { ...paint(undefined, colour), 'stroke-width': 2 };
    return [
      line(curve(gaps, 'noise'), { ...paint(undefined, colour), ...DASHED }),
      line(curve(gaps, 'distance'), solid),
      ...curve(gaps, 'distance').map(([cx, cy]) => element('circle', { cx, cy, r: 3, ...paint(colour) })),
      ...legendRow(name, index, solid),
    ];
  });
  const noise = legendRow('Dashed: sampling noise', series.length + 0.5, {
    ...paint(undefined, 'muted'),
    ...DASHED,
  });
  const width =
    LEGEND.left +
    LEGEND.sample +
    GAP +
    roomFor([...series.map(({ name }) => name), 'Dashed: sampling noise']);
  const paper = element('rect', { width: '100%', height: '100%', ...paint('paper') });
  return `${chart(title, width, PLOT.bottom + 50, [paper, ...axes, ...marks, ...noise]).svg}\n`;
}

type Point = readonly [number, number];
type Stroke = Parameters<typeof element>[1];

/** Anything less is 0, or a double's rounding. */
function isDrawn(value: number): boolean {
  return value > 1e-9;
}

function line(through: readonly Point[], stroke: Stroke): string {
  return element('polyline', {
    points: through.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`).join(' '),
    ...stroke,
  });
}

function legendRow(name: string, row: number, stroke: Stroke): string[] {
  const [y, end] = [PLOT.top + row * LEGEND.step, LEGEND.left + LEGEND.sample];
  return [
    line(
      [
        [LEGEND.left, y],
        [end, y],
      ],
      stroke,
    ),
    label(name, end + GAP, y),
  ];
}

import { GAP, chart, clipped, element, label, roomFor, rowLabel, titled } from './svg.js';
import type { Attributes, Chart, Named } from './svg.js';
import { paint, seriesColour } from './theme.js';

export interface Amount {
  readonly value: number;
  readonly label: string;
  /** For where the label does not fit. */
  readonly brief?: string;
}

/** For one result or several: how many get each choice. Each series has an amount for each category. */
export interface RanksView {
  readonly categories: readonly string[];
  readonly series: readonly {
    readonly name: string;
    readonly amounts: readonly Amount[];
    /** Which colour it has, if not that of its place. */
    readonly colour?: number;
  }[];
}

export interface SeatsView {
  readonly rows: readonly { readonly object: Named; readonly capacity: number; readonly filled: Amount }[];
}

export interface Bar extends Amount {
  /** Which colour it has. */
  readonly series?: number;
  /** The length of an outline around the bar. */
  readonly outOf?: number;
}

export interface BarGroup {
  readonly name: string;
  readonly bars: readonly Bar[];
  readonly attributes?: Attributes;
}

const BAR_HEIGHT = 14;
const BAR_STEP = 17;
const GROUP_GAP = 7;
const ROW_HEIGHT = BAR_STEP + GROUP_GAP;

/** Several results stand side by side under their names, on one scale. */
export function ranksChart({ categories, series }: RanksView, width = 720): Chart {
  const left = roomFor(categories, width / 3);
  const column = (width - left) / series.length;
  const amounts = series.flatMap((each) => each.amounts);
  const roomy = roomFor(amounts.map((amount) => amount.label)) < column / 2;
  const textOf = ({ label, brief = label }: Amount): string => (roomy ? label : brief);
  const labels = roomFor(amounts.map(textOf), column * 0.7) + GAP / 2;
  const scale = (column - labels) / (Math.max(...amounts.map(({ value }) => value)) || 1);
  const top = series.length > 1 ? ROW_HEIGHT + 2 : 2;
  const rowTop = (row: number): number => top + row * ROW_HEIGHT;
  const bottom = rowTop(categories.length);
  const columns = series.flatMap(({ name, amounts, colour }, index) => {
    const x = left + index * column;
    const heading = label(clipped(name, column - 2 * GAP), x, ROW_HEIGHT / 2, { 'font-weight': 600 });
    return [
      series.length > 1 ? titled(name, {}, [heading]) : '',
      element('path', { d: `M${x} ${top - 2}V${bottom - 6}`, ...paint(undefined, 'grid') }),
      ...amounts.map((amount, row) => {
        const bar = { ...amount, label: textOf(amount), series: colour ?? index };
        const title = `${name}, ${categories[row]}: ${amount.label}`;
        return titled(title, {}, barMarks(bar, x, rowTop(row), scale, labels - GAP));
      }),
    ];
  });
  return chart('How many get each choice', width, bottom, [
    ...categories.map((name, row) => rowLabel(name, left, rowTop(row) + BAR_HEIGHT / 2)),
    ...columns,
  ]);
}

export function seatsChart({ rows }: SeatsView, width = 720): Chart {
  const groups = rows.map(({ object, capacity, filled }) => ({
    name: object.name,
    bars: [{ ...filled, outOf: capacity }],
    attributes: { 'data-object': object.id },
  }));
  return barChart('The seats filled at each object', groups, width);
}

/** Horizontal bars on one scale from 0, each with its value written beside it. */
export function barChart(description: string, groups: readonly BarGroup[], width = 720): Chart {
  const bars = groups.flatMap((group) => group.bars);
  const left = roomFor(
    groups.map(({ name }) => name),
    Math.max(width / 3, 150),
  );
  const labels = roomFor(
    bars.map((bar) => bar.label),
    width / 2,
  );
  const longest = bars.reduce((most, { value, outOf = 0 }) => Math.max(most, value, outOf), 0);
  const scale = (width - left - labels) / (longest || 1);
  const marks: string[] = [];
  let y = 2;
  for (const { name, bars, attributes } of groups) {
    marks.push(rowLabel(name, left, y + ((bars.length - 1) * BAR_STEP + BAR_HEIGHT) / 2, attributes));
    for (const bar of bars) {
      marks.push(
        titled(`${name}: ${bar.label}`, attributes ?? {}, barMarks(bar, left, y, scale, labels - GAP)),
      );
      y += BAR_STEP;
    }
    y += GROUP_GAP;
  }
  const axis = element('path', { d: `M${left} 0V${y - GROUP_GAP}`, ...paint(undefined, 'grid') });
  return chart(description, width, y, [axis, ...marks]);
}

function barMarks(bar: Bar, x: number, y: number, scale: number, labelWidth: number): string[] {
  const { value, outOf, series = 0 } = bar;
  const box = (length: number): Attributes => ({
    x,
    y,
    width: Math.max(length, 0) * scale,
    height: BAR_HEIGHT,
    rx: 2,
  });
  return [
    element('rect', { ...box(value), ...paint(seriesColour(series)) }),
    outOf ? element('rect', { ...box(outOf), ...paint(undefined, 'muted') }) : '',
    label(
      clipped(bar.label, labelWidth),
      x + Math.max(value, outOf ?? 0, 0) * scale + GAP,
      y + BAR_HEIGHT / 2,
    ),
  ];
}

import { GAP, UNDER_TEXT, chart, clipped, element, label, roomFor, rowLabel, titled } from './svg.js';
import type { Chart, Named } from './svg.js';
import { paint, seriesColour } from './theme.js';

export interface HeatCell {
  /** Places in the view's `agents` and `objects`. */
  readonly row: number;
  readonly column: number;
  readonly value: number;
  readonly label: string;
  /** The sentences of the violations at this agent and object. */
  readonly violations: readonly string[];
}

/** A window on the odds. Cells with no share and no violation are left out. */
export interface HeatMapView {
  readonly agents: readonly Named[];
  readonly objects: readonly Named[];
  readonly cells: readonly HeatCell[];
}

const ROW_HEIGHT = 26;
const LEAST_WIDTH = 44;
const FLAG = 11;
/** Names that are wider than their column lean, by 45 degrees. */
const LEAN = Math.SQRT1_2;
const HEADING_WIDTH = 150;

/** How strongly a share is shaded, as an opacity. The least share still shows. */
export function heatOf(share: number): number {
  return share > 0 ? 0.06 + (UNDER_TEXT - 0.06) * Math.min(share, 1) : 0;
}

/** Agents down, objects across. A violation has an outline and a flag in its corner. */
export function heatMap(view: HeatMapView): Chart {
  const { agents, objects, cells } = view;
  const left = roomFor(agents.map(({ name }) => name));
  const width = Math.max(
    LEAST_WIDTH,
    roomFor(
      cells.map((cell) => cell.label),
      120,
    ) +
      GAP / 2,
  );
  const headings = roomFor(
    objects.map(({ name }) => name),
    HEADING_WIDTH,
  );
  const leaning = headings > width;
  const top = leaning ? headings * LEAN + 2 * GAP : ROW_HEIGHT;
  const [right, bottom] = [left + objects.length * width, top + agents.length * ROW_HEIGHT];
  const lines = [
    ...Array.from({ length: agents.length + 1 }, (_, row) => `M${left} ${top + row * ROW_HEIGHT}H${right}`),
    ...Array.from(
      { length: objects.length + 1 },
      (_, column) => `M${left + column * width} ${top}V${bottom}`,
    ),
  ];
  return chart('The odds of each agent at each object', right + (leaning ? headings * LEAN : 2), bottom + 2, [
    element('path', { d: lines.join(''), ...paint(undefined, 'grid') }),
    ...objects.map((object, column) =>
      heading(object, left + (column + 0.5) * width, top - GAP - 2, leaning),
    ),
    ...agents.map(({ id, name }, row) =>
      rowLabel(name, left, top + (row + 0.5) * ROW_HEIGHT, { 'data-agent': id }),
    ),
    ...cells.map((cell) =>
      cellMarks(view, cell, left + cell.column * width, top + cell.row * ROW_HEIGHT, width),
    ),
  ]);
}

function heading({ id, name }: Named, x: number, y: number, leaning: boolean): string {
  const placing = leaning
    ? { transform: `rotate(-45 ${Math.round(x)} ${Math.round(y)})` }
    : { 'text-anchor': 'middle' };
  return titled(name, { 'data-object': id }, [label(clipped(name, HEADING_WIDTH), x, y, placing)]);
}

function cellMarks(
  { agents, objects }: HeatMapView,
  cell: HeatCell,
  x: number,
  y: number,
  width: number,
): string {
  const [agent, object] = [agents[cell.row], objects[cell.column]];
  const box = { x: x + 1, y: y + 1, width: width - 2, height: ROW_HEIGHT - 2 };
  const marks = [
    element('rect', { ...box, ...paint(seriesColour(0)), 'fill-opacity': heatOf(cell.value) }),
    label(clipped(cell.label, width), x + width / 2, y + ROW_HEIGHT / 2, { 'text-anchor': 'middle' }),
  ];
  if (cell.violations.length > 0) {
    marks.push(
      element('rect', { ...box, ...paint(undefined, 'alert'), 'stroke-width': 2 }),
      element('path', { d: `M${x + width - 1} ${y + 1}v${FLAG}l${-FLAG} ${-FLAG}z`, ...paint('alert') }),
    );
  }
  const title = [`${agent.name} at ${object.name}: ${cell.label}`, ...cell.violations].join(' — ');
  return titled(title, { 'data-agent': agent.id, 'data-object': object.id }, marks);
}

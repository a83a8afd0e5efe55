import { GAP, UNDER_TEXT, chart, clipped, element, label, roomFor, rowBand, titled } from './svg.js';
import type { Attributes, Chart, Named } from './svg.js';
import { paint, seriesColour } from './theme.js';
import type { Colour } from './theme.js';

export interface Arrow {
  /** Ids, of one of the view's agents and one of its objects. */
  readonly agent: number;
  readonly object: number;
  /** `kept` is from an earlier step. `pointed` goes from the object to the agent, in a cycle. */
  readonly kind: 'kept' | 'accepted' | 'rejected' | 'pointed';
}

/** One step of a deterministic mechanism. */
export interface ArrowsView {
  readonly agents: readonly Named[];
  readonly objects: readonly Named[];
  readonly arrows: readonly Arrow[];
}

const LOOKS: Record<Arrow['kind'], { colour: Colour; line: Attributes; says: string }> = {
  kept: { colour: 'muted', line: { 'stroke-opacity': 0.6 }, says: 'held from before' },
  accepted: { colour: 'ink', line: { 'stroke-width': 2 }, says: 'accepted' },
  rejected: { colour: 'alert', line: { 'stroke-width': 1.5, 'stroke-dasharray': '6 4' }, says: 'rejected' },
  pointed: { colour: 'ink', line: { 'stroke-width': 1.5, 'stroke-dasharray': '1 4' }, says: 'pointed at' },
};
const NODE_HEIGHT = 22;
const WIDEST = 520;

/** Agents on the left and objects on the right. Each kind of arrow has a line of its own, not only a colour. */
export function arrowsChart({ agents, objects, arrows }: ArrowsView, most = 720): Chart {
  const width = Math.min(most, WIDEST);
  const rows = Math.max(agents.length, objects.length);
  const height = rows * (rows <= 8 ? 44 : 27);
  const nodeWidth = (side: readonly Named[]): number =>
    roomFor(
      side.map(({ name }) => name),
      width / 4,
    ) +
    2 * GAP;
  const [left, right] = [GAP + nodeWidth(agents), width - GAP - nodeWidth(objects)];
  const heights = (side: readonly Named[]): Map<number, number> =>
    new Map(side.map(({ id }, at) => [id, ((at + 0.5) * height) / side.length]));
  const [agentY, objectY] = [heights(agents), heights(objects)];
  const nameIn = (side: readonly Named[], id: number): string => side.find((each) => each.id === id)!.name;
  const band = height / agents.length;
  return chart('Who applies to what in this step, and who is rejected', width, height, [
    ...agents.map((agent, row) => rowBand(agent, row * band, left + GAP, band)),
    ...arrows.map(({ agent, object, kind }) =>
      titled(
        `${nameIn(agents, agent)} and ${nameIn(objects, object)}: ${LOOKS[kind].says}`,
        { 'data-agent': agent, 'data-object': object },
        arrowMarks(kind, [left + 3, agentY.get(agent)!], [right - 3, objectY.get(object)!]),
      ),
    ),
    ...agents.map(({ id, name }) => node(name, { 'data-agent': id }, GAP, left, agentY.get(id)!)),
    ...objects.map(({ id, name }) =>
      node(name, { 'data-object': id }, right, width - GAP, objectY.get(id)!, seriesColour(id)),
    ),
  ]);
}

type Point = readonly [x: number, y: number];

function arrowMarks(kind: Arrow['kind'], agent: Point, object: Point): string[] {
  const { colour, line } = LOOKS[kind];
  // An agent and an object may point at each other, and several agents at one object.
  const shift = { kept: 0, accepted: 0, rejected: -7, pointed: 7 }[kind];
  const [x0, y0] = [agent[0], agent[1] + Math.max(shift, 0)];
  const [x1, y1] = [object[0], object[1] + shift];
  const middle = (x0 + x1) / 2;
  const stroke = { ...paint(undefined, colour), 'stroke-linecap': 'round' };
  const end = kind === 'rejected' ? x1 - 24 : x1 - 7;
  const start = kind === 'pointed' ? x0 + 7 : x0;
  const tip = {
    kept: `M${end} ${y1}H${x1}`,
    accepted: `M${end} ${y1}H${x1}m-7 -5l7 5l-7 5`,
    rejected: `M${end + 2} ${y1 - 4}l8 8m0 -8l-8 8`,
    pointed: `M${start} ${y0}H${x0}m7 -5l-7 5l7 5`,
  }[kind];
  return [
    element('path', {
      d: `M${start} ${y0}C${middle} ${y0} ${middle} ${y1} ${end} ${y1}`,
      ...stroke,
      ...line,
    }),
    element('path', { d: tip, ...stroke, ...line, 'stroke-dasharray': undefined }),
  ];
}

function node(name: string, id: Attributes, from: number, to: number, y: number, colour?: Colour): string {
  const box = { x: from, y: y - NODE_HEIGHT / 2, width: to - from, height: NODE_HEIGHT };
  const look = colour
    ? { rx: 3, ...paint(colour, colour), 'fill-opacity': UNDER_TEXT * 0.7 }
    : { rx: NODE_HEIGHT / 2, ...paint('paper', 'muted') };
  return titled(name, id, [
    element('rect', { ...box, ...look }),
    label(clipped(name, box.width - 2 * GAP), (from + to) / 2, y, { 'text-anchor': 'middle' }),
  ]);
}

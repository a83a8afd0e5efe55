import {
  GAP,
  UNDER_TEXT,
  chart,
  clipped,
  element,
  label,
  roomFor,
  rowBand,
  rowLabel,
  textWidth,
  titled,
} from './svg.js';
import type { Chart, Named } from './svg.js';
import { paint, seriesColour } from './theme.js';

export interface Stretch {
  readonly object: Named;
  /** Times from 0 to 1. */
  readonly from: number;
  readonly until: number;
  /** The share. */
  readonly label: string;
  /** In a step of a procedure: she proposed this, and was turned away. */
  readonly rejected?: boolean;
}

export interface CutoffMark {
  readonly object: Named;
  readonly time: number;
  /** The time, and the group that it applies to. */
  readonly label: string;
}

export interface TimelineView {
  readonly rows: readonly { readonly agent: Named; readonly stretches: readonly Stretch[] }[];
  readonly cutoffs: readonly CutoffMark[];
}

/** More lines than this would hide the rows. */
export const MOST_CUTOFF_LINES = 6;
/** A few rows can afford to be taller. */
const ROW_HEIGHT = { few: 38, many: 26 };
const FEW_ROWS = 8;
const AXIS_HEIGHT = 24;
const LANE_HEIGHT = 18;
const TICKS = ['0', '1/4', '1/2', '3/4', '1'];

/** Who consumes what from time 0 to time 1, with a dashed line at each cutoff. */
export function timeline({ rows, cutoffs }: TimelineView, width = 720): Chart {
  const left = roomFor(
    rows.map(({ agent }) => agent.name),
    width / 4,
  );
  const x = (time: number): number => left + time * (width - left - GAP);
  const flags = placeFlags(cutoffs, x, width);
  const top = flags.reduce((lanes, { lane }) => Math.max(lanes, lane + 1), 0) * LANE_HEIGHT + GAP / 2;
  const height = rows.length <= FEW_ROWS ? ROW_HEIGHT.few : ROW_HEIGHT.many;
  const bottom = top + rows.length * height;
  const ticks = TICKS.map((text, at) => ({ text, x: x(at / (TICKS.length - 1)) }));
  return chart('Who consumes what from time 0 to time 1', width, bottom + AXIS_HEIGHT, [
    ...rows.map(({ agent }, row) => rowBand(agent, top + row * height, width, height)),
    element('path', {
      d: ticks.map((tick) => `M${tick.x} ${top}V${bottom + 4}`).join(''),
      ...paint(undefined, 'grid'),
    }),
    ...ticks.map((tick) => label(tick.text, tick.x, bottom + 14, { 'text-anchor': 'middle' }, 'muted')),
    ...flags.map((flag) => flagLine(flag, x(flag.time), bottom)),
    ...flags.map(flagLabel),
    ...rows.flatMap(({ agent, stretches }, row) => [
      rowLabel(agent.name, left, top + (row + 0.5) * height, { 'data-agent': agent.id }),
      ...stretches.map((stretch) => stretchMarks(agent, stretch, x, top + row * height, height)),
    ]),
  ]);
}

function stretchMarks(
  agent: Named,
  { object, from, until, label: share, rejected }: Stretch,
  x: (time: number) => number,
  y: number,
  height: number,
): string {
  const margin = Math.round(height / 8);
  const width = Math.max(x(until) - x(from) - 2, 1);
  const box = { x: x(from) + 1, y: y + margin, width, height: height - 2 * margin, rx: 3 };
  const name = rejected ? `✕ ${object.name}` : object.name;
  const whole = share === '1' ? name : `${name} · ${share}`;
  const text = textWidth(whole) <= width - 4 ? whole : clipped(name, width - 4);
  const colour = seriesColour(object.id);
  const look = rejected
    ? { ...paint(undefined, 'alert'), 'stroke-dasharray': '4 3' }
    : { ...paint(colour, colour), 'fill-opacity': UNDER_TEXT * 0.7 };
  const title = `${agent.name}: ${object.name} · ${share}${rejected ? ', rejected' : ''}`;
  return titled(title, { 'data-agent': agent.id, 'data-object': object.id }, [
    element('rect', { ...box, ...paint('paper') }),
    element('rect', { ...box, ...look }),
    label(text, box.x + width / 2, y + height / 2, { 'text-anchor': 'middle' }, rejected ? 'alert' : 'ink'),
  ]);
}

interface Flag extends CutoffMark {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly lane: number;
}

/** Each cutoff's label goes beside its line, in the first lane where it touches no other. */
function placeFlags(cutoffs: readonly CutoffMark[], x: (time: number) => number, width: number): Flag[] {
  const flags: Flag[] = [];
  for (const cutoff of [...cutoffs].sort((a, b) => a.time - b.time)) {
    const text = `${clipped(cutoff.object.name, 130)}: ${cutoff.label}`;
    const room = textWidth(text) + GAP;
    const start = Math.max(0, x(cutoff.time) - (x(cutoff.time) + room > width ? room : 0));
    const end = start + room;
    let lane = 0;
    while (flags.some((flag) => flag.lane === lane && flag.start <= end && start <= flag.end)) lane++;
    flags.push({ ...cutoff, text, start, end, lane });
  }
  return flags;
}

function flagLine({ object, lane, text }: Flag, x: number, bottom: number): string {
  const line = { d: `M${x} ${lane * LANE_HEIGHT + 1}V${bottom}`, 'stroke-dasharray': '3 3' };
  return titled(`Cutoff of ${text}`, { 'data-object': object.id }, [
    element('path', { ...line, ...paint(undefined, 'muted') }),
  ]);
}

/** On a patch of paper, so that other cutoffs' lines pass behind it. */
function flagLabel({ object, text, start, end, lane }: Flag): string {
  const y = lane * LANE_HEIGHT;
  return titled(`Cutoff of ${text}`, { 'data-object': object.id }, [
    element('rect', { x: start + 2, y, width: end - start - 4, height: LANE_HEIGHT, ...paint('paper') }),
    label(text, (start + end) / 2, y + LANE_HEIGHT / 2, { 'text-anchor': 'middle' }, 'muted'),
  ]);
}

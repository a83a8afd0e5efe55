import {
  GAP,
  UNDER_TEXT,
  chart,
  clipped,
  element,
  label,
  roomFor,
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

const ROW_HEIGHT = 26;
const LANE_HEIGHT = 16;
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
  const bottom = top + rows.length * ROW_HEIGHT;
  const ticks = TICKS.map((text, at) => ({ text, x: x(at / (TICKS.length - 1)) }));
  return chart('Who consumes what from time 0 to time 1', width, bottom + ROW_HEIGHT, [
    element('path', {
      d: ticks.map((tick) => `M${tick.x} ${top}V${bottom + 4}`).join(''),
      ...paint(undefined, 'grid'),
    }),
    ...ticks.map((tick) => label(tick.text, tick.x, bottom + 14, { 'text-anchor': 'middle' }, 'muted')),
    ...flags.map((flag) => flagLine(flag, x(flag.time), bottom)),
    ...flags.map(flagLabel),
    ...rows.flatMap(({ agent, stretches }, row) => [
      rowLabel(agent.name, left, top + (row + 0.5) * ROW_HEIGHT, { 'data-agent': agent.id }),
      ...stretches.map((stretch) => stretchMarks(agent, stretch, x, top + row * ROW_HEIGHT)),
    ]),
  ]);
}

function stretchMarks(agent: Named, stretch: Stretch, x: (time: number) => number, y: number): string {
  const { object, from, until } = stretch;
  const box = { x: x(from), y: y + 3, width: Math.max(x(until) - x(from), 1), height: ROW_HEIGHT - 6 };
  const whole = `${object.name} · ${stretch.label}`;
  const text = textWidth(whole) <= box.width - 4 ? whole : clipped(object.name, box.width - 4);
  return titled(`${agent.name}: ${whole}`, { 'data-agent': agent.id, 'data-object': object.id }, [
    element('rect', { ...box, ...paint('paper') }),
    element('rect', { ...box, ...paint(seriesColour(object.id), 'muted'), 'fill-opacity': UNDER_TEXT * 0.7 }),
    label(text, box.x + box.width / 2, y + ROW_HEIGHT / 2, { 'text-anchor': 'middle' }),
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
    const start = x(cutoff.time) - (x(cutoff.time) + room > width ? room : 0);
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

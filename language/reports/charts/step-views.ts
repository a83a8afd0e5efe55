/** From a step of a mechanism to the plain data of its picture. */
import { NOTHING } from '../../engine/model/problem.js';
import type { Problem } from '../../engine/model/problem.js';
import { approximate } from '../../engine/ratio.js';
import type { Interval, Step } from '../../engine/model/steps.js';
import { quantityText, readableNumber } from '../../engine/text/numbers.js';
import type { Notation } from '../../engine/text/numbers.js';
import { holdingsOf } from '../measures/holdings.js';
import { lengthOf } from '../sentences/steps.js';
import type { Arrow, ArrowsView } from './arrows.js';
import { MOST_CUTOFF_LINES } from './timeline.js';
import type { Stretch, TimelineView } from './timeline.js';
import { named, stretchesOf } from './views.js';

/** Where there are no more objects than this, every step shows them all, so that they keep their places. */
const FEW_OBJECTS = 12;

/**
 * What these agents hold after a step, and what they were refused in it. `tentative` holdings are DC's: they
 * keep their own times, with gaps where a proposal was rejected.
 */
export function stepTimeline(
  problem: Problem,
  { events, holdings }: Step,
  agents: readonly number[],
  tentative: boolean,
  notation?: Notation,
): TimelineView {
  const stretch = (object: number, { from, until }: Interval): Stretch => ({
    object: named(problem.objects, object),
    from: approximate(from),
    until: approximate(until),
    label: readableNumber(lengthOf({ from, until }), notation),
  });
  const { levels, denominator: d } = holdings;
  const held = (agent: number): Stretch[] =>
    holdingsOf(problem, holdings, agent).map(({ entry, object }) =>
      stretch(object, {
        from: { n: levels[holdings.from[entry]], d },
        until: { n: levels[holdings.until[entry]], d },
      }),
    );
  const refused = (agent: number): Stretch[] =>
    events.flatMap((event) =>
      event.kind === 'reject' && event.agent === agent && event.span
        ? { ...stretch(event.object, event.span), rejected: true }
        : [],
    );
  const rows = agents.map((agent) => ({
    agent: named(problem.agents, agent),
    stretches: tentative
      ? [...held(agent), ...refused(agent)]
      : stretchesOf(problem, holdings, agent, notation),
  }));
  const cutoffs = events.flatMap((event) => {
    if (event.kind !== 'exhaust' || event.at.n >= event.at.d) return [];
    const label = `runs out at ${quantityText(event.at, notation)}`;
    return { object: named(problem.objects, event.object), time: approximate(event.at), label };
  });
  return { rows, cutoffs: cutoffs.slice(0, MOST_CUTOFF_LINES) };
}

export function stepArrows(
  problem: Problem,
  { events, holdings }: Step,
  agents: readonly number[],
): ArrowsView {
  const arrows: Arrow[] = [];
  for (const event of events) {
    if (event.kind === 'cycle') {
      event.objects.forEach((object, at) => {
        const next = event.agents[(at + 1) % event.agents.length];
        arrows.push({ agent: event.agents[at], object, kind: 'accepted' });
        arrows.push({ agent: next, object, kind: 'pointed' });
      });
    } else if (event.kind !== 'exhaust' && event.kind !== 'propose') {
      const kind = event.kind === 'reject' ? 'rejected' : 'accepted';
      arrows.push({ agent: event.agent, object: event.object, kind });
    }
  }
  const fresh = arrows.filter(({ agent, object }) => object !== NOTHING && agents.includes(agent));
  const kept = agents
    .flatMap((agent) =>
      holdingsOf(problem, holdings, agent).map(({ object }): Arrow => ({ agent, object, kind: 'kept' })),
    )
    .filter(({ agent, object }) => !fresh.some((each) => each.agent === agent && each.object === object));
  const all = [...kept, ...fresh];
  const inRowOrder = all.toSorted((a, b) => a.agent - b.agent).map(({ object }) => object);
  const objects = problem.objects.length <= FEW_OBJECTS ? problem.objects.keys() : new Set(inRowOrder);
  return {
    agents: agents.map((id) => named(problem.agents, id)),
    objects: Array.from(objects, (id) => named(problem.objects, id)),
    arrows: all,
  };
}

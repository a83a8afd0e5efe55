// The rows of one allocation, a page at a time.
import { shareOf, sharesOf } from '../../engine/model/allocation.js';
import type { Allocation } from '../../engine/model/allocation.js';
import type { Problem } from '../../engine/model/problem.js';
import { approximate } from '../../engine/ratio.js';
import { MOST_CUTOFF_LINES } from '../../reports/charts/timeline.js';
import { named, stretchesOf } from '../../reports/charts/views.js';
import { ordinal, readableNumber } from '../../engine/text/numbers.js';
import { UNLISTED, holdingsOf, standingOf } from '../../reports/measures/holdings.js';
import type { Answers } from './desk.js';
import { pageOf } from './paging.js';
import type { OddsRow } from './queries.js';
import type { Marks } from './digest.js';

/** Times that are closer than this are one place in a chart. */
const HAIR = 1e-9;

function choiceText(choice: number): string {
  return choice === UNLISTED ? 'unlisted' : ordinal(choice + 1);
}

function oddsRow(
  problem: Problem,
  allocation: Allocation,
  marks: Marks,
  agent: number,
  digits?: number,
): OddsRow {
  const marked = marks.object.subarray(marks.start[agent], marks.start[agent + 1]);
  const held = allocation.object.subarray(allocation.start[agent], allocation.start[agent + 1]);
  const place = (rank: number): number => (rank === UNLISTED ? problem.objects.length : rank);
  const cells = [...new Set([...held, ...marked])]
    .filter((object) => object >= 0)
    .map((object) => standingOf(problem, agent, object))
    .sort((a, b) => place(a.rank) - place(b.rank))
    .map(({ object, choice }) => {
      const share = shareOf(allocation, agent, object);
      const [value, label] = [approximate(share), readableNumber(share, digits)];
      return { object, choice: choiceText(choice), value, label, violated: marked.includes(object) };
    });
  return { agent: named(problem.agents, agent), cells, violated: marked.length > 0 };
}

export const ODDS_ANSWERS: Answers<'survey' | 'odds' | 'detail' | 'timeline' | 'step' | 'drawn'> = {
  survey: async (desk, { subject }, signal) => (await desk.surveyOf(subject, signal)).survey,

  async odds(desk, { subject, violatedOnly, ...paging }, signal) {
    const { marks } = await desk.surveyOf(subject, signal);
    const { allocation } = await desk.resultOf(subject, signal);
    const isMarked = (agent: number): boolean => marks.start[agent + 1] > marks.start[agent];
    const { agents, ...page } = pageOf(desk.problem, allocation, paging, violatedOnly ? isMarked : undefined);
    return {
      ...page,
      rows: agents.map((agent) => oddsRow(desk.problem, allocation, marks, agent, desk.digits)),
    };
  },

  async detail(desk, { subject, agent, object }, signal) {
    const result = await desk.resultOf(subject, signal);
    const input = { key: subject, result, agent, object, digits: desk.digits };
    return desk.job('detail', input, `Explaining ${result.name}`, signal);
  },

  async timeline(desk, { subject, uncertainOnly, ...paging }, signal) {
    const { problem, digits } = desk;
    const { objects } = (await desk.surveyOf(subject, signal)).survey;
    const { allocation } = await desk.resultOf(subject, signal);
    const isUncertain = (agent: number): boolean =>
      sharesOf(allocation, agent).some(({ amount }) => amount !== allocation.denominator);
    const { agents, ...page } = pageOf(problem, allocation, paging, uncertainOnly ? isUncertain : undefined);
    const rows = agents.map((agent) => ({
      agent: named(problem.agents, agent),
      stretches: stretchesOf(problem, allocation, agent, digits),
    }));
    const cutShort = rows
      .flatMap(({ stretches }) => stretches)
      .filter(({ object, until }) => Math.abs(until - (objects[object.id].time ?? -1)) < HAIR);
    const cutoffs = Array.from(new Set(cutShort.map(({ object }) => object.id)), (id) => {
      const { name, time, cutoff } = objects[id];
      return { object: { id, name }, time: time!, label: cutoff! };
    });
    return { ...page, rows, cutoffs: cutoffs.slice(0, MOST_CUTOFF_LINES) };
  },

  async step(desk, { subject, index, limit, ...paging }, signal) {
    const { name, allocation } = await desk.resultOf(subject, signal);
    const input = { key: subject, name, plan: desk.planOf(subject), allocation, index, limit, paging };
    return desk.job('step', { ...input, digits: desk.digits }, `Recording the steps of ${name}`, signal);
  },

  async drawn(desk, { subject, ...paging }, signal) {
    const { problem, digits } = desk;
    const { allocation } = await desk.resultOf(subject, signal);
    const odds = (await desk.resultOf({ of: subject.of }, signal)).allocation;
    const { agents, ...page } = pageOf(problem, allocation, paging);
    const rows = agents.map((agent) => ({
      agent: named(problem.agents, agent),
      lotteryNumber: allocation.draw?.order?.numbers?.[agent],
      places: holdingsOf(problem, allocation, agent).map(({ object, choice }) => ({
        object: named(problem.objects, object),
        choice: choiceText(choice),
        chance: `${odds.sample ? 'about ' : ''}${readableNumber(shareOf(odds, agent, object), digits)}`,
      })),
    }));
    return { ...page, rows };
  },
};

/** A report for a board: the verdict, the figures, the charts and the objects, then an appendix with the agents. */
import { amountAt } from '../../../engine/model/allocation.js';
import type { Allocation } from '../../../engine/model/allocation.js';
import type { Problem } from '../../../engine/model/problem.js';
import { barChart } from '../../charts/bars.js';
import { MOST_AGENTS, exhibitsOf, ranksExhibit, seatsExhibit } from '../../charts/gallery.js';
import type { Exhibit } from '../../charts/gallery.js';
import { figurePercent, figuresOf } from '../../measures/figures.js';
import { notationFor } from '../../notation.js';
import { notesOn, omittedNote, sizeOf } from '../../sentences/notes.js';
import { countText, percentText, wholeText } from '../../../engine/text/numbers.js';
import type { Notation } from '../../../engine/text/numbers.js';
import { entriesOf, isAssignment } from '../../measures/holdings.js';
import { summarized } from '../../report.js';
import type { RunReport, SummarizedResult, Writer } from '../../report.js';
import { placingSentences } from '../../sentences/placing.js';
import { page } from './page.js';
import { exhibitHtml, tableHtml, tag, wholeTableHtml } from './parts.js';
import { standardsTable, verdictHtml } from './verdict.js';
import { moveTables, oddsTables, waitingTables } from '../agent-tables.js';
import { listPages } from '../object-lists.js';
import { objectsTable, seatTables } from '../object-tables.js';
import { breakdownTables, lotteryTable, stepTables, summaryTable, violationTables } from '../tables.js';

const CHART_WIDTH = 720;
const GROUPS_EXPLAINED =
  'Applicants with equal priority form a group, and group 1 comes first. The cutoff is the last group that gets a seat.';
const TIMES_EXPLAINED =
  '“At 1/2” means that the seats bring nobody there above a chance of 1/2 of this or a better choice.';

export const HTML: Writer = {
  run(report, { notation }) {
    return page(report.title, sizeOf(report.problem), runBody(report, notation));
  },

  lists(report, style) {
    function* body(): Iterable<string> {
      for (const { title, sentences, tables, notation } of listPages(report, style.notation)) {
        yield `<section class="list">${tag('h2', title)}${tag('p', sentences.join(' '), 'quiet')}`;
        for (const table of tables) yield* wholeTableHtml(table, notation);
        yield '</section>\n';
      }
    }
    return page(report.title, sizeOf(report.problem), body());
  },

  lottery(report, { notation = 'fractions' }) {
    function* body(): Iterable<string> {
      yield tag('h2', `${report.name} as a lottery`);
      yield tag(
        'p',
        'Picking one of these assignments, each with its chance, gives everyone exactly her odds.',
      );
      yield* tableHtml({ ...lotteryTable(report), title: '' }, notation);
    }
    return page(report.title, sizeOf(report.problem), body());
  },
};

function* runBody(report: RunReport, notation?: Notation): Iterable<string> {
  const { problem } = report;
  const results = summarized(report);
  const several = results.length > 1;
  if (several) {
    yield tag('h2', 'Side by side');
    yield* tableHtml({ ...summaryTable(problem, results, notation), title: '' }, notation);
    yield exhibitHtml(ranksExhibit(results, notation));
  }
  for (const result of results) {
    const { name, method, allocation } = result;
    const certain = isAssignment(allocation);
    yield tag('h2', allocation.draw ? `The draw from ${name}` : name);
    const opening = [
      ...(method ? [`Method: ${method}.`] : []),
      ...(certain ? [] : ['These are the odds before any draw, so the figures are averages over all draws.']),
      ...notesOn(problem, allocation),
    ];
    if (opening.length > 0) yield tag('p', opening.join(' '));
    yield verdictHtml(result);
    yield figuresHtml(problem, result, notation);
    const placing = placingSentences(problem, allocation, result.summary);
    if (placing.length > 0) yield tag('p', placing.join(' '));
    for (const table of breakdownTables(report, result, notation)) yield* tableHtml(table, notation);
    yield* ['<div class="standards">', ...tableHtml(standardsTable(problem, result)), '</div>\n'];
    if (!several) yield exhibitHtml(ranksExhibit(results, notation));
    yield* chartsOf(problem, result, notation).map(exhibitHtml);
    for (const table of [objectsTable(problem, result, notation), ...seatTables(problem, result, notation)])
      yield* tableHtml(table, notation);
    yield tag('p', certain ? GROUPS_EXPLAINED : `${GROUPS_EXPLAINED} ${TIMES_EXPLAINED}`, 'quiet');
  }
  for (const result of results) yield* appendixHtml(report, result, notation);
}

/** A chart of agents that cannot show them all would only single some out. */
function chartsOf(problem: Problem, result: SummarizedResult, notation?: Notation): Exhibit[] {
  if (problem.agents.length <= MOST_AGENTS) return exhibitsOf(problem, result, notation);
  const seats = seatsExhibit(problem, result, notation);
  return isAssignment(result.allocation) ? [seats] : [chanceExhibit(problem, result.allocation), seats];
}

function chanceExhibit({ agents }: Problem, allocation: Allocation): Exhibit {
  const counts = { 'Placed for certain': 0, 'Left to the draw': 0, 'No chance of a place': 0 };
  for (const agent of agents.keys()) {
    const entries = entriesOf(allocation, agent);
    const sure = entries.every((entry) => amountAt(allocation, entry) === allocation.denominator);
    counts[
      entries.length === 0 ? 'No chance of a place' : sure ? 'Placed for certain' : 'Left to the draw'
    ]++;
  }
  const groups = Object.entries(counts).map(([name, value]) => {
    const percent = percentText({ n: BigInt(value), d: BigInt(agents.length) });
    return { name, bars: [{ value, label: `${wholeText(value)} (${percent})` }] };
  });
  const title = 'How much is left to chance';
  return { title, caption: 'The number of agents.', chart: barChart(title, groups, CHART_WIDTH) };
}

/** It starts a page when printed, so that the pages before it can be handed out alone. */
function* appendixHtml(report: RunReport, result: SummarizedResult, notation?: Notation): Iterable<string> {
  const { problem, anonymous } = report;
  const { name, allocation, judgement, trace } = result;
  if (anonymous && !trace && judgement.violations.length === 0) return;
  yield `<section class="appendix">${tag('h2', `Appendix: ${name}${anonymous ? '' : ', agent by agent'}`)}`;
  for (const table of [
    ...stepTables(problem, result, notation),
    ...violationTables(problem, result, notation),
  ])
    yield* tableHtml(table, notation);
  yield* omittedNote(problem, judgement).map((note) => tag('p', note, 'quiet'));
  for (const table of [
    ...oddsTables(report, allocation, notation),
    ...moveTables(report, allocation),
    ...waitingTables(report, allocation),
  ]) {
    const narrow = problem.agents.length > MOST_AGENTS && table.columns.length <= 3;
    yield* [
      `<div${narrow ? ' class="columns"' : ''}>`,
      ...tableHtml(table, notationFor(allocation, notation)),
      '</div>\n',
    ];
  }
  yield '</section>\n';
}

function figuresHtml(problem: Problem, { summary }: SummarizedResult, notation?: Notation): string {
  const tiles = figuresOf(problem, summary).map((figure) => {
    const part = `${countText(figure.value, notation)} of ${wholeText(figure.outOf)}`;
    return `<div>${tag('dt', figure.label)}${tag('dd', figurePercent(figure), 'large')}${tag('dd', part, 'quiet')}</div>`;
  });
  return `<dl class="figures">${tiles.join('')}</dl>\n`;
}

/** A report for a board: the verdict, the method and the policy, the charts and the cutoffs, then an appendix. */
import type { Problem } from '../../../engine/model/problem.js';
import { countText, wholeText } from '../../../engine/text/numbers.js';
import type { Notation } from '../../../engine/text/numbers.js';
import { withoutNames } from '../../anonymous.js';
import { MOST_AGENTS, chanceExhibit, exhibitsOf, ranksExhibit, seatsExhibit } from '../../charts/gallery.js';
import type { Exhibit } from '../../charts/gallery.js';
import { figurePercent, figuresOf } from '../../measures/figures.js';
import { isAssignment } from '../../measures/holdings.js';
import { summarized } from '../../report.js';
import type { RunReport, SummarizedResult, Writer } from '../../report.js';
import { cutoffKey } from '../../sentences/cutoffs.js';
import { methodSentences } from '../../sentences/method.js';
import { notesOn, sizeOf } from '../../sentences/notes.js';
import { withNouns } from '../../sentences/nouns.js';
import { placingSentences } from '../../sentences/placing.js';
import { policyOf } from '../../sentences/policy.js';
import { listPages } from '../object-lists.js';
import { cutoffTables } from '../object-tables.js';
import { breakdownTables, lotteryTable, summaryTable } from '../tables.js';
import { appendixHtml } from './appendix.js';
import { page } from './page.js';
import { exhibitHtml, tag } from './parts.js';
import { tableHtml } from './table.js';
import { standardsTable, verdictHtml } from './verdict.js';

const NOUNS_EXPLAINED = 'An agent is someone who applies, and an object is what she applies for.';

export const HTML: Writer = {
  run(report, { notation }) {
    const { problem, anonymous } = report;
    const where = problem.agents.length > MOST_AGENTS ? ', but only in its appendix' : '';
    const naming = anonymous ? 'This report names no agent.' : `This report names agents${where}.`;
    return page(report.title, subtitleOf(report, naming), runBody(report, notation));
  },

  lists(report, style) {
    function* body(): Iterable<string> {
      for (const { title, sentences, tables, notation } of listPages(report, style.notation)) {
        yield `<section class="list">${tag('h2', title)}${tag('p', sentences.join(' '), 'quiet')}`;
        for (const table of tables)
          yield* tableHtml(table, notation, {
            whole: true,
            running: [title, table.title].filter(Boolean).join(': '),
          });
        yield '</section>\n';
      }
    }
    return page(report.title, subtitleOf(report, 'These lists name agents.'), body());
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
    return page(report.title, `${sizeOf(report.problem)}. ${NOUNS_EXPLAINED}`, body());
  },
};

function subtitleOf({ problem, nouns }: RunReport, naming: string): string {
  const explained =
    nouns && (nouns.agent.one !== 'agent' || nouns.object.one !== 'object') ? '' : ` ${NOUNS_EXPLAINED}`;
  return withNouns(`${sizeOf(problem)}. ${naming}`, nouns) + explained;
}

function* runBody(report: RunReport, notation?: Notation): Iterable<string> {
  const { problem, anonymous } = report;
  const results = summarized(report);
  const several = results.length > 1;
  const speaksOf = anonymous || problem.agents.length <= MOST_AGENTS ? problem : withoutNames(problem);
  const notes = results.map((result) => notesFor(speaksOf, result));
  if (several) {
    yield tag('h2', 'Side by side');
    yield* tableHtml({ ...summaryTable(problem, results, notation), title: '' }, notation);
    yield exhibitHtml(ranksExhibit(results, notation));
    yield* policyHtml(report, 'h2');
  }
  for (const [at, result] of results.entries()) {
    yield* openingHtml(report, result, notes[at], notation);
    if (!several) yield* policyHtml(report, 'h3');
    yield* detailsHtml(report, result, several ? [] : [ranksExhibit(results, notation)], notation);
  }
  for (const [at, result] of results.entries()) {
    const naming =
      speaksOf === problem ? [] : notesFor(problem, result).filter((note) => !notes[at].includes(note));
    yield* appendixHtml(report, result, naming, notation);
  }
}

function notesFor(problem: Problem, { allocation, summary }: SummarizedResult): string[] {
  return [...notesOn(problem, allocation), ...placingSentences(problem, allocation, summary)];
}

function* openingHtml(
  { problem, nouns }: RunReport,
  result: SummarizedResult,
  notes: readonly string[],
  notation?: Notation,
): Iterable<string> {
  const { name, allocation } = result;
  const certain = isAssignment(allocation);
  const kind = allocation.draw ? 'The draw' : certain ? 'The assignment' : 'The odds';
  yield tag(
    'h2',
    allocation.draw?.offers ? name : /^(odds|assignment)$/i.test(name) ? kind : `${kind}: ${name}`,
  );
  yield verdictHtml(result, nouns);
  yield figuresHtml(problem, result, notation);
  const averages = certain
    ? []
    : ['These are the odds before any draw, so the figures are averages over all draws.'];
  const sentences = [...averages, ...notes].join(' ');
  if (sentences) yield tag('p', withNouns(sentences, nouns));
  const method = methodSentences(result);
  if (method) yield tag('h3', 'The method') + tag('p', withNouns(method, nouns));
}

function* policyHtml({ problem, results }: RunReport, heading: string): Iterable<string> {
  yield `${tag(heading, 'The policy')}<dl class="policy">`;
  for (const { topic, sentences } of policyOf(problem, results[0]?.terms))
    yield `<div>${tag('dt', topic)}<dd>${sentences.map((sentence) => tag('p', sentence)).join('')}</dd></div>`;
  yield '</dl>\n';
}

function* detailsHtml(
  report: RunReport,
  result: SummarizedResult,
  firstCharts: readonly Exhibit[],
  notation?: Notation,
): Iterable<string> {
  const { problem, nouns } = report;
  for (const table of breakdownTables(report, result, notation)) yield* tableHtml(table, notation);
  for (const exhibit of [...firstCharts, ...chartsOf(report, result, notation)])
    yield exhibitHtml({ ...exhibit, caption: withNouns(exhibit.caption, nouns) });
  for (const table of cutoffTables(report, result, notation))
    yield* tableHtml(table, notation, { whole: true });
  yield tag('p', withNouns(cutoffKey(problem, result), nouns), 'quiet');
  yield* ['<div class="standards">', ...tableHtml(standardsTable(problem, result, nouns)), '</div>\n'];
}

/** A chart of agents that cannot show them all would only single some out. */
function chartsOf(
  { problem, anonymous }: RunReport,
  result: SummarizedResult,
  notation?: Notation,
): Exhibit[] {
  if (problem.agents.length <= MOST_AGENTS && !anonymous) return exhibitsOf(problem, result, notation);
  const seats = seatsExhibit(problem, result, notation);
  return isAssignment(result.allocation) ? [seats] : [chanceExhibit(problem, result.allocation), seats];
}

function figuresHtml(problem: Problem, { summary }: SummarizedResult, notation?: Notation): string {
  const tiles = figuresOf(problem, summary).map((figure) => {
    const part = `${countText(figure.value, notation)} of ${wholeText(figure.outOf)}`;
    return `<div>${tag('dt', figure.label)}${tag('dd', figurePercent(figure), 'large')}${tag('dd', part, 'quiet')}</div>`;
  });
  return `<dl class="figures">${tiles.join('')}</dl>\n`;
}

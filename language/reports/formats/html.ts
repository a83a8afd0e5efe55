/** A report for a board: the verdict and the figures first, then the charts, then the long tables. */
import { firstMultipleDemand } from '../../engine/problem.js';
import type { Problem } from '../../engine/problem.js';
import { VIOLATION_CODES } from '../../engine/properties/violation.js';
import type { ViolationCode } from '../../engine/properties/violation.js';
import { exhibitsOf, ranksExhibit } from '../charts/gallery.js';
import type { Exhibit } from '../charts/gallery.js';
import { escapeXml } from '../escape.js';
import { figurePercent, figuresOf } from '../figures.js';
import { notesOn, omittedNote, sizeOf } from '../notes.js';
import { countText, counted, wholeText } from '../numbers.js';
import { summarized } from '../report.js';
import type { Result, SummarizedResult, Writer } from '../report.js';
import { violationCount } from '../summary.js';
import { page } from './html-page.js';
import {
  cellText,
  lotteryTable,
  objectsTable,
  oddsTable,
  summaryTable,
  violationTables,
  waitingTables,
} from './tables.js';
import type { Table } from './tables.js';

/** A table stops after this many rows or characters, so that a city's report still opens and prints. */
const MOST_ROWS = 2000;
const MOST_CHARACTERS = 500_000;

const STANDARDS: Record<ViolationCode, [name: string, meaning: string]> = {
  infeasible: ['Feasible', 'No capacity, quota or demand is exceeded.'],
  'not-individually-rational': [
    'Individually rational',
    'Nobody gets what she did not ask for or is not eligible for, and no owner loses.',
  ],
  waste: ['No waste', 'No seat is left empty while someone eligible would rather have it.'],
  'justified-envy': ['No justified envy', 'Nobody is passed over for someone with lower priority.'],
  'ordinal-unfairness': ['Ordinally fair', 'People with equal priority have an equal claim on each object.'],
};

const CUTOFFS_EXPLAINED =
  'Group 1 has the highest priority. A cutoff such as “group 2 at 1/2” means that no lower group gets a seat, ' +
  'and that someone in group 2 gets a share only until her chance of this or a better choice reaches 1/2.';

export const HTML: Writer = {
  run(report, { digits }) {
    return page(report.title, sizeOf(report.problem), runBody(report.problem, summarized(report), digits));
  },

  lottery(report, { digits }) {
    function* body(): Iterable<string> {
      yield tag('h2', `${report.name} as a lottery`);
      yield tag(
        'p',
        'Picking one of these assignments, each with its chance, gives everyone exactly her odds.',
      );
      yield* tableHtml({ ...lotteryTable(report), title: '' }, digits);
    }
    return page(report.title, sizeOf(report.problem), body());
  },
};

function* runBody(problem: Problem, results: readonly SummarizedResult[], digits?: number): Iterable<string> {
  const several = results.length > 1;
  if (several) {
    yield tag('h2', 'Side by side');
    yield* tableHtml({ ...summaryTable(problem, results, digits), title: '' }, digits);
    yield exhibitHtml(ranksExhibit(results, digits));
  }
  for (const result of results) {
    yield tag('h2', result.name);
    yield verdictHtml(result);
    yield* notesOn(result.allocation).map((note) => tag('p', note));
    yield figuresHtml(problem, result, digits);
    yield* ['<div class="standards">', ...tableHtml(standardsTable(problem, result)), '</div>\n'];
    if (!several) yield exhibitHtml(ranksExhibit(results, digits));
    yield* exhibitsOf(problem, result, digits).map(exhibitHtml);
  }
  for (const result of results) yield* detailsHtml(problem, result, digits);
}

function* detailsHtml(problem: Problem, result: SummarizedResult, digits?: number): Iterable<string> {
  yield tag('h2', `${result.name} in detail`);
  yield* tableHtml(objectsTable(problem, result, digits), digits);
  yield tag('p', CUTOFFS_EXPLAINED, 'quiet');
  for (const table of violationTables(problem, result, digits)) yield* tableHtml(table, digits);
  yield* omittedNote(result.judgement).map((note) => tag('p', note, 'quiet'));
  yield* tableHtml(oddsTable(problem, result.allocation, digits), digits);
  for (const table of waitingTables(problem, result.allocation)) yield* tableHtml(table, digits);
}

function verdictHtml({ allocation, judgement }: Result): string {
  const count = violationCount(judgement);
  if (count > 0) {
    const wronged =
      judgement.wronged > 0 ? `${counted(judgement.wronged, 'agent is', 'agents are')} wronged. ` : '';
    const headline = tag('strong', `✗ ${counted(count, 'violation')} of the standards below`);
    return `<div class="verdict failed">${headline}${wronged}The details are at the end of this report.</div>\n`;
  }
  const [headline, reason] = allocation.sample
    ? [
        'No violation found',
        'The odds are sampled, so a violation that is smaller than the sampling error would not show.',
      ]
    : [
        'No violations',
        'Every agent and every object was checked against the standards below, in exact arithmetic.',
      ];
  return `<div class="verdict">${tag('strong', `✓ ${headline}`)}${reason}</div>\n`;
}

function standardsTable(problem: Problem, { allocation, judgement }: Result): Table {
  const finding = (code: ViolationCode): string => {
    if (judgement.counts[code] > 0) return `✗ ${counted(judgement.counts[code], 'violation')}`;
    if (code === 'ordinal-unfairness' && allocation.draw) return 'Judged on odds, not on a draw';
    if (code === 'ordinal-unfairness' && firstMultipleDemand(problem) >= 0)
      return 'Not judged with demands above 1';
    return allocation.sample ? '✓ None found' : '✓ Met';
  };
  const rows = VIOLATION_CODES.map((code) => [...STANDARDS[code], finding(code)]);
  return { title: 'Fairness', columns: ['Standard', 'Meaning', 'Finding'], rows };
}

function figuresHtml(problem: Problem, { summary }: SummarizedResult, digits?: number): string {
  const tiles = figuresOf(problem, summary).map((figure) => {
    const part = `${countText(figure.value, digits)} of ${wholeText(figure.outOf)}`;
    return `<div>${tag('dt', figure.label)}${tag('dd', figurePercent(figure), 'large')}${tag('dd', part, 'quiet')}</div>`;
  });
  return `<dl class="figures">${tiles.join('')}</dl>\n`;
}

function exhibitHtml({ title, caption, chart }: Exhibit): string {
  return `<figure><figcaption>${tag('h3', title)}${tag('p', caption, 'quiet')}</figcaption>\n${chart.svg}\n</figure>\n`;
}

function* tableHtml({ title, columns, rows }: Table, digits?: number): Iterable<string> {
  const header = columns.map((column) => `<th scope="col">${escapeXml(column)}</th>`).join('');
  yield `${title && tag('h3', title)}<div class="scroll"><table>\n<thead><tr>${header}</tr></thead>\n<tbody>\n`;
  let [count, characters, cut] = [0, 0, false];
  for (const row of rows) {
    cut = count === MOST_ROWS || characters > MOST_CHARACTERS;
    if (cut) break;
    const [first, ...cells] = row.map((cell) => escapeXml(cellText(cell, digits)));
    const line = `<tr><th scope="row">${first}</th>${cells.map((cell) => `<td>${cell}</td>`).join('')}</tr>\n`;
    [count, characters] = [count + 1, characters + line.length];
    yield line;
  }
  yield '</tbody></table></div>\n';
  if (cut)
    yield tag(
      'p',
      `This table stops after ${counted(count, 'row')}. The xlsx and JSON formats hold all of it.`,
      'quiet',
    );
}

function tag(name: string, text: string, className?: string): string {
  return `<${name}${className ? ` class="${className}"` : ''}>${escapeXml(text)}</${name}>\n`;
}

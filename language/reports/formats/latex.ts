/** A whole document that needs only LaTeX's standard packages. Its tables can be copied into a paper. */
import type { Allocation } from '../../engine/model/allocation.js';
import type { Problem } from '../../engine/model/problem.js';
import type { Notation } from '../../engine/text/numbers.js';
import { escapeLatex } from '../escape.js';
import { isAnonymous } from '../names.js';
import { notationFor } from '../notation.js';
import { notesOn, omittedNote } from '../sentences/notes.js';
import { summarized } from '../report.js';
import type { RunReport, SummarizedResult, Writer } from '../report.js';
import { placingSentences } from '../sentences/placing.js';
import { isSmall, problemLatex, sideBySide, tabular } from './latex-problem.js';
import type { TableCell, Table } from './tables.js';
import { matrixTable, moveTables, oddsTables, waitingTables } from './agent-tables.js';
import { listPages } from './object-lists.js';
import { cutoffTables } from './object-tables.js';
import {
  breakdownTables,
  cellText,
  lotteryTable,
  stepTables,
  summaryTable,
  violationTables,
} from './tables.js';

const PREAMBLE = String.raw`\documentclass{article}
\usepackage[margin=25mm]{geometry}
\usepackage{amsmath,amssymb,iftex}
% For names in scripts other than Latin, use LuaLaTeX or XeLaTeX and a font that has them.
\ifPDFTeX\usepackage[T1]{fontenc}\else\usepackage{fontspec}\fi
\renewcommand{\arraystretch}{1.3}
\newcommand{\entry}[1]{\hangindent=2em\textbf{#1:}}
\raggedright
\begin{document}
`;
const PAGE_ROWS = 30;
const END = '\\end{document}\n';

export const LATEX: Writer = {
  *run(report, { notation }) {
    yield* opening(report.title, report.problem);
    for (const result of summarized(report)) {
      // A paper sets a small problem in fractions, however long they are.
      const inPaper = isSmall(report.problem) && !result.allocation.sample ? 'fractions' : undefined;
      yield* resultLatex(report, result, notationFor(result.allocation, notation ?? inPaper));
    }
    yield END;
  },

  *lists(report, style) {
    yield PREAMBLE;
    for (const { title, sentences, tables, notation } of listPages(report, style.notation)) {
      yield `\\section*{${escapeLatex(title)}}\n${paragraph(sentences.join(' '))}`;
      for (const table of tables) yield* titledLatex(table, notation);
      yield '\\newpage\n';
    }
    yield END;
  },

  *lottery(report, { notation = 'fractions' }) {
    yield* opening(report.title, report.problem);
    yield `\\section*{${escapeLatex(report.name)} as a lottery}\n`;
    const table = lotteryTable(report);
    const hasColumnPerAgent = table.columns.length === 2 + report.problem.agents.length;
    yield* hasColumnPerAgent && isSmall(report.problem)
      ? gridLatex(table, notation)
      : listLatex(table, notation);
    yield END;
  },
};

function* opening(title: string, problem: Problem): Iterable<string> {
  yield `${PREAMBLE}\\begin{center}\\Large ${escapeLatex(title)}\\end{center}\n`;
  if (!isAnonymous(problem)) yield* problemLatex(problem);
}

function* resultLatex(report: RunReport, result: SummarizedResult, notation?: Notation): Iterable<string> {
  const { problem } = report;
  const { name, allocation, judgement } = result;
  yield `\\section*{${escapeLatex(name)}}\n`;
  yield* [...notesOn(problem, allocation), ...placingSentences(problem, allocation, result.summary)].map(
    paragraph,
  );
  yield* allocationLatex(report, allocation, notation);
  const summary = summaryTable(problem, [result], notation);
  for (const table of [
    summary,
    ...breakdownTables(report, result, notation),
    ...(report.anonymous ? cutoffTables(report, result, notation) : []),
    ...moveTables(report, allocation),
    ...stepTables(problem, result, notation),
    ...waitingTables(report, allocation),
    ...violationTables(problem, result, notation),
  ])
    yield* titledLatex(table, notation);
  yield* omittedNote(problem, judgement).map(paragraph);
}

function* allocationLatex(report: RunReport, allocation: Allocation, notation?: Notation): Iterable<string> {
  const { problem, columns = [], anonymous } = report;
  if (isSmall(problem) && !allocation.draw && !anonymous && columns.length === 0)
    yield* gridLatex({ ...matrixTable(report, allocation), columns: ['', ...problem.objects] }, notation);
  else for (const table of oddsTables(report, allocation, notation)) yield* listLatex(table, notation);
}

function* titledLatex(table: Table, notation?: Notation): Iterable<string> {
  if (table.title) yield `\\subsection*{${escapeLatex(table.title)}}\n`;
  yield* listLatex(table, notation);
}

/** A `tabular` cannot break across pages, so a long table is set as several. */
function* gridLatex({ columns, rows }: Table, notation?: Notation): Iterable<string> {
  let body: (readonly TableCell[])[] = [];
  for (const row of rows) {
    if (body.length === PAGE_ROWS) {
      yield* pageLatex(columns, body, notation);
      body = [];
    }
    body.push(row);
  }
  yield* pageLatex(columns, body, notation);
}

/** Where a table is too wide, it is split, and its first column repeats. */
function pageLatex(
  columns: readonly string[],
  body: readonly (readonly TableCell[])[],
  notation?: Notation,
): string[] {
  const width = (column: number): number =>
    3 +
    body.reduce(
      (widest, row) => Math.max(widest, cellText(row[column], notation).length),
      columns[column].length,
    );
  return sideBySide([...columns.keys()].slice(1), width, width(0)).map((block) => {
    const pick = (row: readonly TableCell[]): string[] =>
      [0, ...block].map((column) => cellLatex(row[column], notation));
    return tabular(`c|${'c'.repeat(block.length)}`, pick(columns), body.map(pick));
  });
}

/** A table of any size, as a paragraph for each row. Where there are several columns, each cell is named. */
function* listLatex({ columns, rows }: Table, notation?: Notation): Iterable<string> {
  const names = columns
    .slice(1)
    .map((column) => (columns.length > 2 ? `\\textit{${escapeLatex(column)}}~` : ''));
  for (const [first, ...cells] of rows) {
    const parts = cells.flatMap((cell, at) => (cell === '' ? [] : names[at] + cellLatex(cell, notation)));
    // TeX reads a line at a time, into a buffer of limited size.
    yield `\\entry{${cellLatex(first, notation)}} ${parts.join('; ').replaceAll('; ', ';\n')}\n\n`;
  }
}

function cellLatex(cell: TableCell, notation?: Notation): string {
  const text = cellText(cell, notation);
  const fraction = typeof cell === 'object' && /^(-?)(\d+)\/(\d+)$/.exec(text);
  return fraction ? `$${fraction[1]}\\frac{${fraction[2]}}{${fraction[3]}}$` : escapeLatex(text);
}

function paragraph(text: string): string {
  return `${escapeLatex(text)}\n\n`;
}

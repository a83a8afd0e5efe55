import type { Notation } from '../../engine/text/numbers.js';
import { escapeMarkdown } from '../escape.js';
import { notationFor } from '../notation.js';
import { notesOn, omittedNote, sizeOf } from '../sentences/notes.js';
import { summarized } from '../report.js';
import type { Writer } from '../report.js';
import { placingSentences } from '../sentences/placing.js';
import type { Table } from './tables.js';
import { moveTables, oddsTables, waitingTables } from './agent-tables.js';
import { listPages } from './object-lists.js';
import { objectsTable, seatTables } from './object-tables.js';
import {
  breakdownTables,
  cellText,
  lotteryTable,
  stepTables,
  summaryTable,
  violationTables,
} from './tables.js';
import { methodSentences } from '../sentences/method.js';
import { withNouns } from '../sentences/nouns.js';
import { policyOf } from '../sentences/policy.js';

export const MARKDOWN: Writer = {
  *run(report, { notation }) {
    const { title, problem, nouns } = report;
    const results = summarized(report);
    yield `# ${escapeMarkdown(title)}\n\n${withNouns(sizeOf(problem), nouns)}.\n`;
    yield* tableLines(summaryTable(problem, results, notation), '##', notation);
    yield '\n## The policy\n\n';
    for (const { topic, sentences } of policyOf(problem, results[0]?.terms))
      yield `- **${topic}.** ${escapeMarkdown(sentences.join(' '))}\n`;
    for (const result of results) {
      const { name, allocation, judgement } = result;
      yield `\n## ${escapeMarkdown(name)}\n`;
      const notes = [
        methodSentences(result),
        ...notesOn(problem, allocation),
        ...placingSentences(problem, allocation, result.summary),
      ];
      yield* notes.filter(Boolean).map((note) => paragraph(withNouns(note, nouns)));
      const tables = [
        ...breakdownTables(report, result, notation),
        ...stepTables(problem, result, notation),
        ...oddsTables(report, allocation, notation),
        objectsTable(report, result, notation),
        ...seatTables(report, result, notation),
        ...moveTables(report, allocation),
        ...waitingTables(report, allocation),
        ...violationTables(problem, result, notation),
      ];
      for (const table of tables) yield* tableLines(table, '###', notationFor(allocation, notation));
      yield* omittedNote(problem, judgement).map(paragraph);
    }
  },

  *lists(report, style) {
    yield `# ${escapeMarkdown(report.title)}\n`;
    for (const { title, sentences, tables, notation } of listPages(report, style.notation)) {
      yield `\n## ${escapeMarkdown(title)}\n${paragraph(sentences.join(' '))}`;
      for (const table of tables) yield* tableLines(table, '###', notation);
    }
  },

  *lottery(report, { notation = 'fractions' }) {
    yield `# ${escapeMarkdown(report.title)}\n`;
    yield* tableLines({ ...lotteryTable(report), title: `${report.name} as a lottery` }, '##', notation);
  },
};

function paragraph(text: string): string {
  return `\n${escapeMarkdown(text)}\n`;
}

function* tableLines({ title, columns, rows }: Table, level: string, notation?: Notation): Iterable<string> {
  const line = (cells: readonly string[]): string => `| ${cells.map(escapeMarkdown).join(' | ')} |\n`;
  if (title) yield `\n${level} ${escapeMarkdown(title)}\n`;
  yield `\n${line(columns)}|${' --- |'.repeat(columns.length)}\n`;
  for (const row of rows) yield line(row.map((cell) => cellText(cell, notation)));
}

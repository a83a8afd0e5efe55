import type { Notation } from '../../../engine/text/numbers.js';
import { notationFor } from '../../notation.js';
import type { RunReport, SummarizedResult } from '../../report.js';
import { omittedNote } from '../../sentences/notes.js';
import { withNouns } from '../../sentences/nouns.js';
import { moveTables, oddsTables, waitingTables } from '../agent-tables.js';
import { stepTables, violationTables } from '../tables.js';
import { tag } from './parts.js';
import { tableHtml } from './table.js';

/** With more objects, a matrix of odds would not fit the paper. */
const MOST_COLUMNS = 6;

/** All that names agents. It starts a page when printed, so that the pages before it can be handed out alone. */
export function* appendixHtml(
  report: RunReport,
  result: SummarizedResult,
  notes: readonly string[],
  notation?: Notation,
): Iterable<string> {
  const { problem, anonymous, nouns } = report;
  const { name, allocation, judgement } = result;
  const findings = [...stepTables(problem, result, notation), ...violationTables(problem, result, notation)];
  if (anonymous && findings.length === 0) return;
  const title = `Appendix${report.results.length > 1 ? `: ${name}` : ''}${anonymous ? '' : withNouns(', agent by agent', nouns)}`;
  yield `<section class="appendix">${tag('h2', title)}`;
  yield* notes.map((note) => tag('p', withNouns(note, nouns)));
  for (const table of findings) {
    const rows = Array.from(table.rows, ([kind, sentence]) => [kind, withNouns(`${sentence}`, nouns)]);
    yield* tableHtml({ ...table, rows }, notation);
  }
  yield* omittedNote(problem, judgement).map((note) => tag('p', note, 'quiet'));
  for (const table of [
    ...oddsTables(report, allocation, notation, MOST_COLUMNS),
    ...moveTables(report, allocation),
    ...waitingTables(report, allocation),
  ])
    yield* tableHtml(table, notationFor(allocation, notation));
  yield '</section>\n';
}

/** Which of the offered rules of priority a text has, and the edit that gives it others. */
import type { Analysis } from '../analysis/analysis.js';
import type { Fix } from '../analysis/diagnostic.js';
import { optionsText, sameRows } from '../data/options.js';
import type { Span } from '../syntax/lexemes.js';
import type { Statement } from '../syntax/tree.js';
import { NO_PRIORITIES, assumptionsIn } from './assumptions.js';
import { ruleLines, rulesIn } from './priority-rules.js';
import { readingsOf } from './sheets.js';
import type { SheetReading } from './sheets.js';
import type { OfferedRule, PriorityRule } from './types.js';

/** None, where the priorities come from a file, or are more than one row for all the objects. */
export function offeredRules(analysis: Analysis, readings: readonly SheetReading[]): OfferedRule[] {
  const people = peopleIn(readings);
  const tables = prioritiesIn(analysis);
  const rows = tables.flatMap((table) => ('rows' in table ? table.rows : []) as readonly Span[]);
  const row = rows.map((span) => textOf(analysis, span)).join();
  if (!people?.ledger.sheet || readings.some(({ keyword }) => keyword === 'priorities')) return [];
  if (rows.length > 1 || (rows.length === 1 && !/^rest\s*:/.test(row))) return [];
  const spent = readings
    .filter(({ file }) => file === people.file)
    .flatMap(({ ledger }) =>
      [...ledger.roles].flatMap(([index, { kind }]) => (kind === 'rule' ? [] : index)),
    );
  const rules = rulesIn({
    people: people.ledger.sheet,
    spent: new Set(spent),
    objects: analysis.scope.object.names,
    places: readings.find(({ keyword, file }) => keyword === 'objects' && file !== people.file)?.ledger.sheet,
  });
  const positionOf = (rule: PriorityRule): number => {
    if (rule.kind === 'order') return row.includes(rule.by) ? row.length + row.indexOf(rule.by) : -1;
    const name = definitionOf(analysis, rule)?.name.text;
    return name === undefined ? -1 : row.split(/[\s:>≻~∼&{},]+/).indexOf(name);
  };
  const used = rules.filter((rule) => positionOf(rule) >= 0).sort((a, b) => positionOf(a) - positionOf(b));
  return rules.map((rule) => (used.includes(rule) ? { ...rule, place: used.indexOf(rule) } : rule));
}

/** Writes these rules, in this order, in place of the text's priorities, its offered classes, and the comment that it has none. */
export function usingRules(analysis: Analysis, rules: readonly PriorityRule[]): Fix {
  const { reporter } = analysis.scope;
  const readings = readingsOf(analysis);
  const classes = offeredRules(analysis, readings).flatMap((rule) => definitionOf(analysis, rule) ?? []);
  const offer = assumptionsIn(reporter.text).filter(({ sentence }) => sentence.includes(NO_PRIORITIES));
  const old = [...classes, ...prioritiesIn(analysis), ...offer].sort((a, b) => a.start - b.start);
  const people = peopleIn(readings);
  const roster = people?.keyword === 'preferences' && rules.length > 0;
  const lines = [
    ...(roster
      ? [`agents from ${people.clause.path.text} ${optionsText(sameRows(people.options))}`.trim()]
      : []),
    ...ruleLines(rules),
  ];
  const lineEnd = ({ end }: Span): number =>
    end + (/^[ \t]*\r?\n/.exec(reporter.text.slice(end, end + 100))?.[0].length ?? 0);
  const edits = old.map((span) => ({ start: span.start, end: lineEnd(span), text: '' }));
  const text = lines.map((line) => `${line}\n`).join('');
  if (edits.length > 0) edits.at(-1)!.text = text;
  else edits.push(insertionAfterTables(analysis, text));
  return reporter.fix({ title: 'Set the priorities', edits });
}

/** After the last line of the problem, and so before the allocations and their comments. */
export function insertionAfterTables({ syntax, scope }: Analysis, lines: string): Span & { text: string } {
  const last = syntax.statements.findLast((statement) => 'table' in statement || 'side' in statement);
  const rest = scope.reporter.text.slice(last?.end ?? 0);
  const at = (last?.end ?? 0) + rest.search(/\r?\n|$/);
  return { start: at, end: at, text: lines && `\n\n${lines.trimEnd()}` };
}

/** The roster, or else a file of wishes with a row for each agent, which can be one. */
function peopleIn(readings: readonly SheetReading[]): SheetReading | undefined {
  const isRoster = ({ keyword, layout = '' }: SheetReading): boolean =>
    keyword === 'preferences' && !/long table|objects down|each row/.test(layout);
  return readings.find(({ keyword }) => keyword === 'agents') ?? readings.find(isRoster);
}

function prioritiesIn({ syntax }: Analysis): Statement[] {
  return syntax.statements.filter((statement) => 'table' in statement && statement.table === 'priorities');
}

function definitionOf(
  analysis: Analysis,
  rule: PriorityRule,
): Extract<Statement, { $type: 'ClassDefinition' }> | undefined {
  const bare = (text: string): string => text.replace(/[\s"]/g, '');
  return analysis.syntax.statements
    .filter((statement) => statement.$type === 'ClassDefinition')
    .find(
      ({ condition }) =>
        rule.kind === 'class' && condition && bare(textOf(analysis, condition)) === bare(rule.condition),
    );
}

function textOf({ scope }: Analysis, { start, end }: Span): string {
  return scope.reporter.text.slice(start, end);
}

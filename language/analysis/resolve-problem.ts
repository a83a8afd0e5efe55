import { buildProblem } from '../engine/model/build-problem.js';
import type { Problem } from '../engine/model/problem.js';
import { Refusal } from '../engine/refusal.js';
import type { Span } from '../syntax/lexemes.js';
import { replacement } from '../syntax/repairs.js';
import type { Statement, Table } from '../syntax/tree.js';
import { NameGatherer, declare, reportClashes } from './names/declarations.js';
import { withoutReversed } from './names/reversed-rows.js';
import type { Read, Sources } from './sources/sources.js';
import { TABLES, findTable } from './tables/catalogue.js';
import type { Reporter } from './reporter.js';
import type { Resolver } from './tables/common/rows.js';
import type { Draft, Layout, TableDescription, TableInput } from './tables/table.js';

export interface ResolvedProblem {
  /** Absent where there is an error. */
  readonly problem?: Problem;
  readonly draft: Draft;
}

export function isTable(statement: Statement): statement is Table {
  return 'table' in statement;
}

/** Enrols the names, reads the data files and builds the problem. */
export function resolveProblem(
  resolver: Resolver,
  sources: Sources,
  statements: readonly Statement[],
): ResolvedProblem {
  const builder = new ProblemBuilder(resolver, sources, statements);
  try {
    return builder.build();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    resolver.scope.agent.damaged = resolver.scope.object.damaged = true;
    resolver.scope.reporter.error(builder.current, error.code, error.message);
    return { draft: {} };
  }
}

/** Whether the table takes all the clauses that it was given. */
function acceptClauses(statement: Table, reporter: Reporter): boolean {
  const { table: keyword, options, per, by } = statement;
  const { clauses = [] } = findTable(keyword)!;
  const refuseColumn = (column: Span, written: 'per' | 'by', meant: 'per' | 'by'): undefined => {
    const message = `The table of ${keyword} cannot be given ${written} a column.`;
    if (!clauses.includes(meant)) return reporter.error(column, 'syntax', message);
    const start = reporter.text.lastIndexOf(written, column.start - 1);
    const word = { start, end: start + written.length };
    return reporter.error(word, 'syntax', `${message} Did you mean "${meant}"?`, [
      replacement(`Change to ${meant}`, word, meant),
    ]);
  };
  return !!reporter.unlessFailed(() => {
    if (options[0] && !clauses.includes('options')) {
      const message = `The table of ${keyword} has no options of its own. Those of a file follow its path: from "file.xlsx" (sheet: "A").`;
      reporter.error(options[0], 'syntax', message);
    }
    if (per && !clauses.includes('per')) refuseColumn(per, 'per', 'by');
    if (by && !clauses.includes('by')) refuseColumn(by, 'by', 'per');
    return true;
  });
}

class ProblemBuilder {
  /** The statement being worked on, which takes the blame for a limit. */
  current: Span = { start: 0, end: 0 };
  private readonly tables: readonly Table[];
  private readonly gatherer: NameGatherer;

  constructor(
    private readonly resolver: Resolver,
    private readonly sources: Sources,
    private readonly statements: readonly Statement[],
  ) {
    this.tables = statements.filter(isTable);
    this.gatherer = new NameGatherer(resolver.scope);
  }

  build(): ResolvedProblem {
    const { scope } = this.resolver;
    this.declareNames();
    const inputs = this.readTables();
    let draft: Draft = {};
    for (const [table, input] of inputs) {
      this.blame(input.statements[0]);
      const rows = input.statements.flatMap((statement) => withoutReversed(scope, statement));
      draft = { ...draft, ...table.resolve({ ...input, rows }, draft) };
    }
    if (scope.reporter.failed) return { draft };

    for (const [table, input] of inputs) table.review?.(input, draft);
    const names = { agents: scope.agent.names, objects: scope.object.names };
    return { draft, problem: buildProblem({ ...draft, ...names, preferences: draft.preferences! }) };
  }

  private declareNames(): void {
    const { scope } = this.resolver;
    const declarations = this.statements.filter((statement) => statement.$type === 'Declaration');
    for (const statement of declarations.sort((a, b) => Number(!a.source) - Number(!b.source))) {
      this.current = { start: statement.start, end: statement.start + statement.side.length };
      declare(scope, this.sources, statement);
    }
    reportClashes(scope);
    this.blame(this.tables.find(({ table }) => table === 'preferences'));
    this.gatherer.gather(this.tables);
  }

  /** Every name is known afterwards. A preferences file numbers undeclared names before the text does. */
  private readTables(): Map<TableDescription, TableInput> {
    const { resolver } = this;
    const { agent, object, reporter } = resolver.scope;
    const accepted = this.tables.filter((statement) => acceptClauses(statement, reporter));
    resolver.scope.incomplete ||= accepted.length < this.tables.length;
    const enrolAwaited = (): void => [agent, object].forEach((names) => names.enrolAwaited());
    const inputs = new Map<TableDescription, TableInput>();
    for (const table of TABLES) {
      const statements = accepted.filter((statement) => statement.table === table.keyword);
      this.blame(statements[0]);
      const rows = statements.flatMap((statement): TableInput['rows'] => statement.rows);
      inputs.set(table, { resolver, statements, rows, file: this.read(table, statements) });
      if (table.keyword === 'preferences') enrolAwaited();
    }
    enrolAwaited();
    agent.complete = object.complete = true;
    return inputs;
  }

  private read(table: TableDescription, statements: readonly Table[]): Read<Layout> | undefined {
    const { scope } = this.resolver;
    const [clause, ...others] = statements.flatMap(({ source }) => source ?? []);
    for (const other of others) {
      const message = `The ${table.keyword} are already read from a file, on line ${scope.reporter.lineOf(clause)}. Use one file.`;
      scope.reporter.error(other, 'duplicate', message);
    }
    if (!clause) return undefined;
    const ranked = table.ranks;
    // Against a list of names with gaps in it, every other cell would look like an error.
    const unsure = [scope.agent, scope.object].some(({ declared, damaged }) => declared && damaged);
    const reader = unsure ? undefined : (table.read ?? table.readerFor?.(statements, this.resolver));
    const read = reader ? this.sources.read(clause, reader, ranked) : scope.reporter.spoil();
    if (!read) for (const names of [scope.agent, scope.object]) names.damaged ||= !names.declared;
    if (read && ranked) {
      for (const meaning of read[ranked].meanings)
        if (typeof meaning !== 'number') this.gatherer.membersOf(ranked, meaning);
    }
    return read;
  }

  private blame(statement: Table | undefined): void {
    if (statement) this.current = { start: statement.start, end: statement.start + statement.table.length };
  }
}

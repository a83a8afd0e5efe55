import {
  readCapacities,
  readDemands,
  readOwners,
  readPreferences,
  readPriorities,
  readQuotas,
} from '../data/index.js';
import type { Rankings as RankingsContent } from '../data/types.js';
import { buildProblem } from '../engine/model/build-problem.js';
import type { Problem } from '../engine/model/problem.js';
import { Refusal } from '../engine/refusal.js';
import type { Span } from '../syntax/lexemes.js';
import type { CountRow, OwnerRow, RankingRow, Source, Statement, Table } from '../syntax/tree.js';
import { resolveCounts, resolveQuotas } from './tables/counts.js';
import { NameGatherer, declare, reportClashes } from './names/declarations.js';
import { FileRankings } from './sources/file-rankings.js';
import { resolveOwners } from './tables/owners.js';
import { resolvePreferences, warnOfMissingRows } from './tables/preferences.js';
import type { RankingRows } from './tables/preferences.js';
import { resolvePriorities } from './tables/priorities.js';
import type { Side } from './names/name-table.js';
import type { Resolver } from './tables/rows.js';
import type { Read, Sources } from './sources/sources.js';

export interface ResolvedProblem {
  /** Absent where there is an error. */
  readonly problem?: Problem;
  readonly preferences?: RankingRows;
  readonly priorities?: RankingRows;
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
    return {};
  }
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
    const { resolver } = this;
    const { scope } = resolver;
    this.declareNames();
    const files = this.readFiles();
    const rankingsIn = (read: Read<RankingsContent> | undefined, ranked: Side): FileRankings | undefined =>
      read && new FileRankings(resolver, read, ranked);

    const wishes = resolvePreferences(
      resolver,
      this.rowsOf<RankingRow>('preferences'),
      rankingsIn(files.preferences, 'object'),
    );
    const { priorities, rows } = resolvePriorities(
      resolver,
      this.rowsOf<RankingRow>('priorities'),
      rankingsIn(files.priorities, 'agent'),
    );
    const capacity = resolveCounts(
      resolver,
      'capacity',
      this.rowsOf<CountRow>('capacities'),
      files.capacities,
    );
    const demand = resolveCounts(resolver, 'demand', this.rowsOf<CountRow>('demands'), files.demands);
    const quotas = resolveQuotas(resolver, this.rowsOf<CountRow>('quotas'), files.quotas);
    const owners = resolveOwners(
      resolver,
      { capacity, demand },
      this.rowsOf<OwnerRow>('owners'),
      files.owners,
    );
    const places = { preferences: wishes.rows, priorities: rows };
    if (scope.reporter.failed) return places;

    warnOfMissingRows(
      scope,
      wishes.rows,
      this.tables.findLast(({ table }) => table === 'preferences'),
    );
    const rowOrder = { agents: scope.agent.orderedByFile, ties: wishes.tiesFollowRows };
    const names = { agents: scope.agent.names, objects: scope.object.names };
    return {
      ...places,
      problem: buildProblem({
        ...names,
        preferences: wishes.preferences,
        priorities,
        capacity,
        demand,
        quotas,
        owners,
        poolOf: wishes.rows.file?.pools(),
        rowOrder,
      }),
    };
  }

  private declareNames(): void {
    const { scope } = this.resolver;
    const declarations = this.statements.filter((statement) => statement.$type === 'Declaration');
    for (const statement of declarations.sort((a, b) => Number(!a.source) - Number(!b.source))) {
      this.current = { start: statement.start, end: statement.start + statement.side.length };
      declare(scope, this.sources, statement);
    }
    reportClashes(scope);
    this.blame('preferences');
    this.gatherer.gather(this.tables);
  }

  /** Every name is known afterwards. A preferences file numbers undeclared names before the text does. */
  // eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- six readers' results
  private readFiles() {
    const { scope } = this.resolver;
    const preferences = this.read('preferences', readPreferences, 'object');
    this.enrolAwaited();
    const files = {
      preferences,
      capacities: this.read('capacities', readCapacities),
      priorities: this.read('priorities', readPriorities, 'agent'),
      quotas: this.read('quotas', readQuotas),
      demands: this.read('demands', readDemands),
      owners: this.read('owners', readOwners),
    };
    this.enrolAwaited();
    scope.agent.complete = scope.object.complete = true;
    return files;
  }

  private enrolAwaited(): void {
    this.resolver.scope.agent.enrolAwaited();
    this.resolver.scope.object.enrolAwaited();
  }

  private read<Content extends { readonly layout: string }>(
    word: Table['table'],
    reader: Parameters<typeof this.sources.read<Content>>[1],
    ranked?: Side,
  ): Read<Content> | undefined {
    const { scope } = this.resolver;
    const clause = this.sourceOf(word);
    if (!clause) return undefined;
    // Against a list of names with gaps in it, every other cell would look like an error.
    const unsure = [scope.agent, scope.object].some(({ declared, damaged }) => declared && damaged);
    const read = unsure ? scope.reporter.spoil() : this.sources.read(clause, reader, ranked);
    if (!read) for (const roll of [scope.agent, scope.object]) roll.damaged ||= !roll.declared;
    if (read && ranked) {
      for (const meaning of read[ranked].meanings)
        if (typeof meaning !== 'number') this.gatherer.membersOf(ranked, meaning);
    }
    return read;
  }

  private sourceOf(word: Table['table']): Source | undefined {
    const { reporter } = this.resolver.scope;
    const tables = this.blame(word);
    const [first, ...others] = tables.flatMap(({ source }) => source ?? []);
    for (const other of others)
      reporter.error(
        other,
        'duplicate',
        `The ${word} are already read from a file, on line ${reporter.lineOf(first)}. Use one file.`,
      );
    return first;
  }

  private rowsOf<Row>(word: Table['table']): Row[] {
    return this.blame(word).flatMap(({ rows }) => rows as Row[]);
  }

  private blame(word: Table['table']): Table[] {
    const tables = this.tables.filter(({ table }) => table === word);
    if (tables[0]) this.current = { start: tables[0].start, end: tables[0].start + word.length };
    return tables;
  }
}

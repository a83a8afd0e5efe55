import { isDataIssue } from '../../data/index.js';
import type { DataFile } from '../../data/index.js';
import { Ledger } from '../../data/ledger.js';
import type { ReadOptions } from '../../data/options.js';
import type { DataIssue, Reading } from '../../data/types.js';
import { quote } from '../../engine/names.js';
import { Refusal } from '../../engine/refusal.js';
import { pathOf } from '../../syntax/tree.js';
import type { Source } from '../../syntax/tree.js';
import type { Range } from '../diagnostic.js';
import { withOtherEnding } from './other-ending.js';
import type { DataCache } from './data-cache.js';
import { NamesInFile } from './names-in-file.js';
import type { Origin } from '../reporter.js';
import type { Side } from '../names/name-table.js';
import type { Scope } from '../names/scope.js';
import { addingOptions, readOptionsOf } from './read-options.js';

export interface DataSource {
  readonly uri: string;
  /** The `from` clause. */
  readonly range: Range;
  /** The layout that was recognised, for an inlay hint. */
  readonly layout?: string;
  /** Absent for the result of an earlier round. */
  readonly reading?: Readonly<Loaded>;
}

/** A `from` clause's file, and what was made of it. */
export interface Loaded {
  readonly uri: string;
  readonly clause: Source;
  readonly options: ReadOptions;
  readonly ledger: Ledger;
  /** What the reader found wrong or doubtful, and offers options for. */
  readonly doubts: DataIssue[];
  /** Absent where it could not be parsed. */
  file?: DataFile;
  layout?: string;
}

/** What a reader made of a file, with the meaning of its ids. */
export interface Read<Content> {
  readonly content: Content;
  readonly origin: Origin;
  readonly agent: NamesInFile;
  readonly object: NamesInFile;
  /** Whether its clause says `then: rest`. */
  readonly thenRest: boolean;
}

/** The files that a text's `from` clauses name. */
export class Sources {
  private readonly loaded = new Map<Source, Loaded>();
  /** Why a file could not be loaded. It is reported when the file is read, as part of that statement. */
  private readonly failures = new Map<Source, () => void>();
  private readonly leftOver: [Source, DataIssue][] = [];

  constructor(private readonly scope: Scope) {}

  async load(clauses: readonly Source[], cache: DataCache): Promise<void> {
    await Promise.all(clauses.map((clause) => this.loadOne(clause, cache)));
  }

  /** Runs a reader on a clause's file. The cells of the `ranked` side may name classes. */
  read<Content extends { readonly layout: string }>(
    clause: Source,
    reader: (file: DataFile, reading: Reading) => Content | undefined,
    ranked?: Side,
  ): Read<Content> | undefined {
    this.failures.get(clause)?.();
    const loaded = this.loaded.get(clause);
    if (!loaded?.file) return this.scope.reporter.spoil();
    const thenRest = loaded.options.then === 'rest';
    if (thenRest && ranked !== 'object')
      this.scope.reporter.error(clause, 'bad-option', 'The option then is only for a file of preferences.');
    const origin = { uri: loaded.uri, clause };
    const agent = new NamesInFile(this.scope, 'agent', clause, ranked === 'agent');
    const object = new NamesInFile(this.scope, 'object', clause, ranked === 'object');
    const report = (issue: DataIssue): void => {
      if (issue.leftOver) this.leftOver.push([clause, issue]);
      else this.report(clause, issue);
    };
    const { options, ledger } = loaded;
    const content = reader(loaded.file, { options, agents: agent, objects: object, ledger, report });
    loaded.layout = content?.layout;
    return content ? { content, origin, agent, object, thenRest } : this.scope.reporter.spoil();
  }

  /** Reports the columns that one statement left over, unless another or a rule has used them since. */
  reviewLeftOvers(): void {
    for (const [clause, issue] of this.leftOver) {
      const { file } = this.loaded.get(clause)!;
      const ledgers = [...this.loaded.values()].flatMap((other) => (other.file === file ? other.ledger : []));
      if (!issue.leftOver!.every((column) => ledgers.some(({ roles }) => roles.has(column))))
        this.report(clause, issue);
    }
  }

  all(): DataSource[] {
    return [...this.loaded].map(([clause, reading]) => ({
      uri: reading.uri,
      range: this.scope.reporter.range(clause),
      layout: reading.layout,
      reading,
    }));
  }

  private async loadOne(clause: Source, cache: DataCache): Promise<void> {
    const { reporter } = this.scope;
    const options = reporter.unlessFailed(() => readOptionsOf(this.scope, clause));
    if (!options) return;
    try {
      const uri = cache.host.locate(pathOf(clause.path), reporter.uri);
      const loaded: Loaded = { uri, clause, options, ledger: new Ledger(), doubts: [] };
      this.loaded.set(clause, loaded);
      const file = await cache.load(uri, options.sheet);
      if (isDataIssue(file)) this.failures.set(clause, () => this.report(clause, file));
      else loaded.file = file;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const repairs = await withOtherEnding(cache.host, reporter.uri, clause.path);
      const code = error.code === 'limit' ? 'limit' : 'unreadable-file';
      this.failures.set(clause, () => reporter.error(clause.path, code, error.message, repairs));
    }
  }

  private report(clause: Source, issue: DataIssue): void {
    const { uri, options, doubts } = this.loaded.get(clause)!;
    if (issue.remedies) doubts.push(issue);
    const sheet = issue.cell && options.sheet;
    this.scope.reporter.inData(
      { uri, clause },
      sheet ? { ...issue, message: `In the sheet ${quote(sheet)}: ${issue.message}` } : issue,
      issue.remedies
        ?.map((remedy) => addingOptions(remedy.options, clause))
        .filter(({ edits }) => edits.length > 0),
    );
  }
}

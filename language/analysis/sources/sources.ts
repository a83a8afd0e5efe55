import { isDataIssue } from '../../data/index.js';
import type { DataFile } from '../../data/index.js';
import type { DataIssue, ReadOptions, Reading } from '../../data/types.js';
import { quote } from '../../engine/names.js';
import { Refusal } from '../../engine/refusal.js';
import { replacement } from '../../syntax/repairs.js';
import type { Repair } from '../../syntax/repairs.js';
import type { Source } from '../../syntax/tree.js';
import type { Range } from '../diagnostic.js';
import { OPTION_CHOICES } from '../expressions/signatures.js';
import type { DataCache } from './data-cache.js';
import { NamesInFile } from './names-in-file.js';
import { Options } from '../options.js';
import type { Origin } from '../reporter.js';
import type { Side } from '../names/name-table.js';
import type { Scope } from '../names/scope.js';

export interface DataSource {
  readonly uri: string;
  /** The `from` clause. */
  readonly range: Range;
  /** The layout that was recognised, for an inlay hint. */
  readonly layout?: string;
}

interface SourceOptions extends ReadOptions {
  readonly then?: 'rest';
}

interface Loaded {
  readonly uri: string;
  readonly options: SourceOptions;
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

export const SOURCE_OPTIONS = ['sheet', 'id', 'columns', 'then'];

/** The files that a text's `from` clauses name. */
export class Sources {
  private readonly loaded = new Map<Source, Loaded>();
  /** Why a file could not be loaded. It is reported when the file is read, as part of that statement. */
  private readonly failures = new Map<Source, () => void>();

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
    const report = (issue: DataIssue): void => this.report(loaded.uri, clause, issue);
    const content = reader(loaded.file, { options: loaded.options, agents: agent, objects: object, report });
    loaded.layout = content?.layout;
    return content ? { content, origin, agent, object, thenRest } : this.scope.reporter.spoil();
  }

  all(): DataSource[] {
    return [...this.loaded].map(([clause, { uri, layout }]) => ({
      uri,
      range: this.scope.reporter.range(clause),
      layout,
    }));
  }

  private async loadOne(clause: Source, cache: DataCache): Promise<void> {
    const { reporter } = this.scope;
    const options = reporter.unlessFailed(() => this.optionsOf(clause));
    if (!options) return;
    try {
      const uri = cache.host.locate(clause.path.text.slice(1, -1).replaceAll('""', '"'), reporter.uri);
      const loaded: Loaded = { uri, options };
      this.loaded.set(clause, loaded);
      const file = await cache.load(uri, options.sheet);
      if (isDataIssue(file)) this.failures.set(clause, () => this.report(uri, clause, file));
      else loaded.file = file;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const code = error.code === 'limit' ? 'limit' : 'unreadable-file';
      this.failures.set(clause, () => reporter.error(clause.path, code, error.message));
    }
  }

  private optionsOf({ options: written, readings }: Source): SourceOptions {
    const options = new Options(this.scope, 'from', written, SOURCE_OPTIONS);
    const as = (['ranks', 'scores'] as const).find((word) => word === readings[0]?.text.toLowerCase());
    if (readings.length > (as ? 1 : 0)) {
      this.scope.reporter.error(
        readings.at(-1)!,
        'bad-option',
        'Write either as ranks (1 is best) or as scores (high is best).',
      );
    }
    return {
      sheet: options.text('sheet'),
      id: options.text('id'),
      columns: options.list('columns'),
      as,
      then: options.choice('then', OPTION_CHOICES.then),
    };
  }

  private report(uri: string, clause: Source, issue: DataIssue): void {
    const sheet = issue.cell && this.loaded.get(clause)?.options.sheet;
    this.scope.reporter.inData(
      { uri, clause },
      sheet ? { ...issue, message: `In the sheet ${quote(sheet)}: ${issue.message}` } : issue,
      issue.remedies?.map((remedy) => applying(remedy, clause)),
    );
  }
}

/** Adds `as ranks` or `(id: "Email")` to a clause, in place of the same option if that is there. */
function applying(remedy: string, { options, readings, end }: Source): Repair {
  const title = `Use ${remedy}`;
  if (!remedy.startsWith('(')) {
    return readings[0]
      ? replacement(title, readings[0], remedy.replace('as ', ''))
      : replacement(title, { start: end, end }, ` ${remedy}`);
  }
  const option = remedy.slice(1, -1);
  const same = options.find(({ name }) => option.startsWith(`${name.text.toLowerCase()}:`));
  if (same) return replacement(title, same, option);
  const after = options.at(-1)?.end;
  return after
    ? replacement(title, { start: after, end: after }, `, ${option}`)
    : replacement(title, { start: end, end }, ` ${remedy}`);
}

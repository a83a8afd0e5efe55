import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Scope } from '../../language/analysis/names/scope.js';
import { DataCache } from '../../language/analysis/sources/data-cache.js';
import { Revision } from '../../language/service/revision.js';
import { millisecondsOf } from '../../language/service/shown-run.js';
import { Cancelled, pause } from '../../language/service/work/cancellation.js';
import type { Environment } from '../connection/environment.js';
import { DocumentHost } from '../files/document-host.js';
import { isLocal } from '../files/uris.js';
import type { Runnable } from '../protocol.js';
import type { Typing } from '../workspace.js';

/** An analysis blocks the server, so it waits for a pause in typing: the dearer it is, the longer. */
const PAUSE_MS = { least: 15, most: 400 };
/** In a problem this large, completion does not wait for an analysis. */
const LARGE = { agents: 5000, characters: 300_000 };
/** Asking works wherever a file is, however it is replaced, and with any editor. */
const POLL_DATA_MS = 700;

function isLarge({ agent, reporter }: Scope): boolean {
  return agent.names.length >= LARGE.agents || reporter.text.length >= LARGE.characters;
}

/** Keeps a revision of one document's current text and data. */
export class OpenDocument {
  /** Absent from a change until the new text is analysed. */
  revision?: Revision;
  /** Why there is no revision, where the analysis itself failed. */
  fault?: string;
  private readonly closed = new AbortController();
  private readonly host: DocumentHost;
  private readonly data: DataCache;
  private analysing?: Promise<void>;
  /** The names in the latest text that was analysed. */
  private scope?: Scope;
  private changes = 0;
  private lastCost = 0;
  private slowTasks: ReadonlySet<string> = new Set();
  /** A quick run, to repeat as soon as the problem is whole again and has the names that it uses. */
  private rerun?: Runnable;

  constructor(
    /** Updated in place by the connection. */
    private readonly text: TextDocument,
    private readonly environment: Environment,
    private readonly onChange: () => void,
  ) {
    this.host = new DocumentHost(environment, this.closed.signal);
    this.data = new DataCache(this.host);
    void this.pollData();
  }

  get uri(): string {
    return this.text.uri;
  }

  /** The revision of the current text, once it is analysed. */
  async current(): Promise<Revision | undefined> {
    while (this.analysing) await this.analysing;
    return this.revision;
  }

  async typing(): Promise<Typing | undefined> {
    if (!this.scope || !isLarge(this.scope)) await this.current();
    return this.scope && { document: this.text, scope: this.scope };
  }

  /** Like `current`, and sure that no data file has changed since the last poll. */
  async fresh(): Promise<Revision | undefined> {
    await this.current();
    await this.followData();
    return this.current();
  }

  /** The text or the data has changed. */
  invalidate(): void {
    if (this.revision) this.retire(this.revision);
    this.changes++;
    this.analysing ??= this.analyseLatest().finally(() => (this.analysing = undefined));
    this.onChange();
  }

  async followData(among?: (uri: string) => boolean): Promise<void> {
    const { revision } = this;
    if (revision && (await this.host.hasChanged(among)) && revision === this.revision) this.invalidate();
  }

  cancel(): void {
    if (this.analysing) this.rerun = undefined;
    this.revision?.cancel();
  }

  clear(): void {
    this.rerun = undefined;
    this.revision?.clear();
  }

  close(): void {
    this.closed.abort(new Cancelled());
    if (this.revision) this.retire(this.revision);
  }

  private retire(revision: Revision): void {
    const { run } = revision;
    if (run?.plan) {
      const { rerunWithin } = this.environment.settings;
      this.rerun = millisecondsOf(run) < rerunWithin ? run.runnable : undefined;
    }
    this.slowTasks = revision.judging.slowTasks;
    this.revision = undefined;
    revision.retire();
  }

  private async analyseLatest(): Promise<void> {
    for (let analysed = -1; analysed !== this.changes && !this.closed.signal.aborted;) {
      analysed = this.changes;
      await pause(Math.min(PAUSE_MS.most, PAUSE_MS.least + this.lastCost / 3));
      if (analysed !== this.changes) continue;
      const revision = await this.analyse();
      // Edits that came in while the server was blocked are yet to be read.
      await pause(this.lastCost > PAUSE_MS.most ? PAUSE_MS.least : 0);
      if (analysed === this.changes && !this.closed.signal.aborted) this.adopt(revision);
    }
  }

  private async analyse(): Promise<Revision | undefined> {
    const { version } = this.text;
    const start = Date.now();
    this.fault = undefined;
    this.host.forgetVersions();
    try {
      const editing = { version, onChange: this.onChange, slowTasks: this.slowTasks };
      return await Revision.open(this.uri, this.text.getText(), this.data, this.environment.runner, editing);
    } catch (error) {
      this.fault = this.environment.runner.reportFault(error);
      return undefined;
    } finally {
      this.lastCost = Date.now() - start;
    }
  }

  private adopt(revision: Revision | undefined): void {
    this.revision = revision;
    this.scope = revision?.analysis.scope;
    if (this.rerun && revision?.canRun(this.rerun)) {
      revision.show(this.rerun).catch(() => undefined);
      this.rerun = undefined;
    }
    if (this.environment.settings.checkWhileTyping) void revision?.judge();
    this.onChange();
  }

  private async pollData(): Promise<void> {
    while (!this.closed.signal.aborted) {
      await pause(POLL_DATA_MS);
      await this.followData(isLocal);
    }
  }
}

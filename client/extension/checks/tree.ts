import { FileType, TestMessage, TestRunProfileKind, TestRunRequest, tests, Uri, workspace } from 'vscode';
import type { CancellationToken, Event, ExtensionContext, TestController, TestItem, TestRun } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { CancelNotification, ChecksRequest } from '../../../server/protocol.js';
import type { CheckReport, Results } from '../../../server/protocol.js';
import { plainText } from '../plain-text.js';
import { Ledger, byId } from './ledger.js';

/** Files that come or go within this time lead to one search of the workspace. */
const GATHER_MS = 200;

type Judged = readonly [TestItem, CheckReport];

function record(run: TestRun, [item, { state, messages }]: Judged): void {
  if (state === 'passed') run.passed(item);
  else if (state === 'pending') run.skipped(item);
  else run.failed(item, new TestMessage(messages.join('\n')));
}

/** The Testing view: an item for each file, and under it one for each `check`. */
class CheckTree {
  readonly controller = tests.createTestController('alloc', 'Alloc checks');
  private readonly ledger = new Ledger();
  private coming?: ReturnType<typeof setTimeout>;
  /** The files that the user is running. */
  private readonly running = new Set<string>();

  constructor(private readonly client: BaseLanguageClient) {
    this.controller.resolveHandler = (file) => this.resolve(file);
    this.controller.createRunProfile(
      'Run',
      TestRunProfileKind.Run,
      (request, token) => this.run(request, token),
      true,
    );
  }

  private addFile(uri: Uri): TestItem {
    const id = uri.toString();
    const label = plainText(workspace.asRelativePath(uri));
    const file = this.controller.items.get(id) ?? this.controller.createTestItem(id, label, uri);
    this.controller.items.add(file);
    return file;
  }

  /** A folder that is copied, renamed or deleted is one event, which names none of its files. */
  async created(uri: Uri): Promise<void> {
    const stat = await workspace.fs.stat(uri).then(undefined, () => undefined);
    if (uri.path.endsWith('.alloc') || (stat?.type ?? 0) & FileType.Directory) this.filesChanged();
  }

  deleted(uri: Uri): void {
    if ([...this.controller.items].some(([id]) => `${id}/`.startsWith(`${uri}/`))) this.filesChanged();
  }

  filesChanged(): void {
    clearTimeout(this.coming);
    this.coming = setTimeout(() => void this.findFiles(), GATHER_MS);
  }

  private async findFiles(): Promise<void> {
    const found = await workspace.findFiles('**/*.alloc', '**/node_modules/**');
    const elsewhere = workspace.textDocuments
      .filter(({ uri, languageId }) => languageId === 'alloc' && !workspace.getWorkspaceFolder(uri))
      .map(({ uri }) => `${uri}`);
    const listed = Array.from(this.controller.items, ([id]) => id);
    const { added, removed } = this.ledger.differences(listed, [...found.map(String), ...elsewhere]);
    for (const uri of removed) this.controller.items.delete(uri);
    for (const uri of added)
      if (!elsewhere.includes(uri)) this.addFile(Uri.parse(uri)).canResolveChildren = true;
  }

  closed(uri: Uri): void {
    const file = this.controller.items.get(`${uri}`);
    this.ledger.outdate(`${uri}`);
    if (file && workspace.getWorkspaceFolder(uri)) this.controller.invalidateTestResults(file);
    else this.controller.items.delete(`${uri}`);
  }

  /** Follows the server's judging as the user types. */
  update({ uri, checks }: Results): void {
    if (!checks) return;
    const news = this.ledger.news(uri, checks);
    if (checks.length === 0) return this.controller.items.delete(uri);
    const changed = this.list(Uri.parse(uri), checks).filter(([{ id }]) => news.has(id));
    if (changed.length === 0 || this.running.has(uri)) return;
    // A continuous run that preserves the focus opens neither the results nor a peek.
    const request = new TestRunRequest(
      changed.map(([item]) => item),
      undefined,
      undefined,
      true,
      true,
    );
    const run = this.controller.createTestRun(request, 'Checks, while typing', false);
    for (const judged of changed) record(run, judged);
    run.end();
  }

  private list(uri: Uri, checks: readonly CheckReport[]): Judged[] {
    const file = this.addFile(uri);
    const judged = Array.from(byId(checks), ([id, check], index): Judged => {
      const item = file.children.get(id) ?? this.controller.createTestItem(id, plainText(check.text), uri);
      item.range = this.client.protocol2CodeConverter.asRange(check.range);
      item.sortText = String(index).padStart(8, '0');
      return [item, check];
    });
    file.children.replace(judged.map(([item]) => item));
    return judged;
  }

  private async resolve(file: TestItem | undefined): Promise<void> {
    if (file) await workspace.openTextDocument(file.uri!);
    else await this.findFiles();
  }

  private async run(request: TestRunRequest, token: CancellationToken): Promise<void> {
    const { include = [...this.controller.items].map(([, file]) => file), exclude = [] } = request;
    const isAmong = (items: readonly TestItem[], item: TestItem): boolean =>
      items.some(
        ({ id, uri }) => id === item.uri!.toString() || (id === item.id && `${uri}` === `${item.uri}`),
      );
    const run = this.controller.createTestRun(request);
    try {
      for (const uri of new Set(include.map((item) => item.uri!.toString()))) {
        if (token.isCancellationRequested) break;
        try {
          for (const judged of await this.judge(uri, token)) {
            if (isAmong(include, judged[0]) && !isAmong(exclude, judged[0])) record(run, judged);
          }
        } catch (error) {
          // A file that cannot be opened does not keep the others from running.
          const file = this.controller.items.get(uri);
          if (file) run.errored(file, new TestMessage((error as Error).message));
          this.filesChanged();
        }
      }
    } finally {
      run.end();
    }
  }

  private async judge(uri: string, token: CancellationToken): Promise<Judged[]> {
    const cancel = token.onCancellationRequested(() =>
      this.client.sendNotification(CancelNotification, { uri }),
    );
    this.running.add(uri);
    try {
      const document = await workspace.openTextDocument(Uri.parse(uri));
      const checks = await this.client.sendRequest(ChecksRequest, { uri });
      return checks.length > 0 ? this.list(document.uri, checks) : [];
    } finally {
      this.running.delete(uri);
      cancel.dispose();
    }
  }
}

export function registerChecks(
  context: ExtensionContext,
  client: BaseLanguageClient,
  onResults: Event<Results>,
): TestController {
  const tree = new CheckTree(client);
  const { controller } = tree;
  const watcher = workspace.createFileSystemWatcher('**/*', false, true);
  context.subscriptions.push(
    controller,
    watcher,
    onResults((results) => tree.update(results)),
    watcher.onDidCreate((uri) => tree.created(uri)),
    watcher.onDidDelete((uri) => tree.deleted(uri)),
    workspace.onDidChangeWorkspaceFolders(() => tree.filesChanged()),
    workspace.onDidCloseTextDocument(({ uri }) => tree.closed(uri)),
  );
  return controller;
}

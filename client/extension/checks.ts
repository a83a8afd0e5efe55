import { TestMessage, TestRunProfileKind, TestRunRequest, tests, Uri, workspace } from 'vscode';
import type { CancellationToken, Event, ExtensionContext, TestController, TestItem, TestRun } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { CancelNotification, ChecksRequest } from '../../server/protocol.js';
import type { CheckReport, Results } from '../../server/protocol.js';
import { plainText } from './plain-text.js';

const PROBLEMS = '**/*.alloc';

type Judged = readonly [TestItem, CheckReport];

function record(run: TestRun, [item, { state, messages }]: Judged): void {
  if (state === 'passed') run.passed(item);
  else if (state === 'pending') run.skipped(item);
  else run.failed(item, new TestMessage(messages.join('\n')));
}

/** The Testing view: an item for each file, and under it one for each `check`. */
class CheckTree {
  readonly controller = tests.createTestController('alloc', 'Alloc checks');
  /** The result that each check's item last showed. */
  private readonly recorded = new WeakMap<TestItem, string>();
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

  addFile(uri: Uri): TestItem {
    const id = uri.toString();
    const label = plainText(workspace.asRelativePath(uri));
    const file = this.controller.items.get(id) ?? this.controller.createTestItem(id, label, uri);
    this.controller.items.add(file);
    return file;
  }

  addUnread(uri: Uri): void {
    const file = this.addFile(uri);
    file.canResolveChildren = file.children.size === 0;
  }

  /** Follows the server's judging as the user types. */
  update({ uri, checks }: Results): void {
    if (checks?.length === 0) return this.controller.items.delete(uri);
    if (!checks) return;
    const changed = this.list(Uri.parse(uri), checks).filter(([item, { state, messages }]) => {
      const result = JSON.stringify([state, messages]);
      return this.recorded.get(item) !== result && this.recorded.set(item, result);
    });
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
    const repeats = new Map<string, number>();
    const judged = checks.map((check, index): Judged => {
      repeats.set(check.text, (repeats.get(check.text) ?? 0) + 1);
      const id = encodeURIComponent(JSON.stringify([check.text, repeats.get(check.text)]));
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
    else for (const uri of await workspace.findFiles(PROBLEMS, '**/node_modules/**')) this.addUnread(uri);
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
        for (const judged of await this.judge(uri, token)) {
          if (isAmong(include, judged[0]) && !isAmong(exclude, judged[0])) record(run, judged);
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
  const watcher = workspace.createFileSystemWatcher(PROBLEMS, false, true);
  context.subscriptions.push(
    controller,
    watcher,
    onResults((results) => tree.update(results)),
    watcher.onDidCreate((uri) => tree.addUnread(uri)),
    watcher.onDidDelete((uri) => controller.items.delete(uri.toString())),
    workspace.onDidCloseTextDocument(({ uri }) => {
      const file = controller.items.get(uri.toString());
      if (file && workspace.getWorkspaceFolder(uri)) controller.invalidateTestResults(file);
      else controller.items.delete(uri.toString());
    }),
  );
  return controller;
}

import { CancellationTokenSource, Uri, ViewColumn, window, workspace } from 'vscode';
import type { WebviewPanel } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import type { Call, FromWebview, Show, Showing, ToWebview } from '../../panel/messages.js';
import { keepOpen } from '../keep-open.js';
import { answer } from './calls.js';
import { pageOf } from './page.js';
import { baseName } from './server.js';

export const VIEW_TYPE = 'alloc.results';

type Wish = Omit<Show, 'type' | 'uri' | 'file'>;

/** The one results panel. Its page is thrown away whenever it is hidden, and is made anew from its saved state. */
export class ResultsPanel {
  private panel?: WebviewPanel;
  private uri?: string;
  private isReady = false;
  /** What the page is to be told once it has loaded. */
  private wish: Wish = {};
  private showing?: Showing;
  private readonly calls = new Map<number, CancellationTokenSource>();

  constructor(
    private readonly extensionUri: Uri,
    private readonly client: BaseLanguageClient,
  ) {}

  /** The document that it shows, if it has the focus. */
  get activeUri(): string | undefined {
    return this.panel?.active ? this.uri : undefined;
  }

  get isVisible(): boolean {
    return this.panel?.visible ?? false;
  }

  /** What it has on screen of this document. */
  showingOf(uri: string): Showing | undefined {
    return this.isVisible && this.showing?.uri === uri && this.showing.subjects.length > 0
      ? this.showing
      : undefined;
  }

  /** Shows a document beside its text. */
  open(uri: string, wish: Wish, takeFocus = false): void {
    const preserveFocus = !takeFocus;
    // The text need not be the active editor: a button in the walkthrough runs it too.
    const text = [window.activeTextEditor, ...window.visibleTextEditors].find(
      (editor) => editor?.viewColumn && editor.document.uri.toString() === uri,
    );
    const beside = text && text !== window.activeTextEditor ? text.viewColumn! + 1 : ViewColumn.Beside;
    if (!this.panel) {
      this.adopt(window.createWebviewPanel(VIEW_TYPE, 'Results', { viewColumn: beside, preserveFocus }));
    } else if (!this.panel.visible || takeFocus) {
      const wouldCover = this.panel.viewColumn === text?.viewColumn;
      this.panel.reveal(wouldCover ? beside : this.panel.viewColumn, preserveFocus);
    }
    this.follow(uri, wish);
    keepOpen(uri);
  }

  /** Turns to a document, if the panel is there at all. */
  follow(uri: string, wish?: Wish): void {
    if (!this.panel || (uri === this.uri && !wish)) return;
    this.wish = { ...(uri === this.uri && this.wish), ...wish };
    this.uri = uri;
    this.panel.title = `Results: ${baseName(uri)}`;
    this.sendWish();
  }

  /** After a reload of the window. The server knows only open documents, and has forgotten every run. */
  async restore(panel: WebviewPanel, uri: string | undefined): Promise<void> {
    if (this.panel || uri === undefined) return void panel.dispose();
    this.adopt(panel);
    this.follow(uri, { start: 'last' });
    await workspace.openTextDocument(Uri.parse(uri)).then(undefined, () => undefined);
  }

  /** Passes on news of a document, if that is the one on screen. */
  tell(uri: string, message: ToWebview): void {
    if (uri === this.uri) this.post(message);
  }

  private adopt(panel: WebviewPanel): void {
    const dist = Uri.joinPath(this.extensionUri, 'dist');
    this.panel = panel;
    panel.iconPath = Uri.joinPath(this.extensionUri, 'client/extension/media/icon.png');
    panel.webview.options = { enableScripts: true, localResourceRoots: [dist] };
    panel.webview.onDidReceiveMessage((message: FromWebview) => this.receive(message));
    panel.onDidChangeViewState(() => panel.visible || this.losePage());
    panel.onDidDispose(() => {
      this.losePage();
      this.panel = this.uri = this.showing = undefined;
    });
    panel.webview.html = pageOf(panel.webview, dist);
  }

  private losePage(): void {
    this.isReady = false;
    for (const source of this.calls.values()) source.cancel();
  }

  private post(message: ToWebview): void {
    if (this.isReady) void this.panel?.webview.postMessage(message);
  }

  private sendWish(): void {
    if (!this.isReady || this.uri === undefined) return;
    this.post({ type: 'show', uri: this.uri, file: baseName(this.uri), ...this.wish });
    this.wish = {};
  }

  private receive(message: FromWebview): void {
    switch (message.type) {
      case 'ready':
        this.losePage();
        this.isReady = true;
        return this.sendWish();
      case 'showing':
        return void (this.showing = message);
      case 'forget':
        return this.calls.get(message.id)?.cancel();
      case 'call':
        return void this.reply(message);
    }
  }

  private async reply(call: Call): Promise<void> {
    const source = new CancellationTokenSource();
    this.calls.set(call.id, source);
    const reply = await answer(this.client, call, source.token).catch((error: Error) => ({
      refusal: error.message,
    }));
    this.calls.delete(call.id);
    source.dispose();
    this.post({ type: 'reply', id: call.id, reply });
  }
}

import { Emitter, TextDocuments } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Revision } from '../../language/service/revision.js';
import type { Environment } from '../connection/environment.js';
import { OpenDocument } from './open-document.js';

/** Results that come within this time are announced together, so that squiggles do not blink at each key. */
const GATHER_MS = 200;

/** The open `.alloc` documents. */
export class Documents {
  private readonly open = new Map<string, OpenDocument>();
  private readonly gathering = new Map<string, ReturnType<typeof setTimeout>>();
  private readonly changes = new Emitter<string>();

  /** Fires with a document's URI when its revision or its results come, change or go, and when it closes. */
  readonly onDidChangeResults = this.changes.event;

  constructor(private readonly environment: Environment) {
    const texts = new TextDocuments(TextDocument);
    texts.onDidOpen(({ document }) => this.add(document));
    texts.onDidChangeContent(({ document }) => this.get(document.uri)?.invalidate());
    texts.onDidClose(({ document }) => this.remove(document.uri));
    texts.listen(environment.connection);
  }

  get(uri: string): OpenDocument | undefined {
    return this.open.get(uri);
  }

  all(): OpenDocument[] {
    return [...this.open.values()];
  }

  /** The revision of a document's current text, once it is analysed. */
  async current(uri: string): Promise<Revision | undefined> {
    return this.get(uri)?.current();
  }

  private add(text: TextDocument): void {
    this.get(text.uri)?.close();
    this.open.set(text.uri, new OpenDocument(text, this.environment, () => this.gather(text.uri)));
    this.environment.pool.warmUp();
  }

  private remove(uri: string): void {
    this.get(uri)?.close();
    this.open.delete(uri);
    this.announce(uri);
  }

  private gather(uri: string): void {
    if (this.get(uri)?.revision?.isSettled) return this.announce(uri);
    if (this.gathering.has(uri)) return;
    this.gathering.set(
      uri,
      setTimeout(() => this.announce(uri), GATHER_MS),
    );
  }

  /** Tells the listeners now, without waiting for more. */
  announce(uri: string): void {
    clearTimeout(this.gathering.get(uri));
    this.gathering.delete(uri);
    this.changes.fire(uri);
  }
}

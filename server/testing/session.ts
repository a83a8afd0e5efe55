import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished } from 'vitest';
import { createMessageConnection } from 'vscode-languageserver-protocol/node.js';
import { URI } from 'vscode-uri';
import { localServer, spawnedServer } from './servers.js';

export { CROWD, EXAMPLE } from '../../language/service/testing/revisions.js';
export { COMMAND } from './servers.js';

/** An expression that runs on `CROWD` for far longer than any test. */
export const endless = (seed = 1) => `random(da, ties: multiple, draws: 100000000, seed: ${seed})`;

/** `expect.poll`, with patience for a busy machine. */
export const eventually = (read) => expect.poll(read, { timeout: 60_000, interval: 20 });

const CAPABILITIES = {
  window: { workDoneProgress: true },
  textDocument: {
    codeLens: {},
    codeAction: { dataSupport: true, resolveSupport: { properties: ['edit'] } },
    completion: { completionItem: { documentationFormat: ['markdown'] } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    hover: { contentFormat: ['markdown'] },
    rename: { prepareSupport: true },
  },
  workspace: { codeLens: { refreshSupport: true }, inlayHint: { refreshSupport: true } },
};

/** An editor's end of a connection to a server. */
class Session {
  /** Every notification and request from the server, in order. */
  received = [];
  /** The answers to the server's requests, by method. */
  answers = {};
  versions = new Map();

  constructor(root, server) {
    this.root = root;
    this.folder = join(root, 'workspace');
    this.process = server.process;
    this.exited = server.exited;
    this.connection = createMessageConnection(server.output, server.input);
    this.connection.onNotification((method, params) => void this.received.push({ method, params }));
    this.connection.onUnhandledProgress((params) => this.received.push({ method: '$/progress', params }));
    this.connection.onRequest((method, params) => {
      this.received.push({ method, params });
      return this.answers[method]?.(params) ?? null;
    });
    this.connection.listen();
  }

  /** A name with a scheme is a URI already. */
  uri(name) {
    return name.includes(':') ? name : pathToFileURL(join(this.folder, name)).href;
  }

  write(name, contents) {
    mkdirSync(dirname(join(this.folder, name)), { recursive: true });
    writeFileSync(join(this.folder, name), contents);
  }

  /** Opens a document, or replaces its text. */
  type(text, name = 'a.alloc') {
    const version = (this.versions.get(name) ?? 0) + 1;
    this.versions.set(name, version);
    const textDocument = { uri: this.uri(name), version };
    return version === 1
      ? this.notify('textDocument/didOpen', { textDocument: { ...textDocument, languageId: 'alloc', text } })
      : this.notify('textDocument/didChange', { textDocument, contentChanges: [{ text }] });
  }

  close(name = 'a.alloc') {
    this.versions.delete(name);
    return this.notify('textDocument/didClose', { textDocument: { uri: this.uri(name) } });
  }

  notify(method, params) {
    return this.connection.sendNotification(method, params);
  }

  request(method, params) {
    return this.connection.sendRequest(method, params);
  }

  configure(alloc) {
    return this.notify('workspace/didChangeConfiguration', { settings: { alloc } });
  }

  run(runnable, name = 'a.alloc') {
    return this.request('alloc/run', { uri: this.uri(name), runnable });
  }

  all(method) {
    return this.received.filter((message) => message.method === method).map(({ params }) => params);
  }

  publications(name = 'a.alloc') {
    const wanted = URI.parse(this.uri(name)).toString();
    return this.all('textDocument/publishDiagnostics').filter(
      ({ uri }) => URI.parse(uri).toString() === wanted,
    );
  }

  diagnostics(name = 'a.alloc') {
    return this.publications(name).at(-1)?.diagnostics;
  }

  codes(name) {
    return this.diagnostics(name)?.map(({ code }) => code);
  }

  /** The messages of the `result` diagnostics. */
  odds(name) {
    return this.diagnostics(name)
      ?.filter(({ code }) => code === 'result')
      .map(({ message }) => message);
  }

  checkStates() {
    return this.all('alloc/didChangeResults')
      .at(-1)
      ?.checks?.map(({ state }) => state);
  }

  /** The token of the progress with this title, once it shows. */
  async progress(title) {
    const begun = () => this.all('$/progress').findLast(({ value }) => value.title?.startsWith(title));
    await eventually(begun).toBeDefined();
    return begun().token;
  }

  lenses(name = 'a.alloc') {
    return this.request('textDocument/codeLens', { textDocument: { uri: this.uri(name) } });
  }

  async lensTitles(name) {
    return (await this.lenses(name)).map(({ command }) => command.title);
  }

  /** Types a text with ▮ for the cursor, and asks about that place. */
  async ask(method, textWithCursor, more = {}) {
    const lines = textWithCursor.split('▮')[0].split('\n');
    const position = { line: lines.length - 1, character: lines.at(-1).length };
    const text = textWithCursor.replace('▮', '');
    if (text !== this.asked) await this.type((this.asked = text));
    const place = { position, range: { start: position, end: position } };
    return this.request(`textDocument/${method}`, {
      textDocument: { uri: this.uri('a.alloc') },
      ...place,
      ...more,
    });
  }

  hints(name = 'a.alloc', from = 0, until = 1e6) {
    const range = { start: { line: from, character: 0 }, end: { line: until, character: 0 } };
    return this.request('textDocument/inlayHint', { textDocument: { uri: this.uri(name) }, range });
  }
}

/** A server on a temporary workspace, for the length of this test. It has not been initialized. */
export function spawnSession(server = spawnedServer()) {
  const session = new Session(realpathSync(mkdtempSync(join(tmpdir(), 'alloc-server-'))), server);
  mkdirSync(session.folder);
  onTestFinished(async () => {
    session.connection.dispose();
    server.process?.kill();
    await session.exited;
    rmSync(session.root, { recursive: true, force: true });
  });
  return session;
}

export const startSession = (...options) => initialize(spawnSession(), ...options);

/** As `startSession`, for a test that needs no long job. */
export const startLocalSession = (...options) => initialize(spawnSession(localServer()), ...options);

async function initialize(session, initializationOptions = { extension: true }, capabilities = CAPABILITIES) {
  const workspaceFolders = [{ name: 'workspace', uri: pathToFileURL(session.folder).href }];
  const params = { processId: null, rootUri: null, workspaceFolders, capabilities };
  session.capabilities = (
    await session.request('initialize', { ...params, initializationOptions })
  ).capabilities;
  await session.notify('initialized', {});
  return session;
}

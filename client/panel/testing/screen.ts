// The panel in a simulated page, on a real server. The test takes the part of the extension.
import { Window } from 'happy-dom';
import { render } from 'preact';
import { onTestFinished, vi } from 'vitest';
import { applied } from '../../../language/analysis/testing/files.js';
import { eventually, startLocalSession } from '../../../server/testing/session.js';
import { startPanel } from '../start.js';

const FILE = 'a.alloc';

/** The page has no layout: everything is as wide as the panel, and as high as its style says. */
function blankPage(width) {
  const window = new Window();
  Object.defineProperties(window.HTMLElement.prototype, {
    clientWidth: { configurable: true, get: () => width },
    clientHeight: {
      configurable: true,
      get() {
        return parseFloat(this.style.height) || 0;
      },
    },
    scrollTo: {
      configurable: true,
      value({ top, left }) {
        Object.assign(this, { scrollTop: top, scrollLeft: left });
        queueMicrotask(() => this.dispatchEvent(new window.Event('scroll')));
      },
    },
  });
  vi.stubGlobal('document', window.document);
  vi.stubGlobal('ResizeObserver', window.ResizeObserver);
  return window;
}

const textOf = (element) => element.textContent.replace(/\s+/g, ' ').trim();

class Screen {
  /** What the panel has asked of the extension, as `[name, params]`. */
  actions = [];
  /** What the user chooses when she is next asked for a mechanism. */
  picked;
  /** What an export would hold. */
  showing;
  listeners = new Set();

  constructor(session, window) {
    this.session = session;
    this.window = window;
    this.root = window.document.body;
    this.uri = session.uri(FILE);
    session.connection.onNotification('alloc/didChangeResults', ({ checks }) =>
      this.tell({ type: 'changed', stale: checks === undefined }),
    );
  }

  /** Makes the page anew from its saved state, as VS Code does when it shows a hidden panel. */
  load(wish = {}) {
    this.unload();
    startPanel(this.root, {
      postMessage: (message) => void this.receive(JSON.parse(JSON.stringify(message)), wish),
      listen: (listener) => (this.listeners.add(listener), () => this.listeners.delete(listener)),
      getState: () => this.saved && JSON.parse(this.saved),
      setState: (state) => void (this.saved = JSON.stringify(state)),
    });
  }

  unload() {
    this.listeners.clear();
    render(null, this.root);
  }

  tell(message) {
    for (const listener of [...this.listeners]) listener(message);
  }

  /** As a command does. */
  open(wish) {
    this.tell({ type: 'show', uri: this.uri, file: FILE, ...wish });
  }

  async receive(message, wish) {
    if (message.type === 'ready') this.open(wish);
    if (message.type === 'showing') this.showing = message;
    if (message.type !== 'call') return;
    const reply = await this.answer(message).catch((error) => ({ refusal: error.message }));
    this.tell({ type: 'reply', id: message.id, reply });
  }

  async answer({ name, uri, stamp, notation, params }) {
    const action = {
      run: () => this.session.run(params.runnable),
      pick: () => this.picked,
      saveReceipt: () => 'receipt.json',
      changeData: async () => {
        const { value } = await this.session.request('alloc/panel', {
          uri,
          stamp,
          query: 'dataEdits',
          params,
        });
        await this.edit(applied(this.text, value));
      },
      reveal() {},
      export() {},
    }[name];
    if (!action) return this.session.request('alloc/panel', { uri, stamp, notation, query: name, params });
    this.actions.push([name, params]);
    return { value: (await action()) ?? null };
  }

  /** Replaces the problem's text. */
  async edit(text) {
    this.text = text;
    await this.session.type(text);
    this.tell({ type: 'changed', stale: true });
  }

  /** As a lens does. */
  async run(builtIn) {
    await this.session.run({ builtIn });
    this.open({ ran: true, wantsResult: true });
  }

  /** The elements that are on screen and up to date. */
  all(selector) {
    return [...this.root.querySelectorAll(selector)].filter((element) => !element.closest('.stale'));
  }

  texts(selector) {
    return this.all(selector).map(textOf);
  }

  /** A table's rows, with a space between cells. */
  rows(selector) {
    return this.all(selector).map((row) => Array.from(row.children, textOf).join(' '));
  }

  odds() {
    return this.rows('.grid .body');
  }

  /** Waits for the control with this label or text. */
  async control(name) {
    const find = () =>
      this.all('button, input, [role]').find(
        (each) => (each.getAttribute('aria-label') ?? textOf(each)) === name,
      );
    await eventually(() => (find() ? name : textOf(this.root))).toBe(name);
    return find();
  }

  async click(name, detail = 1) {
    (await this.control(name)).dispatchEvent(new this.window.MouseEvent('click', { bubbles: true, detail }));
  }

  async press(name, key, modifiers = {}) {
    const event = new this.window.KeyboardEvent('keydown', { bubbles: true, key, ...modifiers });
    (await this.control(name)).dispatchEvent(event);
  }

  /** Picks an option of the list whose label starts with this word. */
  async choose(word, value) {
    const find = () => this.all('label').find((label) => textOf(label).startsWith(`${word} `));
    await eventually(find).toBeDefined();
    const list = Object.assign(find().querySelector('select'), { value });
    list.dispatchEvent(new this.window.Event('change', { bubbles: true }));
  }

  async tick(name) {
    (await this.control(name)).dispatchEvent(new this.window.Event('change', { bubbles: true }));
  }

  submit() {
    this.all('form')[0].dispatchEvent(new this.window.Event('submit', { cancelable: true }));
  }

  async fill(name, value) {
    const input = Object.assign(await this.control(name), { value });
    input.dispatchEvent(new this.window.Event('input', { bubbles: true }));
  }
}

/** Opens the panel on a problem, for the length of this test. `wish` is that of the command that opens it. */
export async function screenOn(text, wish = { start: 'usual' }, width = 600) {
  const session = await startLocalSession();
  await session.configure({ results: { rerunWithin: 60_000 } });
  await session.type(text);
  const screen = new Screen(session, blankPage(width));
  onTestFinished(async () => {
    screen.unload();
    vi.unstubAllGlobals();
    await screen.window.happyDOM.close();
  });
  screen.load(wish);
  return screen;
}

import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';

export const THEMES = {
  light: 'Light Modern',
  dark: 'Dark Modern',
  contrast: 'Default High Contrast',
};

const THEME_LABELS = { ...THEMES, contrast: 'Dark High Contrast' };
const THEME_CLASSES = { light: 'vs', dark: 'vs-dark', contrast: 'hc-black' };
const MOST_PRESSES = 10;

/** Monaco writes spaces as no-break ones, and puts marks of no width around inlay hints. */
const tidy = (text) =>
  text
    .replace(/[\u200a-\u200c]/g, '')
    .replace(/\s+/g, ' ')
    .trim();

/** A running VS Code, as a user sees it. Poll what is read from it: `expect.poll(() => editor.lenses())`. */
export class Editor {
  constructor(page, folder, close) {
    /** Playwright's page, for whatever has no method here. */
    this.page = page;
    this.folder = folder;
    this.close = close;
  }

  /** Runs a command from the palette, by its full title. */
  async command(title) {
    await this.page.keyboard.press('F1');
    await this.pick(title, `>${title}`);
  }

  /** Types in the open quick pick, and clicks the row that has this label. */
  async pick(label, typed = label) {
    const widget = this.page.locator('.quick-input-widget');
    await widget.locator('.quick-input-box input').fill(typed);
    await widget.locator('.monaco-list-row .label-name').getByText(label, { exact: true }).first().click();
  }

  async open(path) {
    await this.page.keyboard.press('F1');
    await this.pick(basename(path), path);
    await this.page.locator(`.editor-instance .monaco-editor[data-uri$="${encodeURI(path)}"]`).waitFor();
  }

  async setTheme(theme) {
    await this.command('Preferences: Color Theme');
    await this.page.locator('.quick-input-widget input[placeholder*="Theme"]').waitFor();
    await this.pick(THEME_LABELS[theme]);
    await this.page.locator(`.monaco-workbench.${THEME_CLASSES[theme]}`).waitFor();
  }

  /** Changes a file on disk, as another program would. */
  write(path, contents) {
    writeFileSync(join(this.folder, path), contents);
  }

  /** Puts the cursor in the text. Lines and columns count from 1. */
  async goTo(line, column = 1) {
    await this.command('View: Focus First Editor Group');
    await this.page.keyboard.press('F1');
    const input = this.page.locator('.quick-input-box input');
    await input.fill(`:${line}:${column}`);
    await this.page.locator('.quick-input-widget .monaco-list-row', { hasText: `line ${line}` }).waitFor();
    await input.press('Enter');
  }

  /** Types over a line. */
  async replaceLine(line, text) {
    await this.goTo(line);
    await this.page.keyboard.press('Shift+End');
    await this.page.keyboard.insertText(text);
  }

  /**
   * Presses keys that open a widget, such as `Control+K Control+I`, and waits for it. In any language, VS Code may
   * drop those that come just after an edit or a move of the cursor, so they are pressed again if nothing opens.
   */
  async summon(keys, selector) {
    const widget = this.page.locator(`${selector}:visible`).first();
    for (let presses = 1; ; presses++) {
      for (const key of keys.split(' ')) await this.page.keyboard.press(key);
      try {
        return await widget.waitFor({ timeout: 3000 });
      } catch (error) {
        if (presses === MOST_PRESSES) throw error;
      }
    }
  }

  async clickLens(title) {
    await this.page
      .locator('.codelens-decoration a:visible')
      .getByText(title, { exact: true })
      .first()
      .click();
  }

  lenses() {
    return this.texts('.codelens-decoration > :is(a, span):visible').then((all) =>
      all.filter((text) => text !== '|'),
    );
  }

  /** The lines on screen, with their inlay hints, in no particular order. */
  lines() {
    return this.texts('.editor-instance .view-line');
  }

  /** How many squiggles of a kind are on screen: `error`, `warning` or `info`. */
  squiggles(kind) {
    return this.page.locator(`.editor-instance .squiggly-${kind}`).count();
  }

  /** The rows on screen in the Problems view, which this opens. */
  async problems() {
    if (!(await this.page.locator('.markers-panel').isVisible()))
      await this.command('View: Focus Problems (Errors, Warnings, Infos)');
    return this.texts('.markers-panel .monaco-list-row');
  }

  notifications() {
    return this.texts('.notification-list-item-message');
  }

  /** The document inside the webview that is on screen. */
  webview() {
    return this.page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
  }

  async texts(selector) {
    return (await this.page.locator(selector).allTextContents()).map(tidy);
  }

  screenshot(path) {
    return this.page.screenshot({ path });
  }
}

/** The results panel of a running VS Code, as a user sees it. */
export class Panel {
  constructor(editor) {
    this.editor = editor;
    this.page = editor.webview();
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: true });
  }

  async show(view) {
    await this.page.getByRole('tab', { name: view }).click();
  }

  /** The texts of what is on screen and up to date. */
  async texts(selector) {
    const all = await this.page.locator(`:is(${selector}):not(.stale *)`).allTextContents();
    return all.map((text) => text.replace(/\s+/g, ' ').trim());
  }

  /** A table's rows, with a space between cells. */
  rows(selector) {
    return this.page
      .locator(`:is(${selector}):not(.stale *)`)
      .evaluateAll((rows) =>
        rows.map((row) => Array.from(row.children, (cell) => cell.textContent).join(' ')),
      );
  }

  /** The rows of the heat map that are on screen. */
  odds() {
    return this.rows('.grid .body');
  }

  /** Waits until nothing more is on its way. One answer may lead to another question, so it looks twice. */
  async settle() {
    await this.page.locator('#view').waitFor();
    for (let looks = 0; looks < 2; looks++) {
      await this.editor.page.waitForTimeout(300);
      await this.page.locator('.progress, .pending, .waiting').first().waitFor({ state: 'detached' });
    }
  }
}

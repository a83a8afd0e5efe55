import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { chromium } from 'playwright-core';
import { installExtension, startCodeServer, temporaryFolder } from './code-server.js';
import { Editor, THEMES } from './editor.js';

const QUIET_SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  // A webview takes its focus back a moment after a dialog closes, which would close the next palette.
  'workbench.quickOpen.closeOnFocusLost': false,
  'chat.disableAIFeatures': true,
  'git.enabled': false,
  'files.autoSave': 'off',
  'editor.minimap.enabled': false,
  'security.workspace.trust.startupPrompt': 'never',
};

const OFFLINE = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

function findChromium() {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
    ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)),
  );
  const path = process.env.ALLOC_CHROMIUM ?? onPath.find(existsSync);
  if (!path) throw new Error('Chromium is not on PATH. Install it, or name it in ALLOC_CHROMIUM.');
  return path;
}

function writeFiles(folder, files) {
  mkdirSync(folder, { recursive: true });
  for (const [path, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), contents);
  }
}

/**
 * Starts a real VS Code, with the .vsix installed, on a temporary folder. Call `close` on the result.
 *
 * @param {object} options
 * @param {Record<string, string | Uint8Array>} [options.files] what the folder holds
 * @param {string} [options.open] the .alloc file to start with
 * @param {keyof typeof THEMES} [options.theme]
 * @param {object} [options.settings]
 * @param {boolean} [options.web] runs the extension in the web extension host
 * @param {boolean} [options.untrusted] starts in Restricted Mode
 * @param {{ width: number, height: number }} [options.viewport]
 * @param {number} [options.scale] pixels of a screenshot for each of the page
 * @param {Record<string, string>} [options.payload] more paths for the workbench's `payload`
 * @param {Record<string, Function>} [options.expose] functions to put on the page's `window`
 */
export async function launchEditor(options = {}) {
  const undo = [];
  const close = async () => {
    while (undo.length > 0) await undo.pop()();
  };
  try {
    const { folder: state, remove } = temporaryFolder();
    undo.push(remove);
    const folder = join(state, 'project');
    writeFiles(folder, options.files ?? {});

    const installed = process.env.ALLOC_EXTENSIONS ? undefined : installExtension();
    if (installed) undo.push(installed.remove);
    const { host, stop } = await startCodeServer({
      state,
      extensions: installed?.extensions ?? process.env.ALLOC_EXTENSIONS,
      settings: settingsFor(options),
      askTrust: options.untrusted,
    });
    undo.push(stop);

    const browser = await chromium.launch({ executablePath: findChromium(), args: OFFLINE });
    undo.push(() => browser.close());
    return new Editor(await openWorkbench(browser, host, folder, options), folder, close);
  } catch (error) {
    await close();
    throw error;
  }
}

function settingsFor({ theme = 'light', web, settings }) {
  const inWebHost = web && { 'remote.extensionKind': { 'fair-alloc.fair-alloc': ['web'] } };
  return { ...QUIET_SETTINGS, 'workbench.colorTheme': THEMES[theme], ...inWebHost, ...settings };
}

async function openWorkbench(browser, host, folder, options) {
  const { open, payload, expose = {}, viewport = { width: 1280, height: 800 }, scale = 1 } = options;
  const page = await browser.newPage({ viewport, deviceScaleFactor: scale });
  page.setDefaultTimeout(60_000);
  for (const [name, handler] of Object.entries(expose)) await page.exposeFunction(name, handler);
  const paths = Object.entries({ ...(open && { openFile: join(folder, open) }), ...payload });
  const uris = paths.map(([key, path]) => [key, `vscode-remote://${host}${path}`]);
  await page.goto(`http://${host}/?${new URLSearchParams({ folder, payload: JSON.stringify(uris) })}`);
  // The text can show before VS Code has read the extension's manifest, and a menu opened then never gets our items.
  await page
    .locator(open ? '.editor-instance[data-mode-id="alloc"] .view-line' : '.monaco-workbench .statusbar')
    .first()
    .waitFor();
  return page;
}

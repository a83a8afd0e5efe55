// The benchmark's city in CSV files. It runs only with ALLOC_CITY=1, and prints the waits.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../../tools/build/paths.js';
import { CLI } from '../../cli/testing/command.js';
import { Panel } from '../../panel/testing/panel.js';
import { temporaryFolder } from './code-server.js';
import { lineOf, useEditor } from './fixtures.js';

const [AGENTS, OBJECTS] = [80_000, 700];
const NO_PROC = 'There is no /proc in which to watch the server.';

const alloc = (cwd, ...words) => execFileSync(process.execPath, [CLI, ...words], { cwd, encoding: 'utf8' });

function generate() {
  execFileSync(process.execPath, [join(ROOT, 'tools/build/build.js'), 'cli']);
  const { folder, remove } = temporaryFolder();
  const shape = [`--agents=${AGENTS}`, `--objects=${OBJECTS}`, '--popularity=even', '--spare=0'];
  alloc(folder, 'generate', ...shape, '--csv', '-o', 'town.alloc');
  const files = readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]);
  remove();
  return Object.fromEntries(files);
}

const files = generate();
// Minutes of work, which is always cancelled.
const TEXT = `${files['town.alloc']}allocation Slow = random(da, draws: ${2e9 / AGENTS})\n// typed here\n`;

useEditor({
  files: { ...files, 'town.alloc': TEXT },
  open: 'town.alloc',
  settings: { 'alloc.checks.whileTyping': false, 'alloc.results.openOnRun': false },
});

async function timed(what, work) {
  const start = performance.now();
  await work();
  console.log(`${what}: ${Math.round(performance.now() - start)} ms`);
}

function procFile(pid, name) {
  try {
    return readFileSync(`/proc/${pid}/${name}`, 'utf8');
  } catch {
    return '';
  }
}

/** The language server of the extension that this run installed. Its workers are threads of it. */
function serverPid() {
  return readdirSync('/proc').find((pid) => {
    const command = procFile(pid, 'cmdline');
    return command.includes(process.env.ALLOC_EXTENSIONS) && command.includes('server.cjs');
  });
}

const runningThreads = (pid) =>
  readdirSync(`/proc/${pid}/task`).filter((task) => /\) R /.test(procFile(pid, `task/${task}/stat`))).length;
const bytesRead = (pid) => Number(/rchar: (\d+)/.exec(procFile(pid, 'io'))[1]);

/** Starts the slow run, and returns where its progress shows. */
async function startSlow(editor) {
  await editor.clickLens('More…');
  await editor.pick('Slow');
  const progress = editor.page.getByText(/Running Slow: Sampling, \d+%/).first();
  await progress.waitFor();
  return progress;
}

test('typing does not read the data again', async ({ editor, skip }) => {
  await timed('opening', () => expect.poll(() => editor.lenses()).toContain('Run DC'));
  skip(!existsSync('/proc/self/io'), NO_PROC);
  const before = bytesRead(serverPid());
  await editor.replaceLine(lineOf(TEXT, 'typed here'), 'check dc is nonsense');
  await timed('from an edit to its squiggle', () => expect.poll(() => editor.squiggles('error')).toBe(1));
  await editor.replaceLine(lineOf(TEXT, 'typed here'), '// typed here');
  await expect.poll(() => editor.squiggles('error')).toBe(0);
  expect(bytesRead(serverPid()) - before).toBeLessThan(files['town-preferences.csv'].length);
});

test('a long run shows progress, lets hover and completion answer, and is cancelled', async ({ editor }) => {
  const { page } = editor;
  const progress = await startSlow(editor);
  await editor.goTo(lineOf(TEXT, 'Slow'), 'allocation Slow = ran'.length);
  await timed('hover', async () => {
    await editor.summon('Control+K Control+I', '.monaco-hover');
    await page.locator('.monaco-hover:visible', { hasText: /orders/ }).waitFor();
  });
  await page.keyboard.press('Escape');
  await timed('completion', async () => {
    await editor.summon('Control+Space', '.suggest-widget');
    await page.locator('.suggest-widget .monaco-list-row', { hasText: 'random' }).first().waitFor();
  });
  await page.keyboard.press('Escape');
  await expect.poll(() => progress.textContent()).toMatch(/Sampling, [1-9]\d*%/);
  const pid = existsSync('/proc') && serverPid();
  if (pid) expect(runningThreads(pid)).toBeGreaterThan(0);
  await editor.clickLens('Cancel Slow');
  await timed('cancel', async () => {
    await progress.waitFor({ state: 'detached' });
    if (pid) await expect.poll(() => runningThreads(pid)).toBe(0);
  });
  await expect.poll(() => editor.lenses()).not.toContain('Cancel Slow');
});

test('it goes from CSV files to a draw that the command verifies', async ({ editor }) => {
  await editor.clickLens('Run DC');
  await timed('DC', () => expect.poll(() => editor.lenses()).toContain('DC: no violations'));
  await editor.command('Alloc: Draw an Assignment…');
  const panel = new Panel(editor);
  await panel.page.getByLabel('Seed').fill('2027');
  await panel.button('Draw').click();
  await timed('the draw', () => panel.button('Save Receipt…').waitFor());
  await panel.button('Save Receipt…').click();
  await editor.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
  await expect
    .poll(() => panel.texts('[role=status]'))
    .toContainEqual(expect.stringContaining('alloc verify'));
  await editor.screenshot('.vscode-test/city.png');
  expect(alloc(editor.folder, 'verify', 'town.alloc', 'town-receipt.json')).toMatch(/^Verified/);
});

test('no worker outlives the window', async ({ editor, skip }) => {
  skip(!existsSync('/proc'), NO_PROC);
  await startSlow(editor);
  const pid = serverPid();
  expect(runningThreads(pid)).toBeGreaterThan(0);
  await editor.command('Developer: Reload Window');
  await timed('the end of the server', () => expect.poll(() => procFile(pid, 'cmdline')).toBe(''));
});

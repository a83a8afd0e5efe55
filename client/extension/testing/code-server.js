// code-server is the real workbench and extension host of VS Code, served to a browser.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../../../tools/build/paths.js';

const HOME = process.env.ALLOC_CODE_SERVER ?? join(homedir(), '.cache/fair-alloc/code-server');

export function temporaryFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'alloc-editor-')));
  return { folder, remove: () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }) };
}

/** The program, arguments and options that keep all of code-server's state in one folder. */
function invocation(state, extensions, args) {
  const entry = join(HOME, 'share/code-server/out/node/entry.js');
  if (!existsSync(entry)) {
    throw new Error(
      `code-server is missing. Run: micromamba create -y -p ${HOME} -c conda-forge code-server`,
    );
  }
  const places = ['--config', join(state, 'config.yaml'), '--user-data-dir', join(state, 'user')];
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('VSCODE_'));
  const env = { ...Object.fromEntries(inherited), XDG_DATA_HOME: state, EXTENSIONS_GALLERY: '{}' };
  return [join(HOME, 'bin/node'), [entry, ...places, '--extensions-dir', extensions, ...args], { env }];
}

/** Packages the checkout as a .vsix, and installs that in a temporary folder of extensions. */
export function installExtension() {
  const { folder, remove } = temporaryFolder();
  const [vsix, extensions] = [join(folder, 'alloc.vsix'), join(folder, 'extensions')];
  try {
    execFileSync(process.execPath, [join(ROOT, 'tools/build/package.js'), vsix], { stdio: 'pipe' });
    execFileSync(...invocation(folder, extensions, ['--install-extension', vsix]));
  } catch (error) {
    remove();
    throw error;
  }
  return { extensions, remove };
}

export async function startCodeServer({ state, extensions, settings, askTrust }) {
  mkdirSync(join(state, 'user/User'), { recursive: true });
  writeFileSync(join(state, 'user/User/settings.json'), JSON.stringify(settings));
  const quiet = ['telemetry', 'update-check', 'getting-started-override', 'proxy'];
  const disabled = [...quiet, ...(askTrust ? [] : ['workspace-trust'])].map((name) => `--disable-${name}`);
  const args = ['--bind-addr', '127.0.0.1:0', '--auth', 'none', ...disabled];
  const [program, allArgs, options] = invocation(state, extensions, args);
  // In a process group of its own, so that its extension hosts end with it.
  const server = spawn(program, allArgs, { ...options, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const exited = once(server, 'exit');
  const kill = () =>
    server.exitCode === null && server.signalCode === null && process.kill(-server.pid, 'SIGKILL');
  process.once('exit', kill);

  let output = '';
  server.stderr.on('data', (chunk) => (output += chunk));
  const host = await new Promise((resolve, reject) => {
    server.stdout.on('data', (chunk) => {
      const address = /listening on http:\/\/(127\.0\.0\.1:\d+)\//.exec((output += chunk));
      if (address) resolve(address[1]);
    });
    exited.then(() => reject(new Error(`code-server ended:\n${output}`)), reject);
  });
  const stop = async () => {
    process.off('exit', kill);
    kill();
    await exited;
  };
  return { host, stop };
}

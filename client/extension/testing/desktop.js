// Runs the host suite in the desktop VS Code, which it downloads unless ALLOC_VSCODE names the program.
import { downloadAndUnzipVSCode, runTests } from '@vscode/test-electron';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../../tools/build/paths.js';
import { temporaryFolder } from './code-server.js';
import { executableFor } from './executable.js';
import { bundleHostSuite } from './host-suite.js';

const { folder, remove } = temporaryFolder();
try {
  const workspace = join(folder, 'project');
  mkdirSync(workspace);
  await runTests({
    vscodeExecutablePath: process.env.ALLOC_VSCODE ?? executableFor(await downloadAndUnzipVSCode()),
    extensionDevelopmentPath: ROOT,
    extensionTestsPath: await bundleHostSuite(join(ROOT, '.vscode-test')),
    launchArgs: [workspace, '--disable-extensions', `--user-data-dir=${join(folder, 'user')}`],
  });
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  remove();
}

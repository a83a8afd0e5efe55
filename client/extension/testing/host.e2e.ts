import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { temporaryFolder } from './code-server.js';
import { bundleHostSuite } from './host-suite.js';
import { launchEditor } from './launch.js';

test('the host suite passes in code-server', async () => {
  const { folder, remove } = temporaryFolder();
  onTestFinished(remove);
  // VS Code runs tests only on behalf of an extension under development. Alloc itself is the installed .vsix.
  const manifest = { name: 'tests', publisher: 'fair-alloc', version: '0.0.0', engines: { vscode: '*' } };
  const suite = await bundleHostSuite(folder);
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...manifest, main: 'empty.js' }));
  writeFileSync(join(folder, 'empty.js'), '');

  const log = [];
  let exit;
  const status = new Promise((resolve) => (exit = resolve));
  const editor = await launchEditor({
    payload: { extensionDevelopmentPath: folder, extensionTestsPath: suite },
    expose: { codeAutomationLog: (_, args) => log.push(format(...args)), codeAutomationExit: exit },
  });
  onTestFinished(editor.close);
  expect(await status, log.join('\n')).toBe(0);
});

// Solves Example 1, and opens it in VS Code with the extension loaded from this checkout.
import { join } from 'node:path';
import { ROOT } from './paths.js';
import { node, program } from './programs.js';

const EXAMPLE = 'examples/example-1.alloc';

const status = node(['dist/cli.js', 'run', EXAMPLE]);
if (status !== 0) process.exit(status);

if (program('code', ['--version'], 'ignore') === 0) {
  console.log(`\nOpening ${EXAMPLE} in VS Code. Click "Run DC" above the preferences.`);
  const paths = [join(ROOT, 'examples'), join(ROOT, EXAMPLE)];
  program('code', [`--extensionDevelopmentPath=${ROOT}`.replace(/[\\/]$/, ''), ...paths]);
} else {
  console.log(`\nVS Code's "code" command is not on PATH, so the editor was not opened.`);
  console.log('"npm run package" makes a .vsix, for "Extensions: Install from VSIX…" in VS Code.');
}

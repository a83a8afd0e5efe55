import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { EXAMPLE_1, workFolder } from '../../../client/cli/testing/command.js';
import { ROOT } from '../paths.js';

const ODDS = '2: b 1/2, a 1/4, c 1/4';

const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe', shell: process.platform === 'win32' });

/** A new project outside the checkout, with Alloc installed from there. */
function projectWith(source) {
  const project = workFolder({ 'package.json': '{ "type": "module" }', 'p.alloc': EXAMPLE_1 });
  run(project.folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
  return project;
}

const alloc = ({ folder }, ...args) => run(folder, 'npm', 'exec', '--no', '--', 'alloc', ...args);

test("from npm pack, the command runs, and so does the library's documented example, with types", () => {
  const { folder } = workFolder();
  const tarball = run(ROOT, 'npm', 'pack', '--silent', '--pack-destination', folder)
    .trim()
    .split('\n')
    .at(-1);
  const project = projectWith(join(folder, tarball));
  expect(alloc(project, 'run', 'p.alloc')).toContain(ODDS);

  const installed = join(project.folder, 'node_modules/fair-alloc');
  const { main, browser, types } = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
  expect([main, browser, types].filter((path) => !existsSync(join(installed, path)))).toEqual([]);

  const page = readFileSync(join(ROOT, 'docs/reference/library.md'), 'utf8');
  const [, program, output] = /^```js\n([^]*?)^```[^]*?^```text\n([^]*?)^```/m.exec(page);
  project.write('example.js', program);
  expect(run(project.folder, 'node', 'example.js')).toBe(output);

  project.write('example.ts', program);
  const tsc = [join(ROOT, 'node_modules/typescript/bin/tsc'), '--noEmit', '--strict', '--module', 'nodenext'];
  expect(run(project.folder, 'node', ...tsc, 'example.ts')).toBe('');
});

test('from a git URL, the command runs', () => {
  expect(alloc(projectWith(`git+${pathToFileURL(ROOT).href}`), 'run', 'p.alloc')).toContain(ODDS);
});

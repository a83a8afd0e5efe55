// Installs the dependencies where one is missing or has the wrong version. It needs none itself.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './paths.js';
import { program } from './programs.js';

function manifestIn(folder) {
  const file = join(folder, 'package.json');
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {};
}

const { dependencies, devDependencies } = manifestIn(ROOT);
const installed = Object.entries({ ...dependencies, ...devDependencies }).every(
  ([name, version]) => manifestIn(join(ROOT, 'node_modules', name)).version === version,
);
if (!installed) {
  process.exitCode = program('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']);
}

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from './bundle.js';
import { ROOT } from './paths.js';

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice|copying)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}

/** Writes the licence of every package that one of these bundled source files belongs to. */
export function writeLicences(inputs, folder) {
  const packages = new Set(
    inputs.flatMap((input) => input.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []),
  );
  const notices = new Set([...packages].sort().map((path) => noticeOf(join(ROOT, path))));
  const text = ['Alloc bundles the following packages.', ...notices].join(`\n\n${'-'.repeat(80)}\n\n`);
  writeAtomically(join(folder, 'THIRD-PARTY-LICENSES.txt'), `${text}\n`);
}

import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './paths.js';
import { node } from './programs.js';

const INPUTS = [
  'langium-config.json',
  'language/syntax/alloc.langium',
  'node_modules/langium-cli/package.json',
];
const STAMP = join(ROOT, 'language/syntax/generated/inputs.sha256');

/** Runs `langium generate`, unless its output is up to date. */
export function generateGrammar() {
  const hash = createHash('sha256');
  for (const input of INPUTS) hash.update(readFileSync(join(ROOT, input)));
  const digest = hash.digest('hex');
  if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === digest) return;
  // Langium asks before it deletes a file that it did not write.
  rmSync(STAMP, { force: true });
  if (node(['node_modules/langium-cli/bin/langium.js', 'generate']) !== 0) throw new Error('Langium failed.');
  writeFileSync(STAMP, digest);
}

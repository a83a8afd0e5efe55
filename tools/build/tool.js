// Bundles one of the project's own programs, and runs it with the remaining arguments.
import { join } from 'node:path';
import { bundle, failure } from './bundle.js';
import { DIST } from './paths.js';
import { node } from './programs.js';
import { TOOLS } from './targets.js';

const [name, ...args] = process.argv.slice(2);
const { failed } = await bundle(TOOLS[name]);
if (failed.length > 0) {
  console.error(failure(failed));
  process.exit(1);
}
process.exitCode = node(['--expose-gc', join(DIST, TOOLS[name][0].file), ...args]);

// Builds all that the npm package holds. npm runs it before packing, and to install from a git URL.
import { join } from 'node:path';
import { bundle, failure } from './bundle.js';
import { writeDeclarations } from './declarations.js';
import { writeLicences } from './licences.js';
import { DIST } from './paths.js';
import { TARGETS } from './targets.js';

const { inputs, failed } = await bundle([...new Set(Object.values(TARGETS).flat())]);
if (failed.length > 0) {
  console.error(failure(failed));
  process.exit(1);
}
writeLicences(inputs, DIST);
writeDeclarations(join(DIST, 'types'));

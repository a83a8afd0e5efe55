// npm run build [-- TARGET…]
import { bundle, failure } from './bundle.js';
import { TARGETS } from './targets.js';

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(TARGETS);
const unknown = names.find((name) => !Object.hasOwn(TARGETS, name));
if (unknown) {
  console.error(`There is no target "${unknown}". The targets are ${Object.keys(TARGETS).join(', ')}.`);
  process.exit(2);
}
const { failed } = await bundle(names.flatMap((name) => TARGETS[name]));
if (failed.length > 0) {
  console.error(failure(failed));
  process.exitCode = 1;
}

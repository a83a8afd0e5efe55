// npm run study: remakes the figures of docs/internals/conjecture.md. With the argument `properties`, docs/reference/properties.md.
import { studyConjecture } from './conjecture/index.js';
import { studyProperties } from './properties/index.js';

const STUDIES = new Map<string, () => unknown>([
  ['conjecture', studyConjecture],
  ['properties', studyProperties],
]);

const study = STUDIES.get(process.argv[2] ?? 'conjecture');
if (study) {
  await study();
  const { user, system } = process.cpuUsage();
  console.error(`Done in ${Math.round((user + system) / 1e6)} s of CPU time.`);
} else {
  console.error(`The studies are ${[...STUDIES.keys()].join(' and ')}.`);
  process.exitCode = 2;
}

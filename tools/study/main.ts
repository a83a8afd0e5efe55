// npm run study: remakes the figures of docs/internals/conjecture.md. With the argument `properties`, docs/reference/properties.md.
// With `wpi`, it prints the README's table.
import { wordList } from '../../language/engine/text/word-list.js';
import { studyConjecture } from './conjecture/index.js';
import { studyProperties } from './properties/index.js';
import { studyWpi } from './wpi.js';

const STUDIES = new Map<string, () => unknown>([
  ['conjecture', studyConjecture],
  ['properties', studyProperties],
  ['wpi', studyWpi],
]);

const study = STUDIES.get(process.argv[2] ?? 'conjecture');
if (study) {
  await study();
  const { user, system } = process.cpuUsage();
  console.error(`Done in ${Math.round((user + system) / 1e6)} s of CPU time.`);
} else {
  console.error(`The studies are ${wordList([...STUDIES.keys()])}.`);
  process.exitCode = 2;
}

/** `npm run bench [-- PART… --seed TEXT]` prints the tables of docs/internals/performance.md. */
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { cityShapes, measureCity, measureGrowth, peakMemory } from './cities.js';
import { measureMarriage } from './marriage.js';
import { measurePlacing } from './placing.js';
import { measureSampling } from './sampling.js';
import { measureShapes } from './shapes.js';
import { measureWpi } from './wpi.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: '1' },
    here: { type: 'boolean' },
    'memory-of': { type: 'string' },
  },
});

const PARTS = new Map<string, (seed: string) => void | Promise<void>>([
  ['cities', (seed) => cityShapes(seed).forEach(([name, shape]) => measureCity(name, shape))],
  ['growth', (seed) => measureGrowth(cityShapes(seed))],
  ['marriage', measureMarriage],
  ['wpi', measureWpi],
  ['shapes', measureShapes],
  ['placing', measurePlacing],
  ['sampling', measureSampling],
]);

if (values['memory-of']) {
  console.log(peakMemory(JSON.parse(values['memory-of'])));
} else if (positionals.some((part) => !PARTS.has(part))) {
  console.error(`The parts are ${[...PARTS.keys()].join(', ')}.`);
  process.exitCode = 2;
} else if (values.here) {
  await PARTS.get(positionals[0])!(values.seed);
} else {
  console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0]?.model}, seed ${values.seed}.`);
  // Each part gets a process of its own, so that none inherits another's heap or compiled code.
  for (const part of positionals.length > 0 ? positionals : PARTS.keys()) {
    execFileSync(process.execPath, [process.argv[1], part, `--seed=${values.seed}`, '--here'], {
      stdio: 'inherit',
    });
  }
}

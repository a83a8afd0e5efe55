/** `npm run bench [-- PART… --seed TEXT]` prints the tables of docs/performance.md. */
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { cityShapes, measureCity, measureGrowth, peakMemory } from './cities.js';
import { measureMarriage } from './marriage.js';
import { measureWpi } from './wpi.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seed: { type: 'string', default: '1' }, 'memory-of': { type: 'string' } },
});

const PARTS = new Map<string, (seed: string) => void | Promise<void>>([
  ['cities', (seed) => cityShapes(seed).forEach(([name, shape]) => measureCity(name, shape))],
  ['growth', (seed) => measureGrowth(cityShapes(seed))],
  ['marriage', measureMarriage],
  ['wpi', measureWpi],
]);

if (values['memory-of']) {
  console.log(peakMemory(JSON.parse(values['memory-of'])));
} else if (positionals.some((part) => !PARTS.has(part))) {
  console.error(`The parts are ${[...PARTS.keys()].join(', ')}.`);
  process.exitCode = 2;
} else {
  console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0]?.model}, seed ${values.seed}.`);
  for (const part of positionals.length > 0 ? positionals : PARTS.keys()) await PARTS.get(part)!(values.seed);
}

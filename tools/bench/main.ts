/**
 * `npm run bench [-- PART… --only TEXT --seed TEXT --write]` prints the tables of docs/internals/performance.md.
 * `--only` keeps to the rows whose names contain a text, and `--write` also puts the tables into that page.
 */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { measureCities } from './cities.js';
import { measureCliffs } from './cliffs.js';
import { measureGrowth } from './growth.js';
import { measureLetters } from './letters.js';
import { withTables } from './page.js';
import { measurePeers } from './peers.js';
import { measurePlacing } from './placing.js';
import { measureShapes } from './shapes.js';
import { chooseRows } from './table.js';
import { measureTies } from './ties.js';
import { measureWpi } from './wpi.js';

const PAGE = new URL('../docs/internals/performance.md', import.meta.url);

const PARTS = new Map<string, (seed: string) => void | Promise<void>>([
  ['cities', measureCities],
  ['cliffs', measureCliffs],
  ['ties', measureTies],
  ['letters', measureLetters],
  ['placing', measurePlacing],
  ['growth', measureGrowth],
  ['shapes', measureShapes],
  ['wpi', measureWpi],
  ['peers', measurePeers],
]);

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: '1' },
    only: { type: 'string', default: '' },
    write: { type: 'boolean' },
    here: { type: 'boolean' },
  },
});

/** Each part gets a process of its own, so that none inherits another's heap or compiled code. */
async function printedBy(part: string): Promise<string> {
  const words = [process.argv[1], part, `--seed=${values.seed}`, `--only=${values.only}`, '--here'];
  const child = spawn(process.execPath, words, { stdio: ['ignore', 'pipe', 'inherit'] });
  let printed = '';
  child.stdout.setEncoding('utf8').on('data', (text: string) => (printed += text));
  child.stdout.pipe(process.stdout);
  const [status] = await once(child, 'close');
  if (status === 0) return printed;
  process.exitCode = 1;
  return '';
}

if (positionals.some((part) => !PARTS.has(part))) {
  console.error(`The parts are ${[...PARTS.keys()].join(', ')}.`);
  process.exitCode = 2;
} else if (values.write && values.only) {
  console.error('--write replaces whole tables, so it does not go with --only.');
  process.exitCode = 2;
} else if (values.here) {
  chooseRows(values.only);
  await PARTS.get(positionals[0])!(values.seed);
} else {
  const machine = `${cpus().length} cores (${cpus()[0]?.model.trim()}), with Node ${process.versions.node}`;
  let printed = `The tables are of one run on ${machine} and the seed ${values.seed}.\n`;
  process.stdout.write(printed);
  for (const part of positionals.length > 0 ? positionals : PARTS.keys()) printed += await printedBy(part);
  if (values.write) writeFileSync(PAGE, withTables(readFileSync(PAGE, 'utf8'), printed));
}

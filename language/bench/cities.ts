import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { generateMarket } from '../engine/generate.js';
import type { MarketShape } from '../engine/generate.js';
import type { Problem } from '../engine/problem.js';
import { judge } from '../engine/properties/judge.js';
import { printComparison, printHeading } from './table.js';
import { everydayTasks, runMechanism } from './tasks.js';
import { baselineTrial, compare, trialOf, wallClock } from './timing.js';
import type { Comparison } from './timing.js';

const BENCHMARK = fileURLToPath(import.meta.url);
const COMMAND = fileURLToPath(new URL('cli.js', import.meta.url));

export function cityShapes(seed: string): [string, MarketShape][] {
  const size = { agents: 80_000, objects: 700, choices: 12, classes: 4, seed };
  return [
    ['uneven popularity, 5% spare seats', { ...size, popularity: 'uneven', spare: 0.05 }],
    ['even popularity, no spare seat', { ...size, popularity: 'even', spare: 0 }],
  ];
}

export function measureCity(name: string, shape: MarketShape): void {
  printHeading(`City: ${name}`, ['task', 'time', 'baseline', 'ratio', 'target', '']);
  const city = generateMarket(shape);
  for (const task of everydayTasks(city)) {
    printComparison(task.name, compare(trialOf(task.run), baselineTrial(city), 7), task.target);
  }
  printComparison('CSV in, `dc`, checks, CSV out', fromFilesToFile(city, shape), 300);
}

/** The whole command, from start to exit, by the clock on the wall. */
function fromFilesToFile(city: Problem, shape: MarketShape): Comparison {
  const folder = mkdtempSync(join(tmpdir(), 'alloc-bench-'));
  const alloc = (...words: string[]): Buffer =>
    execFileSync(process.execPath, ['--max-old-space-size=1024', COMMAND, ...words], {
      cwd: folder,
      stdio: 'pipe',
    });
  try {
    const flags = Object.entries(shape).map(([flag, value]) => `--${flag}=${value}`);
    alloc('generate', ...flags, '--csv', '-o', 'city.alloc');
    const run = (): Buffer =>
      alloc('run', 'city.alloc', '--format', 'csv', '--digits', '6', '-o', 'odds.csv');
    return compare(trialOf(run, wallClock), baselineTrial(city, wallClock), 3);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function measureGrowth(shapes: readonly [string, MarketShape][]): void {
  printHeading('Ten times the agents: `dc` and the checks', [
    'city',
    '800,000',
    '80,000',
    'ratio',
    'target',
    '',
  ]);
  for (const [name, small] of shapes) {
    const large = { ...small, agents: 10 * small.agents };
    const [largeTrial, smallTrial] = [large, small]
      .map(generateMarket)
      .map((city) => trialOf(() => solveAndCheck(city)));
    printComparison(`${name}: time`, compare(largeTrial, smallTrial, 3), 12);
    printComparison(`${name}: memory`, { time: memoryFor(large), reference: memoryFor(small) }, 12, 'MB');
  }
}

function solveAndCheck(city: Problem): void {
  judge({ ...city }, runMechanism({ ...city }, 'dc'));
}

/** A peak is per process, so each market gets a process of its own. */
function memoryFor(shape: MarketShape): number {
  return Number(execFileSync(process.execPath, [BENCHMARK, '--memory-of', JSON.stringify(shape)]));
}

/** By how many megabytes this process grows, at most, to hold the market, solve it and check the result. */
export function peakMemory(shape: MarketShape): number {
  const before = process.memoryUsage.rss();
  solveAndCheck(generateMarket(shape));
  return (process.resourceUsage().maxRSS * 1024 - before) / 1e6;
}

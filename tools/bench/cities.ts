import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { generateMarket } from '../../language/engine/generate.js';
import type { MarketShape } from '../../language/engine/generate.js';
import type { Problem } from '../../language/engine/model/problem.js';
import { judge } from '../../language/engine/properties/judge.js';
import { FILES_TO_FILE, ODDS_AS_CSV, inFolder } from './command.js';
import { printComparison, printHeading } from './table.js';
import { everydayTasks, runMechanism } from './tasks.js';
import { baselineTrial, compare, trialOf } from './timing.js';

const BENCHMARK = fileURLToPath(import.meta.url);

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
  inFolder((alloc) => {
    const flags = Object.entries(shape).map(([flag, value]) => `--${flag}=${value}`);
    alloc('generate', ...flags, '--csv', '-o', 'city.alloc');
    const measure = (task: string, words: string[], samples: number, target?: number): void =>
      printComparison(
        task,
        compare(() => alloc(...words), baselineTrial(city), samples),
        target,
      );
    measure(FILES_TO_FILE, ['run', 'city.alloc', ...ODDS_AS_CSV], 5, 300);
    measure(
      '`alloc draw`, with a receipt',
      ['draw', 'city.alloc', '--seed=1', '--receipt=receipt.json', '--format=csv'],
      1,
    );
    measure('`alloc verify`', ['verify', 'city.alloc', 'receipt.json'], 1);
  });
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
  const sizesOf = (small: MarketShape): MarketShape[] => [{ ...small, agents: 10 * small.agents }, small];
  // First, as a child's peak starts from its parent's size.
  for (const [name, shape] of shapes) {
    const [time, reference] = sizesOf(shape).map(memoryFor);
    printComparison(`${name}: memory`, { time, reference }, 12, 'MB');
  }
  for (const [name, shape] of shapes) {
    const [large, small] = sizesOf(shape)
      .map(generateMarket)
      .map((city) => trialOf(() => solveAndCheck(city)));
    printComparison(`${name}: time`, compare(large, small, 3), 12);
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

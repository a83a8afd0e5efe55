import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { generateMarket } from '../../language/engine/generate.js';
import type { MarketShape } from '../../language/engine/generate.js';
import { FILES_TO_FILE, ODDS_AS_CSV, inFolder } from './command.js';
import { duration, printHeading, printRow, ratioAndTime } from './table.js';
import { everydayTasks } from './tasks.js';
import { baselineTrial, compare, compareCold, trialOf } from './timing.js';

export function cityShapes(seed: string): [string, MarketShape][] {
  const size = { agents: 80_000, objects: 700, choices: 12, classes: 4, seed };
  return [
    ['uneven', { ...size, popularity: 'uneven', spare: 0.05 }],
    ['even', { ...size, popularity: 'even', spare: 0 }],
  ];
}

export function measureCities(seed: string): void {
  const cities = cityShapes(seed).map(([name, shape]) => {
    const problem = generateMarket(shape);
    return { name, shape, tasks: everydayTasks(problem), baseline: baselineTrial(problem) };
  });
  printHeading('The city', ['work', ...cities.map(({ name }) => name)]);
  printRow('one lottery', () => cities.map(({ baseline }) => duration(compare(baseline, baseline, 3).time)));
  cities[0].tasks.forEach(({ name }, row) =>
    printRow(name, () =>
      cities.map(({ tasks, baseline }) => ratioAndTime(compare(trialOf(tasks[row].run), baseline, 5))),
    ),
  );
  inFolder((alloc, folder) => {
    const make = (file: string, words: readonly string[]): void => {
      if (!existsSync(join(folder, file))) alloc(...words);
    };
    const draw = (name: string): string[] => [
      'draw',
      `${name}.alloc`,
      '--seed=1',
      `--receipt=${name}.json`,
      '--format=csv',
    ];
    const verify = (name: string): string[] => {
      make(`${name}.json`, draw(name));
      return ['verify', `${name}.alloc`, `${name}.json`];
    };
    const printCommand = (row: string, wordsFor: (city: string) => string[], samples: number): void =>
      printRow(row, () =>
        cities.map(({ name, shape, baseline }) => {
          const flags = Object.entries(shape).map(([flag, value]) => `--${flag}=${value}`);
          make(`${name}.alloc`, ['generate', ...flags, '--csv', '-o', `${name}.alloc`]);
          const words = wordsFor(name);
          return ratioAndTime(compareCold(() => alloc(...words), baseline, samples));
        }),
      );
    printCommand(FILES_TO_FILE, (name) => ['run', `${name}.alloc`, ...ODDS_AS_CSV], 3);
    printCommand('`alloc draw`, with a receipt', draw, 1);
    printCommand('`alloc verify`', verify, 1);
  });
}

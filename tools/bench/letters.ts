/** Explaining a city's draw, against making it. */
import { cityShapes } from './cities.js';
import { inFolder } from './command.js';
import { COMPARISON_COLUMNS, printComparison, printHeading } from './table.js';
import { compareCold } from './timing.js';

const EXPLAINED = [
  ['one letter', 's00001'],
  ['all the letters, as HTML', '--all', '-o', 'letters.html'],
  ['all the letters, as xlsx', '--all', '-o', 'letters.xlsx'],
];

export function measureLetters(seed: string): void {
  printHeading('Letters', ['work', ...COMPARISON_COLUMNS]);
  const [[, shape]] = cityShapes(seed);
  inFolder((alloc) => {
    alloc(
      'generate',
      ...Object.entries(shape).map(([flag, value]) => `--${flag}=${value}`),
      '--csv',
      '-o',
      'city.alloc',
    );
    for (const mechanism of ['da-stb', 'dc']) {
      const receipt = `--receipt=${mechanism}.json`;
      const draw = (): number =>
        alloc('draw', 'city.alloc', '-m', mechanism, '--seed=1', receipt, '-o', 'result.csv');
      for (const [work, ...words] of EXPLAINED) {
        printComparison(`${work}: \`${mechanism}\``, () =>
          compareCold(() => alloc('explain', 'city.alloc', receipt, ...words), draw),
        );
      }
    }
  });
}

/** Explaining a city's draw from `da-stb`, against making it. */
import { cityShapes } from './cities.js';
import { inFolder } from './command.js';
import { COMPARISON_COLUMNS, printComparison, printHeading } from './table.js';
import { compareCold } from './timing.js';

const RECEIPT = '--receipt=receipt.json';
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
    let drawn: number | undefined;
    const draw = (): number =>
      (drawn ??= alloc('draw', 'city.alloc', '-m', 'da-stb', '--seed=1', RECEIPT, '-o', 'result.csv'));
    for (const [work, ...words] of EXPLAINED)
      printComparison(work, () => compareCold(() => alloc('explain', 'city.alloc', RECEIPT, ...words), draw));
  });
}

/** A city whose lists are three tiers of four ties: the whole command, against the same with the ties broken. */
import { ODDS_AS_CSV, inFolder, writeInto } from './command.js';
import { TIED, schools } from './markets.js';
import { COMPARISON_COLUMNS, printComparison, printHeading } from './table.js';
import { compareCold } from './timing.js';

const LOCAL = ['class local where "Zone" = this."Zone"', 'priorities { rest: local > rest }'];
const LOW_INCOME = 'class low-income where "Low income" = "yes"';

/** A row's name, its mechanism, and the lines that its problem has beside the lists and seats. */
const ROWS: readonly (readonly [string, string, ...string[]])[] = [
  ['`dc`', 'dc'],
  ['`eps`', 'eps'],
  ['`dc` with priorities', 'dc', ...LOCAL],
  ['`dc` with weights', 'dc', LOW_INCOME, 'weights { low-income: 3 }'],
  ['`dc` with quotas', 'dc', 'quotas from "quotas.csv"'],
];

export function measureTies(seed: string): void {
  printHeading('Tied lists', ['work', ...COMPARISON_COLUMNS]);
  inFolder((alloc, folder) => {
    writeInto(folder, { ...schools(80_000, seed), 'plain.alloc': TIED });
    const command = (file: string, name: string) => () => alloc('run', file, '-m', name, ...ODDS_AS_CSV);
    for (const [row, mechanism, ...lines] of ROWS) {
      writeInto(folder, { 'p.alloc': [...TIED, ...lines] });
      printComparison(`80,000 pupils with ties: ${row}`, () =>
        compareCold(command('p.alloc', mechanism), command('plain.alloc', 'dc(indifferences: listed)')),
      );
    }
  });
}

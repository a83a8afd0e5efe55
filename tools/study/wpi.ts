/** What keeping the students' ties is worth in three real years at Worcester Polytechnic Institute. */
import { compute } from '../../language/engine/compute.js';
import type { MechanismOptions } from '../../language/engine/model/plan.js';
import type { Problem } from '../../language/engine/model/problem.js';
import { judge } from '../../language/engine/properties/judge.js';
import { approximate } from '../../language/engine/ratio.js';
import { wholeText } from '../../language/engine/text/numbers.js';
import { summarize } from '../../language/reports/measures/summary.js';
import { NO_REAL_DATA, hasRealData } from '../../language/testing/real-data.js';
import { markdownTable } from './markdown.js';
import { WPI_YEARS, loadWpi } from './wpi-years.js';
import type { Allocation } from '../../language/engine/model/allocation.js';

const SEEDS = 10;
const HEAD = [
  'year',
  'students',
  'first tier, by lot',
  'first tier, `dc`',
  'unplaced, by lot',
  'unplaced, `dc`',
];

/** Prints the README's table. */
export async function studyWpi(): Promise<void> {
  if (!hasRealData) return console.error(`The WPI years are skipped: ${NO_REAL_DATA}.`);
  const rows = [];
  for (const year of WPI_YEARS) rows.push([year, ...compared(await loadWpi(year))]);
  console.log(markdownTable(HEAD, rows, '---:'));
}

function compared(problem: Problem): string[] {
  const dc = (options: MechanismOptions): Allocation =>
    compute(problem, { kind: 'mechanism', name: 'dc', options });
  const kept = dc({});
  if (kept.unproved || judge(problem, kept).violations.length > 0)
    throw new Error('The odds are not certified.');
  const byLot = Array.from({ length: SEEDS }, (_, at) => dc({ indifferences: 'random', seed: `${at + 1}` }));
  const figures = (['firstChoice', 'unplaced'] as const).flatMap((figure) =>
    [byLot, [kept]].map(
      (all) => all.reduce((sum, odds) => sum + approximate(summarize(problem, odds)[figure]), 0) / all.length,
    ),
  );
  return [wholeText(problem.agents.length), ...figures.map((mean) => wholeText(Math.round(mean)))];
}

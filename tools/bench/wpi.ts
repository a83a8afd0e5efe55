import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decide } from '../../language/engine/decide.js';
import { decompose } from '../../language/engine/lottery/decompose.js';
import { withoutTies } from '../../language/engine/operators/indifferences.js';
import type { Problem } from '../../language/engine/model/problem.js';
import { FILES_TO_FILE, ODDS_AS_CSV, inFolder } from './command.js';
import { printHeading, printRow, ratioAndTime } from './table.js';
import { everydayTasks, runMechanism } from './tasks.js';
import type { Task } from './tasks.js';
import { baselineTrial, compare, compareCold, trialOf } from './timing.js';
import type { Comparison, Trial } from './timing.js';
import { NO_REAL_DATA, hasRealData } from '../../language/testing/real-data.js';
import { WPI_YEARS, loadWpi, wpiText } from '../study/wpi-years.js';

const SEED = '1';

const warm = (trial: Trial, reference: Trial): Comparison => compare(trial, reference, 3);

/** Three real years of students and project centres at Worcester Polytechnic Institute. */
export async function measureWpi(): Promise<void> {
  if (!hasRealData) {
    console.log(`\nThe WPI years are skipped: ${NO_REAL_DATA}.`);
    return;
  }
  const problems = await Promise.all(WPI_YEARS.map(loadWpi));
  const strict = problems.map((problem) => withoutTies(problem, SEED));
  const printRatios = (name: string, trialFor: (year: number) => Trial, measure = warm): void =>
    printRow(name, () =>
      strict.map((problem, year) => ratioAndTime(measure(trialFor(year), baselineTrial(problem)))),
    );
  printHeading('Real data', ['work', ...WPI_YEARS]);
  printRow('students × centres', () =>
    problems.map(({ agents, objects }) => `${agents.length} × ${objects.length}`),
  );
  const tasks = strict.map((problem, year) => [
    ...everydayTasks(problem),
    ...researchTasks(problems[year], problem),
  ]);
  tasks[0].forEach(({ name }, row) => printRatios(name, (year) => trialOf(tasks[year][row].run)));
  inFolder((alloc, folder) => {
    for (const year of WPI_YEARS) writeFileSync(join(folder, `${year}.alloc`), wpiText(year));
    const onYear =
      (command: string, ...words: string[]) =>
      (year: number) =>
      () =>
        alloc(
          command,
          `${WPI_YEARS[year]}.alloc`,
          '-m',
          `dc(indifferences: random, seed: ${SEED})`,
          ...words,
        );
    printRatios(FILES_TO_FILE, onYear('run', ...ODDS_AS_CSV), compareCold);
    printRatios(
      '`alloc lottery` of `dc`, as CSV',
      onYear('lottery', '--format=csv', '-o', 'lottery.csv'),
      compareCold,
    );
  });
}

function researchTasks(tied: Problem, problem: Problem): Task[] {
  const odds = runMechanism(problem, 'ps');
  const countTerms = (): number => {
    const terms = decompose(problem, { ...odds })[Symbol.iterator]();
    let count = 0;
    while (!terms.next().done) count++;
    return count;
  };
  const efficient = (): unknown => {
    const subject = { kind: 'written', allocation: { ...odds } } as const;
    return decide({ ...problem }, { kind: 'is', subject, property: 'sd-efficient', negated: false });
  };
  return [
    { name: 'breaking the ties in preferences', run: () => withoutTies(tied, SEED) },
    { name: '`eps`, with the ties', run: () => runMechanism({ ...tied }, 'eps') },
    { name: '`fda`', run: () => runMechanism({ ...problem }, 'fda') },
    { name: '`prob-boston`', run: () => runMechanism({ ...problem }, 'prob-boston') },
    { name: 'the whole lottery of `ps`', run: countTerms },
    { name: '`ps is sd-efficient`', run: efficient },
  ];
}

/** `min-rank`, `eadam` and the count of those who could be placed. */
import { spawnSync } from 'node:child_process';
import { generateMarket } from '../../language/engine/generate.js';
import { placeableIn } from '../../language/engine/mechanisms/min-rank/placeable.js';
import { rankingOf } from '../../language/engine/model/problem.js';
import type { Problem } from '../../language/engine/model/problem.js';
import { NO_REAL_DATA, hasRealData } from '../../language/testing/real-data.js';
import { cityShapes } from './cities.js';
import { ODDS_AS_CSV, inFolder, writeInto } from './command.js';
import { COMPARISON_COLUMNS, printComparison, printHeading } from './table.js';
import { mechanismTrial, runMechanism } from './tasks.js';
import { baselineTrial, compare, compareCold, trialOf } from './timing.js';
import { WPI_YEARS, loadWpi } from '../study/wpi-years.js';

const TIE = 4;

/** It times the solver alone, on a matrix with a column for each seat. */
const SCIPY = `
import json, sys, time, numpy, scipy.optimize
lists, capacity = json.load(sys.stdin)
costs = numpy.full((len(lists), len(capacity)), 1e6)
for agent, ties in enumerate(lists):
    for rank, tie in enumerate(ties):
        costs[agent, tie] = rank + 1
costs = numpy.repeat(costs, capacity, axis=1)
start = time.process_time()
scipy.optimize.linear_sum_assignment(costs)
print(1000 * (time.process_time() - start))
`;

export async function measurePlacing(seed: string): Promise<void> {
  printHeading('Placing', ['work', ...COMPARISON_COLUMNS]);
  for (const [name, shape] of cityShapes(seed)) {
    const city = generateMarket(shape);
    const againstLottery = (task: string, run: () => unknown): void =>
      printComparison(`${name} city: ${task}, against a lottery`, () =>
        compare(trialOf(run), baselineTrial(city), 1),
      );
    againstLottery('how many could be placed', () => placeableIn({ ...city }));
    againstLottery('`eadam`', () => runMechanism({ ...city }, 'eadam'));
    againstLottery('`min-rank`', () => runMechanism({ ...city }, 'min-rank'));
    measureCommand(name, withTies(city));
  }
  await measureAgainstScipy();
}

/** Each list as three tiers of four. */
function withTies(city: Problem): Problem {
  const rank = city.preferences.rank.map((place) => place / TIE);
  return { ...city, preferences: { ...city.preferences, rank } };
}

function measureCommand(name: string, city: Problem): void {
  const { agents, objects, capacity } = city;
  const choices = agents.flatMap((student, agent) =>
    rankingOf(city, agent).flatMap((tie, rank) =>
      tie.map((object) => `${student},${objects[object]},${rank + 1}`),
    ),
  );
  inFolder((alloc, folder) => {
    writeInto(folder, {
      'choices.csv': ['Student,School,Rank', ...choices],
      'seats.csv': ['School,Seats', ...objects.map((school, object) => `${school},${capacity[object]}`)],
      'city.alloc': ['preferences from "choices.csv" as ranks', 'capacities from "seats.csv"'],
    });
    const command = (mechanism: string) => () => alloc('run', 'city.alloc', '-m', mechanism, ...ODDS_AS_CSV);
    printComparison(
      `${name} city with ties: the command with \`min-rank\`, against \`dc(indifferences: listed)\``,
      () => compareCold(command('min-rank'), command('dc(indifferences: listed)')),
    );
  });
}

async function measureAgainstScipy(): Promise<void> {
  const python = process.env.PYTHON ?? 'python3';
  if (!hasRealData || spawnSync(python, ['-c', 'import scipy']).status !== 0) {
    const reason = hasRealData ? `${python} has no SciPy, and PYTHON may name another` : NO_REAL_DATA;
    return console.log(`\nThe comparison with SciPy is skipped: ${reason}.`);
  }
  for (const year of WPI_YEARS) {
    const problem = await loadWpi(year);
    const input = JSON.stringify([
      problem.agents.map((_, agent) => rankingOf(problem, agent)),
      [...problem.capacity],
    ]);
    const scipy = (): number => Number(spawnSync(python, ['-c', SCIPY], { input, encoding: 'utf8' }).stdout);
    printComparison(`WPI ${year}: \`min-rank\`, against SciPy's \`linear_sum_assignment\``, () =>
      compare(mechanismTrial(problem, 'min-rank'), scipy, 5),
    );
  }
}

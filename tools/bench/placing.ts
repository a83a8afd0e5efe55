/** `min-rank`, `eadam` and the count of those who could be placed. */
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateMarket } from '../../language/engine/generate.js';
import { placeableIn } from '../../language/engine/mechanisms/min-rank/placeable.js';
import { rankingOf } from '../../language/engine/model/problem.js';
import type { Problem } from '../../language/engine/model/problem.js';
import { NO_REAL_DATA, hasRealData } from '../../language/testing/real-data.js';
import { cityShapes } from './cities.js';
import { ODDS_AS_CSV, inFolder } from './command.js';
import { printComparison, printHeading } from './table.js';
import { runMechanism } from './tasks.js';
import { baselineTrial, compare, trialOf } from './timing.js';
import type { Trial } from './timing.js';
import { WPI_YEARS, loadWpi } from '../study/wpi-years.js';

const COLUMNS = ['task', 'time', 'against', 'ratio', 'target', ''];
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
  await measureAgainstScipy();
  for (const [name, shape] of cityShapes(seed)) {
    printHeading(`Placing a city: ${name}`, COLUMNS);
    const city = generateMarket(shape);
    const againstLottery = (task: string, run: () => unknown): void =>
      printComparison(`${task}, against the baseline`, compare(trialOf(run), baselineTrial(city), 3));
    againstLottery('how many could be placed', () => placeableIn({ ...city }));
    againstLottery('`eadam`', () => runMechanism({ ...city }, 'eadam'));
    againstLottery('`min-rank`', () => runMechanism({ ...city }, 'min-rank'));
    const tenth = generateMarket({ ...shape, agents: shape.agents / 10 });
    printComparison(
      '`min-rank` with ties, against a tenth of the agents',
      compare(minRank(withTies(city)), minRank(withTies(tenth)), 1),
      15,
    );
    measureCommand(withTies(city));
  }
}

function minRank(problem: Problem): Trial {
  return trialOf(() => runMechanism({ ...problem }, 'min-rank'));
}

/** Each list as three tiers of four. */
function withTies(city: Problem): Problem {
  const rank = city.preferences.rank.map((place) => place / TIE);
  return { ...city, preferences: { ...city.preferences, rank } };
}

function measureCommand(city: Problem): void {
  const { agents, objects, capacity } = city;
  const choices = agents.flatMap((name, agent) =>
    rankingOf(city, agent).flatMap((tie, rank) =>
      tie.map((object) => `${name},${objects[object]},${rank + 1}`),
    ),
  );
  inFolder((alloc, folder) => {
    const write = (file: string, lines: string[]): void =>
      writeFileSync(join(folder, file), lines.join('\n'));
    write('choices.csv', ['Student,School,Rank', ...choices]);
    write('seats.csv', ['School,Seats', ...objects.map((name, object) => `${name},${capacity[object]}`)]);
    write('city.alloc', ['preferences from "choices.csv" as ranks', 'capacities from "seats.csv"']);
    const command = (mechanism: string) => () => alloc('run', 'city.alloc', '-m', mechanism, ...ODDS_AS_CSV);
    const times = compare(command('min-rank'), command('dc(indifferences: listed)'), 1);
    printComparison('the command with ties: `min-rank`, against `dc(indifferences: listed)`', times, 3);
  });
}

async function measureAgainstScipy(): Promise<void> {
  const python = process.env.PYTHON ?? 'python3';
  if (!hasRealData || spawnSync(python, ['-c', 'import scipy']).status !== 0) {
    const reason = hasRealData ? `${python} has no SciPy, and PYTHON may name another` : NO_REAL_DATA;
    return console.log(`\nThe comparison with SciPy is skipped: ${reason}.`);
  }
  printHeading("WPI: `min-rank`, against SciPy's `linear_sum_assignment`", COLUMNS);
  for (const year of WPI_YEARS) {
    const problem = await loadWpi(year);
    const input = JSON.stringify([
      problem.agents.map((_, agent) => rankingOf(problem, agent)),
      [...problem.capacity],
    ]);
    const scipy = (): number => Number(spawnSync(python, ['-c', SCIPY], { input, encoding: 'utf8' }).stdout);
    printComparison(year, compare(minRank(problem), scipy, 9), 1);
  }
}

/** Ordinary markets that are hard on an algorithm, each against an easier one of its size. */
import { buildProblem, preferencesFrom } from '../../language/engine/model/build-problem.js';
import type { Problem } from '../../language/engine/model/problem.js';
import { ODDS_AS_CSV, inFolder, writeInto } from './command.js';
import { OWNERS, PLAIN, problemIn, rooms } from './markets.js';
import { COMPARISON_COLUMNS, printComparison, printHeading } from './table.js';
import { mechanismTrial } from './tasks.js';
import { compare, compareCold } from './timing.js';

const FOR_TENANTS = ['dc', 'stable-ps', 'pst'];

export async function measureCliffs(seed: string): Promise<void> {
  printHeading('Shared lists and tenants', ['work', ...COMPARISON_COLUMNS]);
  printComparison('100,000 agents with one list of 50: `dc`', () => {
    const problem = sameLists(100_000, 50);
    return compare(mechanismTrial(problem, 'dc'), mechanismTrial(problem, 'ps'), 1);
  });
  const files = { ...rooms(10_000, seed), 'empty.alloc': PLAIN, 'tenants.alloc': [...PLAIN, OWNERS] };
  const [empty, tenants] = [await problemIn(files, 'empty.alloc'), await problemIn(files, 'tenants.alloc')];
  for (const name of FOR_TENANTS) {
    printComparison(`10,000 rooms, half with tenants: \`${name}\``, () =>
      compare(mechanismTrial(tenants, name), mechanismTrial(empty, 'ps'), 3),
    );
  }
  inFolder((alloc, folder) => {
    writeInto(folder, files);
    const command = (file: string, name: string) => () => alloc('run', file, '-m', name, ...ODDS_AS_CSV);
    for (const name of FOR_TENANTS) {
      printComparison(`the same rooms, the whole command: \`${name}\``, () =>
        compareCold(command('tenants.alloc', name), command('empty.alloc', 'ps')),
      );
    }
  });
}

function sameLists(agents: number, objects: number): Problem {
  const list = Array.from({ length: objects }, (_, object) => [object]);
  return buildProblem({
    agents: Array.from({ length: agents }, (_, agent) => `s${agent}`),
    objects: list.map(([object]) => `o${object}`),
    preferences: preferencesFrom(new Array(agents).fill(list)),
    capacity: list.map(() => agents / objects),
  });
}

import { generateMarket } from '../../language/engine/generate.js';
import type { MarketShape } from '../../language/engine/generate.js';
import { cityShapes } from './cities.js';
import { printHeading, printRow, ratioAndTime } from './table.js';
import { mechanismTrial } from './tasks.js';
import { baselineTrial, compare } from './timing.js';

/** Changes to the city with no spare seat, which is the harder one. */
const SHAPES: readonly [string, Partial<MarketShape>][] = [
  ['no priorities', { classes: 1 }],
  ['100 classes, as by a rounded distance', { classes: 100 }],
  ['nearly strict priorities', { classes: 1_000_000 }],
  ['five agents to a seat', { spare: -0.8 }],
  ['ten times the agents', { agents: 800_000 }],
  ['5,000 × 200 with full lists', { agents: 5000, objects: 200, choices: 200 }],
  ['5,000 × 5,000 with one seat each', { agents: 5000, objects: 5000 }],
];

export function measureShapes(seed: string): void {
  const [, [, city]] = cityShapes(seed);
  printHeading('Other shapes', ['market', '`dc`', '`dc(optimal: objects)`']);
  for (const [name, changes] of SHAPES) {
    printRow(name, () => {
      const problem = generateMarket({ ...city, ...changes });
      return (['agents', 'objects'] as const).map((optimal) =>
        ratioAndTime(compare(mechanismTrial(problem, 'dc', { optimal }), baselineTrial(problem), 1)),
      );
    });
  }
}

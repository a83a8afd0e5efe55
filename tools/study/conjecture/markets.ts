/** The two ways in which a market grows. All of these markets are synthetic. */
import { generateMarket } from '../../../language/engine/generate.js';
import type { Problem } from '../../../language/engine/model/problem.js';
import { upTo } from '../../../language/search/sketch.js';
import { compare, gapOf, meanGap } from './gap.js';
import type { Gap } from './gap.js';
import { loadProblem } from '../load.js';
import { replicaGap, replicate } from './replicas.js';

/** Gaps at growing sizes. */
export interface Curves {
  readonly sizeName: string;
  readonly sizes: readonly number[];
  readonly series: readonly { readonly name: string; readonly gaps: readonly Gap[] }[];
}

const COPIES = [1, 3, 10, 30, 100, 300, 1000];
const OBJECTS = [10, 30, 100, 300, 1000];
const SEATS = [1, 3, 10];
const REPLICA_DRAWS = 4000;
const GROWTH_DRAWS = 4000;
/** Small markets differ by luck, so they are averaged until they have this many objects between them. */
const FEWEST_OBJECTS = 300;

function randomMarket(objects: number, seats: number, classes: number, seed: number): Problem {
  const shape = { choices: 4, popularity: 'uneven', spare: 0 } as const;
  return generateMarket({ ...shape, agents: objects * seats, objects, classes, seed: `${seed}` });
}

export async function replicated(): Promise<Curves> {
  const example = await loadProblem('examples/example-1.alloc');
  const lasting = await loadProblem('examples/counterexamples/lasting-gap.alloc');
  const random = (classes: number): Problem[] => upTo(5).map((seed) => randomMarket(6, 1, classes, seed));
  const roomier = (market: Problem, copies: number): Problem => {
    const replica = replicate(market, copies);
    const b = market.objects.indexOf('b');
    return { ...replica, capacity: replica.capacity.with(b, copies + Math.floor(copies / 10)) };
  };
  const seriesOf = (name: string, markets: readonly Problem[], grow = replicate): Curves['series'][0] => {
    console.error(`Replicating: ${name}`);
    const gapAt = (copies: number): Gap => {
      // A small replica's draws are cheap, and have few copies to pool.
      const draws = REPLICA_DRAWS * Math.ceil(100 / copies);
      return meanGap(markets.map((market) => replicaGap(market, grow(market, copies), draws, `${copies}`)));
    };
    return { name, gaps: COPIES.map(gapAt) };
  };
  return {
    sizeName: 'copies',
    sizes: COPIES,
    series: [
      seriesOf('Example 1', [example]),
      seriesOf('Random, 2 classes', random(2)),
      seriesOf('Random, no priorities', random(1)),
      seriesOf('Lasting gap', [lasting]),
      seriesOf('Lasting gap, b 10% larger', [lasting], roomier),
    ],
  };
}

export function widened(): Curves {
  const series = SEATS.map((seats) => {
    const name = seats === 1 ? '1 seat each' : `${seats} seats each`;
    console.error(`Adding objects: ${name}`);
    const gapAt = (objects: number): Gap =>
      meanGap(
        upTo(Math.ceil(FEWEST_OBJECTS / objects)).map((seed) => {
          const market = randomMarket(objects, seats, 2, seed);
          return gapOf(market, compare(market, GROWTH_DRAWS, `${seed}`));
        }),
      );
    return { name, gaps: OBJECTS.map(gapAt) };
  });
  return { sizeName: 'objects', sizes: OBJECTS, series };
}

import { parallelSampler } from '../../server/node/sampling/index.js';
import { compute } from '../../language/engine/compute.js';
import type { Context } from '../../language/engine/context.js';
import { generateMarket } from '../../language/engine/generate.js';
import type { Plan } from '../../language/engine/model/plan.js';
import { cityShapes } from './cities.js';
import { compare, trialOf, wallClock } from './timing.js';
import type { Comparison, Trial } from './timing.js';

const DRAWS = 200;

/** What the other cores save. This alone goes by the clock on the wall, and so needs a quiet machine. */
export function againstOneThread(seed: string): Comparison {
  const [[, shape]] = cityShapes(seed);
  const city = generateMarket(shape);
  const of = { kind: 'mechanism', name: 'da', options: {} } as const;
  const plan: Plan = { kind: 'random', of, ties: 'single', draws: DRAWS, seed };
  const trialWith = (context: Context): Trial => trialOf(() => compute(city, plan, context), wallClock);
  const sampler = parallelSampler(new URL('sampling-worker.cjs', import.meta.url));
  return compare(trialWith({ sampler }), trialWith({}), 1);
}

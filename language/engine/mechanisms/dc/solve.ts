import type { Allocation } from '../../allocation.js';
import type { Context } from '../../context.js';
import type { Problem } from '../../problem.js';
import { certify } from './certificates.js';
import type { Estimate } from './cutoffs.js';
import { guessRanking, solveRanking } from './guess.js';
import { marketOf } from './market.js';
import type { Side } from './market.js';
import { Path } from './path.js';
import { Sweep, extremeBound } from './sweep.js';

export function optimalFairAllocation(problem: Problem, side: Side, context: Context = {}): Allocation {
  const market = marketOf(problem);
  const tryGuess = (estimate: Estimate): Allocation | undefined => {
    const cutoffs = solveRanking(market, guessRanking(market, estimate, 1e-9));
    return cutoffs && certify(market, cutoffs, side);
  };
  let sweep = new Sweep(market, side, extremeBound(market, side));
  for (let round = 0; ; round++) {
    context.progress?.('Finding the cutoffs');
    const settled = sweep.run(4 ** round * 2000 * (market.object.length + 1));
    const guessed = settled && tryGuess(sweep.bound);
    if (guessed) return guessed;
    const path = new Path(
      market,
      side,
      sweep,
      (object) => (round % 2) * (Math.imul(object + round, 0x9e3779b1) >>> 12),
    );
    const cutoffs = path.follow(4 ** round * 1000);
    if (cutoffs) return certify(market, cutoffs, side)!;
    sweep = new Sweep(market, side, path.bound());
  }
}

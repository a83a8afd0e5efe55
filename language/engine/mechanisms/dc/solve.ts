/**
 * Deferred consumption, exactly (Han, Theorem 1), and the other end of the lattice (Theorem 2). The fair
 * allocations are those of the cutoffs that clear the market; the agents' best has the greatest, the objects' best
 * the least. Doubles suggest the order of the cutoff times, a linear system gives the times, and a certificate
 * accepts or rejects them. Behind the guesses stands an exact path that always gets there. See docs/internals/exact-dc.md.
 */
import type { Allocation } from '../../model/allocation.js';
import type { Context } from '../../context.js';
import type { Problem } from '../../model/problem.js';
import { certify } from '../../cutoffs/certificates.js';
import type { Estimate, ExactCutoffs } from '../../cutoffs/cutoffs.js';
import { guessRanking, solveRanking } from './guess.js';
import { Leaps } from './leaps.js';
import { marketOf } from '../../cutoffs/market.js';
import type { Market, Side } from '../../cutoffs/market.js';
import { isCrowded, listsAgree, newton } from '../../cutoffs/newton.js';
import { Path } from './path.js';
import { Sweep, extremeBound } from '../../cutoffs/sweep.js';
import { Tangent } from '../../cutoffs/tangent.js';

export function optimalFairAllocation(problem: Problem, side: Side, context: Context = {}): Allocation {
  const search = new Search(marketOf(problem), side, context);
  return search.ifCrowded() ?? search.fromBounds();
}

// These share out the effort between the methods. None of them can change a result.
const SWEEP_WORK = { perPair: 3, least: 20_000 };
const LEAPS = 30;
const PATH_STEPS_PER_OBJECT = 50;
const SAME_TIME = 1e-9;
const EXTRA_SEATS = [1e-2, 1e-5, 1e-8];

class Search {
  private readonly narrowing = (): void => this.context.progress?.('Narrowing down the cutoffs');

  constructor(
    private readonly market: Market,
    private readonly side: Side,
    private readonly context: Context,
  ) {}

  ifCrowded(): Allocation | undefined {
    const { market, side } = this;
    if (!isCrowded(market)) return undefined;
    if (!listsAgree(market)) return this.byNewton(extremeBound(market, side));
    const sweep = new Sweep(market, side, extremeBound(market, side));
    const settled = sweep.run(SWEEP_WORK.perPair * market.object.length, this.narrowing);
    return (settled ? this.byGuess(sweep.bound) : undefined) ?? this.byNewton(sweep.bound);
  }

  /** Each round tightens the bound with four times the effort of the last, until the path has enough. */
  fromBounds(): Allocation {
    const { market, side } = this;
    let bound = extremeBound(market, side);
    for (let round = 0, effort = 1; ; round++, effort *= 4) {
      let sweep = new Sweep(market, side, bound);
      const work = effort * (SWEEP_WORK.least + SWEEP_WORK.perPair * market.object.length);
      const near = sweep.runWhileQuick(work, this.narrowing)
        ? sweep.bound
        : new Leaps(market, side, sweep.bound).run(LEAPS * (round + 1), this.narrowing);
      const guessed = near && this.byGuess(near);
      if (guessed) return guessed;
      if (near && near !== sweep.bound) sweep = new Sweep(market, side, near);
      const path = new Path(market, side, sweep, round % 2 === 1 ? String(round) : undefined);
      const steps = effort * (near ? PATH_STEPS_PER_OBJECT * market.objects : 1);
      const optimum = path.follow(steps, () => this.context.progress?.('Following the cutoffs exactly'));
      if (optimum) return this.certified(optimum) ?? fault();
      bound = path.bound();
    }
  }

  /**
   * Where many cutoffs clear the market, Newton's method stops at any of them. A few seats more leave only the
   * greatest, and a few less only the least, so a second try approaches from there.
   */
  private byNewton(from: Estimate): Allocation | undefined {
    let estimate = this.estimate(from, 0);
    const first = estimate && this.byGuess(estimate);
    if (first) return first;
    for (const seats of EXTRA_SEATS) {
      estimate &&= this.estimate(estimate, this.side === 'agents' ? seats : -seats);
    }
    return estimate && this.byGuess(estimate);
  }

  private estimate(from: Estimate, extraSeats: number): Estimate | undefined {
    const progress = (done: number): void => this.context.progress?.('Estimating the cutoffs', done);
    return newton(this.market, from, new Tangent(this.market, extraSeats), progress);
  }

  private byGuess(estimate: Estimate): Allocation | undefined {
    const ranking = guessRanking(this.market, estimate, SAME_TIME);
    const progress = (done: number): void => this.context.progress?.('Solving for the exact cutoffs', done);
    const cutoffs = solveRanking(this.market, ranking, progress);
    return cutoffs && this.certified(cutoffs);
  }

  private certified(cutoffs: ExactCutoffs): Allocation | undefined {
    this.context.progress?.('Certifying the odds');
    return certify(this.market, cutoffs, this.side);
  }
}

function fault(): never {
  throw new Error('The exact path ended at cutoffs that fail their certificate.');
}

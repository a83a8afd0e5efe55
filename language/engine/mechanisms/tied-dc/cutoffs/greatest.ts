import type { Context } from '../../../context.js';
import { areGreatest } from './certificate.js';
import { Claims } from './claims.js';
import { Descent, openCutoff } from './descent.js';
import { estimateCutoffs } from './estimate.js';
import type { TiedMarket } from '../market.js';
import { solvePiece } from './piece.js';

/** How long a round may crawl before it leaps. A leap solves a linear system, which costs more with more objects. */
const FALLS = { least: 6, perObject: 1 / 20, perRound: 1 / 4 };

/** Stage 1: the claims at the greatest cutoffs that clear the market. */
export function greatestCutoffs(market: TiedMarket, context: Context): Claims {
  return byEstimate(market, context) ?? byDescent(market, context);
}

export function byEstimate(market: TiedMarket, context: Context): Claims | undefined {
  const estimate = estimateCutoffs(market, openCutoff(market), context);
  const guess = estimate && new Claims(market, solvePiece(new Claims(market, estimate)));
  return guess && areGreatest(guess) ? guess : undefined;
}

/**
 * Each round tightens an upper bound, solves the linear piece that the bound lies in, and puts that guess to the
 * certificate. Near enough to the answer, every piece gives it. Where the bound crawls, as round a slow leak, it leaps
 * towards the guess.
 */
export function byDescent(market: TiedMarket, { progress }: Context): Claims {
  const descent = new Descent(market, (done) => progress?.('Narrowing down the cutoffs', done));
  for (let round = 0; ; round++) {
    const falls = FALLS.least + FALLS.perObject * market.objects + FALLS.perRound * round;
    const settled = descent.stepDown(Math.max(0, descent.precision) + 1, falls);
    if (!settled) descent.nudge();
    const guess = new Claims(market, solvePiece(new Claims(market, descent.bound)));
    if (areGreatest(guess)) return guess;
    if (!settled) descent.leap(guess.cutoffs);
  }
}

import { areGreatest } from './certificate.js';
import type { Context } from '../../context.js';
import { Claims } from './claims.js';
import { Descent } from './descent.js';
import type { TiedMarket } from './market.js';
import { solvePiece } from './piece.js';

/** Stage 1: the claims at the greatest cutoffs that clear the market. */
export function greatestCutoffs(market: TiedMarket, { progress }: Context): Claims {
  const descent = new Descent(market, () => progress?.('Narrowing down the cutoffs'));
  for (let round = 0; ; round++) {
    const settled = descent.stepDown(Math.max(0, descent.precision) + 2, 30 + round);
    const guess = solvePiece(new Claims(market, descent.bound));
    const claims = new Claims(market, guess);
    if (areGreatest(claims)) return claims;
    if (!settled) descent.leap(guess);
  }
}

import { compareRatios, ratio } from '../../ratio.js';
import type { Ratio } from '../../ratio.js';

/** The least of some times, each an amount over a rate, in lowest terms. A rate of 0 never ends; one must. */
export function shortest(times: readonly Ratio[]): Ratio {
  const { n, d } = times
    .filter((time) => time.d > 0n)
    .reduce((least, time) => (compareRatios(time, least) < 0 ? time : least));
  return ratio(n, d);
}

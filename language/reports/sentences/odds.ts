import { amountAt } from '../../engine/model/allocation.js';
import type { Allocation } from '../../engine/model/allocation.js';
import type { Problem } from '../../engine/model/problem.js';
import type { Ratio } from '../../engine/ratio.js';
import { readableNumber } from '../../engine/text/numbers.js';
import type { Notation } from '../../engine/text/numbers.js';
import { holdingsOf } from '../measures/holdings.js';
import { isNumeral, nameTexts, withReserve } from '../names.js';
import { notationFor } from '../notation.js';
import { reservedFor } from '../measures/pools.js';

/** How many characters of written shares are kept for reuse. */
const KEPT_CHARACTERS = 32_000_000;

/** An agent's odds in her order of preference: `b 1/2, a 1/4, c 1/4`; `b` for a sure thing; or `none`. */
export function oddsOf(problem: Problem, allocation: Allocation, agent: number, notation?: Notation): string {
  return oddsWriter(problem, allocation, notation)(agent);
}

/** `oddsOf` for many agents of one allocation. */
export function oddsWriter(
  problem: Problem,
  allocation: Allocation,
  notation?: Notation,
): (agent: number) => string {
  const chosen = notationFor(allocation, notation);
  const shareText = shareWriter(allocation, (share) => readableNumber(share, chosen));
  const objects = nameTexts(problem.objects);
  return (agent) => {
    const holdings = holdingsOf(problem, allocation, agent);
    if (holdings.length === 0) return 'none';
    const sure = holdings.every(({ entry }) => amountAt(allocation, entry) === allocation.denominator);
    const reserve = sure ? reservedFor(problem, allocation, agent) : undefined;
    if (reserve !== undefined) return withReserve(objects[holdings[0].object], reserve);
    return holdings
      .map(({ entry, object }) => (sure ? objects[object] : withShare(objects[object], shareText(entry))))
      .join(', ');
  };
}

/** `b 1/2`, but `12 (1/2)`, which is not to be read as one number. */
export function withShare(object: string, share: string): string {
  return isNumeral(object) ? `${object} (${share})` : `${object} ${share}`;
}

/** Writes the share of an entry. Many entries lie between the same two levels, and are written once. */
export function shareWriter(
  allocation: Allocation,
  write: (share: Ratio) => string,
): (entry: number) => string {
  const written = new Map<number, string>();
  let kept = 0;
  return (entry) => {
    const key = allocation.from[entry] * allocation.levels.length + allocation.until[entry];
    let text = written.get(key);
    if (text === undefined) {
      text = write({ n: amountAt(allocation, entry), d: allocation.denominator });
      // The map's own cost for an item counts too.
      kept += text.length + 64;
      if (kept <= KEPT_CHARACTERS) written.set(key, text);
    }
    return text;
  };
}

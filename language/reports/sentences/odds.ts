import { amountAt } from '../../engine/model/allocation.js';
import type { Allocation } from '../../engine/model/allocation.js';
import type { Problem } from '../../engine/model/problem.js';
import type { Ratio } from '../../engine/ratio.js';
import { readableNumber } from '../../engine/text/numbers.js';
import { holdingsOf } from '../measures/holdings.js';
import { nameTexts } from '../names.js';

/** How many characters of written shares are kept for reuse. */
const KEPT_CHARACTERS = 32_000_000;

/** An agent's odds in her order of preference: `b 1/2, a 1/4, c 1/4`; `b` for a sure thing; or `none`. */
export function oddsOf(problem: Problem, allocation: Allocation, agent: number, digits?: number): string {
  return oddsWriter(problem, allocation, digits)(agent);
}

/** `oddsOf` for many agents of one allocation. */
export function oddsWriter(
  problem: Problem,
  allocation: Allocation,
  digits?: number,
): (agent: number) => string {
  const shareText = shareWriter(allocation, (share) => readableNumber(share, digits));
  const objects = nameTexts(problem.objects);
  return (agent) => {
    const holdings = holdingsOf(problem, allocation, agent);
    if (holdings.length === 0) return 'none';
    const sure = holdings.every(({ entry }) => amountAt(allocation, entry) === allocation.denominator);
    return holdings
      .map(({ entry, object }) => objects[object] + (sure ? '' : ` ${shareText(entry)}`))
      .join(', ');
  };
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

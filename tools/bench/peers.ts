import { againstStableMarriage } from './marriage.js';
import { againstOneThread } from './sampling.js';
import { COMPARISON_COLUMNS, printComparison, printHeading } from './table.js';

export function measurePeers(seed: string): void {
  printHeading('Other comparisons', ['work', ...COMPARISON_COLUMNS]);
  printComparison("`da` on 1,000 × 1,000 full lists, against npm's `stable-marriage`", () =>
    againstStableMarriage(seed),
  );
  printComparison(
    '200 draws of `da-stb` in the uneven city on all cores, against one, by the wall clock',
    () => againstOneThread(seed),
  );
}

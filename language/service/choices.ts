import { MECHANISMS } from '../engine/mechanisms/catalogue.js';
import { OPERATORS } from '../engine/operators/catalogue.js';
import type { Analysis } from '../analysis/analysis.js';
import { runnableOf } from './subject.js';
import type { Runnable } from './subject.js';

export interface Choice {
  readonly group: string;
  readonly label: string;
  readonly description?: string;
  readonly runnable: Runnable;
}

/** What More… offers: the file's allocations, and every built-in that needs no argument. */
export function choicesFor(analysis: Analysis | undefined): Choice[] {
  const own = (analysis?.allocations ?? []).map((allocation) => ({
    group: 'In this file',
    label: allocation.name,
    description: allocation.plan.kind === 'written' ? 'Written out' : 'Computed',
    runnable: runnableOf(allocation),
  }));
  const builtIn =
    (group: string) =>
    ({ name, title }: { name: string; title: string }): Choice => ({
      group,
      label: name,
      description: title,
      runnable: { builtIn: name },
    });
  return [
    ...own,
    ...MECHANISMS.filter(({ deterministic }) => !deterministic).map(builtIn('Random mechanisms')),
    ...OPERATORS.filter(({ name, example }) => example === name).map(builtIn('Lotteries over orders')),
    ...MECHANISMS.filter(({ deterministic }) => deterministic).map(builtIn('Deterministic mechanisms')),
  ];
}

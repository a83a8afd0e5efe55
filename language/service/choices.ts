import { MECHANISMS } from '../engine/mechanisms/catalogue.js';
import { OPERATORS } from '../engine/operators/catalogue.js';
import { spell } from '../engine/names.js';
import type { Analysis } from '../analysis/analysis.js';
import type { Choice } from '../../server/protocol.js';

/** What More… offers: the file's allocations, and every built-in that needs no argument. */
export function choicesFor(analysis: Analysis | undefined): Choice[] {
  const own = (analysis?.allocations ?? []).map(({ name, plan }) => ({
    group: 'In this file',
    label: name,
    description: plan.kind === 'written' ? 'Written out' : 'Computed',
    runnable: { expression: spell(name) },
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

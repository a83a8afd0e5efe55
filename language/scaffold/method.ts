import type { Recognition } from './recognition/index.js';
import { commentLines } from './section.js';
import type { Section } from './section.js';

/** Past this many ranked pairs, `eps` is too slow to run at every edit. */
const MOST_FOR_EPS = 100_000;

interface Method {
  readonly name: string;
  readonly about: string;
  readonly takesTies?: boolean;
}

/** The fairest mechanism whose domain holds the problem. */
function methodFor({ uses, order, rules, tied, pairs }: Recognition): Method {
  if (uses.quotas && uses.demands) {
    const about =
      'Agents pick in a random order (random serial dictatorship), the one method that takes both quotas and demands.';
    return { name: 'rsd', about, takesTies: true };
  }
  if (uses.demands)
    return { name: 'ps-heo', about: 'Probabilistic serial for agents who may get several objects each.' };
  if (uses.quotas) return { name: 'ps', about: 'Probabilistic serial, which keeps to quotas.' };
  if (tied && !uses.priorities && !uses.owners && !order && rules.length === 0 && pairs <= MOST_FOR_EPS) {
    const about =
      'Extended probabilistic serial, which takes tied choices as they are. If you add priorities, write dc(indifferences: random, seed: 1).';
    return { name: 'eps', about, takesTies: true };
  }
  return {
    name: 'dc',
    about: 'Deferred consumption keeps to priorities, and is fair between those of equal priority.',
  };
}

export function methodSections(found: Recognition, file: string): Section[] {
  const { uses, order, tied } = found;
  const { name, about, takesTies } = methodFor(found);
  const breaksTies = tied && !takesTies;
  const claims = [(uses.priorities || order) && 'priorities', uses.owners && 'owners'].filter(Boolean);
  const assumptions = [
    breaksTies &&
      'An agent who ties some choices does not mind which she gets, so a lot orders them for her. The report judges by the ties, and may find some unequal odds that this lot caused. The seed 1 serves for a preview. In the draw below, the public seed takes its place.',
    name !== 'dc' &&
      claims.length > 0 &&
      `The ${uses.quotas ? 'quotas' : 'demands'} matter more than the ${claims.join(' and ')}. No method keeps to both: this one ignores the ${claims.join(' and ')}, and its report says whom that wrongs.`,
  ].filter((sentence) => typeof sentence === 'string');
  const odds = breaksTies ? ` -m "${name}(indifferences: random)"` : '';
  return [
    {
      about: `Everyone's odds. ${about}`,
      assumptions,
      lines: [`allocation Odds = ${name}${breaksTies ? '(indifferences: random, seed: 1)' : ''}`],
    },
    {
      lines: [
        ...commentLines('Next, look at the odds. Then draw once, with a seed that nobody could choose:'),
        `//   alloc run ${file} -o odds.html`,
        `//   alloc draw ${file}${odds} --seed "…" --receipt receipt.json -o result.xlsx`,
      ],
    },
  ];
}

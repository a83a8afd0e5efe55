import type { Recognition } from './recognition/index.js';
import { wordList } from '../engine/text/word-list.js';
import { commentLines } from './section.js';
import type { Section } from './section.js';

interface Method {
  readonly name: string;
  readonly about: string;
  readonly needsStrictLists?: boolean;
  /** What rules out `dc`, to follow "The". */
  readonly reason?: string;
}

const DC: Method = {
  name: 'dc',
  about: 'Deferred consumption keeps to priorities, and is fair between those of equal priority.',
};

/** The fairest mechanism that takes the problem. */
function methodFor({ uses, questions, periods }: Recognition, quotasAreRanked: boolean): Method {
  if (uses.demands || questions.some(({ answers }) => answers[0].uses.demands)) {
    const reason = 'demands rule out dc, which gives each agent one object.';
    if (periods || uses.minimums || (uses.clashes?.line && (uses.quotas || uses.weights))) {
      const about =
        'As many as possible are placed, as high on their lists as can be, and a lot chooses among the best ways.';
      return { name: 'random(min-rank)', about, reason };
    }
    if (!uses.quotas && !uses.weights) {
      const about = 'Probabilistic serial for agents who may get several objects each.';
      return { name: 'ps-heo', about, reason, needsStrictLists: true };
    }
    const about = `Agents pick in a random order (random serial dictatorship), which takes demands together with ${uses.quotas ? 'quotas' : 'weights'}.`;
    return { name: 'rsd', about, reason };
  }
  if (quotasAreRanked) return DC;
  const reason = 'objects of a quota do not share one priority ranking, which dc needs.';
  return {
    name: 'ps',
    about: 'Probabilistic serial, which keeps to quotas.',
    reason,
    needsStrictLists: true,
  };
}

/** `quotasAreRanked`: the objects of each quota, if there are any, share one priority ranking. */
export function methodSections(found: Recognition, quotasAreRanked: boolean, file: string): Section[] {
  const { uses, order, tied } = found;
  const { name, about, needsStrictLists, reason } = methodFor(found, quotasAreRanked);
  const breaksTies = tied && needsStrictLists;
  const claims = [
    ...(uses.priorities || uses.distances || order ? ['priorities'] : []),
    ...(uses.owners ? ['owners'] : []),
  ];
  const assumptions = [
    breaksTies &&
      'An agent who ties some choices does not mind which she gets, so a lot orders them for her. The report judges by the ties, and may find some unequal odds that this lot caused. The seed 1 serves for a preview. In the draw below, the public seed takes its place.',
    reason &&
      claims.length > 0 &&
      `The ${reason} This method ignores the ${wordList(claims)}, and its report says whom that wrongs.`,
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

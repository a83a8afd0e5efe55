/** How a result was made, for readers to whom its expression says nothing. */
import { findMechanism } from '../../engine/mechanisms/catalogue.js';
import type { MechanismPlan, Plan } from '../../engine/model/plan.js';

const EATING =
  'Everyone gains chance of her best choice at the same pace, and goes on to her next choice when its seats are used up.';
const APPLYING =
  'Everyone applies to her choices in turn. Each object holds the applicants of highest priority for whom it has seats, and lets one go only for someone of higher priority.';
const OWNERS = 'Nobody who has a place already can end up with a worse one.';

/** What each mechanism does, without the field's terms. */
export const IN_PLAIN_WORDS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    dc: 'Each object serves its applicants in order of priority. Where its seats run out among applicants of equal priority, they have the same chance of that object or of one that they prefer. Whoever may miss a choice is considered for her next, with her full priority there.',
    ps: EATING,
    eps: `${EATING} Choices that she ranks equally are shared out so as to leave the most for others.`,
    'stable-ps': `${EATING} ${OWNERS}`,
    pst: `${EATING} Those who have a place already may trade it. ${OWNERS}`,
    'prob-boston':
      'All first choices are served first, by priority, with equal chances among equals. Second choices get the seats that are left, and so on.',
    'ps-heo': `${EATING} One who wants several places gains that many times as fast.`,
    'ps-kojima': `${EATING} One who wants several places goes on for that many times as long.`,
    fda: 'Each object serves its applicants in order of priority, and gives those of equal priority who still want it the same chance of it.',
    da: APPLYING,
    eadam: `${APPLYING} Places are then exchanged wherever that helps some and costs nobody anything, even against a priority.`,
    boston:
      'All first choices are served first, by priority. Second choices get the seats that are left, and so on.',
    ttc: 'Those with the highest priority at each object take its seats, or trade them with each other for seats that they prefer.',
    sd: 'The agents choose one after another, and each takes the best of what is left.',
    'stable-sd': `The agents choose one after another, and each takes the best of what is left. ${OWNERS}`,
    'round-robin': 'The agents take turns, and each takes one place a turn, the best that is left.',
    'min-rank':
      'As many as possible are placed. Among all ways to do that, it takes one in which the numbers of the choices given add up to the least.',
  }),
);

/** The method behind a plan in words, where it is one mechanism: `Deferred acceptance, in a random order`. */
export function methodOf(plan: Plan): string | undefined {
  switch (plan.kind) {
    case 'mechanism':
      return findMechanism(plan.name)?.title;
    case 'random':
      return `${methodOf(plan.of)}, with ties broken by ${plan.ties === 'single' ? 'one lottery' : 'a lottery at each object'}`;
    case 'draw':
      return methodOf(plan.of);
    case 'offers':
      return 'Offers from the waiting lists, with every earlier place kept';
    default:
      return undefined;
  }
}

/** A result's method, by name and in words. It is empty where neither is known. */
export function methodSentences({
  method,
  procedure = [],
}: {
  method?: string;
  procedure?: readonly string[];
}): string {
  return [...(method ? [`${method}.`] : []), ...procedure].join(' ');
}

/** The steps from the lists to the result, as sentences. */
export function procedureOf(plan: Plan): string[] {
  switch (plan.kind) {
    case 'mechanism':
      return mechanismSentences(plan);
    case 'random':
      return [
        ...mechanismSentences(plan.of),
        plan.ties === 'single'
          ? 'One lottery puts all agents in an order, which decides wherever nothing else does.'
          : 'Each object has a lottery of its own, which decides between equal priorities.',
      ];
    case 'divide':
      return [
        ...mechanismSentences(plan.of),
        `For this, each agent and each seat is divided into ${plan.parts} parts, and the parts that she gets are her chances.`,
      ];
    case 'draw':
      return [
        ...procedureOf(plan.of),
        ...(plan.of.kind === 'random'
          ? []
          : ['The draw then picks one assignment, in a way that gives everyone exactly her odds.']),
      ];
    case 'offers':
      return [
        'Everyone keeps her place, unless she has declined it or is given another by decision.',
        'Each free seat goes to the first on its waiting list who still prefers it, which may free her own seat for another.',
      ];
    case 'with':
      return [...procedureOf(plan.of), 'This result supposes other lists or seats than the real ones.'];
    case 'written':
      return ['This result was written down or read from a file. Alloc only checked it.'];
    case 'mix':
      return ['A lottery chooses among several allocations, each with its given chance.'];
    case 'join':
    case 'meet':
      return [
        `Of several allocations, each agent has the odds that she likes ${plan.kind === 'join' ? 'best' : 'least'}.`,
      ];
  }
}

function mechanismSentences({ name, options }: MechanismPlan): string[] {
  const { help, ignores } = findMechanism(name)!;
  if (options.optimal === 'objects')
    return ['Of all the results that keep the priorities, this is the one that the agents like least.'];
  return [
    IN_PLAIN_WORDS.get(name) ?? help,
    ...(ignores?.includes('priorities') ? ['Priorities play no part.'] : []),
  ];
}

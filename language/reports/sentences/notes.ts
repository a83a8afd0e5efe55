import type { Allocation, Offers, Provenance } from '../../engine/model/allocation.js';
import { quote } from '../../engine/names.js';
import type { Problem } from '../../engine/model/problem.js';
import type { Judgement } from '../../engine/properties/judge.js';
import { counted } from '../../engine/text/numbers.js';
import { isAnonymous } from '../names.js';
import { ruleNotes } from './rules.js';

/** What a reader must know about a result, as sentences. They may name agents. */
export function notesOn(problem: Problem, allocation: Allocation): string[] {
  return [...ruleNotes(problem, allocation), ...provenanceNotes(allocation)];
}

/** Where a result came from. */
export function provenanceNotes(
  {
    sample,
    draw,
    usedAgentOrder,
    usedListedOrder,
    indifferenceSeed,
    unproved,
    seatChanges,
  }: Provenance & Pick<Allocation, 'seatChanges'>,
  { agents, objects } = { agents: 'agents', objects: 'objects' },
): string[] {
  return [
    sample &&
      `Sampled: these odds are estimates from ${counted(sample.draws, 'draw')} with the seed ${quote(sample.seed)}.`,
    ...(draw?.offers
      ? roundNotes(draw.offers, draw.seed)
      : [draw && `This is one assignment, drawn with the seed ${quote(draw.seed)}.`]),
    unproved === 'closing' &&
      `This is the best that min-rank found, but it is not proved best: closing other ${objects} may place more, or give better choices.`,
    unproved === true &&
      `DC's odds here are certified fair, but not proved best: other fair odds may be better for some ${agents} and worse for none.`,
    seatChanges && 'This result supposes other capacities than the file gives, and is judged by them.',
    usedAgentOrder &&
      `The result depends on the order in which the ${agents} are declared, which broke ties.`,
    usedListedOrder && 'The result depends on the order in which tied choices are written.',
    indifferenceSeed !== undefined &&
      `The result depends on the seed ${quote(indifferenceSeed)}, which broke ties between choices.`,
  ].filter((note) => typeof note === 'string');
}

function roundNotes({ round, moves, late, declined, overLimit }: Offers, seed: string): string[] {
  const movers = new Set(moves.map(({ agent }) => agent)).size;
  const left = declined.length > 0 ? `, and ${counted(declined.length, 'has', 'have')} declined so far` : '';
  return [
    `This is round ${round}: ${movers === 0 ? 'nobody moves' : counted(movers, 'agent moves', 'agents move')}${left}.`,
    ...(late > 0
      ? [
          `${counted(late, 'agent')} applied late, and the seed ${quote(seed)} gave the order. A late applicant takes nobody's place, whatever her priority.`,
        ]
      : []),
    ...overLimit.map(overLimitNote),
  ];
}

export function overLimitNote(object: string): string {
  return `${quote(object)} holds more than its seats or its quota allow, so it offers nothing until it has room.`;
}

export const KEPT_PLACES =
  'A later round may have justified envy, as nobody loses her place to a late applicant or a changed priority.';

export const UNJUDGED =
  'Fairness was not judged: with grades or reserves that is done for each pool of seats, and written odds name only objects.';

/** What a list of violations leaves out, as a sentence, or none. An anonymous report counts them all. */
export function omittedNote(problem: Problem, judgement: Judgement): string[] {
  const { fairnessUnjudged } = judgement;
  const omitted = isAnonymous(problem) ? 0 : judgement.omitted;
  if (fairnessUnjudged && omitted === 0) return [UNJUDGED];
  return omitted > 0 ? [`${counted(omitted, 'more violation is', 'more violations are')} not listed.`] : [];
}

/** `3 agents, 2 objects, 4 seats` */
export function sizeOf({ agents, objects, capacity }: Problem): string {
  const seats = capacity.reduce((sum, count) => sum + count, 0);
  return `${counted(agents.length, 'agent')}, ${counted(objects.length, 'object')}, ${counted(seats, 'seat')}`;
}

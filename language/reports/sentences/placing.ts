/** Whether more could be placed, and why not all fit. */
import type { Bottleneck } from '../../engine/mechanisms/min-rank/bottlenecks.js';
import type { Allocation } from '../../engine/model/allocation.js';
import { hasFeature } from '../../engine/model/features.js';
import { INELIGIBLE, NOTHING } from '../../engine/model/problem.js';
import type { Problem } from '../../engine/model/problem.js';
import { counted, wholeText } from '../../engine/text/numbers.js';
import { placeableFor } from '../measures/placing.js';
import type { Room } from '../measures/placing.js';
import type { Summary } from '../measures/summary.js';
import { capitalized, isAnonymous } from '../names.js';
import { Wording, together } from './wording.js';

const MOST_GROUPS = 3;
const MOST_NAMES = 20;
const EXAMPLES = 5;

/** None where everybody is placed, and none in a later round, where no place can be given anew. */
export function placingSentences(problem: Problem, allocation: Allocation, summary: Summary): string[] {
  const placeable = placeableFor(problem, allocation, summary);
  if (!placeable || allocation.draw?.offers) return [];
  const { count, bottlenecks } = placeable;
  const others = bottlenecks.length - MOST_GROUPS;
  const lostToMinimums = bottlenecks.reduce(
    (rest, { wanted, seats }) => rest - wanted + seats,
    summary.wanted - count,
  );
  return [
    countSentence(problem, placeable, summary),
    ...bottlenecks.slice(0, MOST_GROUPS).map((group) => bottleneckSentence(problem, group)),
    others > 0 && `${counted(others, 'more group has', 'more groups have')} too few seats.`,
    lostToMinimums > 0 &&
      !placeable.bound &&
      `Without the minimums, ${wholeText(lostToMinimums)} more would fit.`,
  ].filter((sentence) => typeof sentence === 'string');
}

function countSentence(
  problem: Problem,
  { count, bound, beyondMinRank }: Room,
  { wanted, unplaced }: Summary,
): string {
  const single = wanted === problem.agents.length;
  const all = single ? counted(wanted, 'agent') : `${counted(wanted, 'place')} wanted`;
  const fits = `could be ${single ? 'placed' : 'given'}`;
  if (unplaced.n <= BigInt(wanted - count) * unplaced.d) {
    return bound !== 'lower'
      ? `${count === 0 ? 'None' : `No more than ${wholeText(count)}`} of the ${all} ${fits}.`
      : 'No way to place more was found. Whether there is one is undecided.';
  }
  if (bound === 'upper') {
    return `At most ${wholeText(count)} of the ${all} ${fits}. With these clashes, the exact number is undecided.`;
  }
  const some =
    count === wanted
      ? single && wanted === 2
        ? 'Both agents'
        : `All ${all}`
      : `${bound ? 'At least ' : ''}${wholeText(count)} of the ${all}`;
  if (beyondMinRank)
    return `${some} ${fits}${problem.unanswered ? ', but min-rank serves those who answered first' : ''}.`;
  const price = ranksThoseWhoAnswered(problem) ? ', but ignores priorities' : '';
  return `${some} ${fits}: min-rank places as many as possible${price}.`;
}

/** `min-rank` keeps the one priority that those who answered have over the others. */
function ranksThoseWhoAnswered(problem: Problem): boolean {
  const { unanswered, preferences } = problem;
  const pairClass = unanswered ? problem.pairClass.slice() : problem.pairClass;
  unanswered?.forEach(
    (is, agent) => is && pairClass.fill(INELIGIBLE, preferences.start[agent], preferences.start[agent + 1]),
  );
  return hasFeature({ ...problem, pairClass }, 'priorities');
}

function bottleneckSentence(problem: Problem, { agents, objects, grade, wanted, seats }: Bottleneck): string {
  const say = new Wording(problem);
  const isEveryone = agents.length === problem.agents.length && agents.length > EXAMPLES;
  const who =
    isEveryone || isAnonymous(problem)
      ? `${isEveryone ? 'The ' : ''}${counted(agents.length, 'agent')}`
      : namesOf(agents, 'agent', (agent) => say.agent(agent));
  const one = agents.length === 1;
  const subject = capitalized(who);
  if (objects.length === 0) {
    const lack =
      wanted === agents.length ? 'nothing that' : `${counted(wanted - seats, 'object')} too few that`;
    return `${subject} ${one ? 'lists' : 'list'} ${lack} ${one ? 'she' : 'they'} may have.`;
  }
  const isEverywhere = objects.length === problem.objects.length && objects.length > EXAMPLES;
  const where = isEverywhere
    ? `the ${counted(objects.length, 'object')}`
    : namesOf(objects, 'object', (object) => say.object(object));
  const need = wanted === agents.length ? '' : ` ${one ? 'wants' : 'want'} ${wholeText(wanted)} places and`;
  const quotas = objects.some((object) => problem.quotaOf[object] !== NOTHING) ? ' within the quotas' : '';
  const room = `${objects.length === 1 ? 'has' : 'have'} ${seats === 0 ? 'no seat' : counted(seats, 'seat')}${grade ? ` in ${grade}` : ''}`;
  return `${subject}${need} can go only to ${where}, which ${room} for ${one ? 'her' : 'them'}${quotas}.`;
}

/** `a, b and c`, or where they are too many, `40 objects (a, b, c, …)`. */
function namesOf(ids: readonly number[], noun: string, name: (id: number) => string): string {
  if (ids.length <= MOST_NAMES) return together(ids.map(name));
  return `${counted(ids.length, noun)} (${ids.slice(0, EXAMPLES).map(name).join(', ')}, …)`;
}

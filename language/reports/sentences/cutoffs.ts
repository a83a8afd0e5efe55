/** A cutoff as an office would publish it: `pupils in the zone: 53%`. */
import { readableNumber, wholeText } from '../../engine/text/numbers.js';
import type { Notation } from '../../engine/text/numbers.js';
import type { Problem } from '../../engine/model/problem.js';
import type { Cutoff, LastGroup, SeatGroup } from '../measures/cutoffs.js';
import { keepsPriorities, seatGroupsOf } from '../measures/cutoffs.js';
import { isAssignment } from '../measures/holdings.js';
import { distanceText } from '../measures/pools.js';
import type { Result } from '../report.js';
import { PLAIN_NOUNS } from './nouns.js';
import { OfficeWords } from './office-words.js';
import { gradeText } from '../../engine/pools/layout.js';
import { closedIn } from '../../engine/placing/closing.js';

export const HAS_ROOM = 'has room';
/** With more than this many full groups of seats, an object's cutoff only counts them. */
const MOST_TOLD = 4;

const LAST_GROUP =
  'The cutoff names the last group that gets seats. Everyone of higher priority gets that object or one that she prefers.';

const OUT_OF = '“3 of 8” means that 8 in that group had no better place, and 3 of them got a seat.';

/** How to read a table of cutoffs, in sentences. */
export function cutoffKey({ weight }: Problem, { allocation, judgement }: Result): string {
  const certain = isAssignment(allocation);
  if (!keepsPriorities(judgement))
    return certain
      ? 'This result does not follow the priorities, so the cutoff only says whether an object is full.'
      : 'This result does not follow the priorities. The cutoff is the highest chance, among those who may get the object, of it or one that they prefer.';
  if (allocation.draw?.offers)
    return `The cutoff names the last group that has seats. A late applicant may wait whatever her priority. ${OUT_OF}`;
  if (certain) return `${LAST_GROUP} ${OUT_OF}`;
  const weights = weight ? ' A higher weight multiplies it, up to 100%.' : '';
  return `${LAST_GROUP} The number is the chance of the same for someone in that group.${weights}`;
}

export class CutoffWords {
  readonly groupsAt: (object: number) => SeatGroup[];
  private readonly words: OfficeWords;
  private readonly certain: boolean;
  private readonly closed: ReadonlySet<number>;

  constructor(
    private readonly problem: Problem,
    private readonly result: Result,
    private readonly notation: Notation = 'percentages',
  ) {
    this.groupsAt = seatGroupsOf(problem, result);
    this.words = new OfficeWords(problem, result.terms, PLAIN_NOUNS);
    this.certain = isAssignment(result.allocation);
    this.closed = new Set(closedIn(problem, result.allocation));
  }

  /** Of all its groups of seats. Absent where it has room. */
  ofObject(object: number): string | undefined {
    const groups = this.groupsAt(object);
    if (groups.length < 2 || this.closed.has(object)) return this.ofSeats(groups[0]);
    const full = groups.filter(({ cutoff }) => cutoff);
    if (full.length > MOST_TOLD) return `${full.length} of its ${groups.length} groups of seats are full`;
    return (
      full.map((group) => `${seatsText(this.problem, group)} – ${this.ofSeats(group)}`).join('; ') ||
      undefined
    );
  }

  ofSeats(group: SeatGroup): string | undefined {
    const { object, cutoff, seats } = group;
    if (this.closed.has(object)) return 'closed, with too few to run';
    if (!cutoff) return undefined;
    if (seats === 0) return 'no seats';
    if (cutoff.limit === 'quota') {
      const name = this.words.quotaName(this.problem.quotaOf[object]);
      return `${name === undefined ? 'its quota' : `the quota of ${name}`} is full`;
    }
    const part = this.partIn(cutoff);
    if (!cutoff.last) return part ? `all ${this.words.agent.many}: ${part}` : 'full';
    const { reserve } = group;
    const all = this.certain || this.notation !== 'percentages' ? 'all' : '100%';
    // Others have some of the reserved seats only when the class has all that it wants.
    if (reserve !== undefined && !cutoff.last.inReserve) return `${this.words.members(reserve)}: ${all}`;
    const who = this.who(group, cutoff.last);
    if (cutoff.last.distance) return part ? `${who} (at that distance: ${part})` : who;
    return `${who}: ${part ?? all}`;
  }

  /** For its line on a timeline: `local pupils, at 1/2`. */
  mark(group: SeatGroup): string {
    const { time, last } = group.cutoff!;
    const at = `at ${readableNumber(time!, this.notation)}${this.problem.weight ? ' × weight' : ''}`;
    return last && !last.isOnly ? `${this.who(group, last)}, ${at}` : at;
  }

  private partIn({ time, last }: Cutoff): string | undefined {
    if (last?.drawn)
      return `${wholeText(last.drawn.placed)} of ${wholeText(last.drawn.placed + last.drawn.left)}`;
    if (!time) return undefined;
    const { allocation, judgement } = this.result;
    const uneven = !last || judgement.counts['ordinal-unfairness'] > 0;
    const lead = uneven ? 'up to ' : allocation.sample ? 'about ' : '';
    const weighted = last ? last.weighted : this.problem.weight;
    return `${lead}${readableNumber(time, this.notation)}${weighted ? ' at weight 1' : ''}`;
  }

  private who({ object, reserve }: SeatGroup, last: LastGroup): string {
    const { who, order } = this.words.groupOf(last.agent, object) ?? {};
    const numbered = `priority group ${wholeText(last.number)}`;
    const many = this.words.agent.many;
    const text = last.distance
      ? `${who ?? many} ${order?.includes('farthest') ? 'beyond' : 'within'} ${distanceText(last.distance)}`
      : who && !order
        ? who
        : last.isOnly
          ? `all ${many}`
          : `${who && !who.startsWith('all ') ? `${who}, ` : ''}${numbered}`;
    if (reserve === undefined) return text;
    const members = this.words.members(reserve);
    const unnamed = [`all ${many}`, `other ${many}`].find((start) => text.startsWith(start));
    if (!unnamed) return `among ${members}, ${text}`;
    return `${unnamed.startsWith('other') && !last.distance ? 'other ' : ''}${members}${text.slice(unnamed.length)}`;
  }
}

/** `Grade K`, `reserved for low`, `open` or `Grade K, open` */
export function seatsText({ grades }: Problem, { grade, reserve, open }: SeatGroup): string {
  const kind = reserve === undefined ? open && 'open' : `reserved for ${reserve}`;
  return [grades && gradeText(grades, grade!), kind].filter(Boolean).join(', ');
}

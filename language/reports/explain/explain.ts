/** The figures behind one agent's odds, for programs. After the first call for an allocation, the cost is that of her own list. */
import { shareOf, sharesOf } from '../../engine/model/allocation.js';
import type { Allocation, Offers } from '../../engine/model/allocation.js';
import { OWNER, classOf, pairOf } from '../../engine/model/problem.js';
import type { Problem } from '../../engine/model/problem.js';
import { admissionsOf, timeOf } from '../measures/admissions.js';
import type { Admission, LastServed } from '../measures/admissions.js';
import { provenanceNotes } from '../sentences/notes.js';
import { choiceNumbers } from '../measures/choices.js';
import { holdingsOf } from '../measures/holdings.js';
import type { Choice, Explanation, DrawnPlaces, Reason, RoundChange } from './explanation.js';
import { compareRatios } from '../../engine/ratio.js';
import type { Ratio } from '../../engine/ratio.js';
import { gradeText } from '../../engine/pools/layout.js';
import { distanceOf, placeOn, reservedFor } from '../measures/pools.js';
import { fixedPlacesOf, shortfallAt } from '../letters/rule-reasons.js';
import { standingAt } from '../letters/standing.js';
import { seatsAt } from './seats.js';

export interface Question {
  readonly problem: Problem;
  /** The name of the allocation. */
  readonly name: string;
  readonly allocation: Allocation;
  /** An assignment that was drawn with the allocation's odds. */
  readonly drawn?: Allocation;
  readonly agent: number;
}

export function explain(question: Question): Explanation {
  const { problem, name, allocation, agent } = question;
  const drawn = question.drawn ?? (allocation.draw ? allocation : undefined);
  const d = allocation.denominator;
  const shares = sharesOf(allocation, agent);
  const fixed = fixedPlacesOf(problem, allocation, agent);
  const missing = shares.reduce((rest, { amount }) => rest - amount, BigInt(problem.demand[agent]) * d);
  return {
    agent: problem.agents[agent],
    name,
    demand: problem.demand[agent],
    grade: problem.grades && gradeText(problem.grades, problem.grades.of[agent]),
    weight: problem.weight?.[agent],
    exact: !allocation.sample,
    choices: choicesOf({ ...question, drawn }),
    unlisted: shares
      .filter(({ object }) => pairOf(problem, agent, object) < 0 && !fixed.includes(object))
      .map(({ object, amount }) => ({ object: problem.objects[object], chance: { n: amount, d } })),
    unplaced: { n: missing > 0n ? missing : 0n, d },
    outcome: drawn && outcomeOf(problem, drawn, agent),
    notes: provenanceNotes({ ...allocation, draw: undefined }),
  };
}

function outcomeOf(problem: Problem, drawn: Allocation, agent: number): DrawnPlaces {
  return {
    seed: drawn.draw?.seed,
    round: drawn.draw?.offers && changeIn(problem, drawn.draw.offers, agent),
    objects: holdingsOf(problem, drawn, agent).map(({ object }) => problem.objects[object]),
    reserve: reservedFor(problem, drawn, agent),
    lotteryNumber: drawn.draw?.order?.numbers?.[agent],
  };
}

function changeIn(
  { agents, objects }: Problem,
  { round, moves, declined }: Offers,
  agent: number,
): RoundChange {
  const hers = moves.filter((move) => move.agent === agent);
  const ends = (end: 'from' | 'to'): string[] => hers.flatMap((move) => objects[move[end]] ?? []);
  return {
    number: round,
    declined: declined.includes(agents[agent]),
    gained: ends('to'),
    left: ends('from'),
  };
}

function choicesOf(question: Question): Choice[] {
  const { problem, allocation, agent } = question;
  const { start, object, rank } = problem.preferences;
  const choices: Choice[] = [];
  let reach = 0n;
  for (let first = start[agent], end = first; first < start[agent + 1]; first = end) {
    for (; end < start[agent + 1] && rank[end] === rank[first]; end++) {
      reach += shareOf(allocation, agent, object[end]).n;
    }
    for (let pair = first; pair < end; pair++) choices.push(choiceAt(question, pair, reach, end - first > 1));
  }
  return choices;
}

function choiceAt(
  { problem, allocation, drawn, agent }: Question,
  pair: number,
  reach: bigint,
  tied: boolean,
): Choice {
  const object = problem.preferences.object[pair];
  const seats = seatsAt(problem, allocation, agent, object);
  const { open } = seats;
  const priorityClass = classOf(seats.problem, agent, open);
  const d = allocation.denominator;
  const admissions = admissionsOf(seats.problem, seats.allocation);
  const admission = admissions.at(open);
  const time = timeOf(problem, allocation, agent, seats.reach ?? reach);
  const { groups, limit, last } = admission;
  const lastGroup = last && groups.get(last.priorityClass);
  const chance = shareOf(allocation, agent, object);
  const standing = standingAt(problem, allocation, agent, pair);
  const reason = standing === 'waits' ? reasonForWaiting(admission, priorityClass, time) : standing;
  return {
    object: problem.objects[object],
    rank: Math.max(choiceNumbers(problem)[pair], 0) + 1,
    tied,
    chance,
    orBetter: { n: reach, d },
    seats: seats.count,
    reserves: seats.reserves,
    distance: distanceOf(problem, agent, object),
    applicants: admission.applicants,
    groups: groups.size,
    group: groups.get(priorityClass),
    owner: problem.pairClass[pair] === OWNER,
    full: limit !== undefined,
    cutoff: limit &&
      lastGroup && {
        group: lastGroup.number,
        time: last.time,
        distance: distanceOf(problem, last.agent, object),
      },
    reason,
    shortfall: shortfallAt(problem, allocation, object) ?? (drawn && shortfallAt(problem, drawn, object)),
    quotaReason:
      reason === 'quota-full' ? reasonInQuota(admissions.lastInQuota(open), priorityClass, time) : undefined,
    waitingPlace: drawn?.draw?.order && placeOn(problem, drawn.draw.order.waitingLists[object], agent),
  };
}

function reasonForWaiting({ limit, last, latest }: Admission, priorityClass: number, time: Ratio): Reason {
  if (!limit) return 'room';
  if (limit === 'quota') return 'quota-full';
  if (!last) return 'no-seats';
  if (last.priorityClass < priorityClass) return 'outranked';
  if (last.priorityClass > priorityClass)
    return compareRatios(time, latest) >= 0 ? 'shared-by-all' : 'passed-over';
  return compareRatios(time, last.time) >= 0 ? 'shared' : 'tie-lost';
}

function reasonInQuota(
  last: LastServed | undefined,
  priorityClass: number,
  time: Ratio,
): Choice['quotaReason'] {
  if (!last || last.priorityClass > priorityClass) return undefined;
  if (last.priorityClass < priorityClass) return 'outranked';
  return compareRatios(time, last.time) >= 0 ? 'shared' : undefined;
}

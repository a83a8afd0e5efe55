import { groupByKey } from '../../engine/algorithms/counting-sort.js';
import { IntList } from '../../engine/algorithms/int-list.js';
import type { Problem } from '../../engine/model/problem.js';
import type { Faults, Violation } from '../../engine/properties/violation.js';
import { approximate } from '../../engine/ratio.js';
import type { Ratio } from '../../engine/ratio.js';
import { countText, wholeText } from '../../engine/text/numbers.js';
import type { Notation } from '../../engine/text/numbers.js';
import type { RanksView } from '../../reports/charts/bars.js';
import { ranksView } from '../../reports/charts/views.js';
import { admissionsOf } from '../../reports/measures/admissions.js';
import { firstChoicesOf } from '../../reports/measures/choices.js';
import { figurePercent, figuresOf } from '../../reports/measures/figures.js';
import type { Figure } from '../../reports/measures/figures.js';
import { isAssignment } from '../../reports/measures/holdings.js';
import { placeableFor, placesMore } from '../../reports/measures/placing.js';
import { summarize, verdictOf, violationCount } from '../../reports/measures/summary.js';
import type { Summary } from '../../reports/measures/summary.js';
import { allFaults, worstOfEachKind } from '../../reports/measures/violations.js';
import { capitalized } from '../../reports/names.js';
import { notationFor } from '../../reports/notation.js';
import type { Result } from '../../reports/report.js';
import { CutoffWords, cutoffKey, seatsText } from '../../reports/sentences/cutoffs.js';
import { notesOn } from '../../reports/sentences/notes.js';
import { placingSentences } from '../../reports/sentences/placing.js';
import { describeViolation } from '../../reports/sentences/violations.js';
import { resultOf } from '../operations/run.js';
import type { Caller, Revision } from '../revision.js';
import { nameOf } from '../subject.js';
import type { Subject } from '../subject.js';
import { mostPlacing } from './overview.js';
import type { Digest, Fault, SeatFacts } from './shapes.js';

const FAULTS_OF_A_KIND = 4;
const JUDGED_WITH_TIES = 'Violations are judged with those ties unbroken, so breaking them can cause some.';

/** Where every violation is: agent `i` has those from `start[i]` up to `start[i + 1]`, at these objects or at -1. */
export interface Marks {
  readonly start: Int32Array;
  readonly object: Int32Array;
}

export interface Digested {
  readonly digest: Digest;
  readonly summary: Summary;
  readonly marks: Marks;
  /** For each object, its groups of seats, if it has several. */
  readonly seatGroups: readonly (readonly SeatFacts[])[];
  /** How to read the cutoffs. */
  readonly cutoffKey: string;
}

export interface OnResult {
  readonly problem: Problem;
  readonly result: Result;
  readonly notation?: Notation;
}

export function faultOf(problem: Problem, violation: Violation, notation?: Notation): Fault {
  const { code, agent, object } = violation;
  return { code, agent, object, sentence: capitalized(describeViolation(problem, violation, notation)) };
}

export function marksOf(problem: Problem, findings: readonly Faults[]): Marks {
  const [agents, objects] = [new IntList(), new IntList()];
  for (const found of findings) {
    for (let index = 0; index < found.agents.length; index++) {
      const { agent = -1, object = -1 } = found.at(index);
      agents.push(agent);
      objects.push(object);
    }
  }
  const { start, members } = groupByKey(agents.toArray(), problem.agents.length, objects.toArray());
  return { start, object: members };
}

/** Among dozens of people, a part of one is not worth the room. */
function countOf({ value, outOf }: Figure, notation?: Notation): string {
  const isRounded = outOf >= 50 && value.n % value.d !== 0n;
  return `${isRounded ? `≈${countText(value, 0)}` : countText(value, notation)} of ${wholeText(outOf)}`;
}

function notesFor(problem: Problem, { allocation, judgement }: Result): string[] {
  const brokeTies = allocation.usedListedOrder || allocation.indifferenceSeed !== undefined;
  const isPuzzling = brokeTies && judgement.violations.length > 0;
  return [...notesOn(problem, allocation), ...(isPuzzling ? [JUDGED_WITH_TIES] : [])];
}

function digestResult({ problem, result, notation: asked }: OnResult): Digested {
  const { name, allocation, judgement } = result;
  const notation = notationFor(allocation, asked);
  const summary = summarize(problem, allocation);
  const cutoffs = new CutoffWords(problem, result, notation);
  const [admissions, firstChoices] = [admissionsOf(problem, allocation), firstChoicesOf(problem)];
  const placeable = placeableFor(problem, allocation, summary);
  const shown = worstOfEachKind(problem, result, FAULTS_OF_A_KIND).flatMap(({ worst }) => worst);
  const amountOf = (count: Ratio): SeatFacts['filled'] => ({
    value: approximate(count),
    label: countText(count, notation),
  });
  const digest: Digest = {
    name,
    notation,
    verdict: verdictOf(allocation, judgement),
    violations: violationCount(judgement),
    wronged: judgement.wronged,
    faults: shown.map((violation) => faultOf(problem, violation, notation)),
    notes: notesFor(problem, result),
    placing: placingSentences(problem, allocation, summary),
    placesMore: placeable && placesMore(placeable, summary) ? mostPlacing(problem) : undefined,
    certain: isAssignment(allocation),
    figures: figuresOf(problem, summary).map((figure) => ({
      label: figure.label,
      percent: figurePercent(figure),
      count: countOf(figure, notation),
    })),
    ranks: ranksView([{ name, summary }], notation),
    objects: problem.objects.map((name, object) => {
      const [seats, ...others] = cutoffs.groupsAt(object);
      const { last, time } = (others.length === 0 && seats.cutoff) || {};
      return {
        name,
        capacity: problem.capacity[object],
        applicants: admissions.at(object).applicants,
        firstChoices: firstChoices[object],
        filled: amountOf(summary.filled[object]),
        cutoff: cutoffs.ofObject(object),
        reach: last?.distance?.value ?? last?.number,
        time: time && approximate(time),
        mark: time && cutoffs.mark(seats),
      };
    }),
  };
  const seatGroups = problem.objects.map((_, object) => {
    const groups = cutoffs.groupsAt(object);
    return (groups.length < 2 ? [] : groups).map((group) => ({
      name: seatsText(problem, group),
      capacity: group.seats,
      applicants: group.applicants,
      filled: amountOf(group.filled),
      cutoff: cutoffs.ofSeats(group),
    }));
  });
  const marks = marksOf(problem, allFaults(problem, result));
  return { digest, summary, marks, seatGroups, cutoffKey: cutoffKey(problem, result) };
}

export const DIGEST = { name: 'digest', work: digestResult };

export function digestOf(
  revision: Revision,
  subject: Subject,
  { signal, notation }: Caller,
): Promise<Digested> {
  return revision.shared.once(['digest', subject.of, subject.seed, notation], signal, async (signal) => {
    const result = await resultOf(revision, subject, { signal });
    return revision.job(DIGEST, { result, notation }, `Summing up ${result.name}`, signal);
  });
}

export async function digest(
  revision: Revision,
  { subject }: { subject: Subject },
  caller: Caller,
): Promise<Digest> {
  return (await digestOf(revision, subject, caller)).digest;
}

export async function ranks(
  revision: Revision,
  { subjects }: { subjects: readonly Subject[] },
  caller: Caller,
): Promise<RanksView> {
  const results = subjects.map(async (subject) => ({
    name: nameOf(subject.of),
    summary: (await digestOf(revision, subject, caller)).summary,
  }));
  return ranksView(await Promise.all(results), caller.notation);
}

import type { Allocation } from '../../../engine/model/allocation.js';
import type { Problem } from '../../../engine/model/problem.js';
import { closedIn } from '../../../engine/placing/closing.js';
import type { Violation } from '../../../engine/properties/violation.js';
import type { Step, StepEvent } from '../../../engine/model/steps.js';
import { notesOn } from '../../sentences/notes.js';
import { exactNumber } from '../../../engine/text/numbers.js';
import type { Notation } from '../../../engine/text/numbers.js';
import { entriesOf, isAssignment } from '../../measures/holdings.js';
import { shareWriter } from '../../sentences/odds.js';
import type { Result, RunReport, Writer } from '../../report.js';
import { describeViolation } from '../../sentences/violations.js';
import { describeStep } from '../../sentences/steps.js';
import { hasPools } from '../../../engine/pools/layout.js';
import { seatGroupsOf } from '../../measures/cutoffs.js';
import { ranksByDistance, reservedFor } from '../../measures/pools.js';
import { isAnonymous } from '../../names.js';
import { json, list, record } from './pieces.js';
import type { Json, Member } from './pieces.js';
import { drawMembers, listMembers } from './draw.js';
import { breakdownMembers, summaryJson } from './summary.js';

export const JSON_FORMAT: Writer = {
  run(report, { notation = 'fractions' }) {
    const items = report.results.map((result) => record(resultMembers(report, result, notation), 2));
    return documentWith(report.problem, ...columnMembers(report), ['results', list(items, 1)]);
  },

  lottery({ problem, name, terms }, { notation }) {
    function* items(): Iterable<Json> {
      for (const { weight, assignment } of terms) {
        const shares = Array.from(shareMembers(problem, assignment), ([key, row]) => `${json(key)}:${row}`);
        yield `{"weight":"${exactNumber(weight, notation)}","shares":{${shares.join(',')}}}`;
      }
    }
    return documentWith(problem, ['name', json(name)], ['lottery', list(items(), 1)]);
  },
};

function* documentWith(problem: Problem, ...members: Member[]): Iterable<string> {
  const agents: Member = isAnonymous(problem) ? ['anonymous', 'true'] : ['agents', json(problem.agents)];
  yield* record([['version', '1'], agents, ['objects', json(problem.objects)], ...members], 0);
  yield '\n';
}

function* columnMembers({ problem, columns = [] }: RunReport): Iterable<Member> {
  if (columns.length === 0) return;
  const cellsOf = (agent: number): string =>
    `{${columns.map(({ heading, cells }) => `${json(heading)}:${json(cells[agent])}`).join(',')}}`;
  yield [
    'columns',
    record(
      problem.agents.map((name, agent) => [name, cellsOf(agent)]),
      1,
    ),
  ];
}

function* resultMembers(report: RunReport, result: Result, notation?: Notation): Iterable<Member> {
  const { problem, by, perObject, anonymous } = report;
  const { name, allocation, judgement, trace } = result;
  const violations = judgement.violations.map((violation) => violationJson(problem, violation, notation));
  yield ['name', json(name)];
  yield ['exact', json(!allocation.sample)];
  if (!anonymous) yield ['shares', record(shareMembers(problem, allocation, notation), 3)];
  yield ['violations', list(violations, 3)];
  yield ['omitted', json(judgement.omitted)];
  yield ['summary', summaryJson(problem, result, notation)];
  if (by) yield ['by', record(breakdownMembers(problem, result, by, notation), 3)];
  yield ['notes', json(notesOn(problem, allocation))];
  yield* seatMembers(problem, result, notation);
  yield* provenanceMembers(problem, allocation);
  if (!anonymous) yield* drawMembers(problem, allocation);
  if (perObject) yield ['lists', record(listMembers(problem, allocation), 3)];
  if (!trace) return;
  const steps = trace.steps.map((step) => record(stepMembers(problem, step, notation), 4));
  yield ['steps', list(steps, 3)];
  yield ['finished', json(trace.finished)];
}

function* shareMembers(problem: Problem, allocation: Allocation, notation?: Notation): Iterable<Member> {
  const shareText = shareWriter(allocation, (share) => exactNumber(share, notation));
  for (const [agent, name] of problem.agents.entries()) {
    const shares = entriesOf(allocation, agent).map(
      (entry) => `${json(problem.objects[allocation.object[entry]])}:"${shareText(entry)}"`,
    );
    yield [name, `{${shares.join(',')}}`];
  }
}

function violationJson(problem: Problem, violation: Violation, notation?: Notation): string {
  const { code, agent, object, other }: { code: string; agent?: number; object?: number; other?: number } =
    violation;
  const agents = isAnonymous(problem) ? [] : problem.agents;
  return json({
    code,
    agent: agents[agent ?? -1] ?? null,
    object: problem.objects[object ?? -1] ?? null,
    other: agents[other ?? -1] ?? null,
    message: describeViolation(problem, violation, notation),
  });
}

function* seatMembers(problem: Problem, result: Result, notation?: Notation): Iterable<Member> {
  const { agents, objects, grades, reserves } = problem;
  const { allocation, judgement } = result;
  if (judgement.fairnessUnjudged) yield ['fairnessJudged', json(false)];
  if (!hasPools(problem) && !ranksByDistance(problem)) return;
  const groupsAt = seatGroupsOf(problem, result);
  const seats = objects.flatMap((name, object) =>
    groupsAt(object).map(({ grade, reserve, seats, filled, cutoff }) =>
      json({
        object: name,
        grade: grades?.names[grade!],
        reserve,
        seats,
        filled: exactNumber(filled, notation),
        lastDistance: cutoff?.last?.distance?.value,
      }),
    ),
  );
  yield ['seats', list(seats, 3)];
  if (!reserves || isAnonymous(problem) || !isAssignment(allocation)) return;
  const places = agents.flatMap((name, agent): Member[] => {
    const reserve = reservedFor(problem, allocation, agent);
    return reserve === undefined ? [] : [[name, json(reserve)]];
  });
  yield ['reserved', record(places, 3)];
}

function* provenanceMembers(problem: Problem, allocation: Allocation): Iterable<Member> {
  const { objects } = problem;
  const { sample, draw, unproved } = allocation;
  if (sample) yield ['sample', json({ draws: sample.draws, seed: sample.seed })];
  if (unproved) yield ['provedBest', json(false)];
  if (problem.minimum) yield ['closed', json(closedIn(problem, allocation).map((object) => objects[object]))];
  if (draw) yield ['seed', json(draw.seed)];
}

function* stepMembers(problem: Problem, step: Step, notation?: Notation): Iterable<Member> {
  const messages = describeStep(problem, step, notation);
  if (isAnonymous(problem)) return yield ['message', json(messages[0])];
  const events = step.events.map((event, at) =>
    json({ ...eventFields(problem, event, notation), message: messages[at] }),
  );
  yield ['events', list(events, 5)];
  yield ['shares', record(shareMembers(problem, step.holdings, notation), 5)];
}

function eventFields({ agents, objects }: Problem, event: StepEvent, notation?: Notation): object {
  const { kind } = event;
  const objectName = (object: number): string | null => objects[object] ?? null;
  if (kind === 'exhaust')
    return { kind, object: objectName(event.object), at: exactNumber(event.at, notation) };
  if (kind === 'cycle') {
    return {
      kind,
      agents: event.agents.map((agent) => agents[agent]),
      objects: event.objects.map(objectName),
    };
  }
  const { span } = event;
  const times = span && { from: exactNumber(span.from, notation), until: exactNumber(span.until, notation) };
  return {
    kind,
    agent: agents[event.agent],
    object: objectName(event.object),
    reserve: event.reserve,
    ...times,
  };
}

/** JSON is written as text: an object would reorder names such as `1`, and a city would not fit one string. */
import type { Placeable } from '../../engine/mechanisms/min-rank/placeable.js';
import type { Allocation } from '../../engine/model/allocation.js';
import type { Problem } from '../../engine/model/problem.js';
import { closedIn } from '../../engine/placing/closing.js';
import { splitGroups } from '../../engine/placing/groups.js';
import type { Violation } from '../../engine/properties/violation.js';
import type { Ratio } from '../../engine/ratio.js';
import type { Step, StepEvent } from '../../engine/model/steps.js';
import { placeableFor } from '../measures/placing.js';
import { notesOn } from '../sentences/notes.js';
import { exactNumber } from '../../engine/text/numbers.js';
import type { Notation } from '../../engine/text/numbers.js';
import { entriesOf, isAssignment } from '../measures/holdings.js';
import { shareWriter } from '../sentences/odds.js';
import type { Result, RunReport, Writer } from '../report.js';
import { describeViolation } from '../sentences/violations.js';
import { describeStep } from '../sentences/steps.js';
import { summarize, violationCount } from '../measures/summary.js';
import type { DrawRecord } from '../../engine/model/draw-record.js';
import { recordOf } from '../../engine/rounds/record.js';
import { hasPools } from '../../engine/pools/layout.js';
import { seatGroupsOf } from '../measures/cutoffs.js';
import { ranksByDistance, reservedFor } from '../measures/pools.js';
import { breakdownOf } from '../measures/breakdown.js';
import { rollsOf } from '../measures/rolls.js';
import type { Outcomes } from '../measures/summary.js';
import { isAnonymous } from '../names.js';
import type { RosterColumn } from '../../analysis/names/roster-columns.js';

/** A value on one line, or the pieces of a longer one. */
type Json = string | Generator<string>;
type Member = readonly [key: string, value: Json];

const json = (value: unknown): string => JSON.stringify(value);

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

function listMembers(problem: Problem, allocation: Allocation): Member[] {
  const names = (entries: readonly { agent: number }[]): string[] =>
    entries.map(({ agent }) => problem.agents[agent]);
  return rollsOf(problem, allocation).map(({ placed, waiting }, object) => {
    const [sure, unsure] = [true, false].map((wanted) =>
      names(placed.filter(({ share }) => (share.n === share.d) === wanted)),
    );
    return [problem.objects[object], json({ placed: sure, chance: unsure, waiting: names(waiting) })];
  });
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

function summaryJson(problem: Problem, { allocation, judgement }: Result, notation?: Notation): string {
  const summary = summarize(problem, allocation);
  const { byRank, ...outcomes } = outcomeFields(summary, notation);
  return json({
    ...outcomes,
    seatsLeft: exactNumber(summary.seatsLeft, notation),
    byRank,
    violations: violationCount(judgement),
    wronged: judgement.wronged,
    ...placeableFields(problem, placeableFor(problem, allocation, summary)),
  });
}

function outcomeFields(outcomes: Outcomes, notation?: Notation): Record<string, string | string[]> {
  const text = (value: Ratio): string => exactNumber(value, notation);
  return {
    firstChoice: text(outcomes.firstChoice),
    topThree: text(outcomes.topThree),
    unplaced: text(outcomes.unplaced),
    byRank: outcomes.byRank.map(text),
  };
}

function breakdownMembers(problem: Problem, result: Result, by: RosterColumn, notation?: Notation): Member[] {
  const groups = breakdownOf(problem, result, by).map((group) =>
    json({
      value: group.value,
      wanted: group.wanted,
      ...outcomeFields(group, notation),
      wronged: group.wronged,
    }),
  );
  return [
    ['column', json(by.heading)],
    ['groups', list(groups, 4)],
  ];
}

function placeableFields(problem: Problem, placeable: Placeable | undefined): object {
  const { agents, objects } = problem;
  if (!placeable) return {};
  const bottlenecks = placeable.bottlenecks.map((group) => ({
    ...group,
    agents: isAnonymous(problem) ? undefined : group.agents.map((agent) => agents[agent]),
    objects: group.objects.map((object) => objects[object]),
  }));
  return { placeable: placeable.count, placeableBound: placeable.bound, bottlenecks };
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

/** What a draw says of its agents. */
function* drawMembers(problem: Problem, allocation: Allocation): Iterable<Member> {
  const { agents, objects } = problem;
  const { draw } = allocation;
  if (draw && problem.together) {
    const named = (groups: readonly number[] = []): string =>
      json(groups.map((group) => problem.together![group].map((agent) => agents[agent])));
    yield ['splitGroups', named(splitGroups(problem, allocation))];
    yield ['unequalGroups', named(allocation.unequalGroups)];
  }
  if (!draw?.order) return;
  const { numbers, waitingLists } = draw.order;
  if (numbers) {
    const members = agents.map((name, agent): Member => [name, json(numbers[agent])]);
    yield ['lotteryNumbers', record(members, 3)];
  }
  const lists = waitingLists.map((waiting, object): Member => {
    return [objects[object], json(Array.from(waiting, (agent) => agents[agent]))];
  });
  yield ['waitingLists', record(lists, 3)];
  if (draw.offers) {
    const moves = draw.offers.moves.map(({ agent, from, to }) =>
      json({ agent: agents[agent], from: objects[from] ?? null, to: objects[to] ?? null }),
    );
    yield ['moves', list(moves, 3)];
  }
  yield ['record', record(recordMembers(recordOf(problem, allocation)), 3)];
}

function* recordMembers({
  round,
  byPriority,
  order,
  ordersAt,
  declined,
  places,
}: DrawRecord): Iterable<Member> {
  yield* Object.entries({ round, byPriority, order, declined }).map(([key, value]): Member => [
    key,
    json(value),
  ]);
  if (ordersAt)
    yield [
      'ordersAt',
      record(
        Array.from(ordersAt, ([object, names]) => [object, json(names)]),
        4,
      ),
    ];
  const reserves = places
    .filter(({ reserve }) => reserve)
    .map(({ agent, reserve }): Member => [agent, json(reserve)]);
  if (reserves.length > 0) yield ['reserves', record(reserves, 4)];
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

function record(members: Iterable<Member>, depth: number): Generator<string> {
  return block('{}', members, depth, ([key, value]) => [`${json(key)}: `, value]);
}

function list(items: Iterable<Json>, depth: number): Generator<string> {
  return block('[]', items, depth, (item) => ['', item]);
}

/** An item to a line, between brackets. */
function* block<Item>(
  [open, close]: string,
  items: Iterable<Item>,
  depth: number,
  parts: (item: Item) => [lead: string, value: Json],
): Generator<string> {
  const indent = '  '.repeat(depth);
  let before = open;
  for (const item of items) {
    const [lead, value] = parts(item);
    const start = `${before}\n${indent}  ${lead}`;
    if (typeof value === 'string') {
      yield start + value;
    } else {
      yield start;
      yield* value;
    }
    before = ',';
  }
  yield before === open ? open + close : `\n${indent}${close}`;
}

import type { Eligibility } from '../../data/readers/eligibility.js';
import { readEligibility } from '../../data/index.js';
import { EMPTY_TABLE } from '../../engine/model/build-problem.js';
import { INELIGIBLE, classUnder } from '../../engine/model/problem.js';
import type { Priority } from '../../engine/model/problem.js';
import { listed } from '../../data/issues.js';
import type { NamesRow } from '../../syntax/tree.js';
import { isReserved } from '../names/scope.js';
import { fileNameOf } from '../sources/data-cache.js';
import { assignRows } from './common/rows.js';
import type { TableDescription, TableInput } from './table.js';

type Input = TableInput<NamesRow, Eligibility>;

/** It narrows the priorities, which print it, hash it and take it from the library as `ineligible`. */
export const eligibility: TableDescription<NamesRow, Eligibility> = {
  keyword: 'eligibility',
  help: 'Who may have an object: with `a: 1, 2`, nobody else gets `a`. Without a row, anybody may.',
  purpose: 'Who may have which object.',
  read: readEligibility,
  resolve: (input, { priorities }) =>
    input.statements.length === 0 ? {} : { priorities: narrowedPriorities(input, priorities!) },
  review: warnOfGaps,
  fields: [],
  fromData: () => ({}),
  print: () => [],
  encode: () => {},
};

function narrowedPriorities(input: Input, priorities: readonly Priority[]): Priority[] {
  const { resolver, rows, file } = input;
  const inFile = listedInFile(input);
  const written = assignRows(resolver, 'object', rows, (object) => inFile.has(object));
  return priorities.map((priority, object) => {
    const row = written[object];
    const agents = row ? allowedBy(input, row, object) : inFile.get(object);
    if (!agents) return priority;
    return row || file!.content.allows ? onlyFor(priority, agents) : without(priority, agents);
  });
}

function listedInFile({ file }: Input): Map<number, Int32Array> {
  return new Map(
    Array.from(file?.content.listed ?? [], ([object, agents]) => [
      file!.object.plain(object),
      agents.map((agent) => file!.agent.plain(agent)),
    ]),
  );
}

/** Nothing, where the row lets everybody in. */
function allowedBy(
  { resolver: { scope, rankings } }: Input,
  { names }: NamesRow,
  object: number,
): number[] | undefined {
  if (names.some((name) => isReserved(name) && name.text === 'rest')) return undefined;
  return names.flatMap((name) => {
    const named = scope.classNamed(name);
    if (named) return Array.from(rankings.membersOf('agent', named, name)?.members(object) ?? []);
    return isReserved(name) ? [] : Array.from(scope.idsOf('agent', name));
  });
}

function ascending(ids: Iterable<number>): Int32Array {
  return Int32Array.from(new Set(ids)).sort();
}

function onlyFor(priority: Priority, allowed: Iterable<number>): Priority {
  const agents = ascending(allowed);
  const classes = agents.map((agent) => classUnder(priority, agent));
  return { ...priority, own: { agents, classes }, shared: EMPTY_TABLE, otherwise: INELIGIBLE };
}

function without(priority: Priority, refused: Iterable<number>): Priority {
  const out = new Set(refused);
  const agents = ascending([...priority.own.agents, ...out]);
  const classes = agents.map((agent) => (out.has(agent) ? INELIGIBLE : classUnder(priority, agent)));
  return { ...priority, own: { agents, classes } };
}

/** A file of who may have what is easily short of a row or a column. */
function warnOfGaps(input: Input): void {
  const { resolver, rows, file } = input;
  if (!file?.content.allows) return;
  const { reporter, agent, object } = resolver.scope;
  const name = fileNameOf(file.origin.uri);
  const named = new Set(file.content.agents.map((id) => file.agent.plain(id)));
  const inFile = listedInFile(input);
  const agents = agent.names.filter((_, id) => !named.has(id));
  const objects = rows.length > 0 ? [] : object.names.filter((_, id) => !inFile.has(id));
  const messages = [
    agents.length > 0 &&
      file.content.layout === 'matrix' &&
      `${name} does not name ${listed(agents)}, who may therefore have none of its objects.`,
    objects.length > 0 &&
      `${name} does not name ${listed(objects)}, which anybody may therefore have. To confirm that, write { rest: rest } after the file. For nobody, write { rest: none }.`,
  ];
  for (const message of messages)
    if (message) reporter.add('warning', file.origin.clause, 'no-eligibility', message);
}

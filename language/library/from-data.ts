import { TABLES } from '../analysis/tables/catalogue.js';
import { PlainNames, isPlainObject, need } from '../analysis/tables/common/plain-names.js';
import type { Draft } from '../analysis/tables/table.js';
import { buildProblem } from '../engine/model/build-problem.js';
import type { Problem } from '../engine/model/problem.js';
import { Refusal } from '../engine/refusal.js';
import { AllocError } from './error.js';
import type { ProblemData } from './types.js';

const FIELDS: readonly string[] = ['agents', 'objects', ...TABLES.flatMap(({ fields }) => fields)];

/** Checks plain objects, and makes a problem of them. A program reads no warnings, so each slip is an error. */
export function problemFromData(data: ProblemData): Problem {
  if (!isPlainObject(data))
    throw new AllocError(
      'createProblem takes a plain object. For the text of an .alloc file, use parseProblem.',
    );
  try {
    return readTables(data);
  } catch (error) {
    throw error instanceof Refusal ? new AllocError(error.message) : error;
  }
}

function readTables(data: ProblemData): Problem {
  for (const field of Object.keys(data))
    need(FIELDS.includes(field), field, `there is no such field. A problem has ${FIELDS.join(', ')}.`);
  const agents = new PlainNames('agent', data.agents);
  const objects = new PlainNames('object', data.objects);
  let draft: Draft = {};
  for (const table of TABLES) draft = { ...draft, ...table.fromData(data, { agents, objects }, draft) };
  return buildProblem({
    ...draft,
    agents: agents.names,
    objects: objects.names,
    preferences: draft.preferences!,
  });
}

import { expect } from 'vitest';
import { analyzeText, applied } from '../../analysis/testing/files.js';
import { bytesOf } from '../../data/testing/reading.js';
import { INELIGIBLE, classOf, rankingOf } from '../../engine/model/problem.js';
import { draft } from '../init.js';

export const draftOf = (files) =>
  draft(Object.entries(files).map(([path, content]) => ({ path, bytes: bytesOf(content) })));

/** The text with each open question answered by its quick fix: the one whose title fits, or else the first. */
export async function answered(text, files, title = /./) {
  const { diagnostics } = await analyzeText(text, files);
  const questions = diagnostics.filter(({ code }) => code === 'open-question');
  return applied(
    text,
    questions.flatMap(({ fixes }) => (fixes.find((fix) => title.test(fix.title)) ?? fixes[0]).edits),
  );
}

/** A problem by its names. It must have no errors. */
export function contentsOf({ problem, diagnostics }) {
  expect(diagnostics.filter(({ severity }) => severity === 'error').map(({ message }) => message)).toEqual(
    [],
  );
  const { agents, objects } = problem;
  const each = (names, valueOf) => Object.fromEntries(names.map((name, id) => [name, valueOf(id)]));
  const preferences = each(agents, (agent) =>
    rankingOf(problem, agent).map((tie) => tie.map((id) => objects[id]).sort()),
  );
  return {
    preferences,
    lists: agents
      .map((name) => `${name}: ${preferences[name].map((tie) => tie.join(' ~ ')).join(' > ')}`)
      .join('; '),
    capacities: each(objects, (object) => problem.capacity[object]),
    demands: each(agents, (agent) => problem.demand[agent]),
    ineligible: each(objects, (object) =>
      agents.filter((_, agent) => classOf(problem, agent, object) === INELIGIBLE),
    ),
    quotas: Array.from(problem.quotaSeats, (seats, quota) => ({
      objects: objects.filter((_, object) => problem.quotaOf[object] === quota),
      seats,
    })),
  };
}

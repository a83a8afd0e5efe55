/** The search that a file's `check` asks for: the same claim, on small problems of the file's kind. */
import { quote } from '../engine/names.js';
import { INELIGIBLE, firstIndifferentAgent, firstMultipleDemand } from '../engine/problem.js';
import type { Problem } from '../engine/problem.js';
import { Refusal } from '../engine/refusal.js';
import type { Analysis } from '../evaluation/analysis.js';
import { claimsOf, vocabularyOf } from '../evaluation/expressions.js';
import type { Occurrence } from '../evaluation/scope.js';
import type { Span } from '../syntax/lexemes.js';
import { DEFAULT_SEARCH, LARGEST_SEARCH } from './search.js';
import type { Search } from './search.js';
import { plainNames } from './sketch.js';
import type { Domain, Names } from './sketch.js';

/** Named allocations that use each other twice double the text at each step. */
const LONGEST_CLAIM = 20_000;

/** For the check at that place in `analysis.checks`. Throws a `Refusal` that says why there can be none. */
export function searchOfCheck(analysis: Analysis, index: number): Search {
  const { problem, checks, syntax } = analysis;
  if (!problem) throw new Refusal('invalid', 'The problem has an error. Correct that first.');
  if (checks[index].claims.length === 0) throw new Refusal('invalid', 'It has an error. Correct that first.');
  const statement = syntax.statements.filter(({ $type }) => $type === 'CheckStatement')[index];
  const mentions: Occurrence[] = [];
  const claim = spelledOut(analysis, statement, mentions);
  const request = { ...DEFAULT_SEARCH, ...domainOf(problem), claim };
  const names = {
    agents: castOf(problem, 'agents', mentions, claim),
    objects: castOf(problem, 'objects', mentions, claim),
  };
  const plain = [names.agents, names.objects].every((cast) => cast === undefined);
  const all = {
    ...plainNames(request),
    ...(names.agents && { agents: names.agents }),
    ...(names.objects && { objects: names.objects }),
  };
  claimsOf(vocabularyOf(all), claim);
  return plain ? request : { ...request, names: all, agents: all.agents.length, objects: all.objects.length };
}

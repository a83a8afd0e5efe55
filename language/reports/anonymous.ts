/**
 * A report that names no agent. The writers are handed a problem without the names, so none can slip through, and
 * they leave out whatever has a row for each agent.
 */
import type { ClassRule } from '../analysis/class-rules.js';
import type { Band } from '../analysis/rankings/bands.js';
import type { Terms } from '../analysis/terms.js';
import type { Allocation } from '../engine/model/allocation.js';
import type { Problem } from '../engine/model/problem.js';
import { hiddenNames, isNumeral } from './names.js';
import type { RunReport } from './report.js';

const WORD = /[^\s\p{P}<>~=+≻]+/gu;
const FLAG = /^(yes|no|y|n|x|true|false|0|1)$/i;
/** No name of more words than this is looked for as a whole. */
const MOST_WORDS = 8;

export function withoutNames(problem: Problem): Problem {
  const { agents, reserves } = problem;
  const mask = nameMask(agents);
  const at = reserves?.at.map((its) => its.map((reserve) => ({ ...reserve, name: mask(reserve.name) })));
  return { ...problem, agents: hiddenNames(agents.length), reserves: reserves && { ...reserves, at: at! } };
}

export function anonymized(report: RunReport): RunReport {
  const problem = withoutNames(report.problem);
  const mask = nameMask(report.problem.agents);
  const hidden = new Map(report.problem.agents.map((name, agent) => [name, problem.agents[agent]]));
  const hideDeclined = (allocation: Allocation): Allocation => {
    const { draw, byPool } = allocation;
    if (!draw?.offers) return allocation;
    const declined = draw.offers.declined.map((name) => hidden.get(name) ?? '');
    const offers = { ...draw.offers, declined };
    return { ...allocation, draw: { ...draw, offers }, byPool: byPool && hideDeclined(byPool) };
  };
  const results = report.results.map((result) => ({
    ...result,
    name: mask(result.name),
    terms: result.terms && maskedTerms(result.terms, mask),
    allocation: hideDeclined(result.allocation),
  }));
  return { ...report, title: mask(report.title), problem, results };
}

/** A class that is defined by a text, such as a surname, loses its definition. */
function maskedTerms(terms: Terms, mask: (text: string) => string): Terms {
  const masked = <Named extends { name: string }>(named: Named): Named => ({
    ...named,
    name: mask(named.name),
  });
  const isImpersonal = ({ value, comparison }: ClassRule): boolean =>
    value === undefined || /[<>]/.test(comparison) || FLAG.test(value);
  const maskedBand = ({ who, ...band }: Band): Band => ({
    ...band,
    who: typeof who === 'object' ? who.map((names) => names.map(mask)) : who,
  });
  return {
    ...terms,
    priorities: terms.priorities?.map((each) => each && { ...each, bands: each.bands.map(maskedBand) }),
    classes: terms.classes?.filter(isImpersonal).map(masked),
    weights: terms.weights?.map(masked),
    quotas: terms.quotas?.map((name) => name && mask(name)),
  };
}

/**
 * Puts `…` for each agent in what a user wrote, such as `ttc(order: ana > ben)` or the title `appeal-ana`. A number
 * counts as a name only in an expression that has options or rows.
 */
function nameMask(agents: readonly string[]): (text: string) => string {
  const keyOf = (words: readonly string[]): string => words.join(' ').normalize('NFC').toLowerCase();
  const names = new Set(agents.map((name) => keyOf(name.match(WORD)?.slice(0, MOST_WORDS) ?? [])));
  return (text) => {
    const words = [...text.matchAll(WORD)];
    const isName = (from: number, count: number): boolean => {
      const key = keyOf(words.slice(from, from + count).map(([word]) => word));
      return names.has(key) && (!isNumeral(key) || text.includes(':'));
    };
    let [masked, done] = ['', 0];
    for (let at = 0; at < words.length; at++) {
      let count = Math.min(MOST_WORDS, words.length - at);
      while (count > 0 && !isName(at, count)) count--;
      if (count === 0) continue;
      masked += `${text.slice(done, words[at].index)}…`;
      at += count - 1;
      done = words[at].index + words[at][0].length;
    }
    return masked + text.slice(done);
  };
}

import { amountAt } from '../engine/model/allocation.js';
import type { Allocation } from '../engine/model/allocation.js';
import { spell } from '../engine/names.js';
import { NOTHING, pairOf } from '../engine/model/problem.js';
import type { Problem } from '../engine/model/problem.js';
import type { Ratio } from '../engine/ratio.js';
import { choiceNumbers } from './choices.js';
import { visible } from './escape.js';
import { readableNumber } from './numbers.js';

/** The rank of an object that is not on the agent's list. */
export const UNLISTED = -1;
/** How many characters of written shares are kept for reuse. */
const KEPT_CHARACTERS = 32_000_000;

/** Where an object stands in an agent's list. Both count from 0, or are `UNLISTED`. */
export interface Standing {
  readonly object: number;
  /** Its tie class. */
  readonly rank: number;
  /** Which choice she would call it: see `choiceNumbers`. */
  readonly choice: number;
}

/** One of an agent's entries in an allocation. */
export interface Holding extends Standing {
  readonly entry: number;
}

/** An agent's odds in her order of preference: `b 1/2, a 1/4, c 1/4`; `b` for a sure thing; or `none`. */
export function oddsOf(problem: Problem, allocation: Allocation, agent: number, digits?: number): string {
  return oddsWriter(problem, allocation, digits)(agent);
}

/** `oddsOf` for many agents of one allocation. */
export function oddsWriter(
  problem: Problem,
  allocation: Allocation,
  digits?: number,
): (agent: number) => string {
  const shareText = shareWriter(allocation, (share) => readableNumber(share, digits));
  const objects = nameTexts(problem.objects);
  return (agent) => {
    const holdings = holdingsOf(problem, allocation, agent);
    if (holdings.length === 0) return 'none';
    const sure = holdings.every(({ entry }) => amountAt(allocation, entry) === allocation.denominator);
    return holdings
      .map(({ entry, object }) => objects[object] + (sure ? '' : ` ${shareText(entry)}`))
      .join(', ');
  };
}

/** A name in plain text: as a file spells it, and on one line. */
export function nameText(name: string): string {
  return visible(spell(name));
}

const spelled = new WeakMap<readonly string[], string[]>();

/** `nameText` of each, worked out once. */
export function nameTexts(names: readonly string[]): readonly string[] {
  if (!spelled.has(names)) spelled.set(names, names.map(nameText));
  return spelled.get(names)!;
}

/** An agent's entries in her order of preference. Objects that she did not list come last. */
export function holdingsOf(problem: Problem, allocation: Allocation, agent: number): Holding[] {
  const { preferences } = problem;
  const first = allocation.start[agent];
  if (allocation.start[agent + 1] === first + 1) {
    const { object, rank, choice } = standingOf(problem, agent, allocation.object[first]);
    return [{ entry: first, object, rank, choice }];
  }
  const choices = choiceNumbers(problem);
  const entries = new Map<number, number>();
  for (const entry of entriesOf(allocation, agent)) entries.set(allocation.object[entry], entry);
  const holdings: Holding[] = [];
  for (let pair = preferences.start[agent]; entries.size > 0 && pair < preferences.start[agent + 1]; pair++) {
    const object = preferences.object[pair];
    const entry = entries.get(object);
    if (entry === undefined) continue;
    holdings.push({ entry, object, rank: preferences.rank[pair], choice: choices[pair] });
    entries.delete(object);
  }
  for (const [object, entry] of entries) holdings.push({ entry, object, rank: UNLISTED, choice: UNLISTED });
  return holdings;
}

export function standingOf(problem: Problem, agent: number, object: number): Standing {
  const pair = pairOf(problem, agent, object);
  if (pair < 0) return { object, rank: UNLISTED, choice: UNLISTED };
  return { object, rank: problem.preferences.rank[pair], choice: choiceNumbers(problem)[pair] };
}

/** An agent's entries, in the objects' declared order. */
export function entriesOf({ start, object }: Allocation, agent: number): number[] {
  const entries: number[] = [];
  for (let entry = start[agent]; entry < start[agent + 1]; entry++) entries.push(entry);
  return entries.sort((a, b) => object[a] - object[b]);
}

/** Writes the share of an entry. Many entries lie between the same two levels, and are written once. */
export function shareWriter(
  allocation: Allocation,
  write: (share: Ratio) => string,
): (entry: number) => string {
  const written = new Map<number, string>();
  let kept = 0;
  return (entry) => {
    const key = allocation.from[entry] * allocation.levels.length + allocation.until[entry];
    let text = written.get(key);
    if (text === undefined) {
      text = write({ n: amountAt(allocation, entry), d: allocation.denominator });
      // The map's own cost for an item counts too.
      kept += text.length + 64;
      if (kept <= KEPT_CHARACTERS) written.set(key, text);
    }
    return text;
  };
}

/** Whether nothing is left to chance. */
export function isAssignment(allocation: Allocation): boolean {
  return allocation.object.every((_, entry) => amountAt(allocation, entry) === allocation.denominator);
}

/** Who gets what in an assignment, with `NOTHING` once for each agent who has no place. */
export function* placementsOf(
  problem: Problem,
  assignment: Allocation,
): Iterable<{ agent: number; object: number; choice: number }> {
  for (let agent = 0; agent < problem.agents.length; agent++) {
    const holdings = holdingsOf(problem, assignment, agent);
    if (holdings.length === 0) yield { agent, object: NOTHING, choice: UNLISTED };
    for (const { object, choice } of holdings) yield { agent, object, choice };
  }
}

import { distancesIn } from '../../data/readers/distances.js';
import { isCalled } from './candidate.js';
import type { TableUse, Tabular } from './candidate.js';
import type { KnownNames } from './known-names.js';
import { onTrial } from './trial.js';

const DISTANCE = /^(?:distances?|walk|walking|entfernung(?:en)?|distancias?)$/;

/** A table that is called so, or has such a column, with a number for pairs of known agents and objects. */
export function findDistances(candidates: readonly Tabular[], known: KnownNames): TableUse | undefined {
  for (const from of candidates) {
    const isHeaded = from.sheet.columns.some(({ words }) => words.some((word) => DISTANCE.test(word)));
    if (!isCalled(from, DISTANCE) && !(isHeaded && from.sheet.columns.length === 3)) continue;
    const trial = onTrial(from, known, distancesIn);
    const { agent, object, layout } = trial.content ?? {};
    const isKnown = (id: number, pair: number): boolean =>
      id < known.agents.length && object![pair] < known.objects.length;
    if (agent && agent.filter(isKnown).length * 2 > agent.length && agent.length > new Set(agent).size)
      return { ...trial, layout };
  }
  return undefined;
}

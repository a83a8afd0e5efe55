import fc from 'fast-check';
import Fraction from 'fraction.js';
import { buildProblem, preferencesFrom, priorityFrom } from '../../model/build-problem.js';
import { decide } from '../../decide.js';
import { markets } from '../../testing/markets.js';
import type { Market } from '../../testing/markets.js';
import { assignments, mean } from './definitions.js';

export const is = (problem, subject, property) =>
  decide(problem, { kind: 'is', subject, property, negated: false });

/** A matrix from rows such as `'0 1/2 1/2'`. */
export const table = (...rows: string[]) =>
  rows.map((row) => row.split(/ +/).map((share) => new Fraction(share)));

/** Agents 1, 2, … and objects a, b, …, from rankings such as `'b ac'` (b > a ~ c) and `'1 23'`. */
export function textbook(preferences: string[], priorities: string[] = [], parts = {}) {
  const agents = preferences.map((_, agent) => `${agent + 1}`);
  const objects = [...new Set(preferences.join('').replaceAll(' ', ''))].sort();
  const ranking = (text, names) =>
    text
      .split(' ')
      .filter(Boolean)
      .map((tie) => [...tie].map((name) => names.indexOf(name)));
  return buildProblem({
    agents,
    objects,
    preferences: preferencesFrom(preferences.map((text) => ranking(text, objects))),
    priorities: objects.map((_, object) =>
      priorityFrom(
        ranking(priorities[object]?.replace('!', '') ?? '', agents),
        priorities[object]?.endsWith('!') ? 'ineligible' : 'last',
      ),
    ),
    ...parts,
  });
}

export const EXAMPLE_1 = textbook(['b c a', 'b a c', 'a c b'], ['1 23', '3 12', '2 1 3']);
export const EXAMPLE_3 = textbook(['b c a', 'b a c', 'a b c'], ['1 23', '3 12', '2 1 3']);
export const TODAY = table('0 1/2 1/2', '1/6 1/2 1/3', '5/6 0 1/6');

/** Markets with every feature. Owners are already first in `classes`, and list what they own. */
export function richMarkets(options = {}): fc.Arbitrary<Market> {
  const extras = fc.record({
    demands: fc.oneof(
      { weight: 2, arbitrary: fc.constant([]) },
      fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 2 }),
    ),
    quota: fc.option(fc.nat(2), { freq: 2 }),
    owned: fc.array(fc.tuple(fc.nat(5), fc.nat(5)), { maxLength: 2 }),
  });
  const base = markets({ agents: 4, objects: 4, classes: 2, tiedPreferences: true, ...options });
  return fc.noBias(fc.tuple(base, extras)).map(([market, { demands, quota, owned }]) => {
    const owners = [];
    const classes = market.classes.map((row) => [...row]);
    for (const [agent, object] of owned) {
      const listed = market.preferences[agent]?.flat().includes(object);
      if (!listed || market.capacity[object] === 0 || owners.some((owner) => owner.object === object))
        continue;
      owners.push({ agent, object });
      classes[object][agent] = -1;
    }
    const quotas = quota === null || market.capacity.length < 2 ? [] : [{ objects: [0, 1], seats: quota }];
    return {
      ...market,
      classes,
      owners,
      quotas,
      demand: market.preferences.map((_, agent) => demands[agent] ?? 1),
    };
  });
}

/** A market and any table of shares at all. */
export function wildCases() {
  const share = fc.oneof(
    { weight: 10, arbitrary: fc.constant('0') },
    { weight: 10, arbitrary: fc.constantFrom('1/4', '1/3', '1/2', '1') },
    fc.constantFrom('-1/4', '3/2'),
  );
  const shares = fc.noBias(fc.array(share, { minLength: 16, maxLength: 16 }));
  return fc.tuple(richMarkets(), shares).map(([market, texts]) => ({
    market,
    matrix: market.preferences.map((_, agent) =>
      market.capacity.map((_, object) => new Fraction(texts[4 * agent + object])),
    ),
  }));
}

/** A market and the mean of a few feasible assignments, mostly ones that pass `isLikely`. */
export function lotteryCases(from: fc.Arbitrary<Market>, isLikely, most = 4) {
  const picks = fc.noBias(fc.array(fc.tuple(fc.nat(5), fc.nat(10_000)), { minLength: 1, maxLength: most }));
  return fc.tuple(from, picks).map(([market, chosen]) => {
    const all = assignments(market);
    const likely = all.filter((matrix) => isLikely(market, matrix, all));
    const terms = chosen.map(([kind, index]) =>
      kind > 0 && likely.length > 0 ? likely[index % likely.length] : all[index % all.length],
    );
    return { market, matrix: mean(terms), all, likely };
  });
}

import fc from 'fast-check';
import { exactly, markets, withDemands, withQuotas } from '../../../testing/markets.js';
import { withOwners } from '../../deterministic/testing/cases.js';
import type { PlacingMarket } from './brute-force.js';

export const tied = (size = {}) =>
  markets({ agents: 5, objects: 4, capacity: 3, tiedPreferences: true, ...size });
const perObject = (base, field, values) =>
  base.chain((market) =>
    exactly(market.capacity.length, values).map((each) => ({ ...market, [field]: each })),
  );
const withMinimums = (base) => perObject(base, 'minimum', fc.nat(3));
const withClashes = (base) => perObject(base, 'clashOf', fc.integer({ min: -1, max: 1 }));
const withSilence = (base) =>
  base.chain((market) =>
    exactly(market.preferences.length, fc.boolean()).map((unanswered) => ({ ...market, unanswered })),
  );
const withSecondHomes = (base) =>
  withOwners(base).map((market) => {
    const free = market.capacity.findIndex(
      (seats, a) => seats > 0 && market.owners.every(({ object }) => object !== a),
    );
    const agent = market.demand.findIndex((demand) => demand > 1);
    return free < 0 || agent < 0
      ? market
      : { ...market, owners: [...market.owners, { agent, object: free }] };
  });

export const KINDS = {
  ties: tied(),
  'quotas and demands': withQuotas(withDemands(tied({ agents: 4 }))),
  'owners and quotas': withOwners(withQuotas(tied())),
  'owners of several objects': withSecondHomes(withDemands(tied({ agents: 3 }))),
  minimums: withMinimums(tied({ capacity: 4 })),
  'clashes and minimums': withMinimums(
    withClashes(withDemands(markets({ agents: 4, objects: 4, capacity: 3 }))),
  ),
  slots: withMinimums(markets({ agents: 4, objects: 4, capacity: 3 })).map((market) => ({
    ...market,
    demand: market.preferences.map(() => 2),
    clashOf: market.capacity.map((_, a) => a % 2),
  })),
  'agents who did not answer': withSilence(withMinimums(tied())),
  'minimums, quotas, ties, owners and demands': withMinimums(
    withOwners(withQuotas(withDemands(tied({ agents: 4 })))),
  ),
};

export const rulesOf = (market: PlacingMarket, problem) => ({
  choice: problem.preferences.rank,
  minimum: market.minimum && Int32Array.from(market.minimum),
  neverCloses: Uint8Array.from(market.capacity, (_, a) => +problem.owners.some(({ object }) => object === a)),
  clashOf: market.clashOf && Int32Array.from(market.clashOf),
  unanswered: market.unanswered && Uint8Array.from(market.unanswered),
});

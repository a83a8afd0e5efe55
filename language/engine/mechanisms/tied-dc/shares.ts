import { groupsOf } from '../../algorithms/counting-sort.js';
import { preferFirstOptions } from '../../algorithms/flows/first-options.js';
import { fillingFlow } from '../../algorithms/flows/transport.js';
import type { Context } from '../../context.js';
import type { Claims } from './cutoffs/claims.js';
import { factorToDivide } from './holdings.js';
import type { Holdings } from './holdings.js';

/** The claims of agents who have the same weight, and ask for the same objects over the same time. */
interface Cohort {
  readonly objects: Int32Array;
  readonly claims: number[];
  agents: number;
  amount: bigint;
}

/**
 * The shares at cutoffs that clear the market. Cohort after cohort takes as much of its first object as the later
 * ones allow, then of its second, and so on, and its agents share alike. Objects that are not open stay full.
 */
export function shareOut(claims: Claims, { progress }: Context): Holdings {
  const { market } = claims;
  const cohorts = cohortsOf(claims);
  const options = groupsOf(cohorts.map(({ objects }) => objects));
  const amounts = cohorts.map(({ amount }) => amount);
  const flow = fillingFlow(options, amounts, claims.seats(), claims.openObjects())!;
  const settled = preferFirstOptions(flow, (done) => progress?.('Sharing out tied objects', done)).slice(
    0,
    options.members.length,
  );

  const factor = factorToDivide(settled, (option) => cohorts[flow.claimant[option]].agents);
  const amount = new Array<bigint>(market.object.length).fill(0n);
  settled.forEach((total, option) => {
    if (total === 0n) return;
    const cohort = cohorts[flow.claimant[option]];
    const each = (total * factor) / BigInt(cohort.agents);
    for (const claim of cohort.claims) {
      const size = market.size[claims.kindOf(claim)];
      const pair = market.object.indexOf(options.members[option], market.firstPair[claims.tie[claim]]);
      amount[pair] = size === 1 ? each : each * BigInt(size);
    }
  });
  return { amount, denominator: claims.cutoffs.denominator * factor };
}

/** By their objects, as words in a dictionary, then by weight, start and end. Fillers come last. */
function cohortsOf(claims: Claims): Cohort[] {
  const { market, from, until } = claims;
  const { start, members } = claims.best;
  const isFiller = (claim: number): number => Number(claims.kindOf(claim) >= market.firstFiller);
  const compareObjects = (a: number, b: number): number => {
    for (let [p, q] = [start[a], start[b]]; p < start[a + 1] && q < start[b + 1]; p++, q++) {
      if (members[p] !== members[q]) return members[p] - members[q];
    }
    return start[a + 1] - start[a] - (start[b + 1] - start[b]);
  };
  const compare = (a: number, b: number): number =>
    isFiller(a) - isFiller(b) ||
    compareObjects(a, b) ||
    market.weight[claims.kindOf(a)] - market.weight[claims.kindOf(b)] ||
    from[a] - from[b] ||
    until[a] - until[b];
  const cohorts: Cohort[] = [];
  [...claims.tie.keys()].sort(compare).forEach((claim, at, sorted) => {
    if (at === 0 || compare(sorted[at - 1], claim) !== 0) {
      cohorts.push({
        objects: members.subarray(start[claim], start[claim + 1]),
        claims: [],
        agents: 0,
        amount: 0n,
      });
    }
    const cohort = cohorts[cohorts.length - 1];
    cohort.claims.push(claim);
    cohort.agents += market.size[claims.kindOf(claim)];
    cohort.amount += claims.amount(claim);
  });
  return cohorts;
}

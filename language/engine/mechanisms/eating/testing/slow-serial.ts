import Fraction from 'fraction.js';
import type { Market } from '../../../testing/markets.js';
import { listOf, zeros } from './harness.js';
import { ONE, ZERO, least, range, sum } from '../../../testing/arithmetic.js';

/** Simultaneous eating, with everything worked out afresh at each step. */
export function slowSerial(market: Market, appetite: 'faster' | 'longer' = 'faster'): Fraction[][] {
  const shares = zeros(market);
  const agents = range(shares.length);
  const demand = (agent) => new Fraction(market.demand?.[agent] ?? 1);
  const speed = (agent) => (appetite === 'faster' ? demand(agent) : ONE).mul(market.weight?.[agent] ?? 1);
  const limits = [
    ...market.capacity.map((seats, object) => ({ objects: [object], seats })),
    ...(market.quotas ?? []),
  ];
  const left = ({ objects, seats }) =>
    sum(shares.flatMap((row) => objects.map((a) => row[a])))
      .neg()
      .add(seats);
  for (;;) {
    const closed = limits.filter((limit) => left(limit).equals(ZERO)).flatMap((limit) => limit.objects);
    const dish = agents.map((i) => listOf(market, i).find((a) => !closed.includes(a) && shares[i][a].lt(1)));
    const eaters = agents.filter((i) => dish[i] !== undefined && sum(shares[i]).lt(demand(i)));
    if (eaters.length === 0) return shares;
    const time = least([
      ...eaters.map((i) => demand(i).sub(sum(shares[i])).div(speed(i))),
      ...eaters.map((i) => ONE.sub(shares[i][dish[i]]).div(speed(i))),
      ...limits.flatMap((limit) => {
        const rate = sum(eaters.filter((i) => limit.objects.includes(dish[i])).map(speed));
        return rate.gt(0) ? [left(limit).div(rate)] : [];
      }),
    ]);
    for (const i of eaters) shares[i][dish[i]] = shares[i][dish[i]].add(time.mul(speed(i)));
  }
}

import Fraction from 'fraction.js';
import { expect, test } from 'vitest';
import { markets, show } from '../../testing/markets.js';
import { house, shown, zeros } from './testing/harness.js';
import { forAll } from '../../../testing/seeded.js';
import { ONE, least, range, sum } from '../../testing/arithmetic.js';

/** Round by round, an object feeds those of the best unfed class who have had least, until it is gone. */
function slowBoston(market): Fraction[][] {
  const shares = zeros(market);
  const had = (i) => sum(shares[i]);
  for (const round of range(market.capacity.length)) {
    market.capacity.forEach((seats, a) => {
      for (;;) {
        const left = sum(shares.map((row) => row[a]))
          .neg()
          .add(seats);
        const asking = range(shares.length).filter(
          (i) => market.preferences[i][round]?.[0] === a && had(i).lt(1),
        );
        const best = Math.min(...asking.map((i) => market.classes[a][i]));
        if (best === Infinity || left.equals(0)) return;
        const rivals = asking.filter((i) => market.classes[a][i] === best);
        const low = least(rivals.map(had));
        const fed = rivals.filter((i) => had(i).equals(low));
        const next = least([ONE, ...rivals.map(had).filter((time) => time.gt(low))]);
        const amount = least([next.sub(low), left.div(fed.length)]);
        for (const i of fed) shares[i][a] = shares[i][a].add(amount);
      }
    });
  }
  return shares;
}

test('it agrees with feeding the hungriest first', () => {
  forAll(markets({ agents: 10, objects: 6, classes: 2 }), 300, (market) =>
    expect(shown('prob-boston', market)).toEqual(show(slowBoston(market))),
  );
});

test('a choice without seats costs its round', () => {
  expect(shown('prob-boston', house(['ab', 'b'], [0, 1]))).toEqual(['0 0', '0 1']);
});

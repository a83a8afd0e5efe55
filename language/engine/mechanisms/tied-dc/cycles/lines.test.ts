import { expect, test } from 'vitest';
import { runs } from '../../../../testing/seeded.js';
import { range } from '../../../testing/arithmetic.js';
import { toProblem } from '../../../testing/markets.js';
import { greatestCutoffs } from '../cutoffs/greatest.js';
import { tiedMarketOf } from '../market.js';
import { shareOut } from '../shares.js';
import { tieHeavyMarket } from '../testing/markets.js';
import { directionOf } from './direction.js';
import { Lines } from './lines.js';
import { routesTo, routesToGather } from './routes.js';
import { moveAlong } from './stride.js';
import { suspectsAmong } from './suspects.js';

function stateOf({ market, reach, room, fallback, firstInLine, holders, takers, linksIn, linksOut }) {
  const links = range(market.objects).map((object) =>
    [linksIn, linksOut].map((way) => way.at(object, new Set())),
  );
  return { reach, room, fallback, firstInLine, holders, takers, links };
}

test('after every move, the lines and the kept passes are those that the new holdings give', () => {
  let moves = 0;
  for (const seed of [65, 206, 542, 611, 800, 870, 1125, 1166, 1226, 1322, 1484, ...range(runs(15))]) {
    const market = tiedMarketOf(
      toProblem(tieHeavyMarket(seed, { size: 2, quotas: seed % 4 === 3, weights: seed % 3 === 2 })),
    );
    const lines = new Lines(market, shareOut(greatestCutoffs(market, {}), {}));
    stateOf(lines);
    for (const root of range(market.objects)) {
      const offer = () => routesTo(lines, root, suspectsAmong(range(market.objects), lines));
      for (const find of [() => routesToGather(lines, root), offer]) {
        const routes = find();
        if (!routes || !moveAlong(lines, directionOf(routes))) continue;
        expect(stateOf(lines)).toEqual(stateOf(new Lines(market, lines)));
        moves++;
      }
    }
  }
  expect(moves).toBeGreaterThan(15);
});

import Fraction from 'fraction.js';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fromMatrix, toMatrix } from '../testing/markets.js';
import { roundOdds } from './round.js';
import { problemFor } from './testing/odds.js';
import { slowDraw } from './testing/slow-draw.js';

const PAGE = readFileSync(new URL('../../../docs/reference/draws.md', import.meta.url), 'utf8');

/** The rows of the page's table whose first heading is this. */
function table(heading) {
  const lines = PAGE.match(new RegExp(`^\\| ${heading} .*(\\r?\\n\\|.*)+`, 'm'))[0].split('\n');
  const [header, , ...rows] = lines.map((line) =>
    line
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
  return { header, rows };
}

const { header, rows } = table('agent');
const odds = {
  agents: rows.map(([name]) => name),
  objects: header.slice(1),
  shares: rows.map((row) => row.slice(1).map((share) => new Fraction(share))),
  quotas: [[1, 2]],
};
const named = (held) => held.map((object) => odds.objects[object]).join(', ') || 'none';

test.each(table('seed').rows)('the published vector for the seed %s holds', (cell, ...expected) => {
  const seed = cell.slice(1, -1);
  expect(slowDraw(odds, seed).objectsOf.map(named)).toEqual(expected);
  for (const spelling of [seed, seed.normalize('NFD')]) {
    const drawn = toMatrix(
      roundOdds(problemFor(odds), fromMatrix(odds.shares), spelling),
      odds.objects.length,
    );
    expect(drawn.map((row) => named([...row.keys()].filter((object) => row[object].equals(1))))).toEqual(
      expected,
    );
  }
});

import fc from 'fast-check';
import Fraction from 'fraction.js';
import { buildProblem, preferencesFrom } from '../../model/build-problem.js';
import type { Odds } from './slow-draw.js';
import { exactly } from '../../testing/markets.js';
import { sum } from '../../testing/arithmetic.js';

/** Each agent's total, each object's and each quota's. */
export function totalsOf(shares: Fraction[][], quotas: number[][] = []) {
  const columns = shares[0].map((_, object) => sum(shares.map((row) => row[object])));
  return { rows: shares.map(sum), columns, groups: quotas.map((group) => sum(group.map((o) => columns[o]))) };
}

/** The problem with the tightest demands, capacities and quotas that these odds keep. */
export function problemFor({ agents, objects, shares, quotas = [] }: Odds) {
  const { rows, columns, groups } = totalsOf(shares, quotas);
  const up = (total) => total.ceil().valueOf();
  return buildProblem({
    agents,
    objects,
    preferences: preferencesFrom(agents.map(() => objects.map((_, object) => [object]))),
    demand: rows.map((total) => Math.max(1, up(total))),
    capacity: columns.map(up),
    quotas: quotas.map((group, quota) => ({ objects: group, seats: up(groups[quota]) })),
  });
}

const NAMES = ['1', '10', '2', 'Zoë', 'a', '__proto__', '\uff5e', '😀'];

/** Means of a few assignments. Small weights make totals whole, and huge ones make shares long or tiny. */
export const anyOdds: fc.Arbitrary<Odds> = fc.noBias(
  fc
    .tuple(
      fc.shuffledSubarray(NAMES, { minLength: 1, maxLength: 6 }),
      fc.shuffledSubarray(NAMES, { minLength: 1, maxLength: 5 }),
    )
    .chain(([agents, objects]) => {
      const weight = fc.oneof({ weight: 6, arbitrary: fc.bigInt(1n, 4n) }, fc.bigInt(1n, 10n ** 30n));
      const held = fc.subarray([...objects.keys()], { maxLength: Math.min(2, objects.length) });
      const terms = fc.array(fc.tuple(weight, exactly(agents.length, held)), { minLength: 1, maxLength: 4 });
      return fc.tuple(terms, exactly(objects.length, fc.nat(3))).map(([lottery, groupOf]) => {
        const whole = lottery.reduce((total, [part]) => total + part, 0n);
        const share = (i, o) =>
          sum(lottery.map(([part, rows]) => new Fraction(rows[i].includes(o) ? part : 0n, whole)));
        const quotas = [0, 1].map((quota) => [...objects.keys()].filter((o) => groupOf[o] === quota));
        return { agents, objects, quotas, shares: agents.map((_, i) => objects.map((_, o) => share(i, o))) };
      });
    }),
);

/** Whether every share and every total of the assignment is that of the odds, rounded up or down. */
export function isRoundingOf({ shares, quotas }: Odds, assignment: Fraction[][]): boolean {
  const numbers = (matrix) => [...matrix.flat(), ...Object.values(totalsOf(matrix, quotas)).flat()];
  const rounded = numbers(assignment);
  return numbers(shares).every((x, at) => x.floor().equals(rounded[at]) || x.ceil().equals(rounded[at]));
}

/** Efficiency and ex-post properties as linear programs, solved by a textbook simplex method in fractions. */
import Fraction from 'fraction.js';
import { agentsOf, demandOf, eligible, objectsOf, quotaTotal, rankOf, welfare } from './definitions.js';
import { column, sum } from '../../testing/arithmetic.js';

/** The greatest `objective · x` with `x ≥ 0` and each `row · x ≤ bound`. No bound is negative. Bland's rule. */
function maximize(objective, constraints) {
  const tableau = [...constraints, { row: objective.map((value) => -value), bound: 0 }].map(
    ({ row, bound }, at) =>
      [...row, ...constraints.map((_, slack) => Number(slack === at)), bound].map(
        (value) => new Fraction(value),
      ),
  );
  const basis = constraints.map((_, at) => objective.length + at);
  for (;;) {
    const entering = tableau
      .at(-1)
      .slice(0, -1)
      .findIndex((value) => value.s < 0);
    if (entering < 0) return tableau.at(-1).at(-1);
    const ratio = (at) => tableau[at].at(-1).div(tableau[at][entering]);
    const [leaving] = [...basis.keys()]
      .filter((at) => tableau[at][entering].gt(0))
      .sort((a, b) => ratio(a).compare(ratio(b)) || basis[a] - basis[b]);
    const pivot = tableau[leaving].map((value) => value.div(tableau[leaving][entering]));
    tableau.forEach((row, at) => {
      if (at === leaving) tableau[at] = pivot;
      else if (row[entering].n !== 0n)
        tableau[at] = row.map((value, k) =>
          pivot[k].n === 0n ? value : value.sub(pivot[k].mul(row[entering])),
        );
    });
    basis[leaving] = entering;
  }
}

/** For each eligible class, the object's shares in it or better; then minus the shares of the ineligible. */
function objectWelfare(market, a, shares) {
  const classes = [...new Set(market.classes[a].filter(Number.isFinite))];
  const upTo = (level) => sum(shares.filter((_, i) => market.classes[a][i] <= level));
  return [...classes.map(upTo), sum(shares.filter((_, i) => !eligible(market, i, a))).neg()];
}

/** Every number that a trade may not lower. */
export const interests = (market, matrix, twoSided) => [
  ...agentsOf(market).flatMap((i) => welfare(market, i, matrix[i])),
  ...(twoSided ? objectsOf(market).flatMap((a) => objectWelfare(market, a, column(matrix, a))) : []),
];

/** Whether some feasible change raises the sum of all interests, and lowers none. */
export function canBeImproved(market, matrix, twoSided) {
  const changes = [];
  for (const i of agentsOf(market)) {
    for (const a of objectsOf(market)) {
      const unit = (sign) =>
        matrix.map((row, j) => row.map((_, b) => new Fraction(i === j && a === b ? sign : 0)));
      if (matrix[i][a].gt(0)) changes.push({ step: unit(-1), most: matrix[i][a] });
      const mayGain = rankOf(market, i, a) < Infinity && eligible(market, i, a);
      if (mayGain) changes.push({ step: unit(1), most: matrix[i][a].neg().add(1) });
    }
  }
  const limit = (total, most) => ({
    row: changes.map(({ step }) => total(step)),
    bound: total(matrix).neg().add(most),
  });
  const effects = changes.map(({ step }) => interests(market, step, twoSided));
  const constraints = [
    ...changes.map(({ most }, at) => ({ row: changes.map((_, k) => Number(k === at)), bound: most })),
    ...agentsOf(market).map((i) => limit((M) => sum(M[i]), demandOf(market, i))),
    ...objectsOf(market).map((a) => limit((M) => sum(column(M, a)), market.capacity[a])),
    ...(market.quotas ?? []).map((quota) => limit((M) => quotaTotal(M, quota), quota.seats)),
    ...interests(market, matrix, twoSided).map((_, k) => ({
      row: effects.map((effect) => effect[k].neg()),
      bound: 0,
    })),
  ];
  return maximize(
    effects.map((effect) => sum(effect).valueOf()),
    constraints,
  ).gt(0);
}

/** Whether the matrix is a weighted mean of these assignments. */
export function isMeanOf(matrix, assignments) {
  const target = [...matrix.flat(), new Fraction(1)];
  const columns = assignments.map((assignment) => [...assignment.flat(), new Fraction(1)]);
  const constraints = target.map((bound, k) => ({ row: columns.map((values) => values[k]), bound }));
  return maximize(
    columns.map((values) => sum(values).valueOf()),
    constraints,
  ).equals(sum(target));
}

/** The definitions read slowly, over all pairs of agents, in fractions. They share no code with the engine. */
import Fraction from 'fraction.js';
import { ZERO, column, sum } from '../../testing/arithmetic.js';

export const agentsOf = (market) => [...market.preferences.keys()];
export const objectsOf = (market) => [...market.capacity.keys()];
export const demandOf = (market, i) => market.demand?.[i] ?? 1;
export const quotaTotal = (matrix, quota) => sum(quota.objects.flatMap((a) => column(matrix, a)));
export const eligible = (market, i, a) => market.classes[a][i] !== Infinity;

export function rankOf(market, i, a) {
  const rank = market.preferences[i].findIndex((tie) => tie.includes(a));
  return rank < 0 ? Infinity : rank;
}

/** F(R_i, a, ·) for any row of shares. Having nothing is better than an unacceptable object. */
export function reach(market, i, a, row) {
  if (rankOf(market, i, a) === Infinity) return new Fraction(demandOf(market, i));
  return sum(row.filter((_, b) => rankOf(market, i, b) <= rankOf(market, i, a)));
}

/** Her reach at each tie class, and then minus her shares of unacceptable objects. */
export const welfare = (market, i, row) => [
  ...market.preferences[i].map(([a]) => reach(market, i, a, row)),
  sum(row.filter((_, a) => rankOf(market, i, a) === Infinity)).neg(),
];

export function atLeastAsGood(market, i, row, other) {
  const theirs = welfare(market, i, other);
  return welfare(market, i, row).every((value, k) => value.gte(theirs[k]));
}

export const dominates = (market, first, second, agents = agentsOf(market)) =>
  agents.every((i) => atLeastAsGood(market, i, first[i], second[i])) &&
  !agents.every((i) => atLeastAsGood(market, i, second[i], first[i]));

export const waits = (market, matrix, i, a) =>
  rankOf(market, i, a) < Infinity &&
  eligible(market, i, a) &&
  matrix[i][a].lt(1) &&
  reach(market, i, a, matrix[i]).lt(demandOf(market, i));

export const hasRoom = (market, matrix, a) =>
  sum(column(matrix, a)).lt(market.capacity[a]) &&
  (market.quotas ?? []).every(
    (quota) => !quota.objects.includes(a) || quotaTotal(matrix, quota).lt(quota.seats),
  );

export const infeasibleCount = (market, matrix) =>
  matrix.flat().filter((share) => share.lt(0) || share.gt(1)).length +
  matrix.filter((row, i) => sum(row).gt(demandOf(market, i))).length +
  market.capacity.filter((seats, a) => sum(column(matrix, a)).gt(seats)).length +
  (market.quotas ?? []).filter((quota) => quotaTotal(matrix, quota).gt(quota.seats)).length;

function losesAsOwner(market, matrix, i, a) {
  const owned = (market.owners ?? []).filter(({ agent }) => agent === i).map(({ object }) => object);
  const asGood = owned.filter((b) => rankOf(market, i, b) <= rankOf(market, i, a)).length;
  return owned.includes(a) && reach(market, i, a, matrix[i]).lt(Math.min(asGood, demandOf(market, i)));
}

const placeOf = (market, i, a) =>
  objectsOf(market).filter((b) => rankOf(market, i, b) <= rankOf(market, i, a)).length;
const peers = (market, i, j, a) => market.classes[a][i] === market.classes[a][j];

/** Each says whether `i` is wronged at `a`, with `j` as the other agent. */
export const WRONGS = {
  'not-individually-rational': (market, M, i, a) =>
    (M[i][a].gt(0) && (rankOf(market, i, a) === Infinity || !eligible(market, i, a))) ||
    losesAsOwner(market, M, i, a),
  waste: (market, M, i, a) => waits(market, M, i, a) && hasRoom(market, M, a),
  'justified-envy': (market, M, i, a, j) =>
    M[j][a].gt(0) && market.classes[a][i] < market.classes[a][j] && waits(market, M, i, a),
  'ordinal-unfairness': (market, M, i, a, j) =>
    M[j][a].gt(0) &&
    peers(market, i, j, a) &&
    waits(market, M, i, a) &&
    reach(market, i, a, M[i]).lt(reach(market, j, a, M[j])),
  discrimination: (market, M, i, a, j) =>
    M[j][a].gt(0) && peers(market, i, j, a) && waits(market, M, i, a) && M[i][a].lt(M[j][a]),
  rank: (market, M, i, a, j) =>
    M[j][a].gt(0) && waits(market, M, i, a) && placeOf(market, j, a) > placeOf(market, i, a),
};

/** Each agent and object at which that wrong is done, as `agent:object`. */
export const wrongs = (market, matrix, kind) =>
  agentsOf(market).flatMap((i) =>
    objectsOf(market)
      .filter((a) => agentsOf(market).some((j) => WRONGS[kind](market, matrix, i, a, j)))
      .map((a) => `${i}:${a}`),
  );

export const free = (market, matrix, ...kinds) =>
  kinds.every((kind) => wrongs(market, matrix, kind).length === 0);
export const isDeterministic = (matrix) => matrix.flat().every((share) => share.equals(0) || share.equals(1));
export const isExAnteStable = (market, matrix) =>
  free(market, matrix, 'waste', 'not-individually-rational', 'justified-envy') &&
  infeasibleCount(market, matrix) === 0;

export function envies(market, matrix, i, j) {
  const hers = welfare(market, i, matrix[i]);
  const usable = matrix[j].map((share, a) =>
    rankOf(market, i, a) < Infinity && !eligible(market, i, a) ? ZERO : share,
  );
  return welfare(market, i, usable).some((value, k) => hers[k].lt(value) && hers[k].lt(demandOf(market, i)));
}

export const treatedUnequally = (market, matrix, i, j) =>
  demandOf(market, i) === demandOf(market, j) &&
  objectsOf(market).every((a) => rankOf(market, i, a) === rankOf(market, j, a) && peers(market, i, j, a)) &&
  objectsOf(market).some((a) =>
    rankOf(market, i, a) === Infinity
      ? !matrix[i][a].equals(matrix[j][a])
      : !reach(market, i, a, matrix[i]).equals(reach(market, j, a, matrix[j])),
  );

/** Every feasible assignment. */
export function assignments(market) {
  const sets = objectsOf(market).reduce(
    (rows) =>
      rows.flatMap((row) => [
        [...row, 0],
        [...row, 1],
      ]),
    [[]],
  );
  const total = (values) => values.reduce((a, b) => a + b, 0);
  const fits = (rows) =>
    market.capacity.every((seats, a) => total(column(rows, a)) <= seats) &&
    (market.quotas ?? []).every(
      ({ objects, seats }) => total(objects.flatMap((a) => column(rows, a))) <= seats,
    );
  const extend = (found, i) =>
    found
      .flatMap((rows) => sets.filter((row) => total(row) <= demandOf(market, i)).map((row) => [...rows, row]))
      .filter(fits);
  const ONE = new Fraction(1);
  return agentsOf(market)
    .reduce(extend, [[]])
    .map((rows) => rows.map((row) => row.map((unit) => (unit ? ONE : ZERO))));
}

export const mean = (matrices) =>
  matrices[0].map((row, i) =>
    row.map((_, a) => sum(matrices.map((matrix) => matrix[i][a])).div(matrices.length)),
  );

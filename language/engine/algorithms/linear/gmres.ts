/** Writes the product of a matrix and `vector` into `result`. */
export type LinearMap = (vector: Float64Array, result: Float64Array) => void;

/**
 * An approximate solution of `map(x) = target` by GMRES (Saad and Schultz 1986), in doubles. It stops when the
 * residual has shrunk by `reduction`, or after `iterations` products.
 */
export function gmres(
  map: LinearMap,
  target: Float64Array,
  reduction: number,
  iterations: number,
): Float64Array {
  const solution = new Float64Array(target.length);
  const basis: Float64Array[] = [];
  const triangle: number[][] = [];
  const rotations: { cos: number; sin: number }[] = [];
  let next = target.slice();
  let length = Math.sqrt(dot(next, next));
  const residual = [length];
  const goal = length * reduction;
  for (let k = 0; k < iterations && Math.abs(residual[k]) > goal; k++) {
    for (let at = 0; at < next.length; at++) next[at] /= length;
    basis.push(next);
    next = new Float64Array(target.length);
    map(basis[k], next);
    const column = basis.map((direction) => {
      const along = dot(next, direction);
      addMultiple(next, -along, direction);
      return along;
    });
    length = Math.sqrt(dot(next, next));
    rotations.forEach(({ cos, sin }, at) => {
      [column[at], column[at + 1]] = [
        cos * column[at] + sin * column[at + 1],
        cos * column[at + 1] - sin * column[at],
      ];
    });
    const pivot = Math.hypot(column[k], length);
    if (pivot === 0) break;
    rotations.push({ cos: column[k] / pivot, sin: length / pivot });
    column[k] = pivot;
    triangle.push(column);
    residual.push(-rotations[k].sin * residual[k]);
    residual[k] *= rotations[k].cos;
  }
  for (let k = triangle.length - 1; k >= 0; k--) {
    const weight = residual[k] / triangle[k][k];
    for (let at = 0; at < k; at++) residual[at] -= weight * triangle[k][at];
    addMultiple(solution, weight, basis[k]);
  }
  return solution;
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

function addMultiple(vector: Float64Array, factor: number, other: Float64Array): void {
  for (let at = 0; at < vector.length; at++) vector[at] += factor * other[at];
}

/** Where a value stands among distinct ascending ids, or -1. */
export function positionIn(ids: Int32Array, id: number): number {
  if (id < ids.length && ids[id] === id) return id;
  let low = 0;
  let high = ids.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ids[middle] < id) low = middle + 1;
    else high = middle;
  }
  return low < ids.length && ids[low] === id ? low : -1;
}

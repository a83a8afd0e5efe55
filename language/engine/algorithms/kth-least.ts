/**
 * The value that sorting the first `length` would put at index `k`, by quickselect (Hoare 1961). It reorders them, and
 * is linear on average.
 */
export function kthLeast(values: Float64Array, length: number, k: number): number {
  for (let low = 0, high = length - 1; low < high;) {
    const pivot = values[k];
    let left = low;
    let right = high;
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const value = values[left];
      values[left++] = values[right];
      values[right--] = value;
    }
    if (right < k) low = left;
    if (k < left) high = right;
  }
  return values[k];
}

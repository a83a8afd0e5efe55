/** The values at these indices. On a million of them it is several times quicker than `map`. */
export function gather(values: Int32Array, indices: Int32Array): Int32Array {
  const gathered = new Int32Array(indices.length);
  for (let at = 0; at < indices.length; at++) gathered[at] = values[indices[at]];
  return gathered;
}

/** A growing `Int32Array`. */
export class IntList {
  length = 0;
  private values: Int32Array;

  /** A good guess of the length spares the copies of growing. */
  constructor(expected = 0) {
    this.values = new Int32Array(Math.max(16, expected));
  }

  push(value: number): void {
    if (this.length === this.values.length) this.grow();
    this.values[this.length++] = value;
  }

  get(index: number): number {
    return this.values[index];
  }

  gather(indices: Int32Array): Int32Array {
    return gather(this.values, indices);
  }

  toArray(): Int32Array {
    return this.values.slice(0, this.length);
  }

  /** As `toArray` without the copy, for what is not kept or posted: it holds on to the spare room too. */
  view(): Int32Array {
    return this.values.subarray(0, this.length);
  }

  private grow(): void {
    const larger = new Int32Array(this.length * 2);
    larger.set(this.values);
    this.values = larger;
  }
}

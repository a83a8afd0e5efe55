/**
 * Many binary heaps of fixed sizes in one array, each of which keeps the items with the least keys of those that
 * it is offered. A heap is put in order only once it is full (Floyd 1964), with its greatest key on top. An offer
 * costs at most the logarithm of its size.
 */
export class BoundedHeaps {
  /** Heap `h` has the slots from `first[h]` up to `first[h + 1]`. */
  readonly first: Int32Array;
  readonly keys: Float64Array;
  readonly items: Int32Array;
  /** For each heap, the least key that it turns away at once. */
  readonly bar: Float64Array;
  private readonly free: Int32Array;

  constructor(sizes: Int32Array) {
    const first = (this.first = new Int32Array(sizes.length + 1));
    sizes.forEach((size, heap) => (first[heap + 1] = first[heap] + size));
    this.keys = new Float64Array(first[sizes.length]);
    this.items = new Int32Array(first[sizes.length]);
    this.bar = new Float64Array(sizes.length);
    this.free = new Int32Array(sizes.length);
  }

  /** Empties every heap. From now on they take keys from 0 up to `limit`. */
  clear(limit: number): void {
    const { first, free, bar } = this;
    for (let heap = 0; heap < bar.length; heap++) {
      free[heap] = first[heap];
      bar[heap] = first[heap] < first[heap + 1] ? limit : -1;
    }
  }

  /** Returns the item that is turned away, which may be this one, or -1 if there was room. */
  offer(heap: number, item: number, key: number): number {
    if (key >= this.bar[heap]) return item;
    if (this.free[heap] < this.first[heap + 1]) {
      this.append(heap, item, key);
      return -1;
    }
    const top = this.first[heap];
    const worst = this.items[top];
    this.siftDown(heap, top, item, key);
    this.bar[heap] = this.keys[top];
    return worst;
  }

  private append(heap: number, item: number, key: number): void {
    const { first, keys, items } = this;
    const slot = this.free[heap]++;
    keys[slot] = key;
    items[slot] = item;
    if (slot + 1 < first[heap + 1]) return;
    const top = first[heap];
    for (let at = top + ((slot - top - 1) >> 1); at >= top; at--)
      this.siftDown(heap, at, items[at], keys[at]);
    this.bar[heap] = keys[top];
  }

  /** Puts the item in the heap, in place of whatever is at `from`. */
  private siftDown(heap: number, from: number, item: number, key: number): void {
    const { keys, items } = this;
    const top = this.first[heap];
    const end = this.first[heap + 1];
    let at = from;
    for (let child = 2 * at - top + 1; child < end; child = 2 * at - top + 1) {
      if (child + 1 < end) child += Number(keys[child + 1] > keys[child]);
      if (keys[child] < key) break;
      keys[at] = keys[child];
      items[at] = items[child];
      at = child;
    }
    keys[at] = key;
    items[at] = item;
  }
}

/**
 * A binary heap (Williams 1964) of the items 0, 1, 2, …, least key first, in which an item's key can change.
 * A change costs the logarithm of their number.
 */
export class EventQueue {
  private readonly heap: number[] = [];
  private readonly keys: number[] = [];
  private readonly places: number[] = [];

  /** The least key, or `Infinity` where no item is due. */
  get firstKey(): number {
    return this.keys[this.heap[0]] ?? Infinity;
  }

  get first(): number {
    return this.heap[0];
  }

  /** Adds the next item, which is not due until it is given a key. */
  add(): number {
    const item = this.keys.push(Infinity) - 1;
    this.put(item, item);
    return item;
  }

  set(item: number, key: number): void {
    const { heap, keys } = this;
    let place = this.places[item];
    keys[item] = key;
    while (place > 0 && keys[heap[(place - 1) >> 1]] > key) {
      this.put(heap[(place - 1) >> 1], place);
      place = (place - 1) >> 1;
    }
    for (let child = 2 * place + 1; child < heap.length; child = 2 * place + 1) {
      if (child + 1 < heap.length && keys[heap[child + 1]] < keys[heap[child]]) child++;
      if (keys[heap[child]] >= key) break;
      this.put(heap[child], place);
      place = child;
    }
    this.put(item, place);
  }

  private put(item: number, place: number): void {
    this.heap[place] = item;
    this.places[item] = place;
  }
}

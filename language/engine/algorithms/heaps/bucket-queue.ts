import { EventQueue } from './event-queue.js';

/**
 * A priority queue for items of which many have the same key (Dial 1969). Those share a bucket, and only the buckets
 * are kept in a heap. So an item costs constant time, and each different key a logarithm.
 */
export class BucketQueue {
  private readonly buckets = new Map<number, number[]>();
  private readonly keys = new EventQueue();

  add(item: number, key: number): void {
    if (this.buckets.get(key)?.push(item)) return;
    this.buckets.set(key, [item]);
    this.keys.set(this.keys.add(), key);
  }

  /** Takes out all the items with the least key. */
  takeLeast(): { key: number; items: number[] } | undefined {
    const key = this.keys.firstKey;
    const items = this.buckets.get(key);
    if (!items) return undefined;
    this.buckets.delete(key);
    this.keys.set(this.keys.first, Infinity);
    return { key, items };
  }
}

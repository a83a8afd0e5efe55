import { IntList } from '../../engine/int-list.js';

/** Remembers a number for each distinct run of a file's bytes: a hash table that makes no strings (FNV-1a, linear probing). */
export class ByteInterner {
  /** An entry's index plus 1, or 0 for a free slot. */
  private slots = new Int32Array(1024);
  private readonly hashes = new IntList();
  private readonly starts = new IntList();
  private readonly ends = new IntList();
  private readonly values = new IntList();

  constructor(
    private readonly bytes: Uint8Array,
    private readonly valueOf: (from: number, to: number) => number,
  ) {}

  get(from: number, to: number): number {
    const { bytes, slots } = this;
    let hash = 0x811c9dc5 | 0;
    for (let at = from; at < to; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
    hash ^= hash >>> 15;
    let slot = hash & (slots.length - 1);
    for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      const entry = slots[slot] - 1;
      if (this.hashes.get(entry) === hash && this.holds(entry, from, to)) return this.values.get(entry);
    }
    const value = this.valueOf(from, to);
    this.hashes.push(hash);
    this.starts.push(from);
    this.ends.push(to);
    this.values.push(value);
    slots[slot] = this.values.length;
    if (this.values.length * 2 > slots.length) this.grow();
    return value;
  }

  private holds(entry: number, from: number, to: number): boolean {
    const shift = this.starts.get(entry) - from;
    if (this.ends.get(entry) - to !== shift) return false;
    for (let at = from; at < to; at++) if (this.bytes[at] !== this.bytes[at + shift]) return false;
    return true;
  }

  private grow(): void {
    const slots = (this.slots = new Int32Array(this.slots.length * 2));
    for (let entry = 0; entry < this.hashes.length; entry++) {
      let slot = this.hashes.get(entry) & (slots.length - 1);
      while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = entry + 1;
    }
  }
}

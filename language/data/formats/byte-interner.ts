/** A slot holds a run's hash, where it starts, where it ends, and its value. One that ends at 0 is free. */
const [HASH, FROM, TO, VALUE, SLOT] = [0, 1, 2, 3, 4];

/** Remembers a number for each distinct run of a file's bytes: a hash table that makes no strings (FNV-1a, linear probing). */
export class ByteInterner {
  private slots = new Int32Array(1024 * SLOT);
  private count = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly valueOf: (from: number, to: number) => number,
  ) {}

  /** The run is not empty. */
  get(from: number, to: number): number {
    const { bytes, slots } = this;
    let hash = 0x811c9dc5 | 0;
    for (let at = from; at < to; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
    hash ^= hash >>> 15;
    const mask = slots.length - 1;
    let slot = Math.imul(hash, SLOT) & mask;
    for (; slots[slot + TO] !== 0; slot = (slot + SLOT) & mask) {
      if (slots[slot + HASH] === hash && this.holds(slot, from, to)) return slots[slot + VALUE];
    }
    const value = this.valueOf(from, to);
    slots[slot + HASH] = hash;
    slots[slot + FROM] = from;
    slots[slot + TO] = to;
    slots[slot + VALUE] = value;
    if (++this.count * 2 * SLOT > slots.length) this.grow();
    return value;
  }

  private holds(slot: number, from: number, to: number): boolean {
    const { bytes, slots } = this;
    const shift = slots[slot + FROM] - from;
    if (slots[slot + TO] - to !== shift) return false;
    for (let at = from; at < to; at++) if (bytes[at] !== bytes[at + shift]) return false;
    return true;
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(old.length * 2));
    const mask = slots.length - 1;
    for (let entry = 0; entry < old.length; entry += SLOT) {
      if (old[entry + TO] === 0) continue;
      let slot = Math.imul(old[entry + HASH], SLOT) & mask;
      while (slots[slot + TO] !== 0) slot = (slot + SLOT) & mask;
      for (let field = 0; field < SLOT; field++) slots[slot + field] = old[entry + field];
    }
  }
}

/**
 * A slot holds a run's length, its value, and two words: the bytes themselves if they fit, or else their hash and where
 * they start. One of length 0 is free.
 */
const [LENGTH, VALUE, FIRST, SECOND, SLOT] = [0, 1, 2, 3, 4];
const SHORT = 8;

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
    const length = to - from;
    let first = 0;
    let second = 0;
    if (length <= SHORT) {
      for (let at = from; at < to; at++) {
        second = (second << 8) | (first >>> 24);
        first = (first << 8) | bytes[at];
      }
    } else {
      for (let at = from; at < to; at++) first = Math.imul(first ^ bytes[at], 0x01000193);
      second = from;
    }
    const mask = slots.length - 1;
    let slot = homeOf(length, first, second) & mask;
    for (; slots[slot + LENGTH] !== 0; slot = (slot + SLOT) & mask) {
      if (slots[slot + FIRST] !== first || slots[slot + LENGTH] !== length) continue;
      const known = slots[slot + SECOND];
      if (length <= SHORT ? known === second : this.repeats(known, from, to)) return slots[slot + VALUE];
    }
    const value = this.valueOf(from, to);
    slots[slot + LENGTH] = length;
    slots[slot + VALUE] = value;
    slots[slot + FIRST] = first;
    slots[slot + SECOND] = second;
    if (++this.count * 2 * SLOT > slots.length) this.grow();
    return value;
  }

  private repeats(earlier: number, from: number, to: number): boolean {
    const { bytes } = this;
    for (let at = from; at < to; at++) if (bytes[at] !== bytes[at + earlier - from]) return false;
    return true;
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(old.length * 2));
    const mask = slots.length - 1;
    for (let entry = 0; entry < old.length; entry += SLOT) {
      if (old[entry + LENGTH] === 0) continue;
      let slot = homeOf(old[entry + LENGTH], old[entry + FIRST], old[entry + SECOND]) & mask;
      while (slots[slot + LENGTH] !== 0) slot = (slot + SLOT) & mask;
      for (let field = 0; field < SLOT; field++) slots[slot + field] = old[entry + field];
    }
  }
}

/** The slot at which a search starts, before it is cut to the table's size. */
function homeOf(length: number, first: number, second: number): number {
  let hash = Math.imul(first ^ (first >>> 15), 0x9e3779b1) + (length <= SHORT ? second : 0);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return Math.imul(hash ^ (hash >>> 15), SLOT);
}

import { sha256 } from '@noble/hashes/sha2';
import { utf8ToBytes } from '@noble/hashes/utils';

const KEY_BYTES = 32;
const BLOCK_BITS = 256;

/** The fair coins of a rounding: the bits of SHA-256 in counter mode. Fixed for good by docs/reference/draws.md. */
export class Coins {
  /** The key, then the number of the next block in 8 bytes. */
  private readonly input = new Uint8Array(KEY_BYTES + 8);
  private blocks = 0n;
  private block: Uint8Array = new Uint8Array(0);
  private used = BLOCK_BITS;

  constructor(seed: string) {
    this.input.set(sha256(utf8ToBytes(`alloc round 1\n${seed.normalize('NFC')}`)));
  }

  /** 0 or 1. */
  toss(): number {
    if (this.used === BLOCK_BITS) {
      new DataView(this.input.buffer).setBigUint64(KEY_BYTES, this.blocks++);
      this.block = sha256(this.input);
      this.used = 0;
    }
    const at = this.used++;
    return (this.block[at >> 3] >> (7 - (at & 7))) & 1;
  }

  /** Each whole number from 0 to `bound - 1` with exactly the same chance. */
  below(bound: number): number {
    const bits = 32 - Math.clz32(bound - 1);
    for (;;) {
      let value = 0;
      for (let bit = 0; bit < bits; bit++) value = 2 * value + this.toss();
      if (value < bound) return value;
    }
  }

  /** A copy in random order (Fisher and Yates). */
  shuffled(ids: Int32Array): Int32Array {
    const order = ids.slice();
    for (let last = order.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      const id = order[last];
      order[last] = order[other];
      order[other] = id;
    }
    return order;
  }
}

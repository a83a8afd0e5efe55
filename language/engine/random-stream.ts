/**
 * Seeded randomness for `random(…)` and `indifferences: random`: ChaCha20 (RFC 8439), keyed by SHA-256 of the
 * seed. docs/reference/sampling.md specifies it, and a seed's result must never change.
 */
import { sha256 } from '@noble/hashes/sha2';
import { concatBytes, utf8ToBytes } from '@noble/hashes/utils';

export function seedKey(purpose: 'order' | 'indifferences', seed: string): Uint8Array {
  return sha256(utf8ToBytes(`alloc ${purpose} 1:${seed.normalize('NFC')}`));
}

/** The key that a key gives to one name. */
export function keyFor(key: Uint8Array, name: string): Uint8Array {
  return sha256(concatBytes(key, utf8ToBytes(name)));
}

const WORDS = 2 ** 32;
const CONSTANTS = [0x61707865, 0x3320646e, 0x79622d32, 0x6b206574];
const COUNTER = 12;

/** The streams of 32-bit words under one key, each named by two numbers. */
export class RandomStream {
  private readonly state = new Int32Array(16);
  private readonly block = new Int32Array(16);
  private used = 16;

  constructor(key: Uint8Array) {
    const bytes = new DataView(key.buffer, key.byteOffset);
    this.state.set(CONSTANTS);
    for (let word = 0; word < 8; word++) this.state[4 + word] = bytes.getInt32(4 * word, true);
  }

  /** Goes to the start of a stream. */
  seek(sample: number, index: number): this {
    this.state[COUNTER] = 0;
    this.state[COUNTER + 1] = sample;
    this.state[COUNTER + 2] = index;
    this.used = 16;
    return this;
  }

  /** Fisher and Yates's shuffle, in place. */
  shuffle(items: Int32Array): Int32Array {
    for (let last = items.length - 1; last > 0; last--) {
      const chosen = this.below(last + 1);
      const item = items[chosen];
      items[chosen] = items[last];
      items[last] = item;
    }
    return items;
  }

  /** A uniform whole number below the bound. Words in the last, partial run of `bound` are thrown away. */
  below(bound: number): number {
    for (;;) {
      if (this.used === 16) this.nextBlock();
      const word = this.block[this.used++] >>> 0;
      const runStart = Math.floor(word / bound) * bound;
      if (runStart + bound <= WORDS) return word - runStart;
    }
  }

  private nextBlock(): void {
    const { state, block } = this;
    block.set(state);
    for (let round = 0; round < 10; round++) {
      quarterRound(block, 0, 4, 8, 12);
      quarterRound(block, 1, 5, 9, 13);
      quarterRound(block, 2, 6, 10, 14);
      quarterRound(block, 3, 7, 11, 15);
      quarterRound(block, 0, 5, 10, 15);
      quarterRound(block, 1, 6, 11, 12);
      quarterRound(block, 2, 7, 8, 13);
      quarterRound(block, 3, 4, 9, 14);
    }
    for (let word = 0; word < 16; word++) block[word] += state[word];
    state[COUNTER]++;
    this.used = 0;
  }
}

function quarterRound(words: Int32Array, i: number, j: number, k: number, l: number): void {
  let a = (words[i] + words[j]) | 0;
  let d = rotate(words[l] ^ a, 16);
  let c = (words[k] + d) | 0;
  let b = rotate(words[j] ^ c, 12);
  words[i] = a = (a + b) | 0;
  words[l] = d = rotate(d ^ a, 8);
  words[k] = c = (c + d) | 0;
  b = rotate(b ^ c, 7);
  words[j] = b;
}

function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

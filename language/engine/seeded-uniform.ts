import { sha256 } from '@noble/hashes/sha2';
import { utf8ToBytes } from '@noble/hashes/utils';

/** Numbers in [0, 1) from the generator sfc32, started at the seed's SHA-256. Quick, and not for draws. */
export function seededUniform(seed: string): () => number {
  const digest = new DataView(sha256(utf8ToBytes(seed.normalize('NFC'))).buffer);
  const state = Int32Array.from([0, 4, 8, 12], (offset) => digest.getInt32(offset));
  return () => {
    const result = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + result;
    return (result >>> 0) / 2 ** 32;
  };
}

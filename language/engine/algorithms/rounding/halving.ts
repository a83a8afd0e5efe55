/**
 * Rounds a circulation on a binary grid to whole numbers, one bit at a time from the lowest (Doerr,
 * "Generating Randomized Roundings with Cardinality Constraints and Derandomizations"). An even number of odd
 * arcs meet at each node, so they form closed trails. A coin sends one unit round each trail, one way or the
 * other: that keeps every arc's mean and makes it even. Linear in the arcs for each bit.
 */
import { DIGIT_BITS, addDigit } from './grid.js';
import type { Grid } from './grid.js';
import type { FractionalFlow } from './fractional-flow.js';

interface Coin {
  /** 0 or 1, each with half the chance. */
  toss(): number;
}

/** For each arc, 1 if it is rounded up. */
export function roundGrid(
  network: FractionalFlow,
  grid: Grid,
  coin: Coin,
  progress?: (done: number) => void,
): Uint8Array {
  const value = grid.offset.slice();
  const trails = new Trails(network);
  for (let bit = 0; ; bit++) {
    if (bit % DIGIT_BITS === 0) addDigit(grid, bit, value);
    if (bit === grid.bits) return new Uint8Array(value.map((whole) => whole & 1));
    trails.halve(value, coin);
    progress?.(bit / grid.bits);
  }
}

/** The `k`th odd arc has two slots: `2k` at its tail and `2k + 1` at its head. Slots at a node pair off. */
class Trails {
  private readonly ends: Int32Array;
  private readonly odd: Int32Array;
  private readonly partner: Int32Array;
  /** For each node, the slot that waits there for a partner, or -1. */
  private readonly waiting: Int32Array;
  /** For each odd arc, 1 if it gains a unit, 0 if it loses one, -1 until its trail is walked. */
  private readonly gain: Int8Array;

  constructor({ nodes, ends }: FractionalFlow) {
    this.ends = ends;
    this.odd = new Int32Array(ends.length / 2);
    this.partner = new Int32Array(ends.length);
    this.waiting = new Int32Array(nodes).fill(-1);
    this.gain = new Int8Array(ends.length / 2);
  }

  /** Makes every value even, and halves it. */
  halve(value: Int32Array, coin: Coin): void {
    const { odd, gain } = this;
    let count = 0;
    for (let arc = 0; arc < value.length; arc++) {
      odd[count] = arc;
      count += value[arc] & 1;
      value[arc] >>= 1;
    }
    this.pairOff(count);
    gain.fill(-1, 0, count);
    for (let first = 0; first < count; first++) {
      if (gain[first] < 0) this.walk(coin.toss() ? 2 * first : 2 * first + 1);
      value[odd[first]] += gain[first];
    }
  }

  /** Whether a slot finds another waiting is a coin toss to the processor, so this loop does not branch on it. */
  private pairOff(count: number): void {
    const { ends, odd, partner, waiting } = this;
    for (let slot = 0; slot < 2 * count; slot++) {
      const node = ends[2 * odd[slot >> 1] + (slot & 1)];
      const other = waiting[node];
      const alone = other >> 31;
      partner[slot] = other;
      partner[(other & ~alone) | (slot & alone)] = slot;
      waiting[node] = slot | ~alone;
    }
  }

  /** An arc that the trail enters at its tail gains. */
  private walk(start: number): void {
    const { partner, gain } = this;
    let slot = start;
    do {
      gain[slot >> 1] = ~slot & 1;
      slot = partner[slot ^ 1];
    } while (slot !== start);
  }
}

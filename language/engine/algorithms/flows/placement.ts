import type { Groups } from '../counting-sort.js';

/**
 * How much each claimant has of each object that she accepts, with a list of each object's holders that stays up
 * to date in constant time. An *option* is an index into `options.members`, which are objects.
 */
export class Placement {
  /** For each option. */
  readonly amount: bigint[];
  readonly claimant: Int32Array;
  /** The options with some of an object are in `held`, from `firstHeld[object]` up to `endHeld[object]`. */
  readonly held: Int32Array;
  readonly firstHeld: Int32Array;
  readonly endHeld: Int32Array;
  /** For each option, its place in `held`, or -1. */
  private readonly slot: Int32Array;

  constructor(
    readonly options: Groups,
    objects: number,
  ) {
    const { start, members } = options;
    this.amount = new Array<bigint>(members.length).fill(0n);
    this.claimant = new Int32Array(members.length);
    this.held = new Int32Array(members.length);
    this.slot = new Int32Array(members.length).fill(-1);
    const firstHeld = (this.firstHeld = new Int32Array(objects + 1));
    for (let claimant = 0, option = 0; option < members.length; option++) {
      while (start[claimant + 1] <= option) claimant++;
      this.claimant[option] = claimant;
      firstHeld[members[option] + 1]++;
    }
    for (let object = 0; object < objects; object++) firstHeld[object + 1] += firstHeld[object];
    this.endHeld = firstHeld.slice();
  }

  isHeld(option: number): boolean {
    return this.slot[option] >= 0;
  }

  /** The amount is above 0. */
  add(option: number, amount: bigint): void {
    if (this.isHeld(option)) {
      this.amount[option] += amount;
    } else {
      this.amount[option] = amount;
      this.slot[option] = this.endHeld[this.options.members[option]]++;
      this.held[this.slot[option]] = option;
    }
  }

  /** The amount is above 0, and at most what is there. A holder who leaves is replaced by the last. */
  remove(option: number, amount: bigint): void {
    if ((this.amount[option] -= amount) !== 0n) return;
    const last = this.held[--this.endHeld[this.options.members[option]]];
    this.held[(this.slot[last] = this.slot[option])] = last;
    this.slot[option] = -1;
  }

  move(from: number, to: number, amount: bigint): void {
    this.remove(from, amount);
    this.add(to, amount);
  }
}

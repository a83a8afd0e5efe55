import { groupByKey } from '../counting-sort.js';
import type { Groups } from '../counting-sort.js';
import type { Placement } from './placement.js';

const NONE = -1;
/** An object has about this many times as many claimants as holders. It only steers the search. */
const BACKWARD_COST = 2;

/**
 * The lexicographically greatest flow with the same totals as a placement: claimant after claimant takes as much of
 * her first option as the later ones allow, then of her second, and so on. Returns each option's amount, and
 * empties the placement. The result does not depend on the flow that it starts from.
 */
export function preferFirstOptions(placement: Placement, progress?: (done: number) => void): bigint[] {
  const { start } = placement.options;
  const exchange = new Exchange(placement);
  const settled: bigint[] = [];
  for (let claimant = 0; claimant + 1 < start.length; claimant++) {
    progress?.(claimant / start.length);
    for (let option = start[claimant]; option < start[claimant + 1]; option++) {
      while (exchange.gain(option));
      settled.push(placement.amount[option]);
      if (settled[option] > 0n) placement.remove(option, settled[option]);
    }
  }
  return settled;
}

/** One end of a search. It comes to each object by a move of one claimant, who gives one option and takes another. */
class Frontier {
  readonly reached: number[] = [];
  expanded = 0;
  /** The last search to reach each object, and each claimant. */
  readonly objectSeen: Int32Array;
  readonly claimantSeen: Int32Array;
  readonly given: Int32Array;
  readonly taken: Int32Array;

  constructor({ firstHeld, options }: Placement) {
    this.objectSeen = new Int32Array(firstHeld.length);
    this.given = new Int32Array(firstHeld.length);
    this.taken = new Int32Array(firstHeld.length);
    this.claimantSeen = new Int32Array(options.start.length);
  }

  reach(object: number, search: number, given: number, taken: number): void {
    this.objectSeen[object] = search;
    this.given[object] = given;
    this.taken[object] = taken;
    this.reached.push(object);
  }
}

/** Looks for cycles of moves, breadth first from both ends. */
class Exchange {
  /** No cycle joins two regions. A search that fails splits one, so there are fewer failures than objects. */
  private readonly region: Int32Array;
  private regions = 0;
  private readonly optionsAt: Groups;
  /** From the object that is wanted, and from those that would be given for it. */
  private readonly forward: Frontier;
  private readonly backward: Frontier;
  private search = 0;

  constructor(private readonly placement: Placement) {
    this.region = new Int32Array(placement.firstHeld.length);
    this.optionsAt = groupByKey(placement.options.members, this.region.length);
    this.forward = new Frontier(placement);
    this.backward = new Frontier(placement);
  }

  /** Gives an option more at the cost of its claimant's later ones, if the later claimants can make room. */
  gain(option: number): boolean {
    const { placement, region, forward, backward } = this;
    const { amount, claimant, options } = placement;
    const [gainer, wanted] = [claimant[option], options.members[option]];
    const search = ++this.search;
    for (const frontier of [forward, backward]) {
      frontier.reached.length = frontier.expanded = 0;
      frontier.claimantSeen[gainer] = search;
    }
    forward.reach(wanted, search, NONE, option);
    for (let later = option + 1; later < options.start[gainer + 1]; later++) {
      const object = options.members[later];
      if (region[object] === region[wanted] && amount[later] > 0n)
        backward.reach(object, search, later, NONE);
    }
    const meeting = backward.reached.length > 0 ? this.meet(gainer) : NONE;
    if (meeting !== NONE) this.shift(meeting);
    return meeting !== NONE;
  }

  private meet(gainer: number): number {
    const { forward, backward } = this;
    const waiting = ({ reached, expanded }: Frontier): number => reached.length - expanded;
    for (;;) {
      const frontier = waiting(forward) <= BACKWARD_COST * waiting(backward) ? forward : backward;
      if (waiting(frontier) === 0) {
        this.regions++;
        for (const object of frontier.reached) this.region[object] = this.regions;
        return NONE;
      }
      const object = frontier.reached[frontier.expanded++];
      const meeting = frontier === forward ? this.moveOutOf(object) : this.moveInto(object, gainer);
      if (meeting !== NONE) return meeting;
    }
  }

  private moveOutOf(from: number): number {
    const { region, forward, search } = this;
    const { held, firstHeld, endHeld, claimant } = this.placement;
    const { start, members } = this.placement.options;
    for (let at = firstHeld[from]; at < endHeld[from]; at++) {
      const mover = claimant[held[at]];
      if (forward.claimantSeen[mover] === search) continue;
      forward.claimantSeen[mover] = search;
      for (let option = start[mover]; option < start[mover + 1]; option++) {
        const object = members[option];
        if (forward.objectSeen[object] === search || region[object] !== region[from]) continue;
        forward.reach(object, search, held[at], option);
        if (this.backward.objectSeen[object] === search) return object;
      }
    }
    return NONE;
  }

  private moveInto(to: number, gainer: number): number {
    const { placement, region, backward, search, optionsAt } = this;
    const { claimant } = placement;
    const { start, members } = this.placement.options;
    for (let at = optionsAt.start[to + 1] - 1; at >= optionsAt.start[to]; at--) {
      const mover = claimant[optionsAt.members[at]];
      if (mover <= gainer) break;
      if (backward.claimantSeen[mover] === search) continue;
      backward.claimantSeen[mover] = search;
      for (let option = start[mover]; option < start[mover + 1]; option++) {
        const object = members[option];
        if (
          !placement.isHeld(option) ||
          backward.objectSeen[object] === search ||
          region[object] !== region[to]
        )
          continue;
        backward.reach(object, search, option, optionsAt.members[at]);
        if (this.forward.objectSeen[object] === search) return object;
      }
    }
    return NONE;
  }

  /** Moves as much as it can round the cycle through the object at which the two ends met. */
  private shift(meeting: number): void {
    const { placement, forward, backward } = this;
    const { members } = placement.options;
    const [given, taken]: number[][] = [[], []];
    for (let object = meeting; ; object = members[forward.given[object]]) {
      taken.push(forward.taken[object]);
      if (forward.given[object] === NONE) break;
      given.push(forward.given[object]);
    }
    for (let object = meeting; ; object = members[backward.taken[object]]) {
      given.push(backward.given[object]);
      if (backward.taken[object] === NONE) break;
      taken.push(backward.taken[object]);
    }
    const moved = given.map((option) => placement.amount[option]).reduce((a, b) => (a < b ? a : b));
    for (const option of taken) placement.add(option, moved);
    for (const option of given) placement.remove(option, moved);
  }
}

import type { Placement } from './placement.js';

const NONE = -1;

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

/** Looks for cycles of moves, breadth first. */
class Exchange {
  /** No cycle joins two regions. A search that fails splits one, so there are fewer failures than objects. */
  private readonly region: Int32Array;
  private regions = 0;
  /** The last search to reach each object and claimant, and the options by which it came. */
  private readonly objectSeen: Int32Array;
  private readonly claimantSeen: Int32Array;
  private readonly taken: Int32Array;
  private readonly given: Int32Array;
  /** The last search that may end at each object, and the gainer's option there. */
  private readonly endSeen: Int32Array;
  private readonly endOption: Int32Array;
  private searches = 0;

  constructor(private readonly placement: Placement) {
    const perObject = (): Int32Array => new Int32Array(placement.firstHeld.length);
    [this.region, this.objectSeen, this.taken] = [perObject(), perObject(), perObject()];
    [this.given, this.endSeen, this.endOption] = [perObject(), perObject(), perObject()];
    this.claimantSeen = new Int32Array(placement.options.start.length);
  }

  /** Gives an option more at the cost of its claimant's later ones, if the other claimants can make room. */
  gain(option: number): boolean {
    const { placement, region, given, taken } = this;
    const { amount, claimant, options } = placement;
    const wanted = options.members[option];
    const search = ++this.searches;
    let possible = false;
    for (let later = option + 1; later < options.start[claimant[option] + 1]; later++) {
      const object = options.members[later];
      if (region[object] !== region[wanted] || amount[later] === 0n) continue;
      this.endSeen[object] = search;
      this.endOption[object] = later;
      possible = true;
    }
    this.claimantSeen[claimant[option]] = search;
    const end = possible ? this.findEnd(wanted) : NONE;
    if (end === NONE) return false;
    let moved = amount[this.endOption[end]];
    for (let object = end; object !== wanted; object = options.members[given[object]]) {
      if (amount[given[object]] < moved) moved = amount[given[object]];
    }
    for (let object = end; object !== wanted; object = options.members[given[object]]) {
      placement.move(given[object], taken[object], moved);
    }
    placement.move(this.endOption[end], option, moved);
    return true;
  }

  private findEnd(origin: number): number {
    const { region, objectSeen, claimantSeen, searches: search } = this;
    const { held, firstHeld, endHeld, claimant } = this.placement;
    const { start, members } = this.placement.options;
    const reached = [origin];
    objectSeen[origin] = search;
    for (const from of reached) {
      for (let at = firstHeld[from]; at < endHeld[from]; at++) {
        const mover = claimant[held[at]];
        if (claimantSeen[mover] === search) continue;
        claimantSeen[mover] = search;
        for (let option = start[mover]; option < start[mover + 1]; option++) {
          const object = members[option];
          if (objectSeen[object] === search || region[object] !== region[origin]) continue;
          objectSeen[object] = search;
          this.given[object] = held[at];
          this.taken[object] = option;
          if (this.endSeen[object] === search) return object;
          reached.push(object);
        }
      }
    }
    this.regions++;
    for (const object of reached) region[object] = this.regions;
    return NONE;
  }
}

const NONE = -1;

/** Seats come in *pools*: first the objects, then the quotas, each of which limits some objects together. */
export interface Pools {
  readonly sizes: Float64Array;
  /** For each object, the pool of its quota, or -1. */
  readonly quotaPool: Int32Array;
}

/**
 * A *claim* is a set of objects, any of which will do. It has an *option* for each: those from `first[option]`
 * up to `end[option]` are the options of one claim.
 */
export interface Claims {
  readonly object: Int32Array;
  readonly first: Int32Array;
  readonly end: Int32Array;
  /** How many units the option may hold. */
  readonly limit: Int32Array;
}

/** The region of the pools that may still lead to a free seat. */
export const OPEN = 0;

/**
 * Units of claims in seats, as a flow from claims through objects and quotas. A new unit is seated along an
 * augmenting path (Ford and Fulkerson 1956), on which earlier units move to other options of their claims.
 *
 * A search that fails has found full pools out of which nothing can ever move. They become a *region*, which
 * only a unit taken out of it can enter again. So failures cost one walk over the options for each region.
 */
export class Seating {
  readonly amount: Int32Array;
  /** The caller's clock. It must not go back. */
  time = 0;
  /** The latest time at which the pools that stopped a search were changed. The caller may reset it. */
  blockedSince = 0;
  private readonly limit: Int32Array;
  private readonly sizes: Float64Array;
  private readonly quotaPool: Int32Array;
  private readonly room: Float64Array;
  private readonly members: number[][];
  private readonly region: Int32Array;
  private regions = 0;
  private readonly changed: Float64Array;
  private readonly closedSince: Float64Array;
  /** For each object, a linked list of options with alternatives that have held it. */
  private readonly firstHolder: Int32Array;
  private readonly nextHolder: Int32Array;
  private readonly listed: Uint8Array;
  private readonly search: Search;

  constructor(
    { sizes, quotaPool }: Pools,
    private readonly claims: Claims,
  ) {
    const options = claims.object.length;
    this.amount = new Int32Array(options);
    this.limit = new Int32Array(options);
    this.nextHolder = new Int32Array(options);
    this.listed = new Uint8Array(options);
    this.firstHolder = new Int32Array(quotaPool.length);
    this.sizes = sizes;
    this.quotaPool = quotaPool;
    const pools = this.sizes.length;
    this.room = new Float64Array(pools);
    this.region = new Int32Array(pools);
    this.changed = new Float64Array(pools);
    this.closedSince = new Float64Array(pools);
    this.search = new Search(pools);
    this.members = Array.from({ length: pools - quotaPool.length }, () => []);
    quotaPool.forEach((pool, object) => this.members[pool - quotaPool.length]?.push(object));
  }

  restart(): void {
    this.amount.fill(0);
    this.limit.set(this.claims.limit);
    this.listed.fill(0);
    this.firstHolder.fill(-1);
    this.room.set(this.sizes);
    this.region.fill(OPEN);
    this.changed.fill(0);
    this.time = this.blockedSince = this.regions = 0;
  }

  regionOf(option: number): number {
    return this.region[this.claims.object[option]];
  }

  canGrow(option: number): boolean {
    return this.amount[option] < this.limit[option];
  }

  /** No path will change the option's amount again. */
  freeze(option: number): void {
    this.limit[option] = 0;
  }

  hasFreeSeat(object: number): boolean {
    const quota = this.quotaPool[object];
    return this.room[object] > 0 && (quota === NONE || this.room[quota] > 0);
  }

  /** Adds units to an option, or takes them out, with no regard for room. */
  shift(option: number, units: number): void {
    const { object, first, end } = this.claims;
    this.amount[option] += units;
    this.use(object[option], units);
    const quota = this.quotaPool[object[option]];
    if (quota !== NONE) this.use(quota, units);
    if (this.listed[option] || end[option] - first[option] === 1) return;
    this.listed[option] = 1;
    this.nextHolder[option] = this.firstHolder[object[option]];
    this.firstHolder[object[option]] = option;
  }

  /** Seats one more unit at the option if it can. `home` is `OPEN`, or the region that the unit came from. */
  add(option: number, home: number): boolean {
    const { search } = this;
    search.restart();
    let found = this.reach(this.claims.object[option], home, -1, -1, option);
    for (let at = 0; !found && at < search.length; at++) found = this.expand(search.queue[at], home);
    if (found) this.augment();
    else this.closeRegion();
    return found;
  }

  private use(pool: number, units: number): void {
    this.room[pool] -= units;
    this.changed[pool] = this.time;
  }

  /** Comes to a pool, by a unit that moves from the option `give` to `take`. True if it has a free seat. */
  private reach(pool: number, home: number, parent: number, give: number, take: number): boolean {
    const { search } = this;
    if (this.region[pool] !== home) search.stoppedBy(this.closedSince[pool]);
    else if (search.visit(pool, parent, give, take))
      return pool < this.firstHolder.length && this.hasFreeSeat(pool);
    return false;
  }

  private expand(pool: number, home: number): boolean {
    const objects = this.firstHolder.length;
    if (pool >= objects) {
      const inUse = (object: number): boolean => this.room[object] < this.sizes[object];
      return this.members[pool - objects].some(
        (object) => inUse(object) && this.reach(object, home, pool, -1, -1),
      );
    }
    if (this.room[pool] > 0) this.reach(this.quotaPool[pool], home, pool, -1, -1);
    const { object, first, end } = this.claims;
    for (let holder = this.holderAfter(-1, pool); holder >= 0; holder = this.holderAfter(holder, pool)) {
      for (let other = first[holder]; other < end[holder]; other++) {
        if (this.canGrow(other)) {
          if (this.reach(object[other], home, pool, holder, other)) return true;
        } else if (this.amount[other] > 0) {
          this.search.stoppedBy(this.changed[object[other]]);
        }
      }
    }
    return false;
  }

  /** The object's next holder that can move. Those that cannot are dropped from the list on the way. */
  private holderAfter(previous: number, object: number): number {
    let holder = previous < 0 ? this.firstHolder[object] : this.nextHolder[previous];
    for (
      ;
      holder >= 0 && (this.amount[holder] === 0 || this.limit[holder] === 0);
      holder = this.nextHolder[holder]
    ) {
      this.listed[holder] = 0;
    }
    if (previous < 0) this.firstHolder[object] = holder;
    else this.nextHolder[previous] = holder;
    return holder;
  }

  private augment(): void {
    const { queue, length, parent, give, take } = this.search;
    for (let pool = queue[length - 1]; pool >= 0; pool = parent[pool]) {
      if (take[pool] >= 0) this.shift(take[pool], 1);
      if (give[pool] >= 0) this.shift(give[pool], -1);
    }
  }

  private closeRegion(): void {
    const { queue, length } = this.search;
    let { since } = this.search;
    for (let at = 0; at < length; at++) since = Math.max(since, this.changed[queue[at]]);
    this.blockedSince = Math.max(this.blockedSince, since);
    if (length > 0) this.regions++;
    for (let at = 0; at < length; at++) {
      this.region[queue[at]] = this.regions;
      this.closedSince[queue[at]] = since;
    }
  }
}

/** The tree of a breadth-first search over pools. */
class Search {
  readonly queue: Int32Array;
  readonly parent: Int32Array;
  readonly give: Int32Array;
  readonly take: Int32Array;
  length = 0;
  /** The latest time at which a way on was closed: by a region, or by an option at its limit. */
  since = 0;
  private readonly seen: Uint8Array;

  constructor(pools: number) {
    this.queue = new Int32Array(pools);
    this.parent = new Int32Array(pools);
    this.give = new Int32Array(pools);
    this.take = new Int32Array(pools);
    this.seen = new Uint8Array(pools);
  }

  restart(): void {
    while (this.length > 0) this.seen[this.queue[--this.length]] = 0;
    this.since = 0;
  }

  stoppedBy(time: number): void {
    this.since = Math.max(this.since, time);
  }

  /** False if the pool has been visited. */
  visit(pool: number, parent: number, give: number, take: number): boolean {
    if (this.seen[pool]) return false;
    this.seen[pool] = 1;
    this.queue[this.length++] = pool;
    this.parent[pool] = parent;
    this.give[pool] = give;
    this.take[pool] = take;
    return true;
  }
}

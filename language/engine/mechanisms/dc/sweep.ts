import { groupByKey } from '../../linear/groups.js';
import type { Groups } from '../../linear/groups.js';
import type { Estimate } from './cutoffs.js';
import type { Market, Side } from './market.js';

/** Where the search for a side's optimum starts: every object open, or every object closed. */
export function extremeBound({ objects, tiers }: Market, side: Side): Estimate {
  return {
    tier: side === 'agents' ? tiers.slice() : new Int32Array(objects),
    time: new Float64Array(objects),
  };
}

/**
 * Tightens a bound on the optimal cutoffs, one object at a time. For the agents, an overfull object lowers its
 * cutoff until it fits; for the objects, one with room raises it until it fills. Times stay on the market's
 * grid, where doubles add exactly, and are rounded away from the optimum, so the bound never passes it.
 * A visit costs the size of the tiers that it touches: under strict priorities this is deferred acceptance.
 */
export class Sweep {
  readonly bound: Estimate;
  /** Exact, as all times are on the grid. */
  readonly demand: Float64Array;
  /** For each pair, the time until which the agent has something better. */
  private readonly reached: Float64Array;
  private readonly endOfList: Int32Array;
  /** The pairs of each tier of each object, from the group `firstTier[object]` on. */
  private readonly applicants: Groups;
  private readonly firstTier: Int32Array;
  /** The objects to visit, as a ring. */
  private readonly queue: Int32Array;
  private readonly queued: Uint8Array;
  private head = 0;
  private waiting = 0;
  private work = 0;

  constructor(
    private readonly market: Market,
    private readonly side: Side,
    bound: Estimate,
  ) {
    const { objects, object, pairTier } = market;
    this.bound = { tier: bound.tier.slice(), time: bound.time.slice() };
    this.firstTier = new Int32Array(objects + 1);
    market.tiers.forEach((tiers, at) => (this.firstTier[at + 1] = this.firstTier[at] + tiers));
    const group = object.map((listed, pair) => this.firstTier[listed] + pairTier[pair]);
    this.applicants = groupByKey(group, this.firstTier[objects]);
    this.demand = new Float64Array(objects);
    this.reached = new Float64Array(object.length);
    this.endOfList = new Int32Array(object.length);
    for (let agent = 0; agent < market.agents; agent++) this.place(agent);
    this.queue = new Int32Array(objects);
    this.queued = new Uint8Array(objects);
    for (let listed = 0; listed < objects; listed++) this.review(listed);
  }

  /** Works through about `budget` pairs. True if the grid allows no further move. */
  run(budget: number, onVisit?: () => void): boolean {
    this.work = 0;
    while (this.waiting > 0 && this.work < budget) {
      onVisit?.();
      const object = this.queue[this.head];
      this.head = (this.head + 1) % this.queue.length;
      this.waiting--;
      if (this.side === 'agents') this.lower(object);
      else this.raise(object);
      this.queued[object] = 0;
    }
    return this.waiting === 0;
  }

  private place(agent: number): void {
    const end = this.market.start[agent + 1];
    for (let pair = this.market.start[agent], reached = 0; pair < end; pair++) {
      this.endOfList[pair] = end;
      this.reached[pair] = reached;
      const share = Math.max(0, this.offer(pair) - reached);
      this.demand[this.market.object[pair]] += share;
      reached += share;
    }
  }

  private offer(pair: number): number {
    const object = this.market.object[pair];
    const ahead = this.bound.tier[object] - this.market.pairTier[pair];
    return ahead > 0 ? 1 : ahead < 0 ? 0 : this.bound.time[object];
  }

  private excess(object: number): number {
    return this.demand[object] - this.market.capacity[object];
  }

  private review(object: number): void {
    const excess = this.excess(object);
    if (this.queued[object] || (this.side === 'agents' ? excess <= 0 : excess >= 0)) return;
    this.queued[object] = 1;
    this.queue[(this.head + this.waiting++) % this.queue.length] = object;
  }

  private lower(object: number): void {
    const { tier, time } = this.bound;
    while (this.excess(object) > 0) {
      if (time[object] === 0) {
        tier[object]--;
        time[object] = 1;
      }
      const room = this.consumed(object, time[object]) - this.excess(object);
      this.move(object, room < 0 ? 0 : this.timeFor(object, room, time[object]));
      if (room >= 0) return;
    }
  }

  private raise(object: number): void {
    const { tier, time } = this.bound;
    while (this.excess(object) < 0 && tier[object] < this.market.tiers[object]) {
      const room = this.consumed(object, time[object]) - this.excess(object);
      if (this.consumed(object, 1) >= room) {
        const full = this.timeFor(object, room, 1);
        this.move(object, this.consumed(object, full) > room ? full - 1 / this.market.grid : full);
        return;
      }
      this.move(object, 1);
      tier[object]++;
      time[object] = 0;
    }
  }

  /** What the marginal tier would consume until that time. */
  private consumed(object: number, time: number): number {
    const { start, members } = this.applicants;
    const group = this.firstTier[object] + this.bound.tier[object];
    let sum = 0;
    for (let at = start[group]; at < start[group + 1]; at++)
      sum += Math.max(0, time - this.reached[members[at]]);
    return sum;
  }

  /** The last time, rounded up, at which the marginal tier fits in `room`. It consumes no less by `latest`. */
  private timeFor(object: number, room: number, latest: number): number {
    const { start, members } = this.applicants;
    const { grid } = this.market;
    const group = this.firstTier[object] + this.bound.tier[object];
    for (let time = latest; ;) {
      let consumers = 0;
      let sum = room;
      for (let at = start[group]; at < start[group + 1]; at++) {
        const reached = this.reached[members[at]];
        if (reached >= time) continue;
        consumers++;
        sum += reached;
      }
      const earlier = consumers === 0 ? time : Math.ceil((sum * grid) / consumers) / grid;
      if (earlier >= time) return time;
      time = earlier;
    }
  }

  /** Moves the cutoff within its tier. */
  private move(object: number, time: number): void {
    const { start, members } = this.applicants;
    const group = this.firstTier[object] + this.bound.tier[object];
    const before = this.bound.time[object];
    this.bound.time[object] = time;
    this.work += start[group + 1] - start[group];
    for (let at = start[group]; at < start[group + 1]; at++) {
      const pair = members[at];
      const change = Math.max(time, this.reached[pair]) - Math.max(before, this.reached[pair]);
      if (change === 0) continue;
      this.demand[object] += change;
      this.passOn(pair, Math.max(time, this.reached[pair]));
    }
  }

  /** Tells the rest of an agent's list that she now has `changed` or something better until `time`. */
  private passOn(changed: number, time: number): void {
    const { reached, demand } = this;
    for (let pair = changed + 1; pair < this.endOfList[changed] && reached[pair] !== time; pair++) {
      const offer = this.offer(pair);
      const change = Math.max(0, offer - time) - Math.max(0, offer - reached[pair]);
      reached[pair] = time;
      this.work++;
      if (change === 0) continue;
      demand[this.market.object[pair]] += change;
      this.review(this.market.object[pair]);
      time = Math.max(time, offer);
    }
  }
}

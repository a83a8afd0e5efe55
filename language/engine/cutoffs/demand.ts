import { groupByKey } from '../algorithms/counting-sort.js';
import type { Groups } from '../algorithms/counting-sort.js';
import type { Estimate } from './cutoffs.js';
import type { Market } from './market.js';

/**
 * The demand for each object, kept up to date while cutoffs move one at a time. Times stay on the market's grid,
 * where doubles add exactly. A move costs the size of the tiers that it touches.
 */
export class Demand {
  readonly cutoffs: Estimate;
  /** For each object. Exact, as all times are on the grid. */
  readonly total: Float64Array;
  /** How many pairs the moves have looked at. */
  work = 0;
  /** For each pair, the time until which the agent has something better. */
  private readonly reached: Float64Array;
  private readonly endOfList: Int32Array;
  /** The pairs of each tier of each object, from the group `firstTier[object]` on. */
  private readonly applicants: Groups;
  private readonly firstTier: Int32Array;
  /** The pairs of the tier in hand that a move can affect, and what each has reached. */
  private readonly marginal: Int32Array;
  private readonly marginalReached: Float64Array;
  private marginals = 0;

  /** `onChange` hears of each object whose demand changes because another's cutoff moved. */
  constructor(
    private readonly market: Market,
    { tier, time }: Estimate,
    private readonly onChange?: (object: number) => void,
  ) {
    const { objects, object, pairTier } = market;
    this.cutoffs = { tier: tier.slice(), time: time.slice() };
    const firstTier = (this.firstTier = new Int32Array(objects + 1));
    market.tiers.forEach((tiers, at) => (firstTier[at + 1] = firstTier[at] + tiers));
    const group = new Int32Array(object.length);
    for (let pair = 0; pair < group.length; pair++) group[pair] = firstTier[object[pair]] + pairTier[pair];
    this.applicants = groupByKey(group, firstTier[objects]);
    this.total = new Float64Array(objects);
    this.reached = new Float64Array(object.length);
    this.endOfList = new Int32Array(object.length);
    this.marginal = new Int32Array(market.agents);
    this.marginalReached = new Float64Array(market.agents);
    for (let agent = 0; agent < market.agents; agent++) this.place(agent);
  }

  isOpen(object: number): boolean {
    return this.cutoffs.tier[object] >= this.market.tiers[object];
  }

  /** For each object, how many applicants its largest tier has. */
  largestTiers(): Float64Array {
    const { start } = this.applicants;
    return this.total.map((_, object) => {
      let most = 0;
      for (let group = this.firstTier[object]; group < this.firstTier[object + 1]; group++)
        most = Math.max(most, start[group + 1] - start[group]);
      return most;
    });
  }

  /** Lowers the cutoff until the demand fits in `seats`, which is not negative. It rounds up. */
  lower(object: number, seats: number): void {
    const { tier, time } = this.cutoffs;
    while (this.total[object] > seats) {
      if (time[object] === 0) {
        tier[object]--;
        time[object] = 1;
      }
      this.gather(object, time[object]);
      const room = this.consumed(time[object]) - (this.total[object] - seats);
      this.move(object, room < 0 ? 0 : this.timeFor(room, time[object]));
      if (room >= 0) return;
    }
  }

  /** Raises the cutoff until the demand fills `seats`, or the object is open. It rounds down. */
  raise(object: number, seats: number): void {
    const { tier, time } = this.cutoffs;
    while (this.total[object] < seats && !this.isOpen(object)) {
      this.gather(object, 1);
      const room = this.consumed(time[object]) - (this.total[object] - seats);
      if (this.consumed(1) >= room) {
        const full = this.timeFor(room, 1);
        this.move(object, this.consumed(full) > room ? full - 1 / this.market.grid : full);
        return;
      }
      this.move(object, 1);
      tier[object]++;
      time[object] = 0;
    }
  }

  private place(agent: number): void {
    const end = this.market.start[agent + 1];
    for (let pair = this.market.start[agent], reached = 0; pair < end; pair++) {
      this.endOfList[pair] = end;
      this.reached[pair] = reached;
      const share = Math.max(0, this.offer(pair) - reached);
      this.total[this.market.object[pair]] += share;
      reached += share;
    }
  }

  private offer(pair: number): number {
    const object = this.market.object[pair];
    const ahead = this.cutoffs.tier[object] - this.market.pairTier[pair];
    return ahead > 0 ? 1 : ahead < 0 ? 0 : this.cutoffs.time[object];
  }

  /** Takes in hand those of the marginal tier who want the object before `latest`. Often they are few. */
  private gather(object: number, latest: number): void {
    const { reached, marginal, marginalReached } = this;
    const { start, members } = this.applicants;
    const group = this.firstTier[object] + this.cutoffs.tier[object];
    let count = 0;
    for (let at = start[group], end = start[group + 1]; at < end; at++) {
      const pair = members[at];
      marginal[count] = pair;
      marginalReached[count] = reached[pair];
      count += Number(reached[pair] < latest);
    }
    this.marginals = count;
    this.work += start[group + 1] - start[group];
  }

  /** What the tier in hand would consume until that time. */
  private consumed(time: number): number {
    let sum = 0;
    for (let at = 0; at < this.marginals; at++) sum += Math.max(0, time - this.marginalReached[at]);
    return sum;
  }

  /** The last time, rounded up, at which the tier in hand fits in `room`. It consumes no less by `latest`. */
  private timeFor(room: number, latest: number): number {
    const { grid } = this.market;
    for (let time = latest; ;) {
      let consumers = 0;
      let sum = room;
      for (let at = 0; at < this.marginals; at++) {
        const reached = this.marginalReached[at];
        if (reached >= time) continue;
        consumers++;
        sum += reached;
      }
      const earlier = consumers === 0 ? time : Math.ceil((sum * grid) / consumers) / grid;
      if (earlier >= time) return time;
      time = earlier;
    }
  }

  /** Moves the cutoff within the tier in hand. */
  private move(object: number, time: number): void {
    const before = this.cutoffs.time[object];
    this.cutoffs.time[object] = time;
    for (let at = 0; at < this.marginals; at++) {
      const reached = this.marginalReached[at];
      const change = Math.max(time, reached) - Math.max(before, reached);
      if (change === 0) continue;
      this.total[object] += change;
      this.passOn(this.marginal[at], Math.max(time, reached));
    }
  }

  /** Tells the rest of an agent's list that she now has `changed` or something better until `time`. */
  private passOn(changed: number, time: number): void {
    const { reached, total } = this;
    for (let pair = changed + 1; pair < this.endOfList[changed] && reached[pair] !== time; pair++) {
      const offer = this.offer(pair);
      const change = Math.max(0, offer - time) - Math.max(0, offer - reached[pair]);
      reached[pair] = time;
      this.work++;
      if (change === 0) continue;
      total[this.market.object[pair]] += change;
      this.onChange?.(this.market.object[pair]);
      time = Math.max(time, offer);
    }
  }
}

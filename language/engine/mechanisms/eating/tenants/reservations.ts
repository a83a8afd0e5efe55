import { Budget } from '../../../algorithms/budget.js';
import { groupByKey, groupsOf } from '../../../algorithms/counting-sort.js';
import type { Groups } from '../../../algorithms/counting-sort.js';
import type { Problem } from '../../../model/problem.js';
import type { Guarantee } from './guarantees.js';
import { Gauges } from './gauges.js';

// These steer a guess. None of them can change a result.
const END_OF_TIME = 1 - 1e-9;
const EVENTS_PER_GAUGE = 50;

/** Objects, and the tenants who need all that is left of them. */
export interface TightSet {
  readonly objects: readonly number[];
  readonly tenants: readonly number[];
}

/**
 * Foresees, in doubles, which sets of objects become tight. Each tenant has reserved what she has yet to eat, among
 * the objects that she likes as much as her home. The reservations and each object's unreserved *spare* change at whole
 * rates. Before one falls below 0, its rate is passed along a chain of tenants to an object that has some to spare.
 * Where no chain leads to one, all that the search has reached is tight, and becomes a *block* of its own.
 *
 * The gauges are the objects' spares, and then the *options*: each tenant with each object of her guarantee.
 */
export class Reservations {
  private readonly gauges: Gauges;
  private readonly objects: number;
  /** By guarantee. The members are objects. */
  private readonly options: Groups;
  private readonly optionsAt: Groups;
  private readonly guaranteeOf: Int32Array;
  private readonly blockOfObject: Int32Array;
  private readonly blockOfAgent: Int32Array;
  /** The number of the last search that reached each object and guarantee. */
  private readonly objectSeen: Int32Array;
  private readonly guaranteeSeen: Int32Array;
  /** How that search came to an object: the option that is given up, and the one that is taken. */
  private readonly given: Int32Array;
  private readonly taken: Int32Array;
  private searches = 0;
  /** The objects whose spare may be about to fall below 0. */
  private readonly strained: number[] = [];
  private readonly budget: Budget;

  constructor(
    { agents, capacity }: Problem,
    private readonly guarantees: readonly Guarantee[],
  ) {
    const objects = (this.objects = capacity.length);
    const options = (this.options = groupsOf(guarantees.map((guarantee) => guarantee.objects)));
    this.optionsAt = groupByKey(options.members, objects);
    this.guaranteeOf = new Int32Array(options.members.length);
    const amounts = new Float64Array(objects + options.members.length);
    amounts.set(capacity);
    guarantees.forEach(({ home }, at) => {
      this.guaranteeOf.fill(at, options.start[at], options.start[at + 1]);
      amounts[objects + options.start[at + 1] - 1] = 1;
      amounts[home]--;
    });
    this.gauges = new Gauges(amounts);
    guarantees.forEach((_, at) => this.reserveFaster(options.start[at + 1] - 1, -1));
    this.blockOfObject = new Int32Array(objects);
    this.blockOfAgent = new Int32Array(agents.length);
    this.objectSeen = new Int32Array(objects);
    this.guaranteeSeen = new Int32Array(guarantees.length);
    this.given = new Int32Array(objects);
    this.taken = new Int32Array(objects);
    this.budget = new Budget(EVENTS_PER_GAUGE * (amounts.length + agents.length));
  }

  readonly isOpen = (object: number, agent: number): boolean =>
    this.blockOfObject[object] === this.blockOfAgent[agent];

  /** So many more agents eat the object from now on. */
  addEaters(object: number, count: number): void {
    this.gauges.speedUp(object, -count);
    this.strained.push(object);
  }

  /** Runs on until a set is tight while others eat of it. `undefined` at the end of time, or of the budget. */
  nextTightSet(): TightSet | undefined {
    const { gauges, strained } = this;
    while (this.budget.spend(1)) {
      while (strained.length > 0) {
        const object = strained[strained.length - 1];
        if (gauges.leeway(object) >= 0) {
          strained.pop();
          continue;
        }
        const tight = this.relieve(object);
        if (tight) return tight;
      }
      const empty = gauges.nextEmpty(END_OF_TIME);
      if (empty === undefined) break;
      if (empty < this.objects) strained.push(empty);
      else this.releaseElsewhere(empty - this.objects);
    }
    return undefined;
  }

  private reserveFaster(option: number, change: number): void {
    this.gauges.speedUp(this.objects + option, change);
    this.gauges.speedUp(this.options.members[option], -change);
  }

  /** A reservation is used up, so its tenant's largest one shrinks instead. */
  private releaseElsewhere(option: number): void {
    const { gauges, objects } = this;
    const { start, members } = this.options;
    const guarantee = this.guaranteeOf[option];
    let largest = option;
    for (let other = start[guarantee]; other < start[guarantee + 1]; other++) {
      if (gauges.amountOf(objects + other) > gauges.amountOf(objects + largest)) largest = other;
    }
    const rate = gauges.leeway(objects + option);
    this.reserveFaster(option, -rate);
    this.reserveFaster(largest, rate);
    this.strained.push(members[option]);
  }

  /** Passes on some of the rate at which an object is overdrawn, by a shortest chain, or else closes a block. */
  private relieve(source: number): TightSet | undefined {
    const { gauges, optionsAt, objectSeen, guaranteeSeen, blockOfObject } = this;
    const { start, members } = this.options;
    const search = (objectSeen[source] = ++this.searches);
    const objects = [source];
    const tenants: number[] = [];
    for (const object of objects) {
      for (let at = optionsAt.start[object]; at < optionsAt.start[object + 1]; at++) {
        const given = optionsAt.members[at];
        const guarantee = this.guaranteeOf[given];
        if (guaranteeSeen[guarantee] === search || gauges.leeway(this.objects + given) <= 0) continue;
        guaranteeSeen[guarantee] = search;
        tenants.push(this.guarantees[guarantee].tenant);
        for (let taken = start[guarantee]; taken < start[guarantee + 1]; taken++) {
          const next = members[taken];
          if (objectSeen[next] === search || blockOfObject[next] !== blockOfObject[source]) continue;
          objectSeen[next] = search;
          this.given[next] = given;
          this.taken[next] = taken;
          if (gauges.leeway(next) > 0) return void this.passOn(source, next);
          objects.push(next);
        }
      }
    }
    for (const object of objects) blockOfObject[object] = search;
    for (const tenant of tenants) this.blockOfAgent[tenant] = search;
    return { objects, tenants };
  }

  private passOn(source: number, sink: number): void {
    const { gauges, given, taken } = this;
    const chain: number[] = [];
    for (let object = sink; object !== source; object = this.options.members[given[object]])
      chain.push(object);
    let rate = Math.min(-gauges.leeway(source), gauges.leeway(sink));
    for (const object of chain) rate = Math.min(rate, gauges.leeway(this.objects + given[object]));
    for (const object of chain) {
      this.reserveFaster(given[object], -rate);
      this.reserveFaster(taken[object], rate);
    }
  }
}

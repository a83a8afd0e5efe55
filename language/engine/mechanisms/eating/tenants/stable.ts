import type { Allocation } from '../../../model/allocation.js';
import type { Problem } from '../../../model/problem.js';
import { approximate, ratio } from '../../../ratio.js';
import type { Ratio } from '../../../ratio.js';
import type { StepEvent } from '../../../model/steps.js';
import { guaranteesOf } from './guarantees.js';
import { Diners } from '../diners.js';
import { groupBy } from '../../../algorithms/group-by.js';
import { START } from '../ledger.js';
import type { Stepper } from '../stepper.js';
import { shortest } from '../shortest.js';
import { groupsOf } from '../../../algorithms/counting-sort.js';
import type { Groups } from '../../../algorithms/counting-sort.js';
import { Transport } from '../../../algorithms/flows/transport.js';
import type { Leeway } from '../../../algorithms/flows/transport.js';

/** Tenants to whom the same objects are at least as good as their homes, and still within reach. */
interface Claimant {
  readonly objects: readonly number[];
  readonly tenants: readonly number[];
}

/**
 * Ex-ante stable probabilistic serial (Yılmaz 2010; Han, section 7.2). Everyone eats at the same speed, but
 * when some tenants need all that is left of the objects that they like as much as their homes, the others
 * must leave those. A flow of the tenants' remaining demands shows who may eat what, and Newton's method on
 * that flow finds how long that lasts. Each step closes an object or splits the market, so there are at most
 * about twice as many steps as objects.
 */
export class GuardedEating implements Stepper {
  private readonly diners: Diners;
  private claimants: Claimant[];
  /** What is left of each object, over the present denominator. */
  private left: bigint[];
  private now: Ratio = { n: 0n, d: 1n };
  private level = START;

  constructor(problem: Problem) {
    this.diners = new Diners(problem);
    this.left = Array.from(problem.capacity, BigInt);
    this.claimants = claimantsOf(problem);
    const flow = new Transport(this.options(), this.claims(1n), this.left.slice());
    const isOpen = this.narrow(flow.leeway());
    for (const agent of problem.agents.keys()) this.diners.begin(agent, isOpen);
  }

  get finished(): boolean {
    return this.diners.count === 0;
  }

  get done(): number {
    return approximate(this.now);
  }

  holdings(): Allocation {
    return this.diners.holdings(() => this.level);
  }

  step(events?: StepEvent[]): void {
    const { diners, now: from } = this;
    const eaters = diners.agents();
    const rates = this.left.map(() => 0);
    for (const agent of eaters) rates[diners.eating[agent]]++;
    const { length, flow } = this.longestStep(rates);
    this.left = this.leftAfter(length, rates);
    this.now = { n: from.n * length.d + length.n, d: from.d * length.d };
    this.level = diners.ledger.addLevel(this.now);
    const isOpen = this.now.n < this.now.d ? this.narrow(flow.leeway()) : () => false;
    for (const agent of eaters) {
      events?.push({ kind: 'eat', agent, object: diners.eating[agent], span: { from, until: this.now } });
      if (isOpen(diners.eating[agent], agent)) continue;
      diners.leave(agent, this.level);
      diners.begin(agent, isOpen);
    }
    this.left.forEach((left, object) => {
      if (left === 0n && rates[object] > 0) events?.push({ kind: 'exhaust', object, at: this.now });
    });
  }

  /** How long these rates can go on, over the present denominator, and how the tenants are then provided for. */
  private longestStep(rates: readonly number[]): { length: Ratio; flow: Transport } {
    const remaining = this.now.d - this.now.n;
    const supplies = this.left.map((left, object) => ({ n: left, d: BigInt(rates[object]) }));
    const options = this.options();
    for (let length = shortest([{ n: remaining, d: 1n }, ...supplies]); ;) {
      const claims = this.claims(remaining * length.d - length.n);
      const flow = new Transport(options, claims, this.leftAfter(length, rates));
      if (flow.fits) return { length, flow };
      let [spare, outsiders] = [0n, 0];
      this.left.forEach((left, object) => {
        if (flow.isBlocked(object)) [spare, outsiders] = [spare + left, outsiders + rates[object]];
      });
      for (const { objects, tenants } of this.claimants) {
        if (!objects.every((object) => flow.isBlocked(object))) continue;
        [spare, outsiders] = [spare - remaining * BigInt(tenants.length), outsiders - tenants.length];
      }
      length = ratio(spare, BigInt(outsiders));
    }
  }

  private leftAfter(length: Ratio, rates: readonly number[]): bigint[] {
    return this.left.map((left, object) => left * length.d - length.n * BigInt(rates[object]));
  }

  private options(): Groups {
    return groupsOf(this.claimants.map(({ objects }) => objects));
  }

  private claims(each: bigint): bigint[] {
    return this.claimants.map(({ tenants }) => each * BigInt(tenants.length));
  }

  /** Says who may eat what from now on, and drops from the claimants' objects what is out of reach for good. */
  private narrow({ isLoose, canGain }: Leeway): (object: number, agent: number) => boolean {
    const claimantOf = new Int32Array(this.diners.eating.length).fill(-1);
    this.claimants = this.claimants.map(({ objects, tenants }, claimant) => {
      for (const tenant of tenants) claimantOf[tenant] = claimant;
      return { objects: objects.filter((object) => canGain(claimant, object)), tenants };
    });
    return (object, agent) => (claimantOf[agent] < 0 ? isLoose(object) : canGain(claimantOf[agent], object));
  }
}

function claimantsOf(problem: Problem): Claimant[] {
  const inOrder = (objects: readonly number[]): number[] => [...objects].sort((a, b) => a - b);
  const alike = groupBy(guaranteesOf(problem), ({ objects }) => inOrder(objects).join());
  return Array.from(alike.values(), (group) => ({
    objects: inOrder(group[0].objects),
    tenants: group.map(({ tenant }) => tenant),
  }));
}

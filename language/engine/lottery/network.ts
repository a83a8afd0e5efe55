/**
 * Odds as a circulation: hub → agent → object → quota → hub. Rounding every arc up or down, while each node
 * still passes on what it receives, gives an assignment that keeps every demand, capacity, quota, minimum and clash (Budish,
 * Che, Kojima and Milgrom, "Designing Random Allocation Mechanisms"). Linear in the shares.
 */
import type { FractionalFlow } from '../algorithms/rounding/fractional-flow.js';
import { amountAt } from '../model/allocation.js';
import type { Allocation } from '../model/allocation.js';
import { IntList } from '../algorithms/int-list.js';
import { spell } from '../names.js';
import { NOTHING } from '../model/problem.js';
import type { Problem } from '../model/problem.js';
import { mayClose } from '../placing/closing.js';
import { Refusal } from '../refusal.js';
import { clashesAmong } from './held-clashes.js';
import type { HeldClash } from './held-clashes.js';

export interface Network extends FractionalFlow {
  /** For each entry of the allocation, its arc, or `SURE`. */
  readonly arcOf: Int32Array;
}

export interface LooseNetwork extends Network {
  /** For each arc, the agent whose it is, or `NOTHING`. */
  readonly agentOf: Int32Array;
  /** How many whole units lie between each arc's bounds. Its fraction is its height above the lower. */
  readonly span: Int32Array;
}

/** The order in which arcs are listed. */
export interface Order {
  readonly agents: Int32Array;
  readonly objects: Int32Array;
}

const SURE = -1;
const HUB = 0;
const NO_CLASHES: readonly HeldClash[] = [];

/** Throws a `Refusal` if the odds are infeasible. */
export function networkOf(problem: Problem, allocation: Allocation, order: Order): Network {
  return new NetworkBuilder(problem, allocation, order.objects, false).build(order);
}

/** As `networkOf`, but an object's or a quota's arc may take any value from its minimum to its seats. */
export function looseNetworkOf(problem: Problem, allocation: Allocation, order: Order): LooseNetwork {
  const builder = new NetworkBuilder(problem, allocation, order.objects, true);
  return { ...builder.build(order), agentOf: builder.agentOf.toArray(), span: builder.span.toArray() };
}

/** The assignment in which the arcs marked in `up` are rounded up, and the others down. */
export function assignmentOf(allocation: Allocation, { arcOf }: Network, up: Uint8Array): Allocation {
  const start = new Int32Array(allocation.start.length);
  const objects = new IntList();
  for (let agent = 0; agent + 1 < start.length; agent++) {
    for (let entry = allocation.start[agent]; entry < allocation.start[agent + 1]; entry++) {
      if (arcOf[entry] === SURE || up[arcOf[entry]]) objects.push(allocation.object[entry]);
    }
    start[agent + 1] = objects.length;
  }
  const from = new Int32Array(objects.length);
  const until = new Int32Array(objects.length).fill(1);
  return { denominator: 1n, levels: [0n, 1n], start, object: objects.toArray(), from, until };
}

/** The nodes are the hub, then the objects, the quotas, and the agents in their order, each followed by her clashes, and then the `wholes`. */
class NetworkBuilder {
  readonly agentOf = new IntList();
  readonly span = new IntList();
  private agent = NOTHING;
  private nodes: number;
  private readonly ends = new IntList();
  private readonly from = new IntList();
  private readonly until = new IntList();
  private readonly levels: bigint[];
  private readonly arcOf: Int32Array;
  private readonly placeOf: Int32Array;
  /** Each object's fractional shares, summed, and the number of its sure ones. */
  private readonly fractional: bigint[];
  private readonly sure: Int32Array;
  /** The pools of an object with a minimum meet in a node, so that their sum is rounded up or down too. */
  private readonly wholes = new Map<number, { node: number; object: number; total: bigint; seats: number }>();
  /** In the order of each quota's first object. */
  private readonly quotas = new Map<number, { object: number; total: bigint }>();

  constructor(
    private readonly problem: Problem,
    private readonly allocation: Allocation,
    objectOrder: Int32Array,
    private readonly loose: boolean,
  ) {
    this.nodes = 1 + problem.objects.length + problem.quotaSeats.length;
    this.levels = allocation.levels.slice();
    this.arcOf = new Int32Array(allocation.object.length).fill(SURE);
    this.placeOf = new Int32Array(objectOrder.length);
    objectOrder.forEach((object, place) => (this.placeOf[object] = place));
    this.fractional = problem.objects.map(() => 0n);
    this.sure = new Int32Array(objectOrder.length);
  }

  build({ agents, objects }: Order): Network {
    for (const agent of agents) this.addAgent((this.agent = agent));
    this.agent = NOTHING;
    for (const object of objects) this.addObject(object);
    for (const { node, object, total, seats } of this.wholes.values())
      this.addOutflow(node, object, total, seats);
    this.addQuotas();
    return this.finish();
  }

  private addAgent(agent: number): void {
    const { problem, allocation } = this;
    const node = this.nodes++;
    let total = 0n;
    const entries = this.entriesInOrder(agent);
    const clashes = problem.clashes ? clashesAmong(problem, allocation, agent, entries) : NO_CLASHES;
    this.nodes += clashes.length;
    for (const entry of entries) {
      const object = allocation.object[entry];
      const amount = amountAt(allocation, entry);
      total = total === 0n ? amount : total + amount;
      if (amount === allocation.denominator) {
        this.sure[object]++;
      } else if (amount > 0n && amount < allocation.denominator) {
        this.fractional[object] += amount;
        this.arcOf[entry] = this.from.length;
        const tail = node + 1 + clashes.findIndex((clash) => clash.entries.includes(entry));
        this.addArc(tail, 1 + object, allocation.from[entry], allocation.until[entry]);
      } else {
        const share = `${spell(problem.agents[agent])}'s share of ${spell(problem.objects[object])}`;
        throw infeasible(`${share} is ${amount < 0n ? 'below 0' : 'above 1'}`);
      }
    }
    clashes.forEach((clash, at) => this.addTotal(node, node + 1 + at, clash.total, 1));
    if (total === allocation.denominator) return;
    if (!this.addTotal(HUB, node, total, problem.demand[agent])) {
      throw infeasible(
        `${spell(problem.agents[agent])}'s shares add up to more than ${problem.demand[agent]}`,
      );
    }
  }

  private addObject(object: number): void {
    const { capacity, minimum, pools } = this.problem;
    const total = this.fractional[object] + BigInt(this.sure[object]) * this.allocation.denominator;
    if (!pools || !minimum?.[object]) return this.addOutflow(1 + object, object, total, capacity[object]);
    const whole = this.wholes.get(pools[object].object) ?? {
      node: this.nodes++,
      object,
      total: 0n,
      seats: 0,
    };
    this.wholes.set(pools[object].object, whole);
    whole.total += total;
    whole.seats += capacity[object];
    if (!this.addTotal(1 + object, whole.node, total, capacity[object], 0)) throw this.overfull(object);
  }

  /** The arc from an object to its quota or to the hub. */
  private addOutflow(node: number, object: number, total: bigint, seats: number): void {
    const { objects, minimum, quotaOf } = this.problem;
    const quota = quotaOf[object];
    const least = minimum?.[object] ?? 0;
    const whole = Number(total / this.allocation.denominator);
    if (total > 0n && whole < least && mayClose(this.problem, object))
      throw infeasible(`the shares of ${spell(objects[object])} add up to less than its minimum of ${least}`);
    const head = quota === NOTHING ? HUB : this.quotaNode(quota);
    if (!this.addTotal(node, head, total, seats, Math.min(least, whole))) throw this.overfull(object);
    if (quota === NOTHING) return;
    if (!this.quotas.has(quota)) this.quotas.set(quota, { object, total: 0n });
    this.quotas.get(quota)!.total += total;
  }

  private overfull(object: number): Refusal {
    const { objects, capacity } = this.problem;
    return infeasible(
      `the shares of ${spell(objects[object])} add up to more than its capacity of ${capacity[object]}`,
    );
  }

  private addQuotas(): void {
    const { objects, quotaSeats } = this.problem;
    for (const [quota, { object, total }] of this.quotas) {
      if (this.addTotal(this.quotaNode(quota), HUB, total, quotaSeats[quota], 0)) continue;
      throw infeasible(`they exceed the quota of ${quotaSeats[quota]} that covers ${spell(objects[object])}`);
    }
  }

  private finish(): Network {
    const { denominator } = this.allocation;
    const fractions = {
      denominator,
      levels: this.levels,
      from: this.from.toArray(),
      until: this.until.toArray(),
    };
    return { nodes: this.nodes, ends: this.ends.toArray(), fractions, arcOf: this.arcOf };
  }

  private quotaNode(quota: number): number {
    return 1 + this.problem.objects.length + quota;
  }

  private entriesInOrder(agent: number): number[] {
    const { start, object } = this.allocation;
    const entries: number[] = [];
    for (let entry = start[agent]; entry < start[agent + 1]; entry++) entries.push(entry);
    return entries.length < 2
      ? entries
      : entries.sort((a, b) => this.placeOf[object[a]] - this.placeOf[object[b]]);
  }

  /** Adds the arc of a sum of shares, unless it is whole. False if the sum is over its limit. */
  private addTotal(tail: number, head: number, total: bigint, limit: number, least?: number): boolean {
    const { denominator } = this.allocation;
    if (total > denominator * BigInt(limit)) return false;
    const isLoose = this.loose && least !== undefined;
    const height = isLoose ? total - denominator * BigInt(least) : total % denominator;
    if (height !== 0n) this.addArc(tail, head, 0, this.levels.push(height) - 1, isLoose ? limit - least : 1);
    return true;
  }

  private addArc(tail: number, head: number, from: number, until: number, span = 1): void {
    if (this.loose) {
      this.agentOf.push(this.agent);
      this.span.push(span);
    }
    this.ends.push(tail);
    this.ends.push(head);
    this.from.push(from);
    this.until.push(until);
  }
}

function infeasible(reason: string): Refusal {
  return new Refusal('domain', `No lottery has these odds, because ${reason}.`);
}

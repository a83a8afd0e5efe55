/**
 * Assignments as flows. Each agent sends her demand to the hub, through objects on her list or else by an arc for
 * what she does not get. On the way a unit may pass a node for a clash or for what she owns, then one for its tie
 * class, then the object and its quota. Nodes and arcs go by name, so the order of rows changes nothing.
 */
import { CostNetworkBuilder } from '../../algorithms/flows/min-cost/network.js';
import type { CostNetwork } from '../../algorithms/flows/min-cost/network.js';
import { groupBy } from '../../algorithms/group-by.js';
import { INELIGIBLE, NOTHING, OWNER } from '../../model/problem.js';
import type { Problem } from '../../model/problem.js';
import { mostPlaces } from './parts.js';
import type { Part } from './parts.js';
import type { PlacingRules } from './rules.js';

/** What an arc's flow counts. The first four are the goals, in order of importance. */
export const Role = {
  /** Seats within the minimum of an object that cannot close. */
  TowardsMinimum: 0,
  Unplaced: 1,
  /** Units from one tie class, which may be one object. */
  TieClass: 2,
  UnplacedWithoutAnswer: 3,
  /** One of several objects in a tie class. */
  TiedObject: 4,
  Other: 5,
} as const;

export type Role = (typeof Role)[keyof typeof Role];

export const HUB = 0;

export interface PlacingNetwork extends CostNetwork {
  /** What one rank lower costs. A place for somebody who did not answer is worth half of that. */
  readonly rankCost: number;
  /** More than all ranks together, and than a cycle can gain from those who did not answer. */
  readonly unplacedCost: number;
  /** The first nodes are the hub, the quotas and the objects. */
  readonly junctions: number;
  /** For each object of the part, its node. For any other it is `HUB`. */
  readonly objectNode: Int32Array;
  /** For each object, the arc of its seats. */
  readonly seatArc: Int32Array;
  /** For each arc, its `Role`, its agent or -1, and the pair that it gives her or -1. An agent's arcs come best first. */
  readonly role: Uint8Array;
  readonly agentOf: Int32Array;
  readonly pairOf: Int32Array;
}

/** To `count` places, ranks and answers are left out. */
export function placingNetwork(
  problem: Problem,
  rules: PlacingRules,
  part: Part,
  goal: 'count' | 'ranks',
): PlacingNetwork {
  const builder = new PlacingBuilder(problem, rules, part, goal === 'ranks');
  for (const agent of part.agents) builder.addAgent(agent);
  return builder.finish();
}

class PlacingBuilder {
  private readonly flows: CostNetworkBuilder;
  private readonly labels: Omit<PlacingNetwork, keyof CostNetwork | 'junctions'>;
  private readonly junctions: number;

  constructor(
    private readonly problem: Problem,
    private readonly rules: PlacingRules,
    part: Part,
    private readonly byRanks: boolean,
  ) {
    const { objects, preferences, owners } = problem;
    const perPair = (byRanks ? 1.5 : 1) + (rules.clashOf ? 1 : 0);
    let arcs = owners.length + 3 * part.objects.length;
    for (const agent of part.agents)
      arcs += 1 + Math.ceil(perPair * (preferences.start[agent + 1] - preferences.start[agent]));
    this.flows = new CostNetworkBuilder(arcs + 1, arcs);
    const places = problem.demand.reduce((sum, demand) => sum + Math.min(demand, objects.length), 0);
    this.labels = {
      rankCost: byRanks ? 2 : 1,
      unplacedCost: byRanks ? 2 * objects.length * (places + 1) : 1,
      objectNode: new Int32Array(objects.length),
      seatArc: new Int32Array(objects.length),
      role: new Uint8Array(arcs).fill(Role.Other),
      agentOf: new Int32Array(arcs).fill(-1),
      pairOf: new Int32Array(arcs).fill(-1),
    };
    this.addSeats(part.objects);
    this.junctions = this.flows.nodes;
  }

  addAgent(agent: number): void {
    const { flows } = this;
    const pairs = this.usablePairs(agent);
    const demand = this.demandAmong(agent, pairs);
    const [node, firstArc] = [flows.node(), flows.arcs];
    const unanswered = this.byRanks && this.rules.unanswered?.[agent] === 1;
    flows.send(node, HUB, demand);
    if (unanswered) this.arc(Role.UnplacedWithoutAnswer, node, HUB, demand, 1);
    else this.arc(Role.Unplaced, node, HUB, demand, this.labels.unplacedCost);
    const clashNodes = demand > 1 ? this.addClashes(node, pairs) : undefined;
    const parents = clashNodes ?? this.addGuarantees(node, pairs, demand);
    if (this.byRanks) this.addTieClasses(pairs, parents, node, unanswered ? 0 : this.labels.rankCost);
    else pairs.forEach((pair, at) => this.addPair(Role.Other, parents?.[at] ?? node, pair, 0));
    this.labels.agentOf.fill(agent, firstArc, flows.arcs);
  }

  finish(): PlacingNetwork {
    const { labels, flows } = this;
    const [role, agentOf, pairOf] = [
      labels.role.subarray(0, flows.arcs),
      labels.agentOf.subarray(0, flows.arcs),
      labels.pairOf.subarray(0, flows.arcs),
    ];
    return { ...flows.finish(), ...labels, junctions: this.junctions, role, agentOf, pairOf };
  }

  private addSeats(objects: readonly number[]): void {
    const { problem, flows, rules, labels } = this;
    flows.node();
    const quotaNodes = new Map([[NOTHING, HUB]]);
    for (const object of objects) {
      const quota = problem.quotaOf[object];
      if (!quotaNodes.has(quota)) {
        quotaNodes.set(quota, flows.node());
        flows.arc(quotaNodes.get(quota)!, HUB, problem.quotaSeats[quota]);
      }
      const [node, exit] = [(labels.objectNode[object] = flows.node()), quotaNodes.get(quota)!];
      const needed = rules.neverCloses?.[object]
        ? Math.min(rules.minimum?.[object] ?? 0, problem.capacity[object])
        : 0;
      if (needed > 0) this.arc(Role.TowardsMinimum, node, exit, needed, -3 * labels.unplacedCost);
      labels.seatArc[object] = flows.arc(node, exit, problem.capacity[object] - needed);
    }
  }

  private demandAmong(agent: number, pairs: readonly number[]): number {
    const { demand, preferences } = this.problem;
    if (demand[agent] <= 1) return Math.min(demand[agent], pairs.length);
    return Math.min(
      demand[agent],
      mostPlaces(
        this.rules,
        pairs.map((pair) => preferences.object[pair]),
      ),
    );
  }

  /** Her pairs in the part for which she is eligible, best first, and tied ones by name. */
  private usablePairs(agent: number): number[] {
    const { objectNode } = this.labels;
    const { start, object, rank } = this.problem.preferences;
    const pairs: number[] = [];
    let inOrder = true;
    for (let pair = start[agent]; pair < start[agent + 1]; pair++) {
      if (this.problem.pairClass[pair] !== INELIGIBLE && objectNode[object[pair]] !== HUB) pairs.push(pair);
      if (pair > start[agent] && rank[pair] === rank[pair - 1]) inOrder = false;
    }
    return inOrder
      ? pairs
      : pairs.sort((a, b) => rank[a] - rank[b] || objectNode[object[a]] - objectNode[object[b]]);
  }

  /** One unit may pass the node of a clash. Returns the node from which each of the pairs is reached. */
  private addClashes(node: number, pairs: readonly number[]): number[] | undefined {
    const { object } = this.problem.preferences;
    const { clashOf } = this.rules;
    if (!clashOf || pairs.every((pair) => clashOf[object[pair]] === NOTHING)) return undefined;
    const nodes = new Map([[NOTHING, node]]);
    return pairs.map((pair) => {
      const clash = clashOf[object[pair]];
      if (!nodes.has(clash)) {
        nodes.set(clash, this.flows.node());
        this.flows.arc(node, nodes.get(clash)!, 1);
      }
      return nodes.get(clash)!;
    });
  }

  /** For each object that she owns, as many units must reach objects at least as good as she owns of those. */
  private addGuarantees(node: number, pairs: readonly number[], demand: number): number[] | undefined {
    const { pairClass, preferences, owners } = this.problem;
    if (owners.length === 0) return undefined;
    const { rank } = preferences;
    const owned = pairs.filter((pair) => pairClass[pair] === OWNER);
    const parents = new Array<number>(pairs.length);
    for (let at = pairs.length - 1, parent = node; at >= 0; parents[at--] = parent) {
      if (owned.length === 0 || rank[owned.at(-1)!] !== rank[pairs[at]]) continue;
      const better = this.flows.node();
      this.flows.arc(parent, better, demand, 0, owned.length);
      parent = better;
      while (owned.length > 0 && rank[owned.at(-1)!] === rank[pairs[at]]) owned.pop();
    }
    return parents;
  }

  /** A tie class that clashes divide counts as one class for each of them. */
  private addTieClasses(
    pairs: number[],
    parents: number[] | undefined,
    node: number,
    rankCost: number,
  ): void {
    const { rank } = this.problem.preferences;
    for (let from = 0, until = 1; from < pairs.length; from = until++) {
      while (until < pairs.length && rank[pairs[until]] === rank[pairs[from]]) until++;
      const tied = pairs.slice(from, until);
      const cost = rankCost * this.rules.choice[tied[0]];
      if (!parents) this.addTieClass(node, tied, cost);
      else
        for (const [parent, ats] of groupBy(tied.keys(), (at) => parents[from + at]))
          this.addTieClass(
            parent,
            ats.map((at) => tied[at]),
            cost,
          );
    }
  }

  private addTieClass(parent: number, pairs: readonly number[], cost: number): void {
    if (pairs.length === 1) return this.addPair(Role.TieClass, parent, pairs[0], cost);
    const node = this.flows.node();
    this.arc(Role.TieClass, parent, node, pairs.length, cost);
    for (const pair of pairs) this.addPair(Role.TiedObject, node, pair, 0);
  }

  private addPair(role: Role, parent: number, pair: number, cost: number): void {
    const { objectNode, pairOf } = this.labels;
    pairOf[this.arc(role, parent, objectNode[this.problem.preferences.object[pair]], 1, cost)] = pair;
  }

  private arc(role: Role, tail: number, head: number, upper: number, cost: number): number {
    const arc = this.flows.arc(tail, head, upper, cost);
    this.labels.role[arc] = role;
    return arc;
  }
}

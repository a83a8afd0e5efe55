import { groupByKey } from '../../algorithms/counting-sort.js';
import type { Groups } from '../../algorithms/counting-sort.js';
import type { OptimalFlows } from '../../algorithms/flows/min-cost/optimal-flows.js';
import type { Context } from '../../context.js';
import type { Problem } from '../../model/problem.js';
import { idsByName } from '../../names.js';
import type { Award, TieLog } from '../deterministic/matcher.js';
import type { TieBreak } from '../deterministic/tie-break.js';
import { NOTHING } from '../../model/problem.js';
import { Role } from './network.js';
import type { PlacingNetwork } from './network.js';

const TURNS_BETWEEN_REPORTS = 1024;

/**
 * Serial dictatorship among the optimal assignments. Each agent in turn keeps those that give her most from her best
 * tie class, then from her next. Then the objects within the classes are settled as `sd` settles them: by name. One
 * assignment is left, whichever the solver found first. A run looks only at the arcs on which the optima differ.
 */
export class Choosing {
  /** For each agent, the arcs of her tie classes on which the optima may differ, and those of her tied objects. */
  private readonly classes: Groups;
  private readonly tiedObjects: Groups;
  /** The arcs of the pairs that some optimum may use. */
  private readonly usedArcs: Int32Array;

  /** `ways` has the optima, in one set for each way to close objects. */
  constructor(
    private readonly problem: Problem,
    private readonly network: PlacingNetwork,
    private readonly ways: readonly OptimalFlows[],
  ) {
    const { role, agentOf, pairOf } = network;
    const { first } = ways[0];
    const differs = new Uint8Array(role.length);
    for (const way of ways) {
      for (let arc = 0; arc < role.length; arc++)
        if (way.isOpen(arc) || way.first[arc] !== first[arc]) differs[arc] = 1;
    }
    const contested = (wanted: Role): Groups =>
      groupByKey(
        agentOf.map((agent, arc) => (differs[arc] && role[arc] === wanted ? agent : -1)),
        problem.agents.length,
      );
    this.classes = contested(Role.TieClass);
    this.tiedObjects = contested(Role.TiedObject);
    this.usedArcs = groupByKey(
      pairOf.map((pair, arc) => (pair >= 0 && (differs[arc] || first[arc]) ? 0 : -1)),
      1,
    ).members;
  }

  run({ order, drawn }: TieBreak, award: Award, log: TieLog, progress?: Context['progress']): void {
    const { agentOf, pairOf } = this.network;
    if (log.open) this.noteRivals(order, drawn ? [this.classes, this.tiedObjects] : [this.classes], log);
    for (const way of this.ways) way.restart();
    const afterClasses = takeTurns(this.ways, order, this.classes, (done) =>
      progress?.('Choosing in turn', done),
    );
    const [way] = takeTurns(
      afterClasses,
      drawn ? order : idsByName(this.problem.agents),
      this.tiedObjects,
      (done) => progress?.('Choosing among tied objects', done),
    );
    for (const arc of this.usedArcs) if (way.flowOf(arc) > 0) award(agentOf[arc], pairOf[arc], 1);
  }

  /** The order matters only among those who choose within one component, or between ways to close. */
  private noteRivals(order: Int32Array, choices: readonly Groups[], log: TieLog): void {
    const { ways, network } = this;
    const lastIn = new Map<number, number>();
    for (const agent of order) {
      for (const { start, members } of choices) {
        for (let at = start[agent]; at < start[agent + 1] && log.open; at++) {
          const component = ways.length > 1 ? 0 : ways[0].component[network.ends[2 * members[at]]];
          const rival = lastIn.get(component) ?? agent;
          if (rival !== agent) log.note(NOTHING, rival, agent);
          lastIn.set(component, agent);
        }
      }
    }
  }
}

/** Returns the ways that are left. */
function takeTurns(
  ways: readonly OptimalFlows[],
  order: Int32Array,
  { start, members }: Groups,
  progress: (done: number) => void,
): readonly OptimalFlows[] {
  let left = ways;
  for (let turn = 0; turn < order.length; turn++) {
    const agent = order[turn];
    if (turn % TURNS_BETWEEN_REPORTS === 0) progress(turn / order.length);
    for (let at = start[agent]; at < start[agent + 1]; at++) {
      const arc = members[at];
      let most = 0;
      for (const way of left) most = Math.max(most, way.choose(arc));
      if (left.length > 1) left = left.filter((way) => way.flowOf(arc) === most);
    }
  }
  return left;
}

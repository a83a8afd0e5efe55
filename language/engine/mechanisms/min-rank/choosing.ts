import { indices, sortedBy } from '../../algorithms/counting-sort.js';
import type { OptimalFlows } from '../../algorithms/flows/min-cost/optimal-flows.js';
import { IntList } from '../../algorithms/int-list.js';
import type { Context } from '../../context.js';
import { NOTHING } from '../../model/problem.js';
import type { Award, TieLog } from '../deterministic/matcher.js';
import type { TieBreak } from '../deterministic/tie-break.js';
import { Role } from './network.js';
import type { PlacingNetwork } from './network.js';

const CHOICES_BETWEEN_REPORTS = 4096;

/**
 * Serial dictatorship among the optimal assignments. Each agent in turn keeps those that give her most from her best
 * tie class, then from her next. Then the objects within the classes are settled as `sd` settles them: by name. One
 * assignment is left, whichever the solver found first. A run looks only at the arcs on which the optima differ.
 */
export class Choosing {
  /** The arcs of tie classes on which the optima may differ, and those of tied objects. Their agents go by name. */
  private readonly classes: Int32Array;
  private readonly tiedObjects: Int32Array;
  /** The arcs of the pairs that some optimum may use. */
  private readonly usedArcs: Int32Array;

  /** `ways` has the optima, in one set for each way to close objects. */
  constructor(
    private readonly network: PlacingNetwork,
    private readonly ways: readonly OptimalFlows[],
  ) {
    const { role, pairOf } = network;
    const { first } = ways[0];
    const differs = new Uint8Array(role.length);
    for (const way of ways) {
      for (let arc = 0; arc < role.length; arc++)
        if (way.isOpen(arc) || way.first[arc] !== first[arc]) differs[arc] = 1;
    }
    const [classes, tiedObjects, used] = [new IntList(), new IntList(), new IntList()];
    for (let arc = 0; arc < role.length; arc++) {
      if (differs[arc] && role[arc] === Role.TieClass) classes.push(arc);
      if (differs[arc] && role[arc] === Role.TiedObject) tiedObjects.push(arc);
      if (pairOf[arc] >= 0 && (differs[arc] || first[arc])) used.push(arc);
    }
    this.classes = classes.toArray();
    this.tiedObjects = tiedObjects.toArray();
    this.usedArcs = used.toArray();
  }

  run({ place, drawn }: TieBreak, award: Award, log: TieLog, progress?: Context['progress']): void {
    const { agentOf, pairOf } = this.network;
    const classes = this.inTurn(this.classes, place);
    const tiedObjects = drawn ? this.inTurn(this.tiedObjects, place) : this.tiedObjects;
    if (log.open)
      this.noteRivals(
        drawn ? this.inTurn(Int32Array.from([...classes, ...tiedObjects]), place) : classes,
        log,
      );
    for (const way of this.ways) way.restart();
    const left = choose(this.ways, classes, (done) => progress?.('Choosing in turn', done));
    const [way] = choose(left, tiedObjects, (done) => progress?.('Choosing among tied objects', done));
    for (const arc of this.usedArcs) if (way.flowOf(arc) > 0) award(agentOf[arc], pairOf[arc], 1);
  }

  /** The arcs in the order of their agents' places. */
  private inTurn(arcs: Int32Array, place: Int32Array): Int32Array {
    const places = arcs.map((arc) => place[this.network.agentOf[arc]]);
    return sortedBy(indices(arcs.length), places).map((at) => arcs[at]);
  }

  /** The order matters only among those who choose within one component, or between ways to close. */
  private noteRivals(arcs: Int32Array, log: TieLog): void {
    const { ways, network } = this;
    const lastIn = new Map<number, number>();
    for (let at = 0; at < arcs.length && log.open; at++) {
      const agent = network.agentOf[arcs[at]];
      const component = ways.length > 1 ? 0 : ways[0].component[network.ends[2 * arcs[at]]];
      const rival = lastIn.get(component) ?? agent;
      if (rival !== agent) log.note(NOTHING, rival, agent);
      lastIn.set(component, agent);
    }
  }
}

/** Puts as much as can be on one arc after another. Returns the ways that are left. */
function choose(
  ways: readonly OptimalFlows[],
  arcs: Int32Array,
  progress: (done: number) => void,
): readonly OptimalFlows[] {
  let left = ways;
  for (let at = 0; at < arcs.length; at++) {
    if (at % CHOICES_BETWEEN_REPORTS === 0) progress(at / arcs.length);
    let most = 0;
    for (const way of left) most = Math.max(most, way.choose(arcs[at]));
    if (left.length > 1) left = left.filter((way) => way.flowOf(arcs[at]) === most);
  }
  return left;
}

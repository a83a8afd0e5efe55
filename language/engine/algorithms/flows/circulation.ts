import { solveExactly } from '../linear/solve-exactly.js';
import { MatrixBuilder } from '../linear/sparse-matrix.js';
import { digraph, strongComponents } from '../graphs/digraph.js';
import { groupBy } from '../group-by.js';

/** What each object sends along each one of its arrows, over `scale`. */
export interface Flow {
  readonly rates: bigint[];
  readonly scale: bigint;
}

/**
 * Objects that pass on all that they receive, in equal parts along their arrows. What goes to -1, or to an
 * object without arrows, leaks away. They are an absorbing Markov chain (Kemeny and Snell, "Finite Markov
 * Chains"), and each flow costs one exact linear system.
 */
export class Circulation {
  /** The smallest sets of objects with arrows from which nothing leaks. */
  readonly closedSets: number[][];
  /** The other objects with arrows. */
  readonly transient: number[];

  constructor(private readonly arrows: readonly (readonly number[])[]) {
    const senders = [...arrows.keys()].filter((object) => arrows[object].length > 0);
    const component = strongComponents(
      digraph(arrows.length, (arrow) => {
        for (const from of senders) for (const to of arrows[from]) if (to >= 0) arrow(from, to);
      }),
    );
    const leaks = (from: number): boolean =>
      arrows[from].some((to) => to < 0 || component[to] !== component[from]);
    const leaky = new Set(senders.filter(leaks).map((object) => component[object]));
    const trapped = senders.filter((object) => !leaky.has(component[object]));
    this.closedSets = [...groupBy(trapped, (object) => component[object]).values()];
    this.transient = senders.filter((object) => leaky.has(component[object]));
  }

  /** The flow out of the transient objects, if each receives this whole amount from outside. */
  spread(supply: readonly number[]): Flow {
    return this.solve(this.transient, supply.slice());
  }

  /** Whole rates at which a flow can go round a closed set for ever. They are 0 elsewhere. */
  steadyRates([first, ...others]: readonly number[]): bigint[] {
    const supply = this.arrows.map(() => 0);
    for (const to of this.arrows[first]) supply[to]++;
    const { rates, scale } = this.solve(others, supply);
    rates[first] = scale;
    return rates;
  }

  private solve(objects: readonly number[], supply: number[]): Flow {
    const chains = this.passAlongChains(objects, supply);
    const core = objects.filter((object) => !chains.has(object));
    const { rates, scale } = this.solveCore(core, supply);
    for (const object of chains) rates[object] = BigInt(supply[object]) * scale;
    return { rates, scale };
  }

  /** Settles the objects with one arrow that only such objects lead to, which needs no equations. */
  private passAlongChains(objects: readonly number[], supply: number[]): Set<number> {
    const { arrows } = this;
    const unknown = new Set(objects);
    const awaited = new Int32Array(arrows.length);
    for (const from of objects) for (const to of arrows[from]) if (to >= 0) awaited[to]++;
    const isReady = (object: number): boolean => awaited[object] === 0 && arrows[object].length === 1;
    const settled = new Set(objects.filter(isReady));
    for (const from of settled) {
      const [to] = arrows[from];
      if (!unknown.has(to)) continue;
      supply[to] += supply[from];
      awaited[to]--;
      if (isReady(to)) settled.add(to);
    }
    return settled;
  }

  private solveCore(core: readonly number[], supply: readonly number[]): Flow {
    const { arrows } = this;
    const rates = arrows.map(() => 0n);
    if (core.length === 0) return { rates, scale: 1n };
    const sources = new Map(core.map((object): [number, number[]] => [object, []]));
    core.forEach((from, column) => arrows[from].forEach((to) => sources.get(to)?.push(column)));
    const matrix = new MatrixBuilder(core.length);
    core.forEach((object, row) => {
      matrix.add(row, arrows[object].length);
      for (const column of sources.get(object)!) matrix.add(column, -1);
      matrix.endRow();
    });
    const { numerators, denominator } = solveExactly(
      matrix.finish(),
      core.map((object) => supply[object]),
    );
    core.forEach((object, row) => (rates[object] = numerators[row]));
    return { rates, scale: denominator };
  }
}

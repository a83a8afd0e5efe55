import { groupByKey } from '../../algorithms/counting-sort.js';
import type { Allocation } from '../../model/allocation.js';
import { IntList } from '../../algorithms/int-list.js';
import { lcm } from '../../ratio.js';
import type { Ratio } from '../../ratio.js';
import type { Interval } from '../../model/steps.js';

/** The level of an agent who has had nothing yet. */
export const START = 0;

/**
 * Who has had what. A share is the difference of two *levels*, which many agents have in common, so that
 * recording one takes no long arithmetic.
 */
export class Ledger {
  private readonly levels: Ratio[] = [{ n: 0n, d: 1n }];
  private readonly agent = new IntList();
  private readonly object = new IntList();
  private readonly from = new IntList();
  private readonly until = new IntList();

  constructor(private readonly agents: number) {}

  addLevel(value: Ratio): number {
    return this.levels.push(value) - 1;
  }

  valueAt(level: number): Ratio {
    return this.levels[level];
  }

  span(from: number, until: number): Interval {
    return { from: this.levels[from], until: this.levels[until] };
  }

  /** Gives an agent a share that is not 0, of an object that she has not had before. */
  record(agent: number, object: number, from: number, until: number): void {
    this.agent.push(agent);
    this.object.push(object);
    this.from.push(from);
    this.until.push(until);
  }

  copy(): Ledger {
    const copy = new Ledger(this.agents);
    for (const value of this.levels.slice(1)) copy.addLevel(value);
    for (let at = 0; at < this.agent.length; at++) {
      copy.record(this.agent.get(at), this.object.get(at), this.from.get(at), this.until.get(at));
    }
    return copy;
  }

  toAllocation(): Allocation {
    const { start, members } = groupByKey(this.agent.toArray(), this.agents);
    const [object, from, until] = [this.object, this.from, this.until].map((list) => list.gather(members));
    return { ...overOneDenominator(this.levels), start, object, from, until };
  }
}

/** Quick where neighbours share a denominator, and later denominators are multiples of earlier ones. */
function overOneDenominator(values: readonly Ratio[]): Pick<Allocation, 'denominator' | 'levels'> {
  const isNew = (at: number): boolean => at === 0 || values[at].d !== values[at - 1].d;
  const denominator = values.reduceRight((common, { d }, at) => (isNew(at) ? lcm(common, d) : common), 1n);
  let factor = 1n;
  const levels = values.map(({ n, d }, at) => {
    if (isNew(at)) factor = denominator / d;
    return n * factor;
  });
  return { denominator, levels };
}

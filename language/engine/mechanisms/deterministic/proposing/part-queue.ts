import { noteAll } from '../matcher.js';
import type { TieLog } from '../matcher.js';

/** What orders the pairs at an object: `pairClass`, and then `places`. */
export interface PairOrder {
  readonly agent: Int32Array;
  readonly pairClass: Int32Array;
  readonly places: Int32Array;
}

/**
 * The parts of some agents, in an object's priority order in the divided problem (Han, section 6): by
 * class, then by the part's number, then by the tie-break. It stores the agents, never the parts.
 */
export class PartQueue {
  private classStart = 0;
  private classEnd = 0;
  private at = 0;
  private row = 0;
  private notedUntil = 0;

  /** Sorts `pairs`, which are all of one object or quota, in place. */
  constructor(
    private readonly pairs: Int32Array,
    private readonly order: PairOrder,
    private readonly parts: number,
    private readonly direction: 'best first' | 'worst first',
  ) {
    const { pairClass, places } = order;
    pairs.sort((a, b) => pairClass[a] - pairClass[b] || places[a] - places[b]);
    if (direction === 'worst first') pairs.reverse();
    this.startClass();
  }

  get done(): boolean {
    return this.at === this.pairs.length;
  }

  /** The pair of the agent whose part is next. */
  get pair(): number {
    return this.pairs[this.at];
  }

  /** The number of that part, from 0. */
  get part(): number {
    return this.direction === 'best first' ? this.row : this.parts - 1 - this.row;
  }

  advance(): void {
    if (++this.at < this.classEnd) return;
    if (++this.row < this.parts) this.at = this.classStart;
    else this.startClass();
  }

  /** The object has stopped here. If that is in the middle of a tie, the tie-break decided who is in. */
  noteStop(object: number, log: TieLog): void {
    if (!log.open || this.at === this.classStart || this.notedUntil === this.classEnd) return;
    this.notedUntil = this.classEnd;
    const tie = this.pairs.subarray(this.classStart, this.classEnd);
    noteAll(
      log,
      object,
      tie.map((pair) => this.order.agent[pair]),
    );
  }

  private startClass(): void {
    const { pairs } = this;
    const { pairClass } = this.order;
    this.classStart = this.classEnd = this.at;
    this.row = 0;
    while (this.classEnd < pairs.length && pairClass[pairs[this.classEnd]] === pairClass[this.pair]) {
      this.classEnd++;
    }
  }
}

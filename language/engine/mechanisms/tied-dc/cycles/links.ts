import type { TiedMarket } from '../market.js';

/** The part of `Lines` that says who can give and take. */
interface Traders {
  readonly market: TiedMarket;
  readonly holders: readonly (readonly number[])[];
  readonly takers: readonly (readonly number[])[];
  readonly isHeld: Uint8Array;
  readonly isTaker: Uint8Array;
}

/** A pass between two objects: a kind takes more of one pair, and gives up another of the same tie. */
export interface Link {
  readonly tie: number;
  readonly taken: number;
  readonly given: number;
  /** The object at the other end. */
  readonly other: number;
}

/**
 * The passes out of each object, or into it. Many kinds make the same pass, so only the first for each other object
 * is listed. A list is kept until a move outdates it, and so a search reads the objects and not their applicants.
 */
export class Links {
  private readonly known: (Link[] | undefined)[];

  constructor(
    private readonly traders: Traders,
    private readonly way: 'out' | 'in',
  ) {
    this.known = new Array(traders.market.objects);
  }

  /** In the order of their pairs, and without the help of the barred ties. */
  at(object: number, barred: ReadonlySet<number>): readonly Link[] {
    return this.isHindered(object, barred) ? this.find(object, barred) : this.all(object);
  }

  /** If it is not, to bar these ties changes nothing here. */
  isHindered(object: number, barred: ReadonlySet<number>): boolean {
    return barred.size > 0 && this.all(object).some(({ tie }) => barred.has(tie));
  }

  forget(object: number): void {
    this.known[object] = undefined;
  }

  private all(object: number): Link[] {
    return (this.known[object] ??= this.find(object));
  }

  private find(object: number, barred?: ReadonlySet<number>): Link[] {
    const { market, takers, holders, isTaker, isHeld } = this.traders;
    const isOut = this.way === 'out';
    const isOtherEnd = isOut ? isHeld : isTaker;
    const links = new Map<number, Link>();
    for (const here of (isOut ? takers : holders)[object]) {
      const tie = market.tieOfPair[here];
      for (let there = market.firstPair[tie]; there < market.firstPair[tie + 1]; there++) {
        const other = market.object[there];
        if (there === here || !isOtherEnd[there] || links.has(other) || barred?.has(tie)) continue;
        links.set(other, { tie, taken: isOut ? here : there, given: isOut ? there : here, other });
      }
    }
    return [...links.values()];
  }
}

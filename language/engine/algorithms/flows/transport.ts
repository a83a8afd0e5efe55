import { digraph, strongComponents } from '../graphs/digraph.js';

/** In place of an object: the search began here. */
const SOURCE = -1;

/** Who could get more of what, without anyone's claim going unmet. */
export interface Leeway {
  /** Whether room can be made at the object. */
  isLoose(object: number): boolean;
  /** Whether the claimant can be given more of one of her options. */
  canGain(claimant: number, object: number): boolean;
}

/**
 * A maximum flow, in integers, from claimants to the objects that they accept, by shortest augmenting paths
 * (Edmonds and Karp 1972). A path moves earlier claims to other objects until it finds room, and costs
 * at most one pass over the options.
 */
export class Transport {
  /** For each object, who has how much of it. */
  private readonly holders: (Map<number, bigint> | undefined)[];
  /** 1 for the objects at which room was sought and cannot be made. */
  private readonly blocked: Uint8Array;
  /** The last search to reach each object and claimant, and by which claimant and object it came. */
  private readonly objectSeen: Int32Array;
  private readonly claimantSeen: Int32Array;
  private readonly enteredBy: Int32Array;
  private readonly movedFrom: Int32Array;
  private searches = 0;

  /** `options` are each claimant's objects. `room`, for each object, is used up in place. */
  constructor(
    private readonly options: readonly (readonly number[])[],
    private readonly room: bigint[],
  ) {
    this.holders = room.map(() => undefined);
    this.blocked = new Uint8Array(room.length);
    this.objectSeen = new Int32Array(room.length);
    this.enteredBy = new Int32Array(room.length);
    this.claimantSeen = new Int32Array(options.length);
    this.movedFrom = new Int32Array(options.length);
  }

  /** Places as much of each claim as fits, and says whether all did. */
  placeAll(claims: readonly bigint[]): boolean {
    const placed = claims.map((claim, claimant) => this.place(claimant, claim, this.options[claimant]));
    return placed.every((amount, claimant) => amount === claims[claimant]);
  }

  /** After a failure, the blocked objects and those who accept no others are the worst breach of Hall's condition. */
  isBlocked(object: number): boolean {
    return this.blocked[object] === 1;
  }

  /**
   * Takes a placed claim out of the flow for good, with as much of its first option as the other claims allow,
   * then of its second, and so on. Returns those amounts.
   */
  settle(claimant: number, claim: bigint): bigint[] {
    for (const object of this.options[claimant]) this.room[object] += this.withdraw(claimant, object);
    this.blocked.fill(0);
    let wanted = claim;
    return this.options[claimant].map((object) => {
      wanted -= this.place(claimant, wanted, [object]);
      return this.withdraw(claimant, object);
    });
  }

  /** Reads the cycles of the residual graph. Every claim must be placed, and above 0. */
  leeway(): Leeway {
    const sink = this.room.length;
    const residual = digraph(sink + 1 + this.options.length, (arrow) => {
      this.room.forEach((room, object) => {
        arrow(sink, object);
        if (room > 0n) arrow(object, sink);
        for (const claimant of this.holders[object]?.keys() ?? []) arrow(object, sink + 1 + claimant);
      });
      this.options.forEach((objects, claimant) =>
        objects.forEach((object) => arrow(sink + 1 + claimant, object)),
      );
    });
    const component = strongComponents(residual);
    return {
      isLoose: (object) => component[object] === component[sink],
      canGain: (claimant, object) => component[object] === component[sink + 1 + claimant],
    };
  }

  private place(claimant: number, claim: bigint, among: readonly number[]): bigint {
    let wanted = claim;
    while (wanted > 0n) {
      const end = this.findRoom(claimant, among);
      if (end === undefined) break;
      wanted -= this.augment(end, wanted);
    }
    return claim - wanted;
  }

  private findRoom(claimant: number, among: readonly number[]): number | undefined {
    const search = ++this.searches;
    const full: number[] = [];
    const move = (mover: number, from: number, objects: readonly number[]): number | undefined => {
      this.claimantSeen[mover] = search;
      this.movedFrom[mover] = from;
      for (const object of objects) {
        if (this.objectSeen[object] === search || this.blocked[object]) continue;
        this.objectSeen[object] = search;
        this.enteredBy[object] = mover;
        if (this.room[object] > 0n) return object;
        full.push(object);
      }
      return undefined;
    };
    let end = move(claimant, SOURCE, among);
    for (let at = 0; end === undefined && at < full.length; at++) {
      for (const holder of this.holders[full[at]]?.keys() ?? []) {
        if (this.claimantSeen[holder] !== search) end = move(holder, full[at], this.options[holder]);
        if (end !== undefined) break;
      }
    }
    if (end === undefined) for (const object of full) this.blocked[object] = 1;
    return end;
  }

  /** Sends as much as it can, up to `wanted`, along the path that the last search found to `end`. */
  private augment(end: number, wanted: bigint): bigint {
    const { enteredBy, movedFrom } = this;
    let amount = this.room[end] < wanted ? this.room[end] : wanted;
    for (let mover = enteredBy[end]; movedFrom[mover] !== SOURCE; mover = enteredBy[movedFrom[mover]]) {
      const held = this.holders[movedFrom[mover]]!.get(mover)!;
      if (held < amount) amount = held;
    }
    this.room[end] -= amount;
    for (let object = end; object !== SOURCE; object = movedFrom[enteredBy[object]]) {
      const mover = enteredBy[object];
      this.change(mover, object, amount);
      if (movedFrom[mover] !== SOURCE) this.change(mover, movedFrom[mover], -amount);
    }
    return amount;
  }

  private change(claimant: number, object: number, by: bigint): void {
    const holders = (this.holders[object] ??= new Map());
    const amount = (holders.get(claimant) ?? 0n) + by;
    if (amount === 0n) holders.delete(claimant);
    else holders.set(claimant, amount);
  }

  private withdraw(claimant: number, object: number): bigint {
    const amount = this.holders[object]?.get(claimant) ?? 0n;
    this.holders[object]?.delete(claimant);
    return amount;
  }
}

import type { Groups } from '../counting-sort.js';
import { digraph, strongComponents } from '../graphs/digraph.js';
import { Placement } from './placement.js';

const UNREACHED = -1;

/** Who could get more of what, without anyone's claim going unmet. */
export interface Leeway {
  /** Whether room can be made at the object. */
  isLoose(object: number): boolean;
  /** Whether the claimant can be given more of one of her options. */
  canGain(claimant: number, object: number): boolean;
}

/**
 * A maximum flow, in integers, from claimants to the objects that they accept. Each claim first goes whole to one
 * option. Then the excess of overfull objects moves on to room, along all shortest paths at once (Dinic 1970).
 */
export class Transport extends Placement {
  /** Whether every claim is placed, and no object overfull. */
  readonly fits: boolean;
  /** The number of moves from an overfull object, or `UNREACHED`. */
  private readonly objectDepth: Int32Array;
  private readonly claimantDepth: Int32Array;
  /** The first holder of each object, and option of each claimant, that may still lead to room. */
  private readonly nextHolder: Int32Array;
  private readonly nextOption: Int32Array;

  /** `room` is used up in place, and may start below 0. */
  constructor(
    options: Groups,
    claims: readonly bigint[],
    readonly room: bigint[],
  ) {
    super(options, room.length);
    this.objectDepth = new Int32Array(room.length);
    this.nextHolder = new Int32Array(room.length);
    this.claimantDepth = new Int32Array(claims.length);
    this.nextOption = new Int32Array(claims.length);
    this.placeGreedily(claims);
    for (let overfull = this.measure(); overfull; overfull = this.measure()) {
      for (const object of overfull) this.relieve(object);
    }
    this.fits = room.every((left) => left >= 0n);
  }

  /**
   * The blocked objects and those who accept no others are the worst breach of Hall's condition. Every set of
   * blocked objects is too small for the claims that accept some of it.
   */
  isBlocked(object: number): boolean {
    return this.objectDepth[object] !== UNREACHED;
  }

  /** Reads the cycles of the residual graph. The claims must fit, and be above 0. */
  leeway(): Leeway {
    const { room, claimant, amount } = this;
    const sink = room.length;
    const residual = digraph(sink + this.options.start.length, (arrow) => {
      room.forEach((left, object) => {
        arrow(sink, object);
        if (left > 0n) arrow(object, sink);
      });
      this.options.members.forEach((object, option) => {
        arrow(sink + 1 + claimant[option], object);
        if (amount[option] > 0n) arrow(object, sink + 1 + claimant[option]);
      });
    });
    const component = strongComponents(residual);
    return {
      isLoose: (object) => component[object] === component[sink],
      canGain: (who, object) => component[object] === component[sink + 1 + who],
    };
  }

  private placeGreedily(claims: readonly bigint[]): void {
    const { room } = this;
    const { start, members } = this.options;
    for (let claimant = 0; claimant < claims.length; claimant++) {
      let best = start[claimant];
      for (let option = best + 1; option < start[claimant + 1]; option++) {
        if (room[members[option]] > room[members[best]]) best = option;
      }
      room[members[best]] -= claims[claimant];
      if (claims[claimant] > 0n) this.add(best, claims[claimant]);
    }
  }

  /** Finds the depths, and returns the overfull objects if some of them reach room. */
  private measure(): number[] | undefined {
    const { room, objectDepth, claimantDepth, held, claimant } = this;
    const { start, members } = this.options;
    objectDepth.fill(UNREACHED);
    claimantDepth.fill(UNREACHED);
    const overfull = [...room.keys()].filter((object) => room[object] < 0n);
    for (const object of overfull) objectDepth[object] = 0;
    const reached = overfull.slice();
    for (const object of reached) {
      const depth = objectDepth[object];
      this.nextHolder[object] = this.firstHeld[object];
      for (let at = this.firstHeld[object], end = this.endHeld[object]; at < end; at++) {
        const mover = claimant[held[at]];
        if (claimantDepth[mover] !== UNREACHED) continue;
        claimantDepth[mover] = depth;
        this.nextOption[mover] = start[mover];
        for (let option = start[mover]; option < start[mover + 1]; option++) {
          if (objectDepth[members[option]] !== UNREACHED) continue;
          objectDepth[members[option]] = depth + 1;
          reached.push(members[option]);
        }
      }
    }
    return reached.some((object) => room[object] > 0n) ? overfull : undefined;
  }

  /** Moves an object's excess down the depths, until it fits or no path is left. */
  private relieve(source: number): void {
    const { room, amount } = this;
    const { members } = this.options;
    /** For each move, the option that is given up and the one that is taken. */
    const path: number[] = [];
    for (let object = source; room[source] < 0n;) {
      if (room[object] > 0n) {
        let moved = room[object] < -room[source] ? room[object] : -room[source];
        for (let at = 0; at < path.length; at += 2) if (amount[path[at]] < moved) moved = amount[path[at]];
        for (let at = 0; at < path.length; at += 2) this.move(path[at], path[at + 1], moved);
        room[source] += moved;
        room[object] -= moved;
        path.length = 0;
      } else if (!this.extend(path, object)) {
        if (path.length === 0) return;
        this.nextOption[this.claimant[path.pop()!]]++;
        path.pop();
      }
      object = path.length > 0 ? members[path[path.length - 1]] : source;
    }
  }

  private extend(path: number[], object: number): boolean {
    const { objectDepth, nextHolder, nextOption, held } = this;
    const { start, members } = this.options;
    const depth = objectDepth[object];
    for (; nextHolder[object] < this.endHeld[object]; nextHolder[object]++) {
      const given = held[nextHolder[object]];
      const mover = this.claimant[given];
      if (this.claimantDepth[mover] !== depth) continue;
      for (; nextOption[mover] < start[mover + 1]; nextOption[mover]++) {
        if (objectDepth[members[nextOption[mover]]] !== depth + 1) continue;
        path.push(given, nextOption[mover]);
        return true;
      }
    }
    return false;
  }
}

/**
 * A flow that meets the claims, and leaves room only at the `spare` objects, if there is one. The room that is left
 * goes to one more claimant, after the others.
 */
export function fillingFlow(
  { start, members }: Groups,
  claims: readonly bigint[],
  room: bigint[],
  spare: readonly number[],
): Transport | undefined {
  const left = sum(room) - sum(claims);
  if (left > 0n && spare.length === 0) return undefined;
  const options = { start: joined(start, [members.length + spare.length]), members: joined(members, spare) };
  const flow =
    left > 0n
      ? new Transport(options, [...claims, left], room)
      : new Transport({ start, members }, claims, room);
  return flow.fits ? flow : undefined;
}

function sum(amounts: readonly bigint[]): bigint {
  return amounts.reduce((total, amount) => total + amount, 0n);
}

function joined(first: Int32Array, second: readonly number[]): Int32Array {
  const both = new Int32Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

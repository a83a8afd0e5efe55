import { groupByKey } from '../counting-sort.js';
import type { Groups } from '../counting-sort.js';

const NONE = -1;

/**
 * Gives as many claimants as possible one of their options, within the objects' room (Hopcroft and Karp 1973). A phase
 * numbers the objects by how many moves lead there from a claimant without a place, and then follows those levels. It costs
 * at most a pass over the options, and needs no other copy of them.
 */
export class LargestMatching {
  /** For each claimant, her object or -1. */
  readonly objectOf: Int32Array;
  private readonly level: Int32Array;
  /** The claimants at each object when the phase began. `next` is the first of them who may still move. */
  private holders!: Groups;
  private next!: Int32Array;

  /** `options` groups the objects by claimant. `room`, for each object, is used up in place. */
  constructor(
    private readonly options: Groups,
    private readonly room: Int32Array,
  ) {
    this.objectOf = new Int32Array(options.start.length - 1).fill(NONE);
    this.level = new Int32Array(room.length);
    let waiting = this.seatGreedily();
    while (this.findLevels(waiting)) waiting = waiting.filter((claimant) => !this.makeRoomFor(claimant));
  }

  /** Whether somebody without a place could have the object if others moved. All such objects are full. */
  isContested(object: number): boolean {
    return this.level[object] !== NONE;
  }

  /** Each takes her option with the most room. Returns those who find none. */
  private seatGreedily(): number[] {
    const { room, objectOf } = this;
    const { start, members } = this.options;
    const waiting: number[] = [];
    for (let claimant = 0; claimant < objectOf.length; claimant++) {
      let most = 0;
      for (let at = start[claimant]; at < start[claimant + 1]; at++) {
        if (room[members[at]] > most) most = room[(objectOf[claimant] = members[at])];
      }
      if (most > 0) room[objectOf[claimant]]--;
      else waiting.push(claimant);
    }
    return waiting;
  }

  /** False if the search reaches no room. */
  private findLevels(waiting: readonly number[]): boolean {
    const { level, room } = this;
    const { start, members } = this.options;
    const holders = (this.holders = groupByKey(this.objectOf, room.length));
    this.next = holders.start.slice();
    const queue: number[] = [];
    const reach = (claimant: number, depth: number): void => {
      for (let at = start[claimant]; at < start[claimant + 1]; at++) {
        if (level[members[at]] !== NONE) continue;
        level[members[at]] = depth;
        queue.push(members[at]);
      }
    };
    level.fill(NONE);
    for (const claimant of waiting) reach(claimant, 0);
    for (let read = 0; read < queue.length && queue.length < room.length; read++) {
      const object = queue[read];
      for (let at = holders.start[object]; at < holders.start[object + 1]; at++)
        reach(holders.members[at], level[object] + 1);
    }
    return queue.some((object) => room[object] > 0);
  }

  /** A depth-first search. Each claimant on the path takes the object that the next one leaves. */
  private makeRoomFor(claimant: number): boolean {
    const { objectOf, room, next, holders } = this;
    const path = [claimant];
    while (path.length > 0) {
      const object = this.optionAt(path[path.length - 1], path.length - 1);
      if (object === NONE) {
        path.pop();
      } else if (room[object] > 0) {
        room[object]--;
        path.forEach(
          (mover, at) => (objectOf[mover] = at + 1 < path.length ? objectOf[path[at + 1]] : object),
        );
        return true;
      } else {
        path.push(holders.members[next[object]++]);
      }
    }
    return false;
  }

  /** One of her options on that level which has room, or else a holder who has not been tried. */
  private optionAt(claimant: number, depth: number): number {
    const { level, room, next, holders } = this;
    const { start, members } = this.options;
    let found = NONE;
    for (let at = start[claimant]; at < start[claimant + 1]; at++) {
      const object = members[at];
      if (level[object] !== depth) continue;
      if (room[object] > 0) return object;
      if (next[object] < holders.start[object + 1]) found = object;
    }
    return found;
  }
}

import { groupByKey } from '../../engine/algorithms/counting-sort.js';
import { IntList } from '../../engine/algorithms/int-list.js';
import { LIMITS } from '../../engine/model/limits.js';
import { failAtLimit } from '../issues.js';
import type { NumberedNames } from '../sheet/numbered-names.js';
import type { Rankings } from '../types.js';

/** Where a key ranks an item, and which cell says so. */
export interface Pair {
  readonly key: number;
  readonly item: number;
  readonly place: number;
  readonly row: number;
  readonly column: number;
}

/** Collects who ranks whom where, in any order, and sorts that into rankings. Linear in the pairs and places. */
export class Pairs {
  private readonly key: IntList;
  private readonly item: IntList;
  private readonly place: IntList;
  private readonly row: IntList;
  private readonly column: IntList;
  private places = 0;
  private inOrder = true;

  constructor(
    readonly keys: NumberedNames,
    readonly items: NumberedNames,
    expected = 0,
  ) {
    const newList = (): IntList => new IntList(Math.min(expected, LIMITS.pairs));
    [this.key, this.item, this.place, this.row, this.column] = Array.from({ length: 5 }, newList);
  }

  /** A smaller place is better, and equal places tie. */
  add(key: number, item: number, place: number, row: number, column: number): void {
    const last = this.key.length - 1;
    if (last + 1 >= LIMITS.pairs) failAtLimit(LIMITS.pairs, 'ranked pairs');
    if (last >= 0 && (key - this.key.get(last) || place - this.place.get(last)) < 0) this.inOrder = false;
    this.key.push(key);
    this.item.push(item);
    this.place.push(place);
    this.row.push(row);
    this.column.push(column);
    if (place >= this.places) this.places = place + 1;
  }

  /** An item that a key has twice stays at its best place, and `onRepeat` is told. */
  rank(onRepeat: (kept: Pair, dropped: Pair) => void): Pick<Rankings, 'keys' | 'start' | 'item' | 'rank'> {
    const { keys, items } = this;
    const order = this.inOrder ? undefined : this.sorted();
    // Fetched in loops of their own, which lets the processor wait for many cells at once.
    const [keyAt, itemAt, placeAt] = [this.key, this.item, this.place].map((list) =>
      order ? list.gather(order) : list.view(),
    );
    const pairAt = (at: number): Pair => this.pair(order ? order[at] : at);
    const start = new Int32Array(keys.count + 1);
    const item = new Int32Array(keyAt.length);
    const rank = new Int32Array(keyAt.length);
    const keptAt = new Int32Array(items.count).fill(-1);
    let [length, at] = [0, 0];
    for (let key = 0; key < keys.count; key++) {
      for (let first = at, tie = -1, place = -1; at < keyAt.length && keyAt[at] === key; at++) {
        const kept = keptAt[itemAt[at]];
        if (kept >= first) {
          onRepeat(pairAt(kept), pairAt(at));
          continue;
        }
        keptAt[itemAt[at]] = at;
        if (placeAt[at] !== place) tie++;
        place = placeAt[at];
        item[length] = items.id(itemAt[at]);
        rank[length++] = tie;
      }
      start[key + 1] = length;
    }
    const ids = new Int32Array(keys.count).map((_, key) => keys.id(key));
    return { keys: ids, start, item: item.subarray(0, length), rank: rank.subarray(0, length) };
  }

  private sorted(): Int32Array {
    const { places } = this;
    if (this.keys.count * places <= this.key.length) {
      const [both, place] = [this.key.toArray(), this.place.view()];
      for (let at = 0; at < both.length; at++) both[at] = both[at] * places + place[at];
      return groupByKey(both, this.keys.count * places).members;
    }
    const byPlace = groupByKey(this.place.view(), this.places).members;
    return groupByKey(this.key.gather(byPlace), this.keys.count, byPlace).members;
  }

  private pair(at: number): Pair {
    const { key, item, place, row, column } = this;
    return {
      key: key.get(at),
      item: item.get(at),
      place: place.get(at),
      row: row.get(at),
      column: column.get(at),
    };
  }
}

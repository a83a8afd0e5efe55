import type { Rankings as Content } from '../../data/types.js';
import { gather } from '../../engine/algorithms/int-list.js';
import { compareNames, quote } from '../../engine/names.js';
import { NOTHING } from '../../engine/model/problem.js';
import { isRanked } from '../rankings/rankings.js';
import { rowLocation } from '../reporter.js';
import type { Location } from '../diagnostic.js';
import type { Side } from '../names/name-table.js';
import type { Resolver } from '../tables/common/rows.js';
import type { Read } from './sources.js';
import { tieClasses } from '../rankings/tiers.js';
import type { Term, Tier } from '../rankings/tiers.js';

/** The rankings in a data file, by the problem's ids. */
export class FileRankings {
  /** For each agent (or object) the index of her ranking, or -1. */
  private readonly keyOf: Int32Array;
  /** For each of the file's ids the problem's, or -1 for a class. */
  private readonly idOf: Int32Array;
  /** Whether no cell names a class, so that `forEach` will do in place of `tiersOf`. */
  readonly plain: boolean;

  constructor(
    private readonly resolver: Resolver,
    readonly read: Read<Content>,
    private readonly ranked: Side,
  ) {
    const keySide = ranked === 'agent' ? 'object' : 'agent';
    this.keyOf = new Int32Array(resolver.scope[keySide].names.length).fill(-1);
    read.content.keys.forEach((key, index) => (this.keyOf[read[keySide].plain(key)] = index));
    this.idOf = Int32Array.from(read[ranked].meanings, (meaning) =>
      typeof meaning === 'number' ? meaning : -1,
    );
    this.plain = !this.idOf.includes(-1);
  }

  has(key: number): boolean {
    return this.keyOf[key] >= 0;
  }

  lengthOf(key: number): number {
    const { start } = this.read.content;
    return start[this.keyOf[key] + 1] - start[this.keyOf[key]];
  }

  locationOf(key: number): Location {
    return rowLocation(this.read.origin, this.read.content.rows[this.keyOf[key]]);
  }

  forEach(key: number, visit: (id: number, rank: number) => void): void {
    const { start, item, rank } = this.read.content;
    for (let at = start[this.keyOf[key]]; at < start[this.keyOf[key] + 1]; at++)
      visit(this.idOf[item[at]], rank[at]);
  }

  /** The ids of a ranking, best first, and the rank of each. */
  rankingOf(key: number): { ids: Int32Array; ranks: Int32Array } {
    const { start, item, rank } = this.read.content;
    const [first, end] = [start[this.keyOf[key]], start[this.keyOf[key] + 1]];
    return { ids: gather(this.idOf, item.subarray(first, end)), ranks: rank.subarray(first, end) };
  }

  /** For each id, a number for the ranked class that a cell names and that holds it, or `NOTHING`. */
  choices(): Int32Array | undefined {
    if (this.plain) return undefined;
    const { rankings, scope } = this.resolver;
    const choiceOf = new Int32Array(scope[this.ranked].names.length).fill(NOTHING);
    const classes = this.read[this.ranked].meanings.filter((meaning) => typeof meaning !== 'number');
    // By name, so that the order of the rows does not decide between two classes that overlap.
    classes
      .sort((a, b) => compareNames(a.name, b.name))
      .forEach((named, choice) => {
        const tiers = rankings.classTiers(this.ranked, named, this.read.origin.clause);
        if (isRanked(tiers))
          for (const id of tieClasses(tiers, choiceOf.length).flat()) choiceOf[id] = choice;
      });
    return choiceOf;
  }

  tiersOf(key: number): Tier[] {
    const { start, item, rank, rows } = this.read.content;
    const { origin } = this.read;
    const [first, end] = [start[this.keyOf[key]], start[this.keyOf[key] + 1]];
    const tiers: Tier[] = [];
    let terms: Term[] = [];
    for (let at = first; at < end; at++) {
      const meaning = this.read[this.ranked].meanings[item[at]];
      const endsTie = at + 1 === end || rank[at + 1] !== rank[at];
      const own =
        typeof meaning === 'number'
          ? [{ terms: [meaning] }]
          : this.resolver.rankings.classTiers(this.ranked, meaning, origin.clause);
      if (endsTie && terms.length === 0) {
        for (const tier of own) tiers.push(tier);
      } else if (typeof meaning !== 'number' && isRanked(own)) {
        const message = `The class ${quote(meaning.name)} is a ranking, so it cannot be tied with another choice.`;
        this.resolver.scope.reporter.inData(origin, {
          severity: 'error',
          code: 'bad-ranking',
          message,
          cell: { row: rows[this.keyOf[key]], column: 1 },
        });
      } else {
        for (const term of own[0]?.terms ?? []) terms.push(term);
      }
      if (endsTie && terms.length > 0) {
        tiers.push({ terms });
        terms = [];
      }
    }
    return tiers;
  }
}

import { IntList } from '../../engine/algorithms/int-list.js';
import { EMPTY_TABLE } from '../../engine/model/build-problem.js';
import { LIMITS } from '../../engine/model/limits.js';
import { FIRST_CLASS, INELIGIBLE } from '../../engine/model/problem.js';
import type { ClassTable, Priority } from '../../engine/model/problem.js';
import { tooManyPairs } from '../names/scope.js';
import type { FileRankings } from '../sources/file-rankings.js';
import { bandsOf } from './bands.js';
import type { BandedPriority } from './bands.js';
import { ANY_OBJECT, joinKeys } from './groups.js';
import { NONE, groupsIn, idsIn } from './tiers.js';
import type { Tier } from './tiers.js';
import type { Span } from '../../syntax/lexemes.js';
import type { DistanceRanker, Nearness } from './by-distance.js';

/** Each agent's first tier in a ranking. Clearing it costs only as much as filling it did. */
class FirstTiers {
  private readonly tierOf: Int32Array;
  private agents = new IntList();

  constructor(size: number) {
    this.tierOf = new Int32Array(size).fill(-1);
  }

  get(agent: number): number {
    return this.tierOf[agent];
  }

  offer(agent: number, tier: number): void {
    if (this.tierOf[agent] >= 0) return;
    this.tierOf[agent] = tier;
    this.agents.push(agent);
  }

  ascending(): Int32Array {
    return this.agents.toArray().sort();
  }

  clear(): void {
    for (let index = 0; index < this.agents.length; index++) this.tierOf[this.agents.get(index)] = -1;
    this.agents = new IntList();
  }
}

/** Builds priorities. What does not depend on `this` is stored once for all the objects of a row. */
export class PriorityMaker {
  /** For each object that `fromTiers` was given. */
  readonly banded: (BandedPriority | undefined)[] = [];
  private readonly fixed: FirstTiers;
  private readonly varying: FirstTiers;
  /** Each agent's class in the last ranking of a file that had her. */
  private classInFile?: Int32Array;
  private everybody?: Int32Array;
  private pairs = 0;

  constructor(
    private readonly agents: number,
    /** Asked for only where a ranking has a `by distance`, which stands `at` that place. */
    private readonly distanceRanker: (at: Span) => DistanceRanker | undefined,
  ) {
    this.fixed = new FirstTiers(agents);
    this.varying = new FirstTiers(agents);
  }

  fromFile(file: FileRankings, object: number): Priority {
    const { ids, ranks } = file.rankingOf(object);
    const classOf = (this.classInFile ??= new Int32Array(this.agents));
    for (let at = 0; at < ids.length; at++) classOf[ids[at]] = FIRST_CLASS + ranks[at];
    const own = this.table(ids.sort(), (agent) => classOf[agent]);
    return { own, shared: EMPTY_TABLE, otherwise: FIRST_CLASS + (ranks.at(-1) ?? -1) + 1 };
  }

  fromTiers(written: readonly Tier[], objects: readonly number[]): Priority[] {
    if (objects.length === 0) return [];
    const tiers: readonly Tier[] = [...written, { terms: ['rest'] }];
    const classAt = classNumbers(tiers);
    const rest = tiers.findIndex(({ terms }) => terms.includes('rest'));
    tiers.forEach(({ terms }, tier) => {
      for (const term of terms) {
        if (term === 'rest' || (typeof term === 'object' && term.keyFor)) continue;
        for (const agent of idsIn(term, ANY_OBJECT)) this.fixed.offer(agent, tier);
      }
    });
    const restIsDivided = tiers[rest].by && !(tiers[rest].by.nearness && tiers[rest].by.count === 1);
    const listed = restIsDivided
      ? (this.everybody ??= Int32Array.from({ length: this.agents }, (_, agent) => agent))
      : this.fixed.ascending();
    const shared = this.table(listed, (agent) =>
      classAt(this.fixed.get(agent) < 0 ? rest : this.fixed.get(agent), agent),
    );
    const otherwise = restIsDivided ? INELIGIBLE : classAt(rest, 0);

    const keyFor = joinKeys(groupsIn(tiers).flatMap((group) => group.keyFor ?? []));
    const made = new Map<string, Priority>();
    const priorities = objects.map((object) => {
      const key = keyFor(object);
      if (!made.has(key)) made.set(key, { own: this.ownTable(tiers, object, classAt), shared, otherwise });
      return made.get(key)!;
    });
    this.fixed.clear();
    const bands = bandsOf(tiers, firstClasses(tiers));
    objects.forEach((object, index) => (this.banded[object] = { priority: priorities[index], bands }));
    return this.byDistance(tiers, objects, priorities);
  }

  private byDistance(tiers: readonly Tier[], objects: readonly number[], priorities: Priority[]): Priority[] {
    const first = firstClasses(tiers);
    const runs = tiers.flatMap(({ by }, tier) =>
      by?.nearness ? { ...by.nearness, from: first[tier], until: first[tier + 1] } : [],
    );
    const ranker = runs.length > 0 ? this.distanceRanker(runs[0].at) : undefined;
    if (!ranker) return priorities;
    const nearnessOf = (given: number): Nearness | undefined =>
      runs.find(({ from, until }) => from <= given && given < until);
    return objects.map((object, index) => ranker.divide(priorities[index], object, nearnessOf));
  }

  /** Those whose first place at this object is in a class that depends on it. */
  private ownTable(
    tiers: readonly Tier[],
    object: number,
    classAt: (tier: number, agent: number) => number,
  ): ClassTable {
    tiers.forEach(({ terms }, tier) => {
      for (const term of terms) {
        if (typeof term !== 'object' || !term.keyFor) continue;
        for (const agent of term.members(object)) {
          if (this.fixed.get(agent) < 0 || this.fixed.get(agent) > tier) this.varying.offer(agent, tier);
        }
      }
    });
    const own = this.table(this.varying.ascending(), (agent) => classAt(this.varying.get(agent), agent));
    this.varying.clear();
    return own;
  }

  private table(agents: Int32Array, classOf: (agent: number) => number): ClassTable {
    this.pairs += agents.length;
    if (this.pairs > LIMITS.pairs) throw tooManyPairs();
    return agents.length === 0 ? EMPTY_TABLE : { agents, classes: agents.map(classOf) };
  }
}

/** Gives each tier a run of class numbers: one, or one for each place of its `by`. These are where they start. */
function firstClasses(tiers: readonly Tier[]): number[] {
  const first = [FIRST_CLASS];
  for (const { by } of tiers) first.push(first.at(-1)! + (by?.count ?? 1));
  if (first.at(-1)! >= INELIGIBLE) throw tooManyPairs();
  return first;
}

function classNumbers(tiers: readonly Tier[]): (tier: number, agent: number) => number {
  const line = tiers.includes(NONE) ? tiers.indexOf(NONE) : tiers.length;
  const first = firstClasses(tiers);
  return (tier, agent) => (tier > line ? INELIGIBLE : first[tier] + (tiers[tier].by?.place[agent] ?? 0));
}

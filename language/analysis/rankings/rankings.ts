import { LIMITS } from '../../engine/model/limits.js';
import { quote } from '../../engine/names.js';
import { removingItem } from '../../syntax/advice/repeats.js';
import { lexemesOf } from '../../syntax/lexemes.js';
import type { Span } from '../../syntax/lexemes.js';
import { namesOf } from '../../syntax/tree.js';
import type { Item, Name, Ranking, Word } from '../../syntax/tree.js';
import { Attributes } from './attributes.js';
import { groupOf, intersection, union } from './groups.js';
import type { Group } from './groups.js';
import type { Side } from '../names/name-table.js';
import { isReserved, spanOf } from '../names/scope.js';
import type { NamedClass, Scope } from '../names/scope.js';
import { NONE, groupsIn } from './tiers.js';
import type { ClassNames, Term, Tier } from './tiers.js';

/** What has been written so far in one ranking: ids, `rest` and `none`. */
type Written = Set<number | string>;

/** Turns rankings and classes into tiers. */
export class Rankings {
  readonly attributes: Attributes;
  private readonly classes = new Map<NamedClass, readonly Tier[] | undefined>();
  private readonly groups = new Map<Tier, Group>();
  private readonly underWay = new Set<NamedClass>();

  constructor(private readonly scope: Scope) {
    this.attributes = new Attributes(scope);
  }

  /** For each value in a roster's column, those who have it. */
  setsBy(side: Side, column: Word): number[][] | undefined {
    return this.attributes.sets(side, column);
  }

  /** A ranking's tiers, with its classes spliced in. In a class's own list, commas mean ties. */
  tiersOf(side: Side, ranking: Ranking, commas: 'tie' | 'refuse' = 'refuse'): Tier[] {
    const isList = commas === 'tie' && ranking.links.every((link) => link === ',');
    if (!isList) this.reportBareLinks(ranking);
    const tiers = new Set<Tier>();
    const written: Written = new Set();
    let tie: Item[][] = [[]];
    ranking.items.forEach((item, index) => {
      const link = ranking.links[index];
      const endsTie = link === undefined || link === '>' || link === '≻';
      // Most of a long file is lone names.
      if (endsTie && tie[0].length === 0 && item.text !== undefined && item.splits.length === 0) {
        for (const tier of this.tiersOfName(side, item as Name, written)) tiers.add(tier);
        return;
      }
      tie.at(-1)!.push(item);
      if (endsTie) {
        for (const tier of this.tiersOfTie(side, tie, written)) tiers.add(tier);
        tie = [[]];
        return;
      }
      if (item.splits.length > 0 && !isList) {
        this.scope.reporter.error(
          item.splits[0],
          'bad-ranking',
          `by divides all that is tied before it, so it comes last, not before ${link}.`,
        );
      }
      if (link !== '&') tie.push([]);
    });
    return [...tiers];
  }

  /** The same, where no object is at hand for `this`. */
  fixedTiersOf(side: Side, ranking: Ranking): Tier[] {
    const tiers = this.tiersOf(side, ranking);
    if (side === 'agent' && tiers.some(({ by }) => by?.nearness)) return this.refuseDistance(ranking) ?? [];
    return groupsIn(tiers).some(({ keyFor }) => keyFor) ? (this.refuseThis(ranking) ?? []) : tiers;
  }

  /** A class's tiers. Its first use decides whether it is of agents or of objects. */
  classTiers(side: Side, named: NamedClass, at: Span): readonly Tier[] {
    const { reporter } = this.scope;
    named.side ??= side;
    if (named.side !== side) {
      reporter.error(
        at,
        'bad-class',
        `${quote(named.name)} is used elsewhere as a class of ${named.side}s, and here as one of ${side}s. It cannot be both.`,
      );
    } else if (this.underWay.has(named)) {
      reporter.error(at, 'bad-class', `The class ${quote(named.name)} is defined in terms of itself.`);
    } else if (this.underWay.size >= LIMITS.nesting) {
      reporter.error(at, 'limit', `Classes are nested deeper than the limit of ${LIMITS.nesting}.`);
    } else {
      if (!this.classes.has(named)) this.define(side, named);
      return this.classes.get(named) ?? reporter.spoil() ?? [];
    }
    return [];
  }

  /** Everyone in a class, whatever its order, as in a row's key. */
  membersOf(side: Side, named: NamedClass, at: Name): Group | undefined {
    this.scope.note('class', named.name, spanOf(at));
    const group = this.groupOf(side, named, spanOf(at));
    return group?.keyFor ? this.refuseThis(spanOf(at)) : group;
  }

  /** The same, where the class may depend on `this`. */
  groupOf(side: Side, named: NamedClass, at: Span): Group | undefined {
    const tiers = this.classTiers(side, named, at);
    if (tiers.some((tier) => tier === NONE || tier.terms.includes('rest'))) {
      return this.scope.reporter.error(
        at,
        'bad-class',
        `The class ${quote(named.name)} uses rest or none, so it fits only in a ranking.`,
      );
    }
    return union(tiers.map((tier) => this.asGroup(tier)));
  }

  private refuseDistance(at: Span): undefined {
    const message = 'by distance ranks the agents at an object, so it belongs in a row of priorities.';
    return this.scope.reporter.error(at, 'bad-ranking', message);
  }

  private refuseThis(at: Span): undefined {
    return this.scope.reporter.error(
      at,
      'bad-class',
      "A class that uses this belongs in an object's row of priorities.",
    );
  }

  private define(side: Side, named: NamedClass): void {
    const { ranking, condition } = named.definition;
    this.underWay.add(named);
    const tiers = this.scope.reporter.unlessFailed(() => {
      if (ranking) return this.tiersOf(side, ranking, 'tie');
      const group = this.attributes.where(side, condition!);
      return group && [{ terms: [group] }];
    });
    this.underWay.delete(named);
    const withName = (tier: Tier): Tier =>
      tier === NONE || (tier.names && tiers!.length > 1) ? tier : { ...tier, names: [[named.name]] };
    this.classes.set(named, tiers?.map(withName));
  }

  /** `tie` holds the terms between two `>`, each as the items that `&` joins. */
  private tiersOfTie(side: Side, tie: readonly Item[][], written: Written): readonly Tier[] {
    const { splits } = tie.at(-1)!.at(-1)!;
    const parts: Part[] = [];
    for (const factors of tie) {
      if (factors.length > 1) parts.push(this.intersect(side, factors));
      else for (const part of this.partsOf(side, factors[0], written)) parts.push(part);
    }
    const tiers = this.tied(parts);
    if (splits.length === 0) return tiers;
    if (tiers.some((tier) => tier.by || tier === NONE)) {
      return (
        this.scope.reporter.error(
          splits[0],
          'bad-ranking',
          'by cannot divide none, or a class that has a by of its own.',
        ) ?? []
      );
    }
    const by = this.attributes.divide(side, splits);
    if (by?.nearness && side === 'object') this.refuseDistance(by.nearness.at);
    return tiers.map((tier) => ({ ...tier, by }));
  }

  private partsOf(side: Side, item: Item, written: Written): Part[] {
    const names = namesOf(item);
    return names.map((name) => ({ at: spanOf(name), tiers: this.tiersOfName(side, name, written) }));
  }

  private tiersOfName(side: Side, name: Name, written: Written): readonly Tier[] {
    const named = this.scope.classNamed(name);
    if (named) {
      this.scope.note('class', named.name, spanOf(name));
      return this.classTiers(side, named, spanOf(name));
    }
    const ids = isReserved(name) ? [name.text] : this.scope.idsOf(side, name);
    const repeated = ids.find((id) => written.size === written.add(id).size);
    if (repeated !== undefined) {
      const shown = typeof repeated === 'number' ? quote(this.scope[side].names[repeated]) : repeated;
      this.scope.reporter.error(
        spanOf(name),
        'duplicate',
        `${shown} is written twice in this ranking. Keep one place for it.`,
        name.last === undefined ? removingItem(this.scope.reporter.text, name) : [],
      );
    }
    if (isReserved(name)) return [name.text === 'none' ? NONE : { terms: ['rest'] }];
    return [{ terms: ids.length === 1 ? [ids[0] as number] : [groupOf(ids as number[])] }];
  }

  private tied(parts: readonly Part[]): readonly Tier[] {
    if (parts.length === 1) return parts[0].tiers;
    const terms: Term[] = [];
    for (const part of parts) for (const term of this.tiedTerms(part)) terms.push(term);
    const names = parts.map(({ tiers }) => tiers[0]?.names);
    return [{ terms, names: names.every((each) => each !== undefined) ? names.flat() : undefined }];
  }

  /** A part's terms, to be tied with others. */
  private tiedTerms({ at, tiers }: Part): readonly Term[] {
    if (tiers.length === 0) return [];
    if (tiers[0] === NONE)
      return (
        this.scope.reporter.error(
          at,
          'bad-ranking',
          'none is a line, and cannot be tied. Put > before and after it.',
        ) ?? []
      );
    if (isRanked(tiers))
      return (
        this.scope.reporter.error(
          at,
          'bad-ranking',
          'This class is a ranking, so it cannot be tied with anything. Put > before and after it.',
        ) ?? []
      );
    return tiers[0].terms.length === 1 || tiers[0].terms.includes('rest')
      ? tiers[0].terms
      : [this.asGroup(tiers[0])];
  }

  /** The first item may be a ranking, whose order is kept. */
  private intersect(side: Side, factors: readonly Item[]): Part {
    const at = { start: factors[0].start, end: factors.at(-1)!.end };
    const [first, ...others] = factors.map((item) => this.tied(this.partsOf(side, item, new Set())));
    if (
      others.some(isRanked) ||
      [first, ...others].flat().some((tier) => tier === NONE || tier.terms.includes('rest'))
    ) {
      this.scope.reporter.error(
        at,
        'bad-ranking',
        '& takes names and classes, not rest or none, and only the first may be a ranking.',
      );
      return { at, tiers: [] };
    }
    const filters = others.flat().map((tier) => this.asGroup(tier));
    return {
      at,
      tiers: first.map((tier) => ({
        by: tier.by,
        terms: [intersection([this.asGroup(tier), ...filters])],
        names: namesOfAll([tier, ...others.flat()]),
      })),
    };
  }

  private asGroup(tier: Tier): Group {
    let group = this.groups.get(tier);
    if (!group) {
      group = union(
        tier.terms.flatMap((term) =>
          term === 'rest' ? [] : typeof term === 'number' ? groupOf([term]) : term,
        ),
      );
      this.groups.set(tier, group);
    }
    return group;
  }

  private reportBareLinks({ items, links }: Ranking): void {
    const { reporter } = this.scope;
    const bare = links.flatMap((link, index) => {
      if (link !== ',' && link !== '=') return [];
      const gap = items[index].end;
      const sign = [...lexemesOf(reporter.text.slice(gap, items[index + 1].start))].find(
        ({ text }) => text === link,
      )!;
      return { start: gap + sign.start, end: gap + sign.end, link, spaced: sign.start > 0 };
    });
    if (bare.length === 0) return;
    const repair = (title: string, sign: string): { title: string; edits: (Span & { text: string })[] } => ({
      title,
      edits: bare.map(({ start, end, spaced }) => ({ start, end, text: spaced ? sign : ` ${sign}` })),
    });
    const message = `${bare[0].link === ',' ? 'A comma' : '='} could mean "better than" or "tied with". Write > for better, or ~ for tied.`;
    reporter.error(bare[0], 'bad-ranking', message, [
      repair('Use > (best first)', '>'),
      repair('Use ~ (tied)', '~'),
    ]);
  }
}

/** A name, class or intersection, within a tie. */
interface Part {
  readonly at: Span;
  readonly tiers: readonly Tier[];
}

/** The names of an intersection, where each of its parts is one class or one intersection. */
function namesOfAll(parts: readonly Tier[]): ClassNames | undefined {
  return parts.every(({ names }) => names?.length === 1)
    ? [parts.flatMap(({ names }) => names![0])]
    : undefined;
}

export function isRanked(tiers: readonly Tier[]): boolean {
  return tiers.length > 1 || tiers.some((tier) => tier.by || tier === NONE);
}

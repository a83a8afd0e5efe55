/** The office's words for the two sides, for its classes and for its priority groups. No phrase names an agent. */
import type { Order } from '../../analysis/rankings/attributes.js';
import type { Band } from '../../analysis/rankings/bands.js';
import type { ClassNames } from '../../analysis/rankings/tiers.js';
import { pluralOf } from '../../analysis/terms.js';
import type { Terms } from '../../analysis/terms.js';
import { INELIGIBLE, OWNER, classOf, classUnder } from '../../engine/model/problem.js';
import type { Problem } from '../../engine/model/problem.js';
import { wordList } from '../../engine/text/word-list.js';

export interface Noun {
  readonly one: string;
  readonly many: string;
}

/** Agents whom an object's priorities treat under one heading. */
export interface NamedGroup {
  /** A plural: `siblings`, `pupils in the zone`, `other pupils`. Absent where the file gives no name. */
  readonly who?: string;
  /** What orders it within, if anything does: `nearest first`, `by Year, highest first`, `in a set order`. */
  readonly order?: string;
  /** Where it stands among the object's groups. Smaller comes first, and numbers may be skipped. */
  readonly place: number;
  /** Whether it is all who are in no other group. */
  readonly isRest?: boolean;
}

/** The last word of a class's name, where that name is a noun for its members, or describes them. */
const PEOPLE =
  /^(sibling|twin|senior|junior|sophomore|veteran|resident|tenant|owner|newcomer|latecomer|finalist|graduate|undergraduate|refugee|athlete|employee|member|child|pupil|student|applicant)$/;
const QUALITY = /^(local|income|year|late|early|new|international|eligible|\p{L}{3,}(ed|ing))$/u;
const AREA =
  /^(?:(?:in|same|home)[ _-])*((?:(?:north|south|east|west|walk)[ _-])?(?:zone|catchment|district|area|neighbou?rhood))$/;
/** A name that starts so says what its members have or lack, and not what they are. */
const CLAUSE = /^(has|is|with|without|no|non|not|same)[ _-]/;

export class OfficeWords {
  readonly agent: Noun;
  readonly object: Noun;
  private readonly policies = new Map<readonly Band[], NamedGroup[]>();

  /** `plain` has the nouns for a side of which the files say nothing. */
  constructor(
    private readonly problem: Problem,
    private readonly terms: Terms = {},
    plain = { agent: 'applicant', object: 'option' },
  ) {
    const nounOf = (one: string): Noun => ({ one, many: pluralOf(one) });
    this.agent = nounOf(terms.agent ?? plain.agent);
    this.object = nounOf(terms.object ?? plain.object);
  }

  /** A class's members: `siblings`, `low-income pupils`, `pupils in the zone`, `pupils in the group "band B"`. */
  members(className: string): string {
    const { many } = this.agent;
    const name = className.toLowerCase();
    const last = name.split(/[ _-]/).at(-1)!;
    const spaced = className.replace(/[_-]/g, ' ');
    const area = AREA.exec(name);
    if (area) return `${many} in the ${area[1].replace(/[_-]/, ' ')}`;
    const quoted = `${many} in the group "${className}"`;
    if (CLAUSE.test(name)) return quoted;
    if (PEOPLE.test(last)) return pluralOf(spaced);
    if (last === 'children' || PEOPLE.test(last.replace(/s$/, '')) || name.startsWith(`${many} `))
      return spaced;
    return QUALITY.test(last) ? `${className} ${many}` : quoted;
  }

  /** The group of an agent at an object. There is none for one who is not eligible. */
  groupOf(agent: number, object: number): NamedGroup | undefined {
    const priorityClass = classOf(this.problem, agent, object);
    if (priorityClass === INELIGIBLE) return undefined;
    if (priorityClass === OWNER)
      return { who: `${this.agent.many} who already have a place there`, place: -1 };
    const groups = this.policyAt(object);
    if (this.problem.unanswered?.[agent])
      return { who: `${this.agent.many} who gave no choices`, place: groups.length + 1 };
    const banded = this.terms.priorities?.[object];
    if (!banded) return { place: 0 };
    const written = classUnder(banded.priority, agent);
    return groups[banded.bands.findLastIndex(({ from }) => from <= written)];
  }

  /** The groups of an object's row of priorities, best first, without owners. None where it has no such row. */
  policyAt(object: number): NamedGroup[] {
    const bands = this.terms.priorities?.[object]?.bands;
    if (!bands) return [];
    const named = (band: Band, place: number): NamedGroup => ({
      who: this.whoIn(band, bands),
      order: orderIn(band),
      place,
      isRest: band.who === 'rest',
    });
    if (!this.policies.has(bands)) this.policies.set(bands, bands.map(named));
    return this.policies.get(bands)!;
  }

  /** `Dr Okafor`, `supervisor 12`. Absent where the file gives the quota no name. */
  quotaName(quota: number): string | undefined {
    const name = this.terms.quotas?.[quota];
    return name !== undefined && /^\d+$/.test(name) ? `${this.terms.quota ?? 'group'} ${name}` : name;
  }

  private whoIn({ who }: Band, bands: readonly Band[]): string | undefined {
    if (who !== 'rest') return who && this.anyOf(who);
    return `${bands.length > 1 ? 'other' : 'all'} ${this.agent.many}`;
  }

  private anyOf(classes: ClassNames): string {
    const allOf = ([first, ...others]: readonly string[]): string => {
      const also = wordList(others.map((name) => this.members(name)));
      return `${this.members(first)}${also && ` who are also ${also}`}`;
    };
    return wordList(classes.map(allOf));
  }
}

function orderIn({ by, ranked }: Band): string | undefined {
  if (ranked) return 'in a set order';
  return by.map(orderText).join(', and then ') || undefined;
}

function orderText({ column, descending }: Order): string {
  if (column === undefined) return `${descending ? 'farthest' : 'nearest'} first`;
  if (/\b(date|time|timestamp|submitted|applied|received|born|birth)\b/i.test(column))
    return `by ${column}, ${descending ? 'latest' : 'earliest'} first`;
  return `by ${column}, ${descending ? 'highest' : 'lowest'} first`;
}

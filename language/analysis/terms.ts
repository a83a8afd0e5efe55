/** The words that a problem's own files use, as plain data. They change no result, and no receipt holds them. */
import type { ColumnRole } from '../data/ledger.js';
import { wordsOf } from '../data/values/ordinals.js';
import { classRules } from './class-rules.js';
import type { ClassRule, WeightedClass } from './class-rules.js';
import type { Side } from './names/name-table.js';
import type { Scope } from './names/scope.js';
import type { BandedPriority } from './rankings/bands.js';
import type { DataSource } from './sources/sources.js';
import type { Draft } from './tables/table.js';

export interface Terms {
  /** What the headings call one of each side, in lower case: `pupil`, `school`. */
  readonly agent?: string;
  readonly object?: string;
  /** For each object that has a row of priorities. */
  readonly priorities?: readonly (BandedPriority | undefined)[];
  readonly classes?: readonly ClassRule[];
  readonly weights?: readonly WeightedClass[];
  /** For each quota that has one: `Dr Okafor`. */
  readonly quotas?: readonly (string | undefined)[];
  /** What the headings call the owner of a quota: `supervisor`. */
  readonly quota?: string;
}

/** The English nouns that read well in a sentence. */
const NOUNS: Record<Side | 'quota', readonly string[]> = {
  agent: `pupil student child applicant participant candidate resident tenant member reviewer employee teacher
    doctor worker camper family person`.split(/\s+/),
  object: `school project room course workshop house hall dorm programme program topic centre center hospital
    activity elective paper shift site placement club seminar job module option item`.split(/\s+/),
  quota: 'supervisor advisor adviser lecturer professor teacher department building'.split(' '),
};

export function pluralOf(noun: string): string {
  if (/child$/i.test(noun)) return `${noun}ren`;
  return noun === 'person' ? 'people' : `${noun.replace(/(?<![aeiou])y$/, 'ie')}s`;
}

export function termsOf(scope: Scope, sources: readonly DataSource[], draft: Draft): Terms {
  const headings = (fits: (role: ColumnRole) => boolean): string[] =>
    sources.flatMap(({ reading }) => {
      const { sheet, roles } = reading?.ledger ?? {};
      const used = sheet?.columns.filter(({ index }) => roles!.has(index) && fits(roles!.get(index)!)) ?? [];
      // What follows a bracket is an object's name, as in `Rank the workshops [House music]`.
      return used.map(({ heading }) => heading.replace(/\[.*| - .*/s, ''));
    });
  const over = (side: Side): string[] => headings((role) => role.kind === 'names' && role.side === side);
  const questions = headings(
    (role) => role.kind === 'choice' || role.kind === 'list' || ('of' in role && role.of !== undefined),
  ).filter((heading) => scope.object.index.match(heading).length === 0);
  const corners = over('agent').filter((heading) => /[\\/]/.test(heading));
  return {
    agent: nounIn(over('agent'), 'agent') ?? sharedNoun(scope, 'agent'),
    object: nounIn([...over('object'), ...corners, ...questions], 'object') ?? sharedNoun(scope, 'object'),
    priorities: draft.bandedPriorities,
    classes: classRules(scope),
    weights: draft.weightedClasses,
    quotas: draft.quotas?.map(({ name }) => name),
    quota: nounIn(
      headings(({ kind }) => kind === 'group'),
      'quota',
    ),
  };
}

function nounIn(texts: readonly string[], kind: keyof typeof NOUNS): string | undefined {
  for (const word of texts.flatMap(wordsOf)) {
    const noun = NOUNS[kind].find((each) => [each, pluralOf(each), `${each}id`].includes(word));
    if (noun) return noun;
  }
  return undefined;
}

/** As where the objects are `Project 1`, `Project 2`, and so on. */
function sharedNoun(scope: Scope, side: Side): string | undefined {
  const { names } = scope[side];
  const noun = nounIn(names.slice(0, 1), side);
  return noun && names.every((name) => name.toLowerCase().includes(noun)) ? noun : undefined;
}

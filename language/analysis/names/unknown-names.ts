import { groupBy } from '../../engine/algorithms/group-by.js';
import { quote, spell } from '../../engine/names.js';
import { isName, lexemesOf, unquote } from '../../syntax/lexemes.js';
import type { Span } from '../../syntax/lexemes.js';
import { replacement } from '../../syntax/repairs.js';
import type { Repair } from '../../syntax/repairs.js';
import type { Reporter } from '../reporter.js';

/** A longer text is not searched for the other places of a name. */
const LONGEST_TEXT = 2_000_000;

export interface UnknownName {
  readonly name: string;
  readonly at: Span;
  readonly message: string;
  /** The nearest known name, and where the text declares it, if it does. */
  readonly meant?: string;
  readonly declaredAt?: Span;
  /** Further repairs, after the change to `meant`. */
  readonly repairs?: readonly Repair[];
}

interface Seen {
  readonly places: ReadonlyMap<string, readonly Span[]>;
  readonly reported: Set<string>;
}

const seenBy = new WeakMap<Reporter, Seen>();

/** Where the uses of a name agree with each other, the fault is the declaration's, and is one error. */
export function reportUnknownName(reporter: Reporter, unknown: UnknownName): undefined {
  const { name, at, message, meant, declaredAt, repairs = [] } = unknown;
  const { places } = seenIn(reporter);
  const uses = places.get(name) ?? [];
  const [declaration, ...usesOfMeant] = (meant !== undefined && places.get(meant)) || [];
  const isUnused =
    declaration !== undefined && declaration.start === declaredAt?.start && usesOfMeant.length === 0;
  const isOneFault = uses.length > 1 && (isUnused || (meant === undefined && repairs.length > 0));
  if (isOneFault && wasReported(reporter, message)) return reporter.spoil();
  if (meant === undefined) return reporter.error(at, 'unknown-name', message, repairs);

  const change = (spans: readonly Span[]): Repair => ({
    title: `Change to ${spell(meant)}`,
    edits: spans.map(({ start, end }) => ({ start, end, text: spell(meant) })),
  });
  if (!isUnused) return reporter.error(at, 'unknown-name', message, [change([at]), ...repairs]);
  const redeclare = replacement(`Change the declaration to ${spell(name)}`, declaration, spell(name));
  if (!isOneFault) return reporter.error(at, 'unknown-name', message, [change([at]), ...repairs, redeclare]);
  const blame = `${quote(meant)} is never used, and ${quote(name)} is used ${uses.length} times but not declared. Did you mean ${quote(name)}?`;
  return reporter.error(declaration, 'unknown-name', blame, [redeclare, change(uses), ...repairs]);
}

/** Whether this was asked of the same fault before. */
export function wasReported(reporter: Reporter, fault: string): boolean {
  const { reported } = seenIn(reporter);
  return reported.size === reported.add(fault).size;
}

function seenIn(reporter: Reporter): Seen {
  let seen = seenBy.get(reporter);
  if (!seen) {
    const names = reporter.text.length > LONGEST_TEXT ? [] : [...lexemesOf(reporter.text)].filter(isName);
    seenBy.set(
      reporter,
      (seen = { places: groupBy(names, ({ text }) => unquote(text)), reported: new Set() }),
    );
  }
  return seen;
}

/** Where no statement declares a side, a typo makes a new name, and with it other odds. */
import { groupBy } from '../../engine/algorithms/group-by.js';
import { quote, spell } from '../../engine/names.js';
import { unquote } from '../../syntax/lexemes.js';
import type { Span } from '../../syntax/lexemes.js';
import { insertion } from '../../syntax/repairs.js';
import type { Repair } from '../../syntax/repairs.js';
import { loneNameAdvice } from './lone-name.js';
import type { Side } from './name-table.js';
import type { Occurrence } from './occurrences.js';
import { partsOf, resemblance, reservedMeant } from './resemblance.js';
import type { Scope } from './scope.js';

/** So that a file of very many names is still read quickly. */
const MOST_COMPARISONS = 200_000;
const LONGEST_TEXT = 2_000_000;
const MOST_DECLARED = 200;

interface Usage {
  readonly name: string;
  readonly parts: readonly string[];
  readonly places: readonly Span[];
  /** How often it is written. A class, and a name from a range or a data file, count as beyond doubt. */
  readonly uses: number;
  /** An agent who has preferences of her own, or an object that somebody lists. */
  readonly takesPart: boolean;
}

/** Warns of each name that looks like a typo for another. `takesPart` is asked of the side's ids. */
export function warnOfMisspellings(scope: Scope, side: Side, takesPart: (id: number) => boolean): void {
  const { names, firstSeen, doubted } = scope[side];
  const lone = loneNameAdvice(scope[side]);
  if (lone) {
    doubted.add(names[0]);
    scope.reporter.add('warning', firstSeen[0], 'misspelled-name', lone.advice, [lone.repair]);
  }
  if (scope[side].declared || scope.reporter.text.length > LONGEST_TEXT) return;
  const written = scope.occurrences.filter(({ kind }) => kind === side);
  if (written.length === 0) return;
  const usages = usagesOf(scope, side, written, takesPart);
  const byForm = groupBy(usages, ({ parts }) => parts.join(''));
  let comparisons = 0;
  for (const usage of usages) {
    if (usage.uses === Infinity || doubted.has(usage.name)) continue;
    const reserved =
      scope.reporter.text[usage.places[0].start] === '"' ? undefined : reservedMeant(usage.name);
    if (reserved) {
      warn(scope, side, usage, reserved);
      continue;
    }
    const isRare = !usage.takesPart || (side === 'object' && usage.uses === 1);
    const others = isRare && comparisons < MOST_COMPARISONS ? usages : byForm.get(usage.parts.join(''))!;
    comparisons += others.length;
    const [other] = others
      .filter((each) => each !== usage && mayBeOne(scope, side, usage, each))
      .sort(byTrust);
    if (!other) continue;
    const [right, wrong] = usages.filter((each) => each === usage || each === other).sort(byTrust);
    if (!doubted.has(wrong.name)) warn(scope, side, wrong, right.name);
  }
}

function usagesOf(
  scope: Scope,
  side: Side,
  written: readonly Occurrence[],
  takesPart: (id: number) => boolean,
): Usage[] {
  const { names, firstSeen } = scope[side];
  const placesOf = groupBy(written, ({ name }) => name);
  const classes = [...scope.classes.values()].filter((each) => (each.side ?? side) === side);
  return [
    ...names.map((name, id) => {
      const places = placesOf.get(name) ?? [];
      const isWritten =
        places.length > 0 &&
        unquote(scope.reporter.text.slice(firstSeen[id].start, firstSeen[id].end)) === name;
      return {
        name,
        parts: partsOf(name),
        places,
        uses: isWritten ? places.length : Infinity,
        takesPart: takesPart(id),
      };
    }),
    ...classes.map(({ name, definition }) => ({
      name,
      parts: partsOf(name),
      places: [definition.name],
      uses: Infinity,
      takesPart: true,
    })),
  ];
}

/** The likelier spelling first. */
function byTrust(a: Usage, b: Usage): number {
  return a.uses === b.uses ? Number(b.takesPart) - Number(a.takesPart) : b.uses - a.uses;
}

function mayBeOne({ reporter }: Scope, side: Side, usage: Usage, other: Usage): boolean {
  const kind = resemblance(usage.parts, other.parts);
  if (!kind) return false;
  // Whoever writes two names in one row means two.
  const lines = new Set(other.places.map((place) => reporter.lineOf(place)));
  const isBeside = (place: Span): boolean =>
    lines.has(reporter.lineOf(place)) &&
    other.places.some(
      (each) => !/[;{}\r\n]/.test(between(reporter.text, place, each).replace(/[>~] *\{|\} *[>~]/g, '')),
    );
  if (usage.places.some(isBeside)) return false;
  const isEven = usage.uses === other.uses && usage.takesPart === other.takesPart;
  return kind === 'form' || !isEven || (kind === 'letter' && side === 'object');
}

function between(text: string, a: Span, b: Span): string {
  return text.slice(Math.min(a.end, b.end), Math.max(a.start, b.start));
}

function warn(scope: Scope, side: Side, { name, places }: Usage, meant: string): void {
  const table = scope[side];
  table.doubted.add(name).add(meant);
  const isReserved = reservedMeant(name) === meant;
  const [spelled, shown] = isReserved ? [meant, meant] : [spell(meant), quote(meant)];
  const fact = places.length === 1 && !isReserved ? 'is named only here' : `is read as an ${side} of its own`;
  const repairs: Repair[] = [
    { title: `Change to ${spelled}`, edits: places.map(({ start, end }) => ({ start, end, text: spelled })) },
  ];
  if (table.names.length <= MOST_DECLARED && !table.orderedByFile) {
    const line = `${side}s ${table.names.map(spell).join(', ')}\n`;
    repairs.push(insertion(`Keep ${spell(name)}, and declare the ${side}s`, 0, line));
  }
  scope.reporter.add(
    'warning',
    places[0],
    'misspelled-name',
    `${quote(name)} ${fact}. Did you mean ${shown}?`,
    repairs,
  );
}

import { groupBy } from '../../engine/algorithms/group-by.js';
import { failOnRivals } from '../doubts/rivals.js';
import { shown, warning } from '../issues.js';
import { memo } from '../memo.js';
import { gridHeading, knownShare } from '../sheet/columns.js';
import { narrowed } from '../sheet/id-column.js';
import { keysIn, partOf } from '../sheet/samples.js';
import { headingCell, isNumeric } from '../sheet/sheet.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import { NO_CHOICE_HEADING, namesPeople } from '../sheet/vocabulary.js';
import type { NameSpace, Reading } from '../types.js';
import { parseNumbered } from '../values/ordinals.js';
import type { Numbered } from '../values/ordinals.js';

type NumberedColumn = Numbered & { readonly column: Column };

/** The columns headed `1st choice`, `Choice 2`, `Third` and so on, best first. `items` are the names that they would hold. */
export function numberedChoices(
  sheet: Sheet,
  reading: Reading,
  items: NameSpace,
  except: readonly Column[] = [],
): Column[] | undefined {
  const numbered = memo(sheet, 'numbered', () =>
    sheet.columns.flatMap((column) => numberedColumn(sheet, column) ?? []),
  );
  // Beside `1st choice`, a bare `First` is half of a name.
  const isName = ({ choice, place, stem }: NumberedColumn): boolean =>
    !choice && stem === '' && place === 1 && numbered.some((other) => other.choice && other.place === 1);
  const possible = numbered.filter(
    (entry) =>
      !(except.includes(entry.column) && !entry.ordinal) &&
      !isName(entry) &&
      mayHoldNames(entry, reading, items),
  );
  const groups = families(possible).filter((family) => isSeries(family, items));
  const holdsItems = (family: NumberedColumn[]): boolean =>
    family.some(({ column }) => knownShare(column, items) >= 0.5);
  const plain = (family: NumberedColumn[]): boolean => family.some(({ stem }) => stem === '');
  const [family, ...rivals] = [
    holdsItems,
    plain,
    (group: NumberedColumn[]) => group[0].choice,
    (group: NumberedColumn[]) => group.length > 1,
    (group: NumberedColumn[]) => !group[0].stem.split(' ').some(namesPeople),
  ].reduce(narrowed, groups);
  if (!family) return undefined;
  const series = [family, ...rivals].flatMap(restarted);
  if (series.length > 1)
    failOnRivals(
      sheet,
      series.map((group) => group.map(({ column }) => column)),
    );
  family.push(...continuations(sheet, family, possible, items));
  family.sort((a, b) => a.place - b.place);
  family.forEach(({ place, column }, index) => {
    const before = family[index - 1];
    if (place > (before?.place ?? 0) + 1) {
      const message = `There is no column for choice ${place - 1}, which would come before ${shown(column.heading)}.`;
      reading.report(warning('missing-column', message, headingCell(sheet, column)));
    }
  });
  return family.map(({ column }) => column);
}

/** Equal headings that come twice, as `1st, 2nd, 1st, 2nd` do, are a series each. */
function restarted(family: readonly NumberedColumn[]): NumberedColumn[][] {
  const series: NumberedColumn[][] = [[]];
  for (const entry of family.toSorted((a, b) => a.column.index - b.column.index)) {
    if (series.at(-1)!.some(({ place }) => place === entry.place)) series.push([]);
    series.at(-1)!.push(entry);
  }
  return series.map((group) => group.sort((a, b) => a.place - b.place));
}

/** Columns that are worded otherwise, but take a free place in the series and hold the same names. */
function continuations(
  sheet: Sheet,
  family: readonly NumberedColumn[],
  numbered: readonly NumberedColumn[],
  items: NameSpace,
): NumberedColumn[] {
  const chosen = new Set(family.flatMap(({ column }) => keysIn(sheet, column)));
  const fitting = numbered.filter(({ column, place }) => {
    if (family.some((entry) => entry.place === place) || NO_CHOICE_HEADING.occurIn(column.words))
      return false;
    return partOf(keysIn(sheet, column).filter(Boolean), (key) => chosen.has(key) || items.knows(key)) >= 0.5;
  });
  const places = [...family, ...fitting].map(({ place }) => place).sort((a, b) => a - b);
  return places.every((place, at) => place === at + 1) ? fitting : [];
}

function numberedColumn(sheet: Sheet, column: Column): NumberedColumn | undefined {
  const grid = gridHeading(sheet, column);
  const numbered = parseNumbered(grid?.option ?? column.heading.replace(/ ?\([^()]*\)\W*$/, ''));
  if (!numbered || column.holds === 'ranks' || column.holds === 'dates') return undefined;
  return { ...numbered, stem: grid ? `${grid.question} ${numbered.stem}` : numbered.stem, column };
}

/** Numbers under `Option 1` or `Project 1` may be a matrix. Under `1st choice` they are names. */
function mayHoldNames(
  { column, ordinal, choice, stem }: NumberedColumn,
  reading: Reading,
  items: NameSpace,
): boolean {
  if (!isNumeric(column))
    return !(column.holds === 'nothing' && !ordinal && !choice && items.knows(column.heading));
  if (reading.options.as || items.knows(column.heading)) return false;
  if (ordinal && (choice || stem === '')) return true;
  return (
    (choice && !/^(?:option|place|bid)/i.test(column.heading)) ||
    (/\D/.test(column.heading) && knownShare(column, items) === 1)
  );
}

/** Columns belong together if their other words agree, or if they are all choices and no place comes twice. */
function families(numbered: readonly NumberedColumn[]): NumberedColumn[][] {
  const isChoice = ({ choice, ordinal, stem }: NumberedColumn): boolean => choice || (ordinal && stem === '');
  const choices = numbered.filter(isChoice);
  const oneSeries = new Set(choices.map(({ place }) => place)).size === choices.length;
  const groups = [...groupBy(numbered, (entry) => (oneSeries && isChoice(entry) ? '' : entry.stem)).values()];
  return groups.map((group) => group.sort((a, b) => a.place - b.place));
}

/** `First name` alone is no ranking, nor are `Address 1` and `Address 2` where the objects are known. */
function isSeries(family: readonly NumberedColumn[], items: NameSpace): boolean {
  if (family.every(({ column }) => column.filled === 0)) return false;
  if (family.some(({ choice, ordinal, stem }) => choice || (ordinal && stem === ''))) return true;
  if (family.some(({ column }) => knownShare(column, items) >= 0.5)) return family[0].place <= 1;
  return (
    !items.declared &&
    family.length > 1 &&
    family.every(
      ({ place, stem }, index) =>
        place === index + 1 && !/name|address|phone|mail|parent|language/.test(stem),
    )
  );
}

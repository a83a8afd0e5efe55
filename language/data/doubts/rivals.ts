/** A file that holds more than one ranking: for several periods, for the sections of a form, or about other things. */
import { doubt, failOn, listed, shown } from '../issues.js';
import type { DataIssue, Remedy } from '../issues.js';
import { isHeadedFor } from '../periods/split.js';
import { gridHeading, nameOf, withColumns } from '../sheet/columns.js';
import { firstRows, keysIn, partOf } from '../sheet/samples.js';
import { headingCell, isNumeric, labelOf } from '../sheet/sheet.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import { namesPeriod } from '../sheet/vocabulary.js';
import { parseNumbered, wordsOf } from '../values/ordinals.js';

const AT_ONCE =
  'To give each agent an object in each period, start a new problem from this file with alloc init.';

export function rowPerPeriod(sheet: Sheet, column: Column, more: readonly Remedy[]): DataIssue {
  const name = nameOf(sheet, column);
  const each = column.sample.map((value) => ({
    answer: `only ${shown(value)} is to be shared out`,
    options: { only: `${name} = ${value}` },
  }));
  const finding = `There is a ranking for each value of ${shown(labelOf(column))}: ${listed(column.sample)}.`;
  const issue = doubt('several-periods', finding, headingCell(sheet, column), [...each, ...more]);
  const sure = namesPeriod(column.heading) || column.sample.every(namesPeriod);
  return { ...issue, message: `${issue.message} ${AT_ONCE}`, periods: { names: [name], sure } };
}

/** Stops at rankings side by side. `labels` are what the option `columns` calls each. */
export function failOnRivals(
  sheet: Sheet,
  rivals: readonly (readonly Column[])[],
  labels = rivals.map((columns) => columns.map((column) => nameOf(sheet, column))),
): never {
  return failOn(rivalsDoubt(sheet, rivals, labels));
}

export function rivalsDoubt(
  sheet: Sheet,
  rivals: readonly (readonly Column[])[],
  labels = rivals.map((columns) => columns.map((column) => nameOf(sheet, column))),
): DataIssue {
  const firsts = labels.map(([first], at) =>
    /^[A-Z]{1,3}$/.test(first) ? `${labelOf(rivals[at][0])} (column ${first})` : first,
  );
  const each = labels.map((columns, at) => ({
    answer: `only the one from ${shown(firsts[at])} is to be read`,
    options: { columns },
  }));
  const finding = `This file holds more than one ranking: ${listed(firsts)}.`;
  const cell = headingCell(sheet, rivals[1][0]);
  if (areSections(sheet, rivals)) {
    const joined = {
      ...withColumns('each person has filled in one of them', rivals.flat(), sheet),
      sure: rivals.flat().every(({ heading }) => parseNumbered(heading)?.choice),
    };
    return doubt('ambiguous-columns', finding, cell, [joined, ...each]);
  }
  const issue = doubt('ambiguous-columns', finding, cell, each);
  const names = periodNames(sheet, rivals);
  return names
    ? { ...issue, message: `${issue.message} ${AT_ONCE}`, periods: { names, sure: names.every(namesPeriod) } }
    : issue;
}

/** A form may send each year group to a section of its own. */
function areSections(sheet: Sheet, rivals: readonly (readonly Column[])[]): boolean {
  const filledIn = (at: number): number =>
    rivals.filter((columns) => columns.some((column) => keysIn(sheet, column)[at])).length;
  const areChoices = rivals.every((columns) => columns.length > 1 && !columns.some(isNumeric));
  return areChoices && partOf(firstRows(sheet), (_, at) => filledIn(at) > 1) === 0;
}

/** The words that set each ranking's headings apart, if they pick out its columns and no other's. */
function periodNames(sheet: Sheet, rivals: readonly (readonly Column[])[]): string[] | undefined {
  const texts = rivals.map(([first, second]) => {
    const text = gridHeading(sheet, first)?.question ?? first.heading;
    const own = second && !gridHeading(sheet, first) ? parseNumbered(text)?.stem : undefined;
    return { text, words: own?.split(' ') ?? wordsOf(text) };
  });
  const names = texts.map(({ text, words }) => {
    const telling = [...words.keys()].filter(
      (at) => !texts.every((other) => other.words.includes(words[at])),
    );
    if (telling.length === 0) return '';
    const from =
      telling[0] -
      Number(telling[0] > 0 && (/^(?:\d+|.)$/.test(words[telling[0]]) || namesPeriod(words[telling[0] - 1])));
    const chosen = words.slice(from, telling.at(-1)! + 1);
    return new RegExp(chosen.join('[\\W_]*'), 'i').exec(text)?.[0] ?? chosen.join(' ');
  });
  const picksOut = (name: string, own: number): boolean =>
    name !== '' &&
    rivals.every((columns, at) =>
      columns.every((column) => isHeadedFor(sheet, column, name) === (at === own)),
    );
  return names.every(picksOut) ? names : undefined;
}

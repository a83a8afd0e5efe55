import { failOnChoice } from '../sheet/columns.js';
import { narrowed } from '../sheet/id-column.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import { directionOf, isAside } from '../sheet/vocabulary.js';
import type { NameSpace } from '../types.js';

/** The tie classes in a cell such as `B;A;C;` or `b > a ~ c`. Commas separate only where a part is a known name. */
export function splitRanking(text: string, items: Pick<NameSpace, 'knows'>): string[][] {
  const split = (list: string, separator: RegExp): string[] =>
    list
      .split(separator)
      .map((part) => part.trim())
      .filter(Boolean);
  if (text.includes(';')) return items.knows(text) ? [[text]] : split(text, /;/).map((name) => [name]);
  if (items.knows(text)) return [[text]];
  if (/[>≻]/.test(text)) return split(text, /[>≻]/).map((tie) => split(tie, /[~∼]/));
  const parts = split(text, /[,|\n]/);
  return parts.some((part) => items.knows(part)) ? parts.map((name) => [name]) : [[text]];
}

/** The column with a whole ranking in each cell, as Microsoft Forms writes it. */
export function listColumn(sheet: Sheet, among: readonly Column[], items: NameSpace): Column | undefined {
  const names = ({ sample }: Column): string[] =>
    sample.slice(0, 20).flatMap((text) => splitRanking(text, items).flat());
  const holdsItems = (column: Column): boolean => names(column).some((name) => items.knows(name));
  const isAsked = ({ heading, words }: Column): boolean =>
    directionOf(heading) === 'ranks' ||
    words.some((word) => /^(?:preference|choice|wish|priorit)/.test(word));
  const lists = among.filter((column) => {
    const sample = column.sample.slice(0, 20);
    if (column.holds !== 'text' || isAside(column.words)) return false;
    if (sample.every((text) => text.endsWith(';'))) return true;
    // One cell with a line break in it does not make a column of names into one of lists.
    const several = sample.filter((text) => splitRanking(text, items).flat().length > 1).length;
    return (
      several > 0 &&
      (isAsked(column) ||
        (holdsItems(column) && (several > 1 || sample.length < 3)) ||
        sheet.columns.length === 2 ||
        among.length === 1)
    );
  });
  const [column, ...rivals] = [holdsItems, isAsked].reduce(narrowed, lists);
  return rivals.length === 0 ? column : failOnChoice(sheet, [column, ...rivals], 'the ranking', 'columns');
}

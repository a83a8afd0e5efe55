import { shown, warning } from '../issues.js';
import { looseKey } from '../match.js';
import { distinctCells } from '../sheet/column-values.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import type { NameSpace, Reading } from '../types.js';

const SEPARATOR = /[;,]/;

/**
 * By code: the names in each cell of choices that has several, as a form with tick boxes writes them. With commas, each
 * part must be a known name or stand alone in another cell, so that `Robots, advanced` stays whole.
 */
export function tiesInCells(
  sheet: Sheet,
  reading: Reading,
  columns: readonly Column[],
  items: NameSpace,
): Map<number, string[]> | undefined {
  if (!columns.some(({ sample }) => sample.some((text) => SEPARATOR.test(text) && !items.knows(text))))
    return undefined;
  const { codes, texts, cell } = distinctCells(sheet, sheet.rows, columns);
  const alone = new Set(items.declared ? [] : texts.map(looseKey));
  const isName = (part: string): boolean => items.knows(part) || alone.has(looseKey(part));
  const ties = texts.flatMap((text, at) => {
    const parts = text
      .split(SEPARATOR)
      .map((part) => part.trim())
      .filter(Boolean);
    return parts.length > 1 &&
      !items.knows(text) &&
      (parts.every(isName) || (/^[^,]*;[^,]*$/.test(text) && parts.some(isName)))
      ? { at, parts }
      : [];
  });
  if (ties.length === 0) return undefined;
  const message = `${shown(texts[ties[0].at])} is read as several choices that are equally good, and so is any such cell.`;
  reading.report(warning('tie-in-cell', message, cell(ties[0].at)));
  return new Map(ties.map(({ at, parts }) => [codes[at], parts]));
}

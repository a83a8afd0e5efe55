import { codeAt } from '../formats/table.js';
import { shown, warning } from '../issues.js';
import { NameIndex, isSlipFor, looseKey } from '../match.js';
import type { NearMiss, Wanted } from '../types.js';
import { distinctCells } from './column-values.js';
import { cellIn } from './sheet.js';
import type { Column, Sheet } from './sheet.js';
import { valuesIn } from './value-index.js';

const MOST_REPORTS = 20;
const MOST_MENDED = 1000;
/** Among more wanted values than this, a cell is compared only by its spelling. */
const MOST_COMPARED = 2000;

/** The ways of saying one thing. */
const YES = /^(y|yes|true|1|x|✓|✔|ja|oui|s[ií])$/;
const NO = /^(n|no|false|0|nein|non)$/;
const NOTHING = /^(none|n\/?a|nil|null|unknown|not .*|no .*|[-–—?.]+)$/;
/** Words that say what kind of thing a name is, and do not tell one from another. */
const KIND =
  /^(the|zone|area|district|catchment|region|group|grade|year|school|primary|elementary|middle|secondary|academy|campus|house|hall|room)$/;

/** Warns of values that match no wanted one but seem meant to, which would cost somebody her priority unseen. */
export function nearMisses(sheet: Sheet, column: Column, rows: Int32Array, wanted: Wanted): NearMiss[] {
  const index = new NameIndex();
  for (const value of wanted.values.flatMap(valuesIn)) index.add(value);
  const { codes, texts, cell } = distinctCells(sheet, rows, [column]);
  // A column in which no cell names an object is another fault, and not one for each cell.
  const holdsObjects =
    wanted.areAllObjects && texts.flatMap(valuesIn).some((value) => index.match(value).length > 0);
  const misses: NearMiss[] = [];
  for (let at = 0; at < texts.length && misses.length < MOST_REPORTS; at++) {
    for (const value of valuesIn(texts[at])) {
      if (index.match(value).length > 0) continue;
      const meant = meantBy(value, index, wordsOf(column.heading), wanted.areAllObjects);
      if (meant === undefined && (!holdsObjects || saysNothing(value))) continue;
      const message =
        meant === undefined
          ? `${shown(value)} is not an object, so it counts for nothing, here or in any other row. If it means one, spell them alike.`
          : `${shown(value)} does not match ${shown(meant)}, here or in any other row. If they mean the same, spell them alike.`;
      const alike = rows.filter((row) => codeAt(sheet.table, row, column.index) === codes[at]);
      const cells = alike.length > MOST_MENDED ? [] : Array.from(alike, (row) => cellIn(sheet, row, column));
      const correction =
        meant === undefined ? undefined : { meant, text: texts[at].replace(value, () => meant), cells };
      misses.push({ ...warning('near-miss', message, cell(at)), value, correction });
    }
  }
  return misses;
}

function meantBy(
  value: string,
  index: NameIndex,
  heading: readonly string[],
  isSurelyOne: boolean,
): string | undefined {
  const nearest = index.suggest(value);
  if (nearest !== undefined && isSlipFor(value, nearest)) return nearest;
  if (index.names.length > MOST_COMPARED) return undefined;
  const key = looseKey(value);
  const own = wordsOf(value);
  const isKind = (word: string): boolean => KIND.test(word) || heading.includes(word);
  const gist = (words: readonly string[]): string => words.filter((word) => !isKind(word)).join('');
  const alike = index.names.filter((name) => {
    const [other, words] = [looseKey(name), wordsOf(name)];
    // Numbers are compared by their value, and a column of them is no column of yes and no.
    if (/^[-\d.,]+$/.test(key) && /^[-\d.,]+$/.test(other)) return false;
    // Two single characters, such as X and Y, may be codes.
    const isSpelledOut = key.length > 1 || other.length > 1;
    if (
      isSpelledOut &&
      index.names.length === 1 &&
      [YES, NO].some((ways) => ways.test(key) && ways.test(other))
    )
      return true;
    if (gist(own) !== '' && gist(own) === gist(words)) return true;
    const isWithin = (few: string[], many: string[]): boolean =>
      gist(few).length > 2 && few.every((word) => many.includes(word));
    return isSurelyOne && (isWithin(own, words) || isWithin(words, own));
  });
  return alike.length === 1 ? alike[0] : undefined;
}

function wordsOf(text: string): string[] {
  return looseKey(text).match(/[\p{L}\p{M}]+|[-+<>]?\d+[+.,]?/gu) ?? [];
}

function saysNothing(value: string): boolean {
  const key = looseKey(value);
  return NO.test(key) || NOTHING.test(key);
}

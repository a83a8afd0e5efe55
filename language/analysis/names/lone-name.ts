import { quote } from '../../engine/names.js';
import { replacement } from '../../syntax/repairs.js';
import type { Repair } from '../../syntax/repairs.js';
import type { NameTable } from './name-table.js';

/** Where a side's only name was meant for many, as in `agents 1-9` and `agents "people.csv"`: what to write. */
export function loneNameAdvice({
  side,
  names,
  firstSeen,
  declaration,
}: NameTable): { advice: string; repair: Repair } | undefined {
  if (names.length !== 1 || !declaration) return undefined;
  const [only] = names;
  const isRange = /^(\D*)\d+-\1\d+$/.test(only);
  if (!isRange && !/\.(csv|tsv|xlsx|ods)$/i.test(only)) return undefined;
  const meant = isRange ? only.replace(/(?<=\d)-/, '..') : `from ${quote(only)}`;
  const advice = isRange
    ? `${only} is one name. A range is written ${meant}.`
    : `${quote(only)} is one name. To read that file, write ${side}s ${meant}.`;
  return { advice, repair: replacement(`Change to ${meant}`, firstSeen[0], meant) };
}

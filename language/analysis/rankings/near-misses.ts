import { isDataIssue } from '../../data/index.js';
import type { Attribute, NearMiss, Wanted } from '../../data/types.js';
import { quote } from '../../engine/names.js';
import { replacement } from '../../syntax/repairs.js';
import type { Condition } from '../../syntax/tree.js';
import type { Fix } from '../diagnostic.js';
import { cellRange } from '../reporter.js';
import type { Scope } from '../names/scope.js';

/** Warns of the cells that a condition passes over though they seem meant to meet it. `uri` is the roster's. */
export function warnOfNearMisses(
  { reporter, classNames }: Scope,
  { uri, condition }: { readonly uri: string; readonly condition: Condition },
  column: Attribute,
  wanted: Wanted,
): void {
  const { value: written, end } = condition;
  const equal = written === undefined ? undefined : column.select('=', wanted.values[0]);
  // Where no cell has the condition's value, the condition is likelier to be at fault than the cells.
  const value =
    equal && !isDataIssue(equal) && equal.length === 0 ? { start: end - written!.length, end } : undefined;
  if (value && /^this$/i.test(written!)) {
    const message = `No cell says ${quote(written!)}. The word this is written in lower case.`;
    return reporter.add('warning', value, 'near-miss', message, [
      replacement('Change to this', value, 'this'),
    ]);
  }
  for (const miss of column.nearMisses(wanted)) {
    // A school that is written as a class of objects is known, though it is not an object.
    if (wanted.areAllObjects && classNames.match(miss.value).length > 0) continue;
    const repairs = value ? [replacement(`Compare with ${quote(miss.value)}`, value, quote(miss.value))] : [];
    reporter.inData({ uri, clause: condition }, miss, repairs, correcting(uri, miss));
  }
}

/** Only a cell on one line of a text file can be edited as text. */
function correcting(uri: string, { value, correction }: NearMiss): Fix[] {
  if (!correction?.cells[0]?.characters || correction.text.includes('\n')) return [];
  const { meant, text, cells } = correction;
  const newText = /[^\p{L}\p{N} .'-]/u.test(text) ? quote(text) : text;
  const title = `Change ${quote(value)} to ${quote(meant)} in the data file`;
  return [{ title, uri, edits: cells.map((cell) => ({ range: cellRange(cell), newText })) }];
}

import { shown, warning } from '../issues.js';
import { NameIndex, isSlipFor } from '../match.js';
import type { DataIssue } from '../types.js';
import { distinctCells } from './column-values.js';
import type { Column, Sheet } from './sheet.js';
import { valuesIn } from './value-index.js';

const MOST_REPORTS = 20;

/** Warns of values that miss a wanted one by a slip of the keyboard, which would cost somebody her priority unseen. */
export function nearMisses(
  sheet: Sheet,
  column: Column,
  rows: Int32Array,
  wanted: readonly string[],
): DataIssue[] {
  const index = new NameIndex();
  for (const value of wanted.flatMap(valuesIn)) index.add(value);
  const { texts, cell } = distinctCells(sheet, rows, [column]);
  const issues: DataIssue[] = [];
  for (let at = 0; at < texts.length && issues.length < MOST_REPORTS; at++) {
    for (const value of valuesIn(texts[at])) {
      const meant = index.match(value).length === 0 ? index.suggest(value) : undefined;
      if (meant === undefined || !isSlipFor(value, meant)) continue;
      const message = `${shown(value)} does not match ${shown(meant)}, here or in any other row. If they mean the same, spell them alike.`;
      issues.push(warning('near-miss', message, cell(at)));
    }
  }
  return issues;
}

import { groupBy } from '../../engine/algorithms/group-by.js';
import { doubt, failOn, shown } from '../issues.js';
import type { Long } from '../layouts/layout.js';
import { knownShare, nameOf } from '../sheet/columns.js';
import { ascending, countUp, hasRepeat, partOf } from '../sheet/samples.js';
import { distinctIn, headingCell, labelOf, textIn } from '../sheet/sheet.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import { NOUNS } from '../sheet/vocabulary.js';
import type { Reading } from '../types.js';
import { MOST_PERIODS, describesRows } from './repeated-rows.js';
import { rowPerPeriod } from './rivals.js';

/** In a long table of preferences, each agent's ranks count 1, 2, 3, … once. */
export function checkLong(sheet: Sheet, reading: Reading, { agent, object, measure }: Long): void {
  const rows = Array.from(sheet.rows.subarray(0, 2000));
  const listsBy = (columns: readonly Column[], cells: Column): string[][] => {
    const groups = groupBy(rows, (row) => columns.map((column) => textIn(sheet, row, column)).join('\n'));
    return [...groups.values()].map((group) => group.map((row) => textIn(sheet, row, cells)));
  };
  const ranksBy = (...columns: Column[]): boolean => countUp(listsBy(columns, measure).map(ascending));
  const repeatsBy = (...columns: Column[]): number => partOf(listsBy(columns, object), hasRepeat);
  if (ranksBy(agent)) return;
  const period = sheet.columns.find(
    (column) =>
      ![agent, object, measure].includes(column) &&
      describesRows(sheet, column) &&
      distinctIn(sheet, column) <= MOST_PERIODS &&
      partOf(listsBy([agent], column), (values) => new Set(values).size > 1) >= 0.5 &&
      (ranksBy(agent, column) || (repeatsBy(agent) >= 0.5 && repeatsBy(agent, column) < 0.1)),
  );
  if (period && !reading.options.except) {
    const merged = { answer: 'it is all one ranking', options: { except: [nameOf(sheet, period)] } };
    failOn(rowPerPeriod(sheet, period, [merged]));
  }
  if (reading.options.id !== undefined || rows.length < sheet.rows.length) return;
  const scoresBy = (column: Column): boolean => areOneScale(listsBy([column], measure));
  if (!ranksBy(object) && (!scoresBy(object) || scoresBy(agent))) return;
  const sign = ranksBy(object) ? 'the ranks count 1, 2, 3, …' : 'the same scores are given out';
  const known = knownShare(agent, reading.agents) + knownShare(object, reading.objects) > 0;
  const finding = `The agents are read from ${shown(labelOf(agent))}, but it is for each ${shown(labelOf(object))} that ${sign}.`;
  const remedies = [object, agent].map((column) => ({
    answer: `the agents are under ${shown(labelOf(column))}`,
    options: { id: nameOf(sheet, column) },
    sure: !known && !NOUNS.agent.occurIn(agent.words) && !NOUNS.object.occurIn(object.words),
  }));
  reading.report(doubt('assumed-sides', finding, headingCell(sheet, agent), remedies.slice(Number(known))));
}

/** Whether several lists all have the same different scores, as where everyone gives 5, 3 and 1 points. */
function areOneScale(lists: readonly string[][]): boolean {
  const [first] = lists;
  const sets = new Set(lists.map((list) => list.toSorted().join('\n')));
  return lists.length > 3 && first.length > 1 && !hasRepeat(first) && sets.size === 1;
}

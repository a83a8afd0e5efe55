import { quote, spell } from '../../../engine/names.js';
import { replacement } from '../../../syntax/repairs.js';
import type { Repair } from '../../../syntax/repairs.js';
import type { Table } from '../../../syntax/tree.js';
import type { Scope } from '../../names/scope.js';
import type { RankingRows } from '../table.js';

/** Warns of each agent who has no preferences, and offers to add her row to `table`. */
export function warnOfMissingRows(
  scope: Scope,
  { written, file }: RankingRows,
  table: Table | undefined,
): void {
  if (file?.read.thenRest) return;
  const { reporter, agent: agents } = scope;
  agents.names.forEach((name, agent) => {
    if (written[agent] || file?.has(agent) || agents.doubted.has(name)) return;
    const advice = file
      ? ' To place those who did not answer, after all who did, write (then: rest) after the file.'
      : '';
    const message = `${quote(name)} has no row of preferences, and so wants nothing.${advice}`;
    const repairs = [addingRow(reporter.text, table, name)];
    if (agents.roster && agent < agents.roster.names.length) {
      const cell = { row: agents.roster.rows[agent], column: 1 };
      reporter.inData(
        agents.roster.origin,
        { severity: 'warning', code: 'no-preferences', message, cell },
        repairs,
      );
    } else {
      reporter.add('warning', agents.firstSeen[agent], 'no-preferences', message, repairs);
    }
  });
}

function addingRow(text: string, table: Table | undefined, name: string): Repair {
  const row = `${spell(name)}: none`;
  const insert = (at: number, added: string): Repair =>
    replacement(`Add a row for ${spell(name)}`, { start: at, end: at }, added);
  if (!table) return insert(text.length, `\npreferences {\n  ${row}\n}\n`);
  if (text[table.end - 1] !== '}') return insert(table.end, ` {\n  ${row}\n}`);
  let lineStart = table.end - 1;
  while (text[lineStart - 1] === ' ' || text[lineStart - 1] === '\t') lineStart--;
  if (text[lineStart - 1] === '\n') return insert(lineStart, `  ${row}\n`);
  return insert(lineStart, table.rows.length > 0 ? `; ${row}` : ` ${row}`);
}

import { groupBy } from '../../engine/algorithms/group-by.js';
import { spell } from '../../engine/names.js';
import type { DataFile } from '../formats/file.js';
import { rowNumber } from '../formats/table.js';
import { error, listed, shown, warning } from '../issues.js';
import { looseKey } from '../match.js';
import { findGroupJoin } from './quota-groups.js';
import type { GroupJoin } from './quota-groups.js';
import { chosenColumns, failOnChoice, failOnMissing, nameOf, namedId } from '../sheet/columns.js';
import { countColumn, countReader, headedCounts } from '../sheet/count-columns.js';
import { narrowed } from '../sheet/id-column.js';
import { NumberedNames } from '../sheet/numbered-names.js';
import { openSheet } from '../sheet/open.js';
import { cellIn, headingCell, textIn } from '../sheet/sheet.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import { AMOUNT, GROUPS, NOUNS, isAside } from '../sheet/vocabulary.js';
import type { Entries, NameSpace, QuotaEntry, Reading } from '../types.js';
import { parseNumbered } from '../values/ordinals.js';

export function isGroupHeading({ words }: Column): boolean {
  return GROUPS.occurIn(words);
}

/** A row for each quota with its objects (`Supervisor, Capacity, Projects`), or a row for each object with its group. */
export function quotasIn(file: DataFile, reading: Reading): Entries<QuotaEntry> {
  const sheet = openSheet(file, reading, 'object', 'quotas');
  const { roster } = reading.objects;
  const join = roster && !listsObjects(sheet, reading) ? findGroupJoin(sheet, roster) : undefined;
  if (join) return joinedQuotas(sheet, reading, join);
  const seatColumn = countColumn(sheet, reading, 'object', 'quota');
  const counts = new Set([seatColumn, ...headedCounts(sheet.columns, 'capacity')]);
  const others = sheet.columns.filter((column) => !counts.has(column) && column.filled > 0);
  const members = memberColumns(sheet, reading, others);
  const group = groupColumn(
    sheet,
    reading,
    others.filter((column) => !members.includes(column)),
  );
  reading.ledger.use(group, { kind: 'group' });
  members.forEach((column) => reading.ledger.use(column, { kind: 'names', side: 'object' }));
  const seatsIn = countReader(sheet, reading, seatColumn, 'quota');
  const objectsIn = memberReader(sheet, reading, members);
  const groupOf = (row: number): string => (group && looseKey(textIn(sheet, row, group))) || `\0${row}`;
  const entries = [...groupBy(sheet.rows, groupOf).values()].flatMap((rows) => {
    const objects = rows.flatMap(objectsIn);
    const stated = rows.filter((row) => textIn(sheet, row, seatColumn) !== '');
    if (stated.length === 0 && group && textIn(sheet, rows[0], group) === '') return [];
    const [first, ...more] = stated.length > 0 ? stated : rows.slice(0, 1);
    const seats = seatsIn(first);
    const cell = cellIn(sheet, first, seatColumn);
    for (const row of more.filter((row) => (seatsIn(row) ?? seats) !== seats)) {
      const message = `${spell(textIn(sheet, row, group!))} has a different quota in row ${rowNumber(sheet.table, first)}. Give the same number in each of its rows.`;
      reading.report(error('duplicate-row', message, cellIn(sheet, row, seatColumn)));
    }
    if (rows.every((row) => members.every((column) => textIn(sheet, row, column) === ''))) {
      reading.report(warning('ignored-row', 'This quota has no objects, so it is left out.', cell));
    }
    const name = (group && textIn(sheet, first, group)) || undefined;
    return seats === undefined || objects.length === 0
      ? []
      : { objects: [...new Set(objects)], seats, cell, name };
  });
  return { layout: 'quotas', entries };
}

function listsObjects(sheet: Sheet, { objects }: Reading): boolean {
  return sheet.columns.some(
    ({ words, holds, sample }) =>
      (holds === 'text' || (NOUNS.object.occurIn(words) && !AMOUNT.occurIn(words))) &&
      sample.some((text) =>
        splitMembers(text, objects).some((name) => objects.knows(name) || /^\d+$/.test(name)),
      ),
  );
}

/** A row for each group with its limit, where the objects' own file says which group each is in. A blank is no limit. */
function joinedQuotas(
  sheet: Sheet,
  reading: Reading,
  { column, attribute, members }: GroupJoin,
): Entries<QuotaEntry> {
  const seatColumn = countColumn(
    sheet,
    { ...reading, options: { ...reading.options, id: nameOf(sheet, column) } },
    'object',
    'quota',
  );
  reading.ledger.use(column, { kind: 'group' });
  reading.objects.roster?.ledger?.use(attribute.column, { kind: 'group' });
  const seatsIn = countReader(sheet, reading, seatColumn, 'quota');
  const names = new NumberedNames(reading, 'object');
  const unmatched = new Map(members);
  const entries = Array.from(sheet.rows).flatMap((row) => {
    const key = looseKey(textIn(sheet, row, column));
    const cell = cellIn(sheet, row, seatColumn);
    const objects = (members.get(key) ?? []).map((name) => names.id(names.named(name, () => cell)));
    const blank = textIn(sheet, row, seatColumn) === '';
    unmatched.delete(key);
    if (objects.length === 0 || blank)
      reading.ledger.drop(row, blank ? 'without a limit' : 'a group with no objects');
    const seats = objects.length === 0 || blank ? undefined : seatsIn(row);
    return seats === undefined ? [] : { objects, seats, cell, name: textIn(sheet, row, column) };
  });
  if (unmatched.size > 0) {
    const message = `This file has no row for the ${shown(attribute.name)} of ${listed([...unmatched.values()].flat())}, so no quota holds there. Check its spelling.`;
    reading.report(warning('no-quota', message, headingCell(sheet, column)));
  }
  return { layout: `limits by the objects’ ${shown(attribute.name)}`, entries };
}

function memberColumns(sheet: Sheet, reading: Reading, among: readonly Column[]): Column[] {
  const named = namedId(sheet, reading.options);
  const chosen = chosenColumns(sheet, reading.options)?.filter((column) => among.includes(column));
  if (chosen?.length) return chosen;
  const possible = among.filter((column) => !isGroupHeading(column));
  const holdsObjects = ({ sample }: Column): boolean =>
    sample.some((text) => splitMembers(text, reading.objects).some((name) => reading.objects.knows(name)));
  const headed = narrowed(
    narrowed(possible, (column) => column !== named),
    ({ words }) => NOUNS.object.occurIn(words),
  );
  const columns = narrowed(narrowed(headed, holdsObjects), ({ words }) => !isAside(words));
  if (columns.length === 0) failOnMissing(sheet, 'the objects of each quota', 'columns');
  const series = columns.every((column) => holdsObjects(column) || parseNumbered(column.heading));
  return columns.length === 1 || series ? columns : failOnChoice(sheet, columns, 'the objects', 'columns');
}

function groupColumn(sheet: Sheet, { options }: Reading, among: readonly Column[]): Column | undefined {
  const named = namedId(sheet, options);
  if (named && among.includes(named)) return named;
  const possible = among.filter(({ words }) => !isAside(words) || words.includes('name'));
  const columns = narrowed(possible, isGroupHeading);
  return columns.length > 1 ? failOnChoice(sheet, columns, 'the name of each quota', 'id') : columns[0];
}

/** `a; b`, `a, b` or `5 6 7`, unless the whole cell is one object's name. */
function splitMembers(text: string, objects: NameSpace): string[] {
  if (objects.knows(text)) return [text];
  const words = text.split(' ');
  const spaced = words.every((word) => /^\d+$/.test(word) || objects.knows(word));
  const parts = /[;|\n]/.test(text) ? text.split(/[;|\n]/) : spaced ? words : text.split(',');
  return parts.map((part) => part.trim()).filter(Boolean);
}

/** Under `Projects`, 74 means the object "Project 74" if there are such objects and none has a bare number. */
function memberReader(sheet: Sheet, reading: Reading, columns: readonly Column[]): (row: number) => number[] {
  const { objects } = reading;
  const names = new NumberedNames(reading, 'object');
  const cells = new Map(
    Array.from(sheet.rows, (row) => [
      row,
      columns.map((column) => splitMembers(textIn(sheet, row, column), objects)),
    ]),
  );
  const all = [...cells.values()].flat(2);
  const word = columns[0].heading.replace(/s$/i, '');
  const prefixed =
    !all.some((name) => objects.knows(name)) && all.some((name) => objects.knows(`${word} ${name}`));
  return (row) =>
    cells.get(row)!.flatMap((members, at) =>
      members.flatMap((name) => {
        const number = names.named(prefixed ? `${word} ${name}` : name, () =>
          cellIn(sheet, row, columns[at]),
        );
        return number < 0 ? [] : names.id(number);
      }),
    );
}

import { LIMITS } from '../../engine/model/limits.js';
import { spell } from '../../engine/names.js';
import { ColumnAttribute } from '../attribute.js';
import type { DataFile } from '../formats/file.js';
import type { PrefLib } from '../formats/preflib.js';
import { rowNumber, rowTexts } from '../formats/table.js';
import { attempt, doubt, error, failAtLimit, failOn, isDataIssue, shown, warning } from '../issues.js';
import { offeredObjects } from '../layouts/offered-objects.js';
import { Ledger } from '../ledger.js';
import { NameIndex, cleanName } from '../match.js';
import { memo } from '../memo.js';
import { objectsOfPeriods } from '../periods/rankings.js';
import { gridHeading, nameOf, namedId } from '../sheet/columns.js';
import { headedColumn, isIdHeading, narrowed } from '../sheet/id-column.js';
import { latestRows } from '../sheet/latest-rows.js';
import { missingName } from '../sheet/numbered-names.js';
import { openSheet } from '../sheet/open.js';
import { cellIn, distinctIn, headingCell, labelOf, textIn } from '../sheet/sheet.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import { NOUNS, VENUES } from '../sheet/vocabulary.js';
import type { Noun } from '../sheet/vocabulary.js';
import type { DataIssue, NameSpace, Reading, Roster } from '../types.js';
import { formulaFailure } from '../values/gaps.js';
import { parseNumbered } from '../values/ordinals.js';

export const NOBODY: NameSpace = {
  declared: false,
  knows: () => false,
  idOf: () => 'There are no names yet.',
};

/** A roster depends on no other names, so it is read once for each file and set of options. */
export function rosterIn(file: DataFile, reading: Reading, noun: Noun): Roster {
  const { options } = reading;
  const { roster, issues, ledger } = memo(file, JSON.stringify([noun, options]), () => {
    const issues: DataIssue[] = [];
    const alone = {
      options,
      agents: NOBODY,
      objects: NOBODY,
      ledger: new Ledger(),
      report: (issue: DataIssue) => void issues.push(issue),
    };
    const roster = attempt(() =>
      file.kind === 'preflib'
        ? prefLibRoster(file, noun)
        : sheetRoster(openSheet(file, alone, noun, `${noun}s`), alone, noun),
    );
    return { roster, issues, ledger: alone.ledger };
  });
  reading.ledger.copy(ledger);
  issues.forEach((issue) => reading.report(issue));
  return isDataIssue(roster) ? failOn(roster) : { ledger: reading.ledger, ...roster };
}

function prefLibRoster({ alternatives, alternativeLines, counts, lines }: PrefLib, noun: Noun): Roster {
  if (noun === 'object')
    return { layout: 'PrefLib', names: alternatives, rows: alternativeLines, attributes: [] };
  const rows = Int32Array.from(
    Array.from(counts, (count, order) => Array<number>(count).fill(lines[order])).flat(),
  );
  return {
    layout: 'PrefLib',
    names: Array.from(rows, (_, voter) => String(voter + 1)),
    rows,
    attributes: [],
  };
}

function sheetRoster(sheet: Sheet, reading: Reading, noun: Noun): Roster {
  const { periods } = reading.options;
  if (periods && noun === 'object') return objectsOfPeriods(sheet, periods, reading);
  const offered =
    noun === 'object' && reading.options.id === undefined ? offeredObjects(sheet, reading) : undefined;
  if (offered) return offered;
  const id = rosterId(sheet, reading, noun);
  reading.ledger.use(id, { kind: 'names', side: noun });
  const names = new NameIndex();
  const keyOf = sheet.rows.map((row) => memberOf(sheet, reading, row, id, names, noun));
  const rows =
    noun === 'agent'
      ? latestRows(sheet, id, [], keyOf, names.names.length, reading)
      : firstRows(sheet, reading, id, keyOf);
  return {
    layout: sheet.time ? 'form export' : 'roster',
    names: names.names,
    rows: rows.map((row) => sheet.table.lines[row]),
    attributes: sheet.columns.map((column) => new ColumnAttribute(sheet, column, rows)),
  };
}

function rosterId(sheet: Sheet, reading: Reading, noun: Noun): Column {
  const named = namedId(sheet, reading.options);
  if (named) return named;
  const isAnswer = (column: Column): boolean =>
    Boolean(gridHeading(sheet, column) ?? parseNumbered(column.heading)?.choice);
  const id = headedColumn(
    sheet,
    noun,
    narrowed(sheet.columns, (column) => !isAnswer(column)),
  );
  if (sheet.columns.length === 1 && reading.options.headings === undefined && mayBeAName(id, noun)) {
    const finding = `${shown(id.heading)} is taken for the heading, not for an ${noun}.`;
    const remedies = [
      { answer: 'it is the heading', options: { id: id.heading } },
      { answer: `it is an ${noun}`, options: { headings: 0 } },
    ];
    reading.report(doubt('assumed-heading', finding, headingCell(sheet, id), remedies));
  }
  if (noun === 'object') checkVenue(sheet, reading, id);
  return id;
}

/** In `Room, Project`, the room may only be where each project is held. */
function checkVenue(sheet: Sheet, reading: Reading, id: Column): void {
  if (!VENUES.occurIn(id.words)) return;
  const held = sheet.columns.find(
    (column) =>
      isIdHeading(column, 'object') &&
      NOUNS.object.occurIn(column.words) &&
      !VENUES.occurIn(column.words) &&
      column.holds === 'text' &&
      distinctIn(sheet, column) === sheet.rows.length,
  );
  if (!held) return;
  const finding = `The objects are named by ${shown(labelOf(id))}, but ${shown(labelOf(held))} could name them too.`;
  const remedies = [held, id].map((column) => ({
    answer: `they are those under ${shown(labelOf(column))}`,
    options: { id: nameOf(sheet, column) },
  }));
  reading.report(doubt('assumed-names', finding, headingCell(sheet, id), remedies));
}

/** Whether nothing sets a heading apart from the names below it. */
function mayBeAName(column: Column, noun: Noun): boolean {
  const { heading, words, sample } = column;
  if (heading === '' || isIdHeading(column, noun) || NOUNS[noun].occurIn(words)) return false;
  return /[\d@]/.test(heading) || !sample.every((text) => /[\d@]/.test(text));
}

/** People type their own names into a form, and an address is the same in any letter case. A list's spelling is kept. */
function memberOf(
  sheet: Sheet,
  reading: Reading,
  row: number,
  id: Column,
  names: NameIndex,
  noun: Noun,
): number {
  const text = textIn(sheet, row, id);
  const failure = formulaFailure(text);
  if (text === '' || failure) {
    reading.report(
      failure ? error('unknown-name', failure, cellIn(sheet, row, id)) : missingName(sheet, row, id, noun),
    );
    return -1;
  }
  const [same] = sheet.time || text.includes('@') ? names.match(text) : [];
  if (same !== undefined) names.respell(same, text);
  const member = same ?? names.add(cleanName(text));
  const limit = noun === 'agent' ? LIMITS.agents : LIMITS.objects;
  if (member >= limit) failAtLimit(limit, `${noun}s`, cellIn(sheet, row, id));
  return member;
}

/** An object may stand in a list twice only with the same cells. */
function firstRows(sheet: Sheet, reading: Reading, id: Column, keyOf: Int32Array): Int32Array {
  const { table } = sheet;
  const rows: number[] = [];
  sheet.rows.forEach((row, index) => {
    const key = keyOf[index];
    if (key === rows.length) rows.push(row);
    if (key < 0 || rows[key] === row) return;
    const same = rowTexts(table, row).join('\0') === rowTexts(table, rows[key]).join('\0');
    const message = `${spell(textIn(sheet, row, id))} is listed twice (rows ${rowNumber(table, rows[key])} and ${rowNumber(table, row)}).`;
    const cell = cellIn(sheet, row, id);
    reading.ledger.drop(row, 'a repeat of an earlier row');
    reading.report(
      same
        ? warning('duplicate-row', `${message} It counts once.`, cell)
        : error('duplicate-row', `${message} Keep one row, or rename one.`, cell),
    );
  });
  return Int32Array.from(rows);
}

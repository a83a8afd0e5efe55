import { groupBy } from '../../engine/algorithms/group-by.js';
import { RECORD_SHEET } from '../../engine/model/draw-record.js';
import type { DrawRecord, DrawResult } from '../../engine/model/draw-record.js';
import { parseFile } from '../formats/file.js';
import { rowTexts } from '../formats/table.js';
import type { Table } from '../formats/table.js';
import { attempt, fail, isDataIssue, shown } from '../issues.js';
import { need, refuse } from './faults.js';
import { fromReleased } from './released.js';

const RELEASED_SEED = /^This is one assignment, drawn with the seed "([^]*)"\.$/;

/** A sheet, with those that continue it. */
interface Sheet {
  readonly header: readonly string[];
  /** Its rows, each with the cells under these headings. */
  readonly under: (...headings: string[]) => string[][];
}

function sheetIn(bytes: Uint8Array, title: string): Sheet | undefined {
  const parts: string[][][] = [];
  for (;;) {
    const name = parts.length === 0 ? title : `${title} (${parts.length + 1})`;
    const table = attempt(() => parseFile('', bytes, name) as Table);
    if (isDataIssue(table)) {
      if (table.code !== 'unknown-sheet') fail(table.code, table.message);
      break;
    }
    parts.push(Array.from(table.lines, (_, row) => rowTexts(table, row)));
  }
  const under = (...headings: string[]): string[][] =>
    parts.flatMap(([header = [], ...body]) => {
      const columns = headings.map((heading) => header.indexOf(heading));
      need(!columns.includes(-1), `sheet ${shown(title)}`);
      return body.map((cells) => columns.map((column) => cells[column] ?? ''));
    });
  return parts.length > 0 ? { header: parts[0][0] ?? [], under } : undefined;
}

function lacks(title: string): never {
  return refuse(
    `This workbook has no sheet ${shown(title)}. If it is anonymous or was edited, draw again with the same seed, which gives the same places.`,
  );
}

/** From rows of an agent and an object: each object's agents. */
function listsOf(rows: readonly string[][]): Map<string, string[]> {
  const byObject = groupBy(rows, ([, object]) => object);
  return new Map(Array.from(byObject, ([object, its]) => [object, its.map(([agent]) => agent)]));
}

function placesIn(assignment: Sheet): Pick<DrawRecord, 'agents' | 'places'> {
  const rows = assignment.under('agent', 'object');
  return {
    agents: [...new Set(rows.map(([agent]) => agent))],
    places: rows.filter(([, object]) => object !== '').map(([agent, object]) => ({ agent, object })),
  };
}

export function fromWorkbook(bytes: Uint8Array): DrawResult {
  const assignment = sheetIn(bytes, 'Assignment') ?? lacks('Assignment');
  const record = sheetIn(bytes, RECORD_SHEET.title);
  if (!record) return fromReleasedWorkbook(bytes, assignment);
  const entries = groupBy(record.under(...RECORD_SHEET.columns), ([entry]) => entry);
  const pairs = (entry: string): [agent: string, value: string][] =>
    entries.get(entry)?.map(([, agent, value]) => [agent, value]) ?? [];
  const agentsIn = (entry: string): string[] => pairs(entry).map(([agent]) => agent);
  const valuesIn = (entry: string): string[] => pairs(entry).map(([, value]) => value);
  const reserves = new Map(pairs('reserve'));
  const { agents, places } = placesIn(assignment);
  return {
    record: {
      round: Number(valuesIn('round')[0]),
      agents,
      objects: valuesIn('object'),
      places: places.map((place) => ({ ...place, reserve: reserves.get(place.agent) })),
      order: agentsIn('order'),
      ordersAt: entries.has('order') ? undefined : listsOf(pairs('order at')),
      byPriority: valuesIn('by priority')[0] !== 'no',
      declined: agentsIn('declined'),
    },
  };
}

/** Its summary is headed by the expression, and names the seed. That release had no reserves. */
function fromReleasedWorkbook(bytes: Uint8Array, assignment: Sheet): DrawResult {
  const [summary, objects, lists] = ['Summary', 'Objects', 'Waiting lists'].map((title) =>
    sheetIn(bytes, title),
  );
  const seed = summary
    ?.under(summary.header[0])
    .map(([note]) => RELEASED_SEED.exec(note)?.[1])
    .find((found) => found !== undefined);
  if (!summary || !objects || seed === undefined || assignment.header.includes('reserve'))
    lacks(RECORD_SHEET.title);
  const numbers = assignment.header.includes('lottery number')
    ? assignment.under('agent', 'lottery number')
    : undefined;
  return fromReleased({
    ...placesIn(assignment),
    objects: objects.under('Object').flat(),
    expression: summary.header[0],
    seed: seed.replaceAll('""', '"'),
    lotteryNumbers: numbers && new Map(numbers.map(([agent, number]) => [agent, number])),
    waitingLists: lists && listsOf(lists.under('Agent', 'Object')),
  });
}

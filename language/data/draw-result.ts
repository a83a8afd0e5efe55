/** Reads back what `alloc draw` wrote as JSON or xlsx. docs/reference/rounds.md gives both forms. */
import { groupBy } from '../engine/algorithms/group-by.js';
import { RECORD_SHEET } from '../engine/model/draw-record.js';
import type { DrawRecord } from '../engine/model/draw-record.js';
import { orderOfNames } from '../engine/rounds/record.js';
import { asciiCompatible, decode } from './formats/encoding.js';
import { isZip, parseFile } from './formats/file.js';
import { rowTexts } from './formats/table.js';
import type { Table } from './formats/table.js';
import { attempt, fail, isDataIssue, shown } from './issues.js';
import type { DataIssue } from './types.js';

export interface DrawResult {
  readonly record: DrawRecord;
  /** Set where release 0.1.0 wrote it, so that the order of the waiting lists had to be worked out. */
  readonly isOld?: boolean;
}

const WANTED = 'Give the file that "alloc draw -o" or the editor wrote, as JSON or xlsx.';

const ANONYMOUS = 'This report is anonymous, so it does not say who has which place.';

export function parseDrawResult(bytes: Uint8Array): DrawResult | DataIssue {
  return attempt(() => {
    const result = isZip(bytes) ? { record: fromWorkbook(bytes) } : fromJson(decode(asciiCompatible(bytes)));
    requireWhole(result.record);
    return result;
  });
}

function refuse(fault: string): never {
  return fail('not-a-draw', `${fault} ${WANTED}`);
}

function need(valid: boolean, part: string): asserts valid {
  if (!valid) refuse(`This result is damaged: its ${part} cannot be read.`);
}

function namesIn(value: unknown, part: string): string[] {
  need(Array.isArray(value) && value.every((name) => typeof name === 'string'), part);
  return value;
}

function fieldsOf(value: unknown, part: string): Map<string, unknown> {
  need(typeof value === 'object' && value !== null && !Array.isArray(value), part);
  return new Map(Object.entries(value));
}

function listsIn(value: unknown, part: string): Map<string, string[]> {
  return new Map(Array.from(fieldsOf(value, part), ([name, list]) => [name, namesIn(list, part)]));
}

function parseJson(text: string): Map<string, unknown> {
  try {
    return new Map(Object.entries(JSON.parse(text.replace(/^\ufeff/, ''))));
  } catch {
    return refuse(
      /^\W*\{/.test(text) ? 'This JSON is damaged.' : 'This file does not hold the waiting lists.',
    );
  }
}

function fromJson(text: string): DrawResult {
  const file = parseJson(text);
  if (file.get('format') === 'alloc-receipt') refuse('This is a receipt, and not the result of its draw.');
  if (Number(file.get('version')) > 1)
    fail('not-a-draw', 'This result comes from a newer Alloc. Update Alloc to read it.');
  if (file.get('anonymous')) refuse(ANONYMOUS);
  const results = file.get('results');
  if (!Array.isArray(results)) refuse('This is not a result.');
  const draws = results.map((result) => fieldsOf(result, '"results"')).filter((result) => result.has('seed'));
  if (draws.length !== 1)
    refuse(draws.length === 0 ? 'This file holds odds, and no draw.' : 'This file holds several draws.');
  const [draw] = draws;
  const [agents, objects] = [
    namesIn(file.get('agents'), '"agents"'),
    namesIn(file.get('objects'), '"objects"'),
  ];
  const record = draw.has('record') ? fieldsOf(draw.get('record'), '"record"') : undefined;
  const reserves = fieldsOf(record?.get('reserves') ?? {}, '"reserves"');
  const places = [...fieldsOf(draw.get('shares'), '"shares"')].flatMap(([agent, shares]) =>
    Array.from(fieldsOf(shares, '"shares"'), ([object, share]) => {
      need(Number(share) === 1, '"shares"');
      return { agent, object, reserve: reserves.get(agent)?.toString() };
    }),
  );
  if (!record)
    return {
      record: { agents, objects, places, ...oldOrder(draw, agents), round: 1, declined: [] },
      isOld: true,
    };
  const ordersAt = record.has('ordersAt') ? listsIn(record.get('ordersAt'), '"ordersAt"') : undefined;
  const [order, declined] = ['order', 'declined'].map((field) => namesIn(record.get(field), `"${field}"`));
  const byPriority = record.get('byPriority') !== false;
  return {
    record: {
      round: Number(record.get('round')),
      agents,
      objects,
      places,
      order,
      ordersAt,
      byPriority,
      declined,
    },
  };
}

function oldOrder(
  draw: Map<string, unknown>,
  agents: string[],
): Pick<DrawRecord, 'order' | 'ordersAt' | 'byPriority'> {
  if (!draw.has('waitingLists'))
    return { order: orderOfNames(agents, String(draw.get('seed'))), byPriority: true };
  const byPriority = !/^(rsd|random\(\s*(sd|round-robin))\b/i.test(String(draw.get('name')));
  if (!draw.has('lotteryNumbers'))
    return { order: [], ordersAt: listsIn(draw.get('waitingLists'), '"waitingLists"'), byPriority };
  const numbers = fieldsOf(draw.get('lotteryNumbers'), '"lotteryNumbers"');
  return { order: agents.toSorted((a, b) => Number(numbers.get(a)) - Number(numbers.get(b))), byPriority };
}

/** The rows under these headings, in a sheet and in those that continue it. */
function rowsIn(bytes: Uint8Array, title: string, headings: readonly string[]): string[][] {
  let rows: string[][] = [];
  for (let part = 1; ; part++) {
    const table = attempt(() => parseFile('', bytes, part === 1 ? title : `${title} (${part})`) as Table);
    if (isDataIssue(table)) {
      if (table.code !== 'unknown-sheet') fail(table.code, table.message);
      if (part > 1) return rows;
      refuse(
        `This workbook has no sheet ${shown(title)}. If it is anonymous, or an earlier release wrote it, draw again with the same seed, which gives the same places.`,
      );
    }
    const [header = [], ...body] = Array.from(table.lines, (_, row) => rowTexts(table, row));
    const columns = headings.map((heading) => header.indexOf(heading));
    need(!columns.includes(-1), `sheet ${shown(title)}`);
    rows = rows.concat(body.map((cells) => columns.map((column) => cells[column] ?? '')));
  }
}

function fromWorkbook(bytes: Uint8Array): DrawRecord {
  const assignment = rowsIn(bytes, 'Assignment', ['agent', 'object']);
  const entries = groupBy(rowsIn(bytes, RECORD_SHEET.title, RECORD_SHEET.columns), ([entry]) => entry);
  const pairs = (entry: string): [agent: string, value: string][] =>
    entries.get(entry)?.map(([, agent, value]) => [agent, value]) ?? [];
  const agentsIn = (entry: string): string[] => pairs(entry).map(([agent]) => agent);
  const valuesIn = (entry: string): string[] => pairs(entry).map(([, value]) => value);
  const reserves = new Map(pairs('reserve'));
  const ordersAt = Array.from(
    groupBy(pairs('order at'), ([, object]) => object),
    ([object, rows]) => [object, rows.map(([agent]) => agent)] as const,
  );
  return {
    round: Number(valuesIn('round')[0]),
    agents: [...new Set(assignment.map(([agent]) => agent))],
    objects: valuesIn('object'),
    places: assignment
      .filter(([, object]) => object !== '')
      .map(([agent, object]) => ({ agent, object, reserve: reserves.get(agent) })),
    order: agentsIn('order'),
    ordersAt: entries.has('order') ? undefined : new Map(ordersAt),
    byPriority: valuesIn('by priority')[0] !== 'no',
    declined: agentsIn('declined'),
  };
}

/** A row that was deleted or mistyped by hand must not cost anybody her place. */
function requireWhole({ round, agents, objects, places, order, ordersAt }: DrawRecord): void {
  need(Number.isSafeInteger(round) && round >= 1, 'round');
  const [knownAgents, knownObjects, ordered] = [agents, objects, order].map((names) => new Set(names));
  const stray =
    [...places.map(({ agent }) => agent), ...order].find((name) => !knownAgents.has(name)) ??
    places.find(({ object }) => !knownObjects.has(object))?.object ??
    (ordersAt ? undefined : agents.find((name) => !ordered.has(name)));
  if (stray !== undefined) refuse(`This result was edited: ${shown(stray)} is in only a part of it.`);
  need(
    new Set(places.map(({ agent, object }) => JSON.stringify([agent, object]))).size === places.length,
    'list of places',
  );
}

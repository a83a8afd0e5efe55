import type { DrawResult } from '../../engine/model/draw-record.js';
import { fail } from '../issues.js';
import { need, refuse } from './faults.js';
import { fromReleased } from './released.js';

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

export function fromJson(text: string): DrawResult {
  const file = parseJson(text);
  if (file.get('format') === 'alloc-receipt') refuse('This is a receipt, and not the result of its draw.');
  if (Number(file.get('version')) > 1)
    fail('not-a-draw', 'This result comes from a newer Alloc. Update Alloc to read it.');
  if (file.get('anonymous')) refuse('This report is anonymous, so it does not say who has which place.');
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
  if (!record) {
    const [numbers, lists] = [draw.get('lotteryNumbers'), draw.get('waitingLists')];
    return fromReleased({
      agents,
      objects,
      places,
      expression: String(draw.get('name')),
      seed: String(draw.get('seed')),
      lotteryNumbers: numbers ? fieldsOf(numbers, '"lotteryNumbers"') : undefined,
      waitingLists: lists ? listsIn(lists, '"waitingLists"') : undefined,
    });
  }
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

/** Reads back what `alloc draw` wrote as JSON or xlsx. docs/reference/rounds.md gives both forms. */
import type { DrawRecord, DrawResult } from '../../engine/model/draw-record.js';
import { asciiCompatible, decode } from '../formats/encoding.js';
import { isZip } from '../formats/file.js';
import { attempt, shown } from '../issues.js';
import type { DataIssue } from '../types.js';
import { need, refuse } from './faults.js';
import { fromJson } from './from-json.js';
import { fromWorkbook } from './from-workbook.js';

export function parseDrawResult(bytes: Uint8Array): DrawResult | DataIssue {
  return attempt(() => {
    const result = isZip(bytes) ? fromWorkbook(bytes) : fromJson(decode(asciiCompatible(bytes)));
    requireWhole(result.record);
    return result;
  });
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

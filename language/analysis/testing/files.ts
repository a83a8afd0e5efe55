import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { nodeHost } from '../../../server/node/host.js';
import { Refusal } from '../../engine/refusal.js';
import { fileDiagnostics } from '../../reports/diagnostics.js';
import { analyze } from '../analyze.js';
import { DataCache } from '../sources/data-cache.js';
import { perform, tasksOf } from '../tasks.js';

export const URI = 'memory:/a.alloc';

export function memoryHost(files = {}) {
  const contentsOf = (uri) => {
    if (!Object.hasOwn(files, uri.slice(8))) throw new Refusal('invalid', 'There is no such file.');
    return files[uri.slice(8)];
  };
  return {
    locate: (path) => `memory:/${path}`,
    version: async (uri) => String(contentsOf(uri)),
    read: async (uri) => Buffer.from(contentsOf(uri)),
  };
}

export const analyzeText = (text, files?) => analyze(URI, text, new DataCache(memoryHost(files)));

export const analyzeFile = (path) =>
  analyze(pathToFileURL(path).href, readFileSync(path, 'utf8'), new DataCache(nodeHost));

export function outcomesOf(analysis) {
  const context = { cache: new WeakMap() };
  return tasksOf(analysis).map((task) => perform(analysis.problem, task, context));
}

/** What `alloc check` would report. */
export const judged = (analysis) => fileDiagnostics(analysis, outcomesOf(analysis));

export const errorsIn = (analysis) => judged(analysis).filter(({ severity }) => severity === 'error');

export function allocFilesIn(folder) {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.alloc'))
    .sort()
    .map((name) => [name, join(folder, name)]);
}

export const unmarked = (text) => text.replace(/[«»]/g, '');

function offsetIn(text, { line, character }) {
  return text
    .split('\n')
    .slice(0, line)
    .reduce((sum, each) => sum + each.length + 1, character);
}

export function applied(text, edits) {
  const placed = edits.map(({ range, newText }) => [
    offsetIn(text, range.start),
    offsetIn(text, range.end),
    newText,
  ]);
  return placed
    .sort((a, b) => b[0] - a[0])
    .reduce((result, [start, end, newText]) => result.slice(0, start) + newText + result.slice(end), text);
}

/** The text with « and » round each range. */
export function marked(text, ranges) {
  const at = (position, newText) => ({ range: { start: position, end: position }, newText });
  const distinct = [...new Map(ranges.map((range) => [JSON.stringify(range), range])).values()];
  return applied(
    text,
    distinct.flatMap(({ start, end }) => [at(end, '»'), at(start, '«')]),
  );
}

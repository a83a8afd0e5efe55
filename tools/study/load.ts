import { readFile } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';
import type { Problem } from '../../language/engine/model/problem.js';
import { analyze } from '../../language/analysis/analyze.js';
import { DataCache } from '../../language/analysis/sources/data-cache.js';
import type { Host } from '../../language/analysis/host.js';

const host: Host = {
  locate: (path, base) => new URL(path, base).href,
  version: async () => '',
  read: (uri) => readFile(new URL(uri)),
};

/** The problem of a file, or of a text that is read as if it were that file. */
export async function loadProblem(path: string, text?: string): Promise<Problem> {
  const source = text ?? (await readFile(path, 'utf8'));
  const { problem, diagnostics } = await analyze(pathToFileURL(path).href, source, new DataCache(host));
  if (!problem) throw new Error(diagnostics.map(({ message }) => message).join('\n'));
  return problem;
}

import { Refusal } from '../../language/engine/refusal.js';
import type { Analysis, Check } from '../../language/analysis/analysis.js';
import { searchOfCheck } from '../../language/search/from-check.js';
import { SEARCH } from '../../language/service/operations/search.js';
import type { Revision } from '../../language/service/revision.js';
import { Cancelled } from '../../language/service/work/cancellation.js';
import { runShown } from '../../language/service/work/runner.js';
import type { SearchReport } from '../protocol.js';
import type { Server } from '../server.js';

interface Searching {
  readonly coming: Promise<SearchReport>;
  /** Absent while it runs. */
  report?: SearchReport;
}

/** An edit makes new checks, so no search outlives its text. */
const searches = new WeakMap<Check, Searching>();

export function searchOn(check: Check): Readonly<Searching> | undefined {
  return searches.get(check);
}

/** Searches for a counterexample to the check on that line, or to the file's only one. */
export async function searchAt(
  server: Server,
  uri: string,
  line: number | undefined,
  signal: AbortSignal,
): Promise<SearchReport> {
  try {
    const document = server.documents.get(uri);
    const revision = await document?.fresh();
    if (!revision) throw new Refusal('invalid', document?.fault ?? 'The file is not open.');
    return await searchOnce(server, revision, indexAt(revision.analysis, line), signal);
  } catch (error) {
    if (error instanceof Cancelled) return { state: 'cancelled', message: error.message };
    const message = error instanceof Refusal ? error.message : server.environment.runner.reportFault(error);
    return { state: 'refused', message };
  }
}

function indexAt({ checks }: Analysis, line = -1): number {
  if (checks.length === 0)
    throw new Refusal('invalid', 'Write the claim as a check first, such as: check dc is sd-efficient');
  const index = checks.findIndex(({ range }) => range.start.line <= line && line <= range.end.line);
  if (index < 0 && checks.length > 1) throw new Refusal('invalid', 'Put the cursor on a check first.');
  return Math.max(0, index);
}

/** A search always has the same findings, so one that has begun is never begun again. */
async function searchOnce(
  { environment, documents }: Server,
  { analysis, signal }: Revision,
  index: number,
  cancel: AbortSignal,
): Promise<SearchReport> {
  const check = analysis.checks[index];
  const earlier = searches.get(check);
  if (earlier) return earlier.coming;
  const options = { title: 'Searching for a counterexample', signal: AbortSignal.any([signal, cancel]) };
  const searching: Searching = {
    coming: runShown(environment.runner, SEARCH, searchOfCheck(analysis, index), options),
  };
  searches.set(check, searching);
  documents.announce(analysis.uri);
  try {
    return (searching.report = await searching.coming);
  } finally {
    if (!searching.report) searches.delete(check);
    documents.announce(analysis.uri);
  }
}

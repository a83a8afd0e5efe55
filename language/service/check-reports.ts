import { placedMessage } from '../analysis/causes.js';
import type { Range } from '../analysis/diagnostic.js';
import { fileDiagnostics } from '../reports/diagnostics.js';
import { checkResults } from '../reports/check-results.js';
import type { Revision } from './revision.js';

export interface CheckReport {
  readonly text: string;
  readonly range: Range;
  readonly state: 'passed' | 'failed' | 'pending';
  readonly messages: readonly string[];
}

/** A file's checks as an editor lists them. They never all pass where `alloc check` would fail. */
export function checkReports({ analysis, judging: { outcomes } }: Revision): CheckReport[] {
  const reports = checkResults(analysis, outcomes).map(({ check: { text, range }, state, messages }) => ({
    text,
    range,
    state,
    messages,
  }));
  if (reports.length === 0 || reports.some(({ state }) => state === 'failed')) return reports;
  const errors = fileDiagnostics(analysis, outcomes).filter(({ severity }) => severity === 'error');
  if (errors.length === 0) return reports;
  const range = errors[0].clause ?? errors[0].range;
  return [
    ...reports,
    { text: 'the file has no errors', range, state: 'failed', messages: errors.map(placedMessage) },
  ];
}

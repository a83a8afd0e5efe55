import { placedMessage } from '../../language/analysis/causes.js';
import { fileNameOf } from '../../language/analysis/sources/data-cache.js';
import type { Diagnostic, Range } from '../../language/analysis/diagnostic.js';

const MOST_ON_A_CLAUSE = 10;

function mirrored(diagnostic: Diagnostic, uri: string, clause: Range): Diagnostic {
  const { range, related = [] } = diagnostic;
  return {
    ...diagnostic,
    uri,
    range: clause,
    message: placedMessage(diagnostic),
    related: [{ uri: diagnostic.uri, range, message: 'In the data file' }, ...related],
  };
}

function mirrorClause(inFile: readonly Diagnostic[], uri: string, clause: Range): Diagnostic[] {
  const errorsFirst = inFile.toSorted(
    (a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'),
  );
  const shown = errorsFirst.slice(0, MOST_ON_A_CLAUSE).map((each) => mirrored(each, uri, clause));
  const next = errorsFirst.at(MOST_ON_A_CLAUSE);
  if (!next) return shown;
  const message = `${inFile.length - shown.length} more are marked in ${fileNameOf(next.uri)}.`;
  return [...shown, { uri, range: clause, severity: next.severity, code: 'omitted', message }];
}

/** Copies of the diagnostics in data files, on the `from` clauses of the document that reads them. */
export function mirrorsOf(diagnostics: readonly Diagnostic[], uri: string): Diagnostic[] {
  const byClause = new Map<string, Diagnostic[]>();
  for (const diagnostic of diagnostics) {
    if (diagnostic.uri === uri || !diagnostic.clause) continue;
    const key = JSON.stringify(diagnostic.clause.start);
    (byClause.get(key) ?? byClause.set(key, []).get(key)!).push(diagnostic);
  }
  return [...byClause.values()].flatMap((inFile) => mirrorClause(inFile, uri, inFile[0].clause!));
}

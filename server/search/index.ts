import type { CodeLens, Command } from 'vscode-languageserver';
import type { Analysis, Check } from '../../language/analysis/analysis.js';
import { isAboutWritten } from '../../language/search/from-check.js';
import { signalOf } from '../connection/cancellation.js';
import { SearchRequest } from '../protocol.js';
import type { SearchReport } from '../protocol.js';
import type { Server } from '../server.js';
import { showPlainly } from './plain.js';
import { searchAt, searchOn } from './searches.js';

const TITLES: Partial<Record<SearchReport['state'], string>> = {
  counterexample: 'Open the counterexample',
  none: 'No counterexample found',
  inconclusive: 'The search decided nothing',
};

/** The request that searches for a counterexample, and the command that does so for other editors. */
export function registerSearch(server: Server): void {
  server.connection.onRequest(SearchRequest, ({ uri, line }, token) =>
    searchAt(server, uri, line, signalOf(token)),
  );
  server.commands.add('alloc.search', async (signal, uri: string, line?: number) =>
    showPlainly(server, uri, await searchAt(server, uri, line, signal)),
  );
}

/** A lens on each check that means something in other problems. */
export function searchLenses({ uri, checks }: Analysis): CodeLens[] {
  return checks
    .filter((check) => !isAboutWritten(check))
    .map((check) => ({ range: check.range, command: commandOn(uri, check) }));
}

function commandOn(uri: string, check: Check): Command {
  const search = searchOn(check);
  if (search && !search.report)
    return { title: 'Cancel the search', command: 'alloc.cancel', arguments: [uri] };
  const title = (search?.report && TITLES[search.report.state]) ?? 'Search for a counterexample';
  return { title, command: 'alloc.search', arguments: [uri, check.range.start.line] };
}

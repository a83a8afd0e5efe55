import { checkReports } from '../../language/service/check-reports.js';
import { choicesFor } from '../../language/service/choices.js';
import { statusOf } from '../../language/service/shown-run.js';
import { nameOf } from '../../language/service/subject.js';
import { Cancelled } from '../../language/service/work/cancellation.js';
import { signalOf } from '../connection/cancellation.js';
import {
  CancelNotification,
  ChecksRequest,
  ChoicesRequest,
  ClearNotification,
  ResultsNotification,
  RunRequest,
} from '../protocol.js';
import type { Runnable, RunStatus } from '../protocol.js';
import type { Server } from '../server.js';

/** Runs an allocation and shows it. By the time of the report, its diagnostics have been sent. */
export async function run(
  { documents }: Server,
  uri: string,
  runnable: Runnable,
  signal: AbortSignal,
): Promise<RunStatus> {
  const name = nameOf(runnable);
  const revision = await documents.get(uri)?.fresh();
  if (!revision)
    return { name, state: 'refused', message: documents.get(uri)?.fault ?? 'The file is not open.' };
  try {
    const report = statusOf(await revision.show(runnable, signal), revision.analysis);
    if (!revision.isSettled) documents.announce(uri);
    return report;
  } catch (error) {
    if (error instanceof Cancelled) return { name, state: 'cancelled', message: error.message };
    throw error;
  }
}

/** The requests of protocol.ts. */
export function registerRequests(server: Server): void {
  const { connection, documents, environment } = server;
  connection.onRequest(RunRequest, ({ uri, runnable }, token) => run(server, uri, runnable, signalOf(token)));
  connection.onRequest(ChoicesRequest, async ({ uri }) =>
    choicesFor((await documents.current(uri))?.analysis),
  );
  connection.onRequest(ChecksRequest, async ({ uri }) => {
    const revision = await documents.get(uri)?.fresh();
    await revision?.judge();
    return revision ? checkReports(revision) : [];
  });
  connection.onNotification(CancelNotification, ({ uri }) => documents.get(uri)?.cancel());
  connection.onNotification(ClearNotification, ({ uri }) => documents.get(uri)?.clear());

  documents.onDidChangeResults((uri) => {
    if (!environment.client.extension) return;
    const revision = documents.get(uri)?.revision;
    void connection.sendNotification(ResultsNotification, {
      uri,
      run: revision?.run && statusOf(revision.run, revision.analysis),
      checks: revision && checkReports(revision),
      marksData: revision?.analysis.diagnostics.some((diagnostic) => diagnostic.uri !== uri),
    });
  });
}

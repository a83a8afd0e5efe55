import { Refusal } from '../../language/engine/refusal.js';
import { stampOf } from '../../language/service/panel/overview.js';
import { answer, needsFreshData } from '../../language/service/panel/queries.js';
import type { Question, Reply } from '../../language/service/panel/queries.js';
import { Cancelled } from '../../language/service/work/cancellation.js';
import { signalOf } from '../connection/cancellation.js';
import { PANEL_REQUEST } from '../protocol.js';
import type { Server } from '../server.js';

async function reply(
  { documents, environment }: Server,
  { uri, stamp, notation, query, params }: Question,
  signal: AbortSignal,
): Promise<Reply<unknown>> {
  const document = documents.get(uri);
  if (!document) return { closed: true };
  const revision = await (needsFreshData(query) ? document.fresh() : document.current());
  if (!revision) return document.fault ? { refusal: document.fault } : { closed: true };
  const caller = { signal, notation: environment.settings.digits };
  if (stamp !== undefined && stamp !== stampOf(revision, caller)) return { stale: true };
  try {
    const value = await answer(revision, query, params, { signal, notation: notation ?? caller.notation });
    return document.revision === revision ? { value } : { stale: true };
  } catch (error) {
    if (document.revision !== revision) return { stale: true };
    const expected = error instanceof Refusal || error instanceof Cancelled;
    return { refusal: expected ? error.message : environment.runner.reportFault(error) };
  }
}

/** The requests that the results panel makes. */
export function registerPanelRequests(server: Server): void {
  server.connection.onRequest(PANEL_REQUEST, (question: Question, token) =>
    reply(server, question, signalOf(token)),
  );
}

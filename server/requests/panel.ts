import { Refusal } from '../../language/engine/refusal.js';
import { Cancelled, signalOf } from '../connection/cancellation.js';
import type { Server } from '../server.js';
import { COMPARE_ANSWERS } from '../../language/service/panel/compare.js';
import { deskOf } from '../../language/service/panel/desk.js';
import type { Answers, Desk } from '../../language/service/panel/desk.js';
import { FILE_ANSWERS } from '../../language/service/panel/files.js';
import { ODDS_ANSWERS } from '../../language/service/panel/odds.js';
import { OVERVIEW_ANSWERS } from '../../language/service/panel/overview.js';
import { PLACE_ANSWERS } from '../../language/service/panel/cursor.js';
import { PANEL_REQUEST } from '../../language/service/panel/queries.js';
import type { Query, Question, Reply } from '../../language/service/panel/queries.js';

const ANSWERS: Answers<Query> = {
  ...OVERVIEW_ANSWERS,
  ...PLACE_ANSWERS,
  ...ODDS_ANSWERS,
  ...COMPARE_ANSWERS,
  ...FILE_ANSWERS,
};

type Answer = (desk: Desk, params: object, signal: AbortSignal) => unknown;

async function reply(
  { documents, services }: Server,
  { uri, stamp, query, params }: Question,
  signal: AbortSignal,
): Promise<Reply<unknown>> {
  const document = documents.get(uri);
  if (!document) return { closed: true };
  // What is saved must not miss a change to a data file since the last poll.
  const revision = await (query in FILE_ANSWERS ? document.fresh() : document.current());
  if (!revision) return document.fault ? { refusal: document.fault } : { closed: true };
  const desk = deskOf(revision, services);
  if (stamp !== undefined && stamp !== desk.stamp) return { stale: true };
  try {
    const value = await (ANSWERS[query] as Answer)(desk, params, signal);
    return document.revision === revision ? { value } : { stale: true };
  } catch (error) {
    if (document.revision !== revision) return { stale: true };
    const expected = error instanceof Refusal || error instanceof Cancelled;
    return { refusal: expected ? error.message : services.reportFault(error) };
  }
}

/** The requests that the results panel makes. */
export function registerPanelRequests(server: Server): void {
  server.connection.onRequest(PANEL_REQUEST, (question: Question, token) =>
    reply(server, question, signalOf(token)),
  );
}

import { Refusal } from '../../language/engine/refusal.js';
import { DRAFT } from '../../language/service/operations/read.js';
import { runShown } from '../../language/service/work/runner.js';
import { asResponseError, signalOf } from '../connection/cancellation.js';
import { DocumentHost } from '../files/document-host.js';
import { relativePath } from '../files/uris.js';
import { DraftRequest } from '../protocol.js';
import type { Server } from '../server.js';

/** Writes a first problem for some data files. */
export function registerDraft({ connection, environment }: Server): void {
  connection.onRequest(DraftRequest, async ({ uri, files: uris }, token) => {
    const signal = signalOf(token);
    const host = new DocumentHost(environment, signal);
    try {
      const files = await Promise.all(
        uris.map(async (file) => ({ path: relativePath(uri, file), bytes: await host.read(file) })),
      );
      return {
        value: await runShown(environment.runner, DRAFT, { files }, { title: 'Reading the data', signal }),
      };
    } catch (error) {
      if (error instanceof Refusal) return { refusal: error.message };
      return asResponseError(error);
    }
  });
}

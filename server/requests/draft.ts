import { Refusal } from '../../language/engine/refusal.js';
import { signalOf } from '../connection/cancellation.js';
import { DocumentHost } from '../files/document-host.js';
import { relativePath } from '../files/uris.js';
import { DraftRequest } from '../protocol.js';
import type { Server } from '../server.js';

/** Writes a first problem for some data files. */
export function registerDraft({ connection, services }: Server): void {
  connection.onRequest(DraftRequest, async ({ uri, files: uris }, token) => {
    const signal = signalOf(token);
    const host = new DocumentHost(services, signal);
    try {
      const files = await Promise.all(
        uris.map(async (file) => ({ path: relativePath(uri, file), bytes: await host.read(file) })),
      );
      return { value: await services.runJob('draft', { files }, { title: 'Reading the data', signal }) };
    } catch (error) {
      if (error instanceof Refusal) return { refusal: error.message };
      throw error;
    }
  });
}

import type { Server } from '../server.js';

/** The requests that the results panel makes. */
export function registerPanelRequests(server: Server): void {
  void server;
}

import type { CodeLens } from 'vscode-languageserver';
import type { Analysis } from '../../language/evaluation/analysis.js';
import type { Server } from '../server.js';

/** The request that searches for a counterexample. */
export function registerSearch(server: Server): void {
  void server;
}

/** A lens on each check. */
export function searchLenses(analysis: Analysis): CodeLens[] {
  void analysis;
  return [];
}

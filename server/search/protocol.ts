import { RequestType } from 'vscode-languageserver-protocol';
import type { DocumentParams } from '../protocol.js';

export interface SearchReport {
  readonly state: 'counterexample' | 'none' | 'inconclusive' | 'refused' | 'cancelled';
  /** The findings in a sentence, or why there are none. */
  readonly message: string;
  /** Once the search has ended: the counterexample as an `.alloc` file, or else what was covered. */
  readonly text?: string;
}

/** Searches for a counterexample to the check on that line, from 0. It is answered when the search is over. */
export const SearchRequest = new RequestType<DocumentParams & { line?: number }, SearchReport, void>(
  'alloc/search',
);

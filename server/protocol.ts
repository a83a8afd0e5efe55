// What the server and the VS Code extension say to each other beyond the Language Server Protocol.
import { NotificationType, NotificationType0, RequestType } from 'vscode-languageserver-protocol';
import type { CheckReport } from '../language/service/check-reports.js';
import type { Choice } from '../language/service/choices.js';
import type { SearchReport } from '../language/service/operations/search.js';
import type { RunStatus } from '../language/service/shown-run.js';
import type { Runnable } from '../language/service/subject.js';

export type { CheckReport, Choice, Runnable, RunStatus, SearchReport };

export interface InitializationOptions {
  /** Set by a client that has the `alloc.…` commands itself, and answers the requests for files below. */
  readonly extension?: boolean;
  /** Confines data files to the workspace. */
  readonly untrusted?: boolean;
}

export interface DocumentParams {
  readonly uri: string;
}

export interface Results extends DocumentParams {
  readonly run?: RunStatus;
  /** Absent while the text is being read, and once the document is closed. */
  readonly checks?: readonly CheckReport[];
  /** Whether it has diagnostics in its data files. They last only while it is open. */
  readonly marksData?: boolean;
}

/** Runs and shows an allocation. It is answered when the run is over. */
export const RunRequest = new RequestType<DocumentParams & { runnable: Runnable }, RunStatus, void>(
  'alloc/run',
);
/** What More… offers. */
export const ChoicesRequest = new RequestType<DocumentParams, Choice[], void>('alloc/choices');
/** Runs the checks that have no result yet, and reports on them all. */
export const ChecksRequest = new RequestType<DocumentParams, CheckReport[], void>('alloc/checks');
/** Stops all that is being computed for a document. */
export const CancelNotification = new NotificationType<DocumentParams>('alloc/cancel');
/** Takes a document's run off the screen. */
export const ClearNotification = new NotificationType<DocumentParams>('alloc/clear');
/** The text of a problem, to be saved as `uri`, that reads these data files. */
export const DraftRequest = new RequestType<DocumentParams & { files: string[] }, Answer, void>(
  'alloc/draft',
);
/** Searches for a counterexample to the check on that line, from 0. It is answered when the search is over. */
export const SearchRequest = new RequestType<DocumentParams & { line?: number }, SearchReport, void>(
  'alloc/search',
);
/** The method of the one request that carries every `Question` of the results panel. */
export const PANEL_REQUEST = 'alloc/panel';
/** The extension's command that edits a data file and saves it. It takes the file's URI and the edits. */
export const EDIT_DATA_FILE = 'alloc.editDataFile';
export const TrustNotification = new NotificationType0('alloc/didGrantTrust');

/** From the server, whenever a document's results appear, change or go. */
export const ResultsNotification = new NotificationType<Results>('alloc/didChangeResults');

export type Answer = { readonly value: string } | { readonly refusal: string };

/** From the server, for files of a virtual workspace: text that changes whenever the file does. */
export const FileVersionRequest = new RequestType<DocumentParams, Answer, void>('alloc/fileVersion');
/** From the server, for files of a virtual workspace: the bytes, in base 64. */
export const FileBytesRequest = new RequestType<DocumentParams, Answer, void>('alloc/fileBytes');

/** What the results panel can ask. The webview imports only the types. */
import type { Notation } from '../../engine/text/numbers.js';
import { drawWarnings } from '../operations/draw.js';
import { letter } from '../operations/explain.js';
import { exportReceipt, exportReport, reportChoices } from '../operations/export.js';
import { exportLetters } from '../operations/letters.js';
import { nextRound } from '../operations/next-round.js';
import { fingerprint } from '../operations/show.js';
import { verify } from '../operations/verify.js';
import type { Caller, Revision } from '../revision.js';
import { changes } from './changes.js';
import { cursor, source } from './cursor.js';
import { data, dataEdits, roles } from './data.js';
import { detail } from './detail.js';
import { digest, ranks } from './digest.js';
import { drawn } from './drawn.js';
import { findings, properties } from './findings.js';
import { objects } from './objects.js';
import { odds, timeline } from './odds.js';
import { fit, names, overview } from './overview.js';
import { step } from './step.js';

export type { Exported, SavedFile } from '../operations/export.js';
export type { Subject } from '../subject.js';
export type { ColumnPlace, DataChange, DataView, SheetView } from './data.js';
export type * from './shapes.js';

/** Their answers go into files or vouch for them, so they must not miss a change to a data file that is yet to be noticed. */
const SAVING = { nextRound, verify, letters: exportLetters, receipt: exportReceipt, report: exportReport };

const QUERIES = {
  ...SAVING,
  changes,
  cursor,
  data,
  dataEdits,
  detail,
  digest,
  drawn,
  drawWarnings,
  findings,
  fingerprint,
  fit,
  letter,
  names,
  objects,
  odds,
  overview,
  properties,
  ranks,
  reportChoices,
  roles,
  source,
  step,
  timeline,
} satisfies Record<string, (revision: Revision, params: never, caller: Caller) => unknown>;

export type Query = keyof typeof QUERIES;
/** The parameters and the answer of each query. */
export type Queries = {
  [Name in Query]: (
    params: object & ParamsIn<(typeof QUERIES)[Name]>,
  ) => Awaited<ReturnType<(typeof QUERIES)[Name]>>;
};
type ParamsIn<Answerer> = Answerer extends (
  revision: Revision,
  params: infer Params,
  caller: Caller,
) => unknown
  ? Params
  : never;
export type ParamsOf<Name extends Query> = Parameters<Queries[Name]>[0];
export type ValueOf<Name extends Query> = ReturnType<Queries[Name]>;

export interface Question<Name extends Query = Query> {
  readonly uri: string;
  /** That of the overview. Without it, the answer is for whatever is current. */
  readonly stamp?: string;
  /** The one that the user has switched to. */
  readonly notation?: Notation;
  readonly query: Name;
  readonly params: ParamsOf<Name>;
}

/** `stale`: the text or the data is no longer what the stamp names. `closed`: the file is not open. */
export type Reply<Value> =
  | { readonly value: Value }
  | { readonly refusal: string }
  | { readonly stale: true }
  | { readonly closed: true };

export function needsFreshData(query: Query): boolean {
  return query in SAVING;
}

export async function answer<Name extends Query>(
  revision: Revision,
  query: Name,
  params: ParamsOf<Name>,
  caller: Caller = {},
): Promise<ValueOf<Name>> {
  const answerer = QUERIES[query] as (revision: Revision, params: object, caller: Caller) => never;
  return answerer(revision, params, caller);
}

export interface Place {
  readonly agent: string;
  readonly object: string;
  /** The class for which the seat is reserved. */
  readonly reserve?: string;
}

/** All that a later round needs to know of a draw, by name. A result in JSON or xlsx holds it. */
export interface DrawRecord {
  /** From 1. */
  readonly round: number;
  readonly agents: readonly string[];
  readonly objects: readonly string[];
  readonly places: readonly Place[];
  /** The lottery order. Empty where each object has its own, in `ordersAt`. */
  readonly order: readonly string[];
  readonly ordersAt?: ReadonlyMap<string, readonly string[]>;
  readonly byPriority: boolean;
  /** In this round or an earlier one. */
  readonly declined: readonly string[];
}

/** A result file, as it was read back. */
export interface DrawResult {
  readonly record: DrawRecord;
  /** Set where release 0.1.0 wrote it: what it was drawn from. That decides whether its lists go by priority. */
  readonly releasedFrom?: string;
}

/** What the lines `after` and `declined` say. */
export interface LaterRound {
  readonly earlier: DrawRecord;
  /** All who have left by now. */
  readonly declined: readonly string[];
  /** Those of them whom `fixed` still names. A round that did not name them under `declined` would place them again. */
  readonly stillFixed?: readonly string[];
}

/** The sheet in which a workbook holds what its assignment does not say. */
export const RECORD_SHEET = { title: 'Record', columns: ['entry', 'agent', 'value'] } as const;

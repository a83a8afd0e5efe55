/** A number strictly between 0 and 1 for each arc: `levels[until] - levels[from]`, over the denominator. */
export interface Fractions {
  readonly denominator: bigint;
  readonly levels: readonly bigint[];
  readonly from: Int32Array;
  readonly until: Int32Array;
}

/** The arcs of a circulation whose flow is not a whole number. */
export interface FractionalFlow {
  readonly nodes: number;
  /** Arc `a` runs from node `ends[2a]`, its tail, to node `ends[2a + 1]`, its head. */
  readonly ends: Int32Array;
  /** The fractional part of each arc's flow. */
  readonly fractions: Fractions;
}

export function fractionAt({ levels, from, until }: Fractions, arc: number): bigint {
  return from[arc] === 0 ? levels[until[arc]] : levels[until[arc]] - levels[from[arc]];
}

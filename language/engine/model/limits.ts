/** The sizes past which Alloc refuses its input. */
export const LIMITS = {
  agents: 1_000_000,
  objects: 100_000,
  /** Pairs in preference lists, or parts of agents in a division. */
  pairs: 50_000_000,
  /** Objects times grades. */
  pools: 200_000,
  /** Up to this many agents times objects, a priority that must be worked out pair by pair ranks everybody. */
  rankedInFull: 1_000_000,
  sourceBytes: 20_000_000,
  /** A data file, unpacked. */
  dataBytes: 500_000_000,
  weight: 1_000_000,
  nesting: 100,
  digits: 10_000,
} as const;

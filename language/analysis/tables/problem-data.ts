/** The library's form of the tables. These types are public. */

/** Names, best first. An inner array is a tie. */
export type Ranking = readonly (string | readonly string[])[];

/** A row for each name. A `Map` keeps the order of names like `10` and `2`, which an object's keys do not. */
export type Table<Row> = Readonly<Record<string, Row>> | ReadonlyMap<string, Row>;

/** So many `seats` of each grade, or a `percent` of them, rounded down. */
export interface ReserveData {
  readonly name: string;
  readonly agents: readonly string[];
  readonly seats?: number;
  readonly percent?: number;
}

/** A problem as plain objects. */
export interface ProblemData {
  /** By default, the keys of `preferences`. Their order breaks the ties of a deterministic mechanism. */
  readonly agents?: readonly string[];
  /** By default, those that `preferences` names. */
  readonly objects?: readonly string[];
  /** For every agent, the objects that she would accept. */
  readonly preferences: Table<Ranking>;
  /** For each object, its agents. Those left out come last, tied. */
  readonly priorities?: Table<Ranking>;
  /** For each object, the agents who may not have it. */
  readonly ineligible?: Table<readonly string[]>;
  /** For each object, its seats: 1 by default. With `grades`, that many in each, or a number for each grade. */
  readonly capacities?: Table<number | Table<number>>;
  /** For every agent, her grade. Each object then has separate seats for each grade. */
  readonly grades?: Table<string | number>;
  /** For each object, the seats at which some agents come first, in the order in which they are tried. */
  readonly reserves?: Table<readonly ReserveData[]>;
  /** Whether the open seats are tried before the reserved ones, which makes those extra. */
  readonly openSeatsFirst?: boolean;
  /** For each agent, how far she is from each object. Among agents of equal priority, the nearer comes first. */
  readonly distances?: Table<Table<number>>;
  /** For each agent, how many objects she may get: 1 by default. */
  readonly demands?: Table<number>;
  /** For each agent, how many times she counts among those of equal priority: 1 by default. */
  readonly weights?: Table<number>;
  /** Objects that have this many seats between them. */
  readonly quotas?: readonly { readonly objects: readonly string[]; readonly seats: number }[];
  /** For each tenant, what she owns. */
  readonly owners?: Table<string | readonly string[]>;
  /** For each agent whose place is settled, her object. */
  readonly fixed?: Table<string | readonly string[]>;
  /** For each object, the fewest with whom it runs: 0 by default. */
  readonly minimums?: Table<number>;
  /** Sets of objects, of which nobody gets two. */
  readonly clashes?: readonly (readonly string[])[];
  /** Sets of agents whom a draw keeps together. */
  readonly together?: readonly (readonly string[])[];
}

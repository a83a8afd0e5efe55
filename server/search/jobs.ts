/** The counterexample search's jobs for the workers. */
export const SEARCH_JOBS = {};

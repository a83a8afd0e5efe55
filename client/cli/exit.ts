export const FAILED = 1;
export const MISUSED = 2;

/** The command fails, and has already said why. */
export class Reported extends Error {}

/** The command line makes no sense. */
export class UsageError extends Error {}

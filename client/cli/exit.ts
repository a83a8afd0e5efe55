export const FAILED = 1;
export const MISUSED = 2;

/** The command fails, and has already said why. */
export class Reported extends Error {
  /** `inData`: an error is in a data file. */
  constructor(readonly inData = false) {
    super();
  }
}

/** The command line makes no sense. */
export class UsageError extends Error {}

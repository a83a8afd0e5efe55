export { createProblem, parseProblem } from './library/open.js';
export { AllocError } from './library/error.js';
export type {
  Allocation,
  CheckResult,
  Draw,
  Message,
  ParseOptions,
  Problem,
  ProblemData,
  Ranking,
  Summary,
  Table,
  Verification,
  Violation,
} from './library/types.js';

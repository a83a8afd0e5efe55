export { createProblem, parseProblem } from './library/open.js';
export { AllocError } from './library/error.js';
export type {
  Allocation,
  CheckResult,
  Message,
  ParseOptions,
  Problem,
  ProblemData,
  Ranking,
  Table,
  Violation,
} from './library/types.js';

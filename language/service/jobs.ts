import { RECEIPT } from './operations/draw.js';
import { EXPLANATION, LETTER } from './operations/explain.js';
import { EXPORT } from './operations/export.js';
import { LETTERS } from './operations/letters.js';
import { DRAFT, PARSE } from './operations/read.js';
import { SEARCH } from './operations/search.js';
import { FINGERPRINT } from './operations/show.js';
import { VERIFY } from './operations/verify.js';
import { COMPARE_ODDS } from './panel/changes.js';
import { DETAIL } from './panel/detail.js';
import { DIGEST } from './panel/digest.js';
import { FINDINGS } from './panel/findings.js';
import { STEP } from './panel/step.js';
import { PERFORM } from './work/perform.js';
import type { Job } from './work/runner.js';

/** All that a worker can do. */
export const JOBS: readonly Job<never, unknown>[] = [
  COMPARE_ODDS,
  DETAIL,
  DIGEST,
  DRAFT,
  EXPLANATION,
  EXPORT,
  FINDINGS,
  FINGERPRINT,
  LETTER,
  LETTERS,
  PARSE,
  PERFORM,
  RECEIPT,
  SEARCH,
  STEP,
  VERIFY,
];

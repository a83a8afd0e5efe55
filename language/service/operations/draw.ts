/** A draw is a result whose subject has a seed. This gives its receipt. */
import { writeReceipt } from '../../receipts/receipt.js';
import type { Caller, Revision } from '../revision.js';
import { expressionOf } from '../subject.js';
import type { Subject } from '../subject.js';
import type { Job } from '../work/runner.js';
import { resultOf } from './run.js';

export const RECEIPT: Job<Parameters<typeof writeReceipt>[0], string> = {
  name: 'receipt',
  work: writeReceipt,
};

export async function receiptOf(
  revision: Revision,
  subject: Required<Subject>,
  caller: Caller = {},
): Promise<string> {
  const { allocation } = await resultOf(revision, subject, caller);
  const expression = expressionOf(revision.analysis, subject.of);
  const draw = { allocation, expression, seed: allocation.draw!.seed };
  return revision.job(RECEIPT, draw, 'Writing the receipt', caller.signal);
}

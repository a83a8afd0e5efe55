/** What Alloc understood, and the fingerprint that a receipt will carry. */
import { accountOf } from '../../account/account.js';
import type { LaterRound } from '../../engine/model/draw-record.js';
import type { Problem } from '../../engine/model/problem.js';
import type { Understood } from '../../reports/understood.js';
import type { Caller, Revision } from '../revision.js';
import type { Job } from '../work/runner.js';
import { problemFingerprint } from './draw.js';

export const FINGERPRINT: Job<{ problem: Problem; after?: LaterRound }, string> = {
  name: 'fingerprint',
  work: ({ problem, after }) => problemFingerprint(problem, after),
};

export function fingerprint(revision: Revision, _: object, { signal }: Caller = {}): Promise<string> {
  return revision.job(FINGERPRINT, { after: revision.analysis.after }, 'Taking the fingerprint', signal);
}

export async function understood(revision: Revision, caller: Caller = {}): Promise<Understood> {
  const { problem, analysis } = revision;
  return { problem, account: accountOf(analysis), fingerprint: await fingerprint(revision, {}, caller) };
}

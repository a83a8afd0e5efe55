import { Refusal } from '../engine/refusal.js';

/** The text of a problem that reads these data files. */
export async function draftProblem(files: { path: string; bytes: Uint8Array }[]): Promise<string> {
  throw new Refusal('invalid', `Starting from ${files.length} data files is not available yet.`);
}

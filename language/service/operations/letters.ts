/** A letter to every agent: piece by piece for the command, and as one file for an editor. */
import type { Context } from '../../engine/context.js';
import { rosterColumns } from '../../analysis/roster-columns.js';
import type { LetterFormat, Mailing } from '../../reports/letters/mailing.js';
import { renderLetters } from '../../reports/letters/render.js';
import type { Caller, Revision } from '../revision.js';
import type { Subject } from '../subject.js';
import { explained, lettersOn } from './explain.js';
import type { Explained } from './explain.js';
import { sourcesOf, wholeFile } from './export.js';
import type { SavedFile } from './export.js';
import { titleOf } from './run.js';

interface Request {
  readonly subject: Subject;
  readonly format: LetterFormat;
  /** Headings of the roster, as `--columns` takes them. */
  readonly columns?: readonly string[];
  readonly toFile?: boolean;
}

type Input = Explained & { readonly mailing: Mailing };

function inputOf(revision: Revision, { subject, columns, ...style }: Request, { notation }: Caller): Input {
  const result = explained(revision, subject, notation);
  const mailing = {
    ...style,
    title: titleOf(revision),
    columns: rosterColumns(revision.analysis, columns),
  };
  return { ...result, problem: revision.problem, mailing };
}

function piecesOf(input: Input, context: Context): AsyncIterable<string | Uint8Array> {
  return renderLetters(lettersOn(input, context), input.mailing);
}

/** It computes on the caller's thread. */
export function allLetters(
  revision: Revision,
  request: Request,
  caller: Caller,
  context: Context,
): AsyncIterable<string | Uint8Array> {
  return piecesOf(inputOf(revision, request, caller), context);
}

export const LETTERS = {
  name: 'letters',
  work: (input: Input, context: Context) =>
    wholeFile(
      piecesOf(input, context),
      `Write it with "alloc explain --all -o FILE.${input.mailing.format}".`,
    ),
};

export async function exportLetters(
  revision: Revision,
  request: Omit<Request, 'toFile'>,
  caller: Caller = {},
): Promise<SavedFile> {
  const input = inputOf(revision, { ...request, toFile: true }, caller);
  return {
    ...(await revision.job(LETTERS, input, 'Writing the letters', caller.signal)),
    sources: sourcesOf(revision),
  };
}

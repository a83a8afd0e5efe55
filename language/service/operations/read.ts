/** The jobs that come before there is a problem. */
import { parseDataFile } from '../../data/index.js';
import { draftProblem } from '../../scaffold/init.js';

export const PARSE = {
  name: 'parse',
  work: ({ name, bytes, sheet }: { name: string; bytes: Uint8Array; sheet?: string }) =>
    parseDataFile(name, bytes, sheet),
};

/** A first problem for some data files. */
export const DRAFT = {
  name: 'draft',
  work: ({ files }: { files: { path: string; bytes: Uint8Array }[] }) => draftProblem(files),
};

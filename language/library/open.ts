import { Refusal } from '../engine/refusal.js';
import { analyze } from '../analysis/analyze.js';
import { DataCache } from '../analysis/sources/data-cache.js';
import type { Diagnostic } from '../analysis/diagnostic.js';
import { vocabularyOf } from '../analysis/expressions/standalone.js';
import type { Host } from '../analysis/host.js';
import { AllocError } from './error.js';
import { problemFromData } from './from-data.js';
import { publicProblem } from './problem.js';
import type { Message, ParseOptions, Problem, ProblemData } from './types.js';

/** A problem from plain objects. Throws an `AllocError` that names the field at fault. */
export function createProblem(data: ProblemData): Problem {
  const problem = problemFromData(data);
  return publicProblem(problem, vocabularyOf(problem), []);
}

/** A problem from `.alloc` text. Rejects with an `AllocError` that lists the errors. Its checks are not run. */
export async function parseProblem(text: string, options?: ParseOptions): Promise<Problem> {
  if (typeof text !== 'string')
    throw new AllocError('parseProblem takes the text of an .alloc file, as a string.');
  const analysis = await analyze('', text, new DataCache(hostOf(options?.readFile)));
  const messages = (wanted: string): Message[] =>
    analysis.diagnostics.filter(({ severity }) => severity === wanted).map(messageOf);
  const errors = messages('error');
  if (analysis.problem && errors.length === 0)
    return publicProblem(analysis.problem, analysis, messages('warning'));
  const lines = errors.map(
    ({ file, line, column, message }) => `${file ? `${file}:` : ''}${line}:${column}: ${message}`,
  );
  throw new AllocError(lines.join('\n'), errors);
}

function messageOf({ uri, range: { start }, code, message }: Diagnostic): Message {
  return { ...(uri ? { file: uri } : {}), line: start.line + 1, column: start.character + 1, code, message };
}

/** A path as written serves as a file's URI. */
function hostOf(readFile: ParseOptions['readFile']): Host {
  return {
    locate: (path) => path,
    version: async () => '',
    async read(path) {
      if (!readFile)
        throw new Refusal('invalid', `To read "${path}", give parseProblem the option readFile.`);
      try {
        const contents = await readFile(path);
        if (typeof contents === 'string') return new TextEncoder().encode(contents);
        if (ArrayBuffer.isView(contents)) return contents;
        throw new Error('readFile must give a string or a Uint8Array.');
      } catch (error) {
        throw new Refusal('invalid', `Cannot read "${path}": ${(error as Error)?.message ?? error}`);
      }
    },
  };
}

import { createReadStream } from 'node:fs';
import { isAbsolute, relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { LIMITS } from '../../language/engine/model/limits.js';
import { Refusal } from '../../language/engine/refusal.js';
import { asciiCompatible, decode } from '../../language/data/formats/encoding.js';
import { hasErrors } from '../../language/analysis/diagnostic.js';
import type { Diagnostic, Severity } from '../../language/analysis/diagnostic.js';
import { DataCache } from '../../language/analysis/sources/data-cache.js';
import { counted } from '../../language/engine/text/numbers.js';
import type { Contents } from '../../language/reports/contents.js';
import { visible } from '../../language/reports/escape.js';
import { Revision } from '../../language/service/revision.js';
import { directRunner } from '../../language/service/work/runner.js';
import { fileRefusal, nodeHost } from '../../server/node/host.js';
import { context } from './context.js';
import { Reported } from './exit.js';
import { warn } from './output.js';
import { progressBar } from './progress.js';

/** In bytes. */
const SLOW_TO_READ = 2_000_000;

/** A diagnostic as the command gives it. Lines and columns count from 1. */
export interface Message {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
}

/** An `.alloc` file that was named on the command line. */
export interface Input {
  readonly path: string;
  readonly revision: Revision;
}

/** The text of a file, or of standard input for `-`. */
export async function readText(path: string): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === '-' ? process.stdin : createReadStream(path)) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > LIMITS.sourceBytes) {
        throw new Refusal(
          'limit',
          `"${path}" is larger than the limit of ${LIMITS.sourceBytes / 1e6} MB. Keep long tables in data files.`,
        );
      }
    }
    return decode(asciiCompatible(Buffer.concat(chunks)));
  } catch (error) {
    throw fileRefusal('read', path, error);
  }
}

export async function open(path: string): Promise<Input> {
  if (/\.(csv|tsv|xlsx|ods|soc|soi|toc|toi|cat)$/i.test(path)) {
    throw new Refusal(
      'invalid',
      `"${path}" is a data file, not a problem. To make a problem of it, run: alloc init "${path}"`,
    );
  }
  return openText(path, await readText(path));
}

/** Reads a text as if it were saved at that path. */
export async function openText(path: string, text: string): Promise<Input> {
  const data = new DataCache({ ...nodeHost, read: readData });
  const revision = await Revision.open(pathToFileURL(resolve(path)).href, text, data, directRunner(context));
  progressBar.clear();
  return { path, revision };
}

async function readData(uri: string): Promise<Uint8Array> {
  const bytes = await nodeHost.read(uri);
  if (bytes.length > SLOW_TO_READ) progressBar.announce('Reading the data');
  return bytes;
}

/** Opens a file for a command that needs its problem. Errors and warnings go to standard error. */
export async function openProblem(path: string, { anonymous }: Contents = {}): Promise<Input> {
  const input = await open(path);
  const { diagnostics, problem } = input.revision.analysis;
  const failed = !problem || hasErrors(diagnostics);
  const warnings = diagnostics.filter(({ severity }) => severity === 'warning').length;
  if (failed || !anonymous) reportDiagnostics(input);
  else if (warnings > 0)
    warn(`The problem has ${counted(warnings, 'warning')}, which may name agents. See "alloc check".`);
  if (failed) throw new Reported(diagnostics.some(({ severity, clause }) => severity === 'error' && clause));
  return input;
}

export function reportDiagnostics(input: Input): void {
  const worthALine = input.revision.analysis.diagnostics.filter(({ severity }) => severity !== 'hint');
  for (const message of messagesOf(input, worthALine)) process.stderr.write(messageLine(message));
}

/** The problem and its data files. */
export function pathsOf({ path, revision: { analysis } }: Input): string[] {
  return [path, ...analysis.sources.map(({ uri }) => fileURLToPath(uri))];
}

/** In the order of the file, with those of a data file at its `from` clause. */
export function messagesOf(
  { path, revision: { analysis } }: Input,
  diagnostics: readonly Diagnostic[],
): Message[] {
  const nameOf = (uri: string): string => {
    if (uri === analysis.uri) return path === '-' ? '<stdin>' : path;
    return isAbsolute(path) ? fileURLToPath(uri) : relative('.', fileURLToPath(uri));
  };
  const place = ({ clause, range }: Diagnostic): number[] => [
    (clause ?? range).start.line,
    range.start.line,
    range.start.character,
  ];
  return diagnostics
    .toSorted(
      (a, b) =>
        place(a)
          .map((part, index) => part - place(b)[index])
          .find(Boolean) ?? 0,
    )
    .map(({ uri, range: { start }, severity, code, message }) => ({
      file: nameOf(uri),
      line: start.line + 1,
      column: start.character + 1,
      severity,
      code,
      message,
    }));
}

export function messageLine({ file, line, column, severity, message }: Message): string {
  return `${visible(`${file}:${line}:${column}: ${severity}: ${message}`)}\n`;
}

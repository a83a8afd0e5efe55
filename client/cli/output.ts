import { once } from 'node:events';
import { Refusal } from '../../language/engine/refusal.js';
import { progressBar } from './progress.js';
import { realPathOf, writeFiles } from './write-files.js';
import type { Chunks } from './write-files.js';
import { visible } from '../../language/reports/escape.js';

export type { Chunks };

/** Streams to a file, or to standard output where there is no path. */
export async function emit(chunks: Chunks, path?: string): Promise<void> {
  if (path !== undefined && path !== '-') return void (await writeFiles({ result: { path, chunks } }));
  for await (const chunk of chunks) {
    progressBar.clear();
    if (!process.stdout.write(chunk)) await once(process.stdout, 'drain');
  }
}

/** Refuses an output path that is one of the command's inputs. */
export async function protect(inputs: readonly string[], ...outputs: (string | undefined)[]): Promise<void> {
  const read = await Promise.all(inputs.map(realPathOf));
  for (const output of outputs) {
    if (output !== undefined && output !== '-' && read.includes(await realPathOf(output))) {
      throw new Refusal(
        'invalid',
        `"${output}" is read or written by this command already. Choose another name for the output.`,
      );
    }
  }
}

/** Lines as chunks that are worth a write. */
export function* inChunks(lines: Iterable<string>): Iterable<string> {
  let chunk = '';
  for (const line of lines) {
    chunk += `${line}\n`;
    if (chunk.length < 1 << 16) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}

export function warn(message: string): void {
  progressBar.clear();
  process.stderr.write(`warning: ${visible(message)}\n`);
}

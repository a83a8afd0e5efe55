import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { open, realpath, rename, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { Refusal } from '../../language/engine/refusal.js';
import { fileRefusal } from '../../server/node/host.js';
import { progressBar } from './progress.js';

export type Chunks = Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** A command may have two files open in one folder. */
let drafts = 0;

/** Streams to a file, or to standard output where there is no path. */
export async function emit(chunks: Chunks, path?: string): Promise<void> {
  if (path !== undefined && path !== '-') return writeWhole(path, chunks);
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

async function realPathOf(path: string): Promise<string> {
  return realpath(path).catch(async () =>
    join(await realpath(dirname(path)).catch(() => dirname(path)), basename(path)),
  );
}

/** Writes beside the file and then takes its place, so that a failed run leaves what was there. */
async function writeWhole(path: string, chunks: Chunks): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  const refuse = (error: unknown): never => {
    throw (error as NodeJS.ErrnoException).syscall ? fileRefusal('write', path, error) : error;
  };
  if (existing && !existing.isFile()) return writeInto(path, chunks).catch(refuse);

  const target = await realPathOf(path);
  const draft = join(dirname(target), `.alloc-${process.pid}-${drafts++}.tmp`);
  const discard = (): void => rmSync(draft, { force: true });
  const stop = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  for (const signal of STOP_SIGNALS) process.once(signal, stop);
  try {
    await writeInto(draft, chunks, existing?.mode);
    await rename(draft, target);
  } catch (error) {
    if (await stat(draft).catch(() => undefined)) discard();
    refuse(error);
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
}

async function writeInto(path: string, chunks: Chunks, mode?: number): Promise<void> {
  const file = await open(path, 'w', mode);
  try {
    let written = 0;
    for await (const chunk of chunks) {
      await file.writeFile(chunk);
      written += chunk.length;
      if (written > 1e6) progressBar.showIfIdle(`Writing, ${Math.floor(written / 1e6)} MB so far`);
    }
  } finally {
    progressBar.clear();
    await file.close();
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

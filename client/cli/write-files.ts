import { copyFileSync, existsSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { open, realpath, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { earlierName } from '../../language/receipts/keeping.js';
import { fileRefusal } from '../../server/node/host.js';
import { progressBar } from './progress.js';

export type Chunks = Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

export interface Output {
  readonly path: string;
  readonly chunks: Chunks;
}

/** A file that is written beside its target, and has yet to take its place. */
interface Draft {
  readonly path: string;
  readonly draft: string;
  readonly target: string;
}

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Writes all of the files or none: a failed run leaves what was there. Different contents that `receipt`
 * replaces are kept beside it, under the name that is returned.
 */
export async function writeFiles({
  result,
  receipt,
}: {
  result?: Output;
  receipt?: Output;
}): Promise<string | undefined> {
  const drafts: Draft[] = [];
  const discard = (): void => drafts.forEach(({ draft }) => existsSync(draft) && rmSync(draft));
  const stop = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  for (const signal of STOP_SIGNALS) process.once(signal, stop);
  try {
    const ofReceipt = receipt && (await prepare(receipt, drafts));
    const ofResult = result && (await prepare(result, drafts));
    return commit(ofReceipt, ofResult);
  } finally {
    discard();
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
}

/** A pipe or a device is written at once, and has no draft. */
async function prepare({ path, chunks }: Output, drafts: Draft[]): Promise<Draft | undefined> {
  const existing = await stat(path).catch(() => undefined);
  const refuse = (error: unknown): never => refuseWriting(path, error);
  if (existing && !existing.isFile()) return void (await writeInto(path, chunks).catch(refuse));
  const target = await realPathOf(path);
  const draft = { path, target, draft: join(dirname(target), `.alloc-${process.pid}-${drafts.length}.tmp`) };
  drafts.push(draft);
  await writeInto(draft.draft, chunks, existing?.mode).catch(refuse);
  return draft;
}

/** The result goes last, since it is the one that another program may hold. No signal is handled in between. */
function commit(receipt?: Draft, result?: Draft): string | undefined {
  const existed = receipt !== undefined && existsSync(receipt.target);
  const kept = existed ? attempt(receipt, () => keepEarlier(receipt)) : undefined;
  let undo = (): void => void (kept && rmSync(kept));
  try {
    if (receipt) {
      attempt(receipt, () => renameSync(receipt.draft, receipt.target));
      undo = () => (kept ? renameSync(kept, receipt.target) : void (existed || rmSync(receipt.target)));
    }
    if (result) attempt(result, () => renameSync(result.draft, result.target));
  } catch (error) {
    undo();
    throw error;
  }
  return kept && basename(kept);
}

function keepEarlier({ draft, target }: Draft): string | undefined {
  const earlier = readFileSync(target);
  if (earlier.length === 0 || earlier.equals(readFileSync(draft))) return undefined;
  for (let count = 1; ; count++) {
    const kept = join(dirname(target), earlierName(basename(target), count));
    if (existsSync(kept)) continue;
    copyFileSync(target, kept);
    return kept;
  }
}

function attempt<Value>({ path }: Draft, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    return refuseWriting(path, error);
  }
}

function refuseWriting(path: string, error: unknown): never {
  throw /^E[A-Z]+$/.test((error as NodeJS.ErrnoException).code ?? '')
    ? fileRefusal('write', path, error)
    : error;
}

export async function realPathOf(path: string): Promise<string> {
  return realpath(path).catch(async () =>
    join(await realpath(dirname(path)).catch(() => dirname(path)), basename(path)),
  );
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

import type { Stats } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { LIMITS } from '../../language/engine/model/limits.js';
import { Refusal } from '../../language/engine/refusal.js';
import type { Host } from '../../language/analysis/host.js';
import { causeOf } from '../files/causes.js';

export function fileRefusal(action: 'read' | 'write', path: string, error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  return new Refusal('invalid', `Cannot ${action} "${path}": ${causeOf(error)}.`);
}

/** Anything but a regular file is refused: a pipe or a device could be read for ever. */
async function regularFile(path: string): Promise<Stats> {
  const status = await stat(path);
  if (!status.isFile()) {
    throw new Refusal(
      'invalid',
      `Cannot read "${basename(path)}": it is ${status.isDirectory() ? 'a folder' : 'not a regular file'}.`,
    );
  }
  if (status.size > LIMITS.dataBytes) {
    throw new Refusal(
      'limit',
      `"${basename(path)}" is larger than the limit of ${LIMITS.dataBytes / 1e6} MB for a data file.`,
    );
  }
  return status;
}

async function withFile<Result>(
  uri: string,
  use: (path: string, status: Stats) => Result | Promise<Result>,
): Promise<Result> {
  const path = fileURLToPath(uri);
  try {
    return await use(path, await regularFile(path));
  } catch (error) {
    throw fileRefusal('read', path, error);
  }
}

/** Data files on this computer. */
export const nodeHost: Host = {
  locate(path, base) {
    if (/^[a-z][a-z0-9+.-]+:\/\/|^\\\\/i.test(path)) {
      throw new Refusal(
        'invalid',
        'Only files on this computer can be read. Download it, and give its path.',
      );
    }
    // A path that was written on Windows works everywhere.
    return pathToFileURL(resolve(dirname(fileURLToPath(base)), path.replaceAll('\\', '/'))).href;
  },
  version: (uri) =>
    withFile(uri, (_, { ino, size, mtimeMs, ctimeMs }) => `${ino} ${size} ${mtimeMs} ${ctimeMs}`),
  read: (uri) => withFile(uri, (path) => readFile(path)),
};

import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { DIST, ROOT } from '../../../tools/build/paths.js';

export const CLI = join(DIST, 'cli.js');
export const EXAMPLE_1 = readFileSync(join(ROOT, 'examples/example-1.alloc'), 'utf8');

/** A folder with these files, for one test, in which the built command can be run. */
export function workFolder(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'alloc-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const write = (path, contents) => {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), contents);
  };
  for (const [path, contents] of Object.entries(files)) write(path, contents);
  const pipe = (input, ...args) => {
    const options = { cwd: folder, input, encoding: 'utf8', maxBuffer: Infinity } as const;
    const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], options);
    return { status, stdout, stderr };
  };
  return {
    folder,
    write,
    read: (path) => readFileSync(join(folder, path), 'utf8'),
    alloc: (...args) => pipe('', ...args),
    /** As `alloc`, with a text on standard input. */
    pipe,
  };
}

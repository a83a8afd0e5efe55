import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const COMMAND = fileURLToPath(new URL('cli.js', import.meta.url));

/** Node does not tell a parent what its child used, so the child says. */
const METER = `process.on('exit', () => {
  const { user, system } = process.cpuUsage();
  require('node:fs').writeFileSync('used.txt', String((user + system) / 1000));
});`;

export const FILES_TO_FILE = 'CSV in, `dc`, checks, CSV out';
export const ODDS_AS_CSV = ['--format=csv', '--digits=6', '-o', 'odds.csv'];

/** Runs the command under a 1 GB heap, and returns its processor time from start to exit, in milliseconds. */
type Alloc = (...words: string[]) => number;

/** Lends the command a temporary folder to work in. */
export function inFolder(work: (alloc: Alloc, folder: string) => void): void {
  const folder = mkdtempSync(join(tmpdir(), 'alloc-bench-'));
  const alloc: Alloc = (...words) => {
    execFileSync(
      process.execPath,
      ['--max-old-space-size=1024', '--require=./meter.cjs', COMMAND, ...words],
      {
        cwd: folder,
        stdio: ['ignore', 'ignore', 'pipe'],
        encoding: 'utf8',
      },
    );
    return Number(readFileSync(join(folder, 'used.txt'), 'utf8'));
  };
  try {
    writeFileSync(join(folder, 'meter.cjs'), METER);
    work(alloc, folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

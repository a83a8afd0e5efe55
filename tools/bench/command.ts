import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const COMMAND = fileURLToPath(new URL('cli.js', import.meta.url));

/**
 * Node does not tell a parent what its child used, so the child says. It takes itself for a terminal's, so that it
 * draws its progress. On Linux `maxRSS` starts from the parent's size, and `VmHWM` does not.
 */
const METER = String.raw`
const fs = require('node:fs');
const used = () => (process.cpuUsage().user + process.cpuUsage().system) / 1000;
let [spoke, silence] = [0, 0];
const speak = () => ([spoke, silence] = [used(), Math.max(silence, used() - spoke)]);
const { writeSync } = fs;
fs.writeSync = (file, ...rest) => (file === 2 ? void speak() : writeSync(file, ...rest));
require('node:module').syncBuiltinESMExports();
process.stderr.isTTY = true;
process.on('exit', () => {
  speak();
  const status = fs.existsSync('/proc/self/status') ? fs.readFileSync('/proc/self/status', 'utf8') : '';
  const kilobytes = /VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS;
  fs.writeFileSync('used.json', JSON.stringify({ time: used(), memory: kilobytes / 1000, silence }));
});`;

export const FILES_TO_FILE = 'CSV in, `dc`, checks, CSV out';
export const ODDS_AS_CSV = ['--format=csv', '--digits=6', '-o', 'odds.csv'];

export interface Usage {
  /** Processor time from start to exit, in milliseconds. */
  readonly time: number;
  /** At its peak, in megabytes. */
  readonly memory: number;
  /** The most processor time that passed without a word of progress. */
  readonly silence: number;
}

/** Runs the command under a 1 GB heap, and returns its `time`. */
type Alloc = (...words: string[]) => number;

/** Each file's lines, by its name. */
export type Files = Record<string, readonly string[]>;

/** Lends the command a temporary folder to work in. */
export function inFolder(work: (alloc: Alloc, folder: string) => void): void {
  const folder = mkdtempSync(join(tmpdir(), 'alloc-bench-'));
  try {
    writeFileSync(join(folder, 'meter.cjs'), METER);
    work((...words) => usageOf(folder, words).time, folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The folder is one that `inFolder` lent. */
export function usageOf(folder: string, words: readonly string[]): Usage {
  execFileSync(process.execPath, ['--max-old-space-size=1024', '--require=./meter.cjs', COMMAND, ...words], {
    cwd: folder,
    stdio: ['ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  return JSON.parse(readFileSync(join(folder, 'used.json'), 'utf8'));
}

export function writeInto(folder: string, files: Files): void {
  for (const [name, lines] of Object.entries(files))
    writeFileSync(join(folder, name), `${lines.join('\n')}\n`);
}

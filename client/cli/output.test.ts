import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { inFull } from '../../language/testing/seeded.js';
import { CLI, workFolder } from './testing/command.js';

/** A town whose lottery is far longer than any test waits for. */
function town() {
  const office = workFolder();
  office.alloc(
    'generate',
    '--agents=5000',
    '--objects=40',
    '--popularity=even',
    '--spare=0',
    '--csv',
    '-o',
    'town.alloc',
  );
  return office;
}

const HUGE_WARNING = expect.stringMatching(
  /^warning: this lottery has up to [\d,]+ assignments, and may take [\d,]+ [MG]B .*\n$/,
);

function start(folder, ...words) {
  const child = spawn(process.execPath, [CLI, ...words], { cwd: folder });
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  return { child, ended: once(child, 'close').then(([status, signal]) => ({ status, signal, stderr })) };
}

test.runIf(inFull)(
  'a huge lottery is announced and streamed, and a closed pipe ends it quietly',
  async () => {
    const { child, ended } = start(town().folder, 'lottery', 'town.alloc', '-m', 'ps', '--format=csv');
    const [first] = await once(child.stdout, 'data');
    expect(String(first)).toMatch(/^assignment,weight,agent,object\n/);
    child.stdout.destroy();
    expect(await ended).toEqual({ status: 0, signal: null, stderr: HUGE_WARNING });
  },
);

test.skipIf(process.platform === 'win32')(
  'Ctrl-C ends it quietly, and leaves the output file as it was',
  async () => {
    const { folder, write, read } = town();
    write('lottery.csv', 'before');
    const before = readdirSync(folder);
    const { child, ended } = start(folder, 'lottery', 'town.alloc', '-m', 'ps', '-o', 'lottery.csv');
    await expect.poll(() => readdirSync(folder).length, { timeout: 100_000 }).toBeGreaterThan(before.length);
    child.kill('SIGINT');
    expect(await ended).toEqual({ status: null, signal: 'SIGINT', stderr: HUGE_WARNING });
    expect(readdirSync(folder)).toEqual(before);
    expect(read('lottery.csv')).toBe('before');
  },
);

test.runIf(inFull)(
  'a long fraction is a percentage in text, a marked decimal with --fractions, and exact in CSV',
  () => {
    const { alloc } = town();
    expect(alloc('run', 'town.alloc').stdout).toMatch(/^s\d+: o\d+ \d+\.\d%, /m);
    const text = alloc('run', 'town.alloc', '--fractions').stdout;
    expect(text).toMatch(/≈0\.\d{4}/);
    expect(text).not.toMatch(/\/\d{6}/);
    expect(alloc('run', 'town.alloc', '--format=csv').stdout).toMatch(/,\d{20,}\/\d{20,}\n/);
  },
);

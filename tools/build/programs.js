import { spawnSync } from 'node:child_process';
import { ROOT } from './paths.js';

/** Runs Node in the checkout, on this terminal, and returns its exit status. */
export function node(args) {
  return spawnSync(process.execPath, args, { cwd: ROOT, stdio: 'inherit' }).status ?? 1;
}

/** Runs a program from PATH. On Windows, `npm` and `code` are batch files, which need a shell. */
export function program(name, args, stdio = 'inherit') {
  const options = { cwd: ROOT, stdio };
  const { status } =
    process.platform === 'win32'
      ? spawnSync([name, ...args.map((arg) => `"${arg}"`)].join(' '), { ...options, shell: true })
      : spawnSync(name, args, options);
  return status ?? 1;
}

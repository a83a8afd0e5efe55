#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { Refusal } from '../../language/engine/refusal.js';
import { visible } from '../../language/reports/escape.js';
import manifest from '../../package.json' with { type: 'json' };
import { addCheck } from './commands/check.js';
import { addDraw } from './commands/draw.js';
import { addExplain } from './commands/explain.js';
import { addFmt } from './commands/fmt.js';
import { addGenerate } from './commands/generate.js';
import { addInit } from './commands/init.js';
import { addLottery } from './commands/lottery.js';
import { addLsp } from './commands/lsp.js';
import { addRun } from './commands/run.js';
import { addSearch } from './commands/search.js';
import { addShow } from './commands/show.js';
import { addVerify } from './commands/verify.js';
import { FAILED, MISUSED, Reported, UsageError } from './exit.js';
import { progressBar } from './progress.js';

const COMMANDS = [
  addRun,
  addCheck,
  addShow,
  addLottery,
  addDraw,
  addVerify,
  addExplain,
  addInit,
  addFmt,
  addGenerate,
  addSearch,
  addLsp,
];

/** Says what went wrong, never with a stack trace, and gives the exit status. */
function statusOf(error: unknown): number {
  progressBar.clear();
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : MISUSED;
  if (error instanceof Reported) return FAILED;
  const expected = error instanceof Refusal || error instanceof UsageError;
  const { message } = error as Error;
  process.stderr.write(
    `error: ${visible(expected ? message : `Alloc failed, through no fault of your files: ${message}`)}\n`,
  );
  return error instanceof UsageError ? MISUSED : FAILED;
}

for (const stream of [process.stdout, process.stderr]) {
  // A reader that has seen enough closes the pipe, which is no failure.
  stream.on('error', (error: NodeJS.ErrnoException) =>
    process.exit(error.code === 'EPIPE' ? process.exitCode : FAILED),
  );
}

const program = new Command('alloc')
  .description('Share out scarce things fairly, with exact odds.')
  .version(manifest.version)
  .showHelpAfterError('Add --help to see how it is used.')
  .exitOverride();
for (const add of COMMANDS) add(program);

try {
  await program.parseAsync();
  progressBar.clear();
} catch (error) {
  process.exitCode = statusOf(error);
}

import type { Command } from 'commander';
import { renderRun } from '../../../language/reports/render.js';
import { receiptOf } from '../../../language/service/operations/draw.js';
import { reportOf } from '../../../language/service/operations/run.js';
import { chooseOne } from '../choose.js';
import { UsageError } from '../exit.js';
import { openProblem, pathsOf } from '../input.js';
import { FILE_HELP, styleOf, withReport } from '../options.js';
import type { ReportOptions } from '../options.js';
import { emit, protect } from '../output.js';

interface DrawOptions extends ReportOptions {
  readonly seed: string;
  readonly receipt?: string;
}

export function addDraw(program: Command): void {
  withReport(
    program.command('draw'),
    "the odds to draw from (default: the file's one allocation, or else dc)",
  )
    .description('draw one assignment')
    .argument('<file>', FILE_HELP)
    .requiredOption('--seed <text>', 'any text that nobody could choose to suit themselves')
    .option('--receipt <file>', 'write a receipt with which anyone can repeat the draw')
    .action(draw);
}

async function draw(file: string, options: DrawOptions): Promise<void> {
  const style = styleOf(options);
  const seed = options.seed;
  if (seed === '') throw new UsageError('The seed is empty. Give --seed some text.');
  if (options.receipt === '-' && !style.toFile)
    throw new UsageError('The receipt and the result cannot both go to standard output.');
  const input = await openProblem(file);
  await protect(pathsOf(input), options.output);
  await protect([...pathsOf(input), options.output ?? '-'], options.receipt);
  const { revision } = input;
  const subject = { of: chooseOne(revision, options.mechanism), seed };
  const drawn = await reportOf(revision, [subject]);
  const saveReceipt = async (): Promise<void> => {
    if (options.receipt) await emit([await receiptOf(revision, subject)], options.receipt);
  };
  async function* report(): AsyncIterable<string | Uint8Array> {
    // A reader may close a pipe early, which ends the command: the receipt must not be lost to that.
    if (!style.toFile) await saveReceipt();
    yield* renderRun(drawn, style);
    // The result has not yet taken its file's place, so a receipt that fails leaves the old pair as it was.
    if (style.toFile) await saveReceipt();
  }
  await emit(report(), options.output);
}

import type { Command } from 'commander';
import { keptSentence } from '../../../language/receipts/keeping.js';
import type { Contents } from '../../../language/reports/contents.js';
import { renderRun } from '../../../language/reports/render.js';
import { ruleNotes } from '../../../language/reports/sentences/rules.js';
import { drawWarnings, receiptOf } from '../../../language/service/operations/draw.js';
import { reportOf } from '../../../language/service/operations/run.js';
import { OFFERS } from '../../../language/service/subject.js';
import { chooseOne } from '../choose.js';
import { UsageError } from '../exit.js';
import { openProblem, pathsOf } from '../input.js';
import { FILE_HELP, checkContents, styleOf, withContents, withReport } from '../options.js';
import type { ReportOptions } from '../options.js';
import { emit, protect, warn } from '../output.js';
import { writeFiles } from '../write-files.js';

interface DrawOptions extends ReportOptions, Contents {
  readonly seed: string;
  readonly receipt?: string;
}

export function addDraw(program: Command): void {
  const command = withReport(
    program.command('draw'),
    "the odds to draw from (default: the file's one allocation, or else dc)",
  );
  withContents(command)
    .description('draw one assignment, or make the offers of a later round')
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
  checkContents(options, style.format);
  const input = await openProblem(file, options);
  await protect(pathsOf(input), options.output);
  await protect([...pathsOf(input), options.output ?? '-'], options.receipt);
  const { revision } = input;
  const isLater = revision.analysis.after !== undefined;
  if (isLater && options.mechanism)
    warn('A later round makes offers from the waiting lists, so -m plays no part.');
  const subject = { of: isLater ? OFFERS : chooseOne(revision, options.mechanism), seed };
  const report = await reportOf(revision, [subject], {}, options);
  const chunks = renderRun(report, style);
  const receipt = options.receipt
    ? { path: options.receipt, chunks: [await receiptOf(revision, subject)] }
    : undefined;
  for (const { message, instead } of await drawWarnings(revision, { subject, anonymous: options.anonymous }))
    warn(instead ? `${message} That draw is: -m '${instead.replaceAll("'", "'\\''")}'` : message);
  // CSV has no place for what closed, or for the groups that were split.
  if (style.format === 'csv' && !options.anonymous)
    for (const note of ruleNotes(report.problem, report.results[0].allocation)) warn(note);

  // A reader may close a pipe early, which ends the command, so files are written first.
  const kept = await writeFiles({
    receipt: receipt?.path === '-' ? undefined : receipt,
    result: style.toFile ? { path: options.output!, chunks } : undefined,
  });
  if (kept) warn(keptSentence(receipt!.path, kept));
  if (receipt?.path === '-') await emit(receipt.chunks);
  if (!style.toFile) await emit(chunks);
}

import type { Command } from 'commander';
import { renderLottery } from '../../../language/reports/render.js';
import { lotteryOf, sizeWarning } from '../../../language/service/operations/lottery.js';
import { chooseOne } from '../choose.js';
import { context } from '../context.js';
import { openProblem, pathsOf } from '../input.js';
import { FILE_HELP, styleOf, withReport } from '../options.js';
import type { ReportOptions } from '../options.js';
import { emit, protect, warn } from '../output.js';

export function addLottery(program: Command): void {
  withReport(program.command('lottery'), "the odds (default: the file's one allocation, or else dc)")
    .description('write the odds as a lottery over assignments')
    .argument('<file>', FILE_HELP)
    .action(lottery);
}

async function lottery(file: string, options: ReportOptions): Promise<void> {
  const style = styleOf(options);
  const input = await openProblem(file);
  await protect(pathsOf(input), options.output);
  const report = lotteryOf(input.revision, chooseOne(input.revision, options.mechanism), context);
  if (report.sampled) warn(`the odds of ${report.name} are sampled, and so is this lottery.`);
  const huge = await sizeWarning(report, style);
  if (huge) warn(huge);
  await emit(renderLottery(report, style), options.output);
}

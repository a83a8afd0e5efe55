import type { Command } from 'commander';
import { compute } from '../../../language/engine/compute.js';
import { decompose } from '../../../language/engine/lottery/decompose.js';
import { renderLottery } from '../../../language/reports/render.js';
import { chooseOne, context } from '../engine.js';
import { openProblem, pathsOf } from '../input.js';
import { FILE_HELP, styleOf, withReport } from '../options.js';
import type { ReportOptions } from '../options.js';
import { emit, protect } from '../output.js';
import { progressBar } from '../progress.js';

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
  const { title, problem } = input;
  const { name, plan } = chooseOne(input.analysis, options.mechanism);
  const allocation = compute(problem, plan, context);
  progressBar.clear();
  if (allocation.sample)
    process.stderr.write(`warning: the odds of ${name} are sampled, and so is this lottery.\n`);
  await emit(
    renderLottery({ title, problem, name, terms: decompose(problem, allocation, context) }, style),
    options.output,
  );
}

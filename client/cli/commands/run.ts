import type { Command } from 'commander';
import { anonymized } from '../../../language/reports/anonymous.js';
import type { Contents } from '../../../language/reports/contents.js';
import { tellsSteps } from '../../../language/reports/formats/list.js';
import { renderRun } from '../../../language/reports/render.js';
import { MOST_STEPS, USUAL_STEPS, whyNoSteps } from '../../../language/reports/sentences/steps.js';
import { violationWarning } from '../../../language/service/operations/draw.js';
import { reportOf } from '../../../language/service/operations/run.js';
import { choose } from '../choose.js';
import { UsageError } from '../exit.js';
import { openProblem, pathsOf } from '../input.js';
import { FILE_HELP, checkContents, styleOf, wholeNumber, withContents, withReport } from '../options.js';
import type { ReportOptions } from '../options.js';
import { emit, protect, warn } from '../output.js';
import { provenanceNotes } from '../../../language/reports/sentences/notes.js';

interface RunOptions extends ReportOptions, Contents {
  readonly steps?: boolean;
  readonly maxSteps?: number;
}

export function addRun(program: Command): void {
  const command = withReport(
    program.command('run'),
    "an allocation to compute; may be repeated (default: the file's own, or else dc)",
  );
  withContents(command)
    .description("print everyone's odds, and any unfairness")
    .argument('<file>', FILE_HELP)
    .option('--steps', 'also show how the mechanism gets there (not in csv or svg)')
    .option('--max-steps <n>', `how many steps to show (default: ${USUAL_STEPS})`, wholeNumber(1, MOST_STEPS))
    .action(run);
}

async function run(file: string, options: RunOptions): Promise<void> {
  const style = styleOf(options);
  const steps = options.maxSteps ?? (options.steps ? USUAL_STEPS : undefined);
  if (steps && !tellsSteps(style.format))
    throw new UsageError(`The format ${style.format} has no place for --steps.`);
  checkContents(options, style.format, steps !== undefined);
  const input = await openProblem(file, options);
  await protect(pathsOf(input), options.output);
  const { revision } = input;
  const subjects = choose(revision, options.mechanism).map((of) => ({ of, steps }));
  const report = await reportOf(revision, subjects, {}, options);
  const { problem, results } = options.anonymous ? anonymized(report) : report;
  results.forEach((result, at) => {
    const {
      name,
      trace,
      allocation: { unproved, draw },
    } = result;
    const unfair = draw && violationWarning(problem, result);
    const warnings = [
      ...(steps && !trace ? [whyNoSteps(name, revision.planOf(subjects[at]))] : []),
      // CSV has no place for a note.
      ...(style.format === 'csv' ? provenanceNotes({ unproved }) : []),
      ...(unfair ? [unfair.message] : []),
    ];
    warnings.forEach(warn);
  });
  await emit(renderRun(report, style), options.output);
}

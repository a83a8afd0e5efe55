import type { Command } from 'commander';
import { accountOf } from '../../../language/account/account.js';
import { accountLines } from '../../../language/account/text.js';
import { visible } from '../../../language/reports/escape.js';
import { understoodJson, understoodText } from '../../../language/reports/understood.js';
import { understood } from '../../../language/service/operations/show.js';
import { FAILED } from '../exit.js';
import { open, pathsOf, reportDiagnostics } from '../input.js';
import { FILE_HELP, styleOf, withOutput } from '../options.js';
import type { OutputOptions } from '../options.js';
import { emit, protect } from '../output.js';

const FORMATS = ['text', 'json'];

export function addShow(program: Command): void {
  withOutput(program.command('show'), FORMATS)
    .description('print the problem as it was understood, what each column was used for, and its fingerprint')
    .argument('<file>', FILE_HELP)
    .action(show);
}

async function show(file: string, options: OutputOptions): Promise<void> {
  const { format } = styleOf(options, FORMATS);
  const input = await open(file);
  const { analysis } = input.revision;
  if (!analysis.problem) {
    // How the files were read is what explains most errors in them.
    for (const line of accountLines(accountOf(analysis))) process.stderr.write(`${visible(line)}\n`);
    process.exitCode = FAILED;
    return reportDiagnostics(input);
  }
  reportDiagnostics(input);
  await protect(pathsOf(input), options.output);
  const write = format === 'json' ? understoodJson : understoodText;
  await emit(write(await understood(input.revision)), options.output);
}

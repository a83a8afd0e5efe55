import type { Command } from 'commander';
import { Refusal } from '../../../language/engine/refusal.js';
import { counted } from '../../../language/engine/text/numbers.js';
import { fileDiagnostics } from '../../../language/reports/diagnostics.js';
import { checkResults } from '../../../language/reports/check-results.js';
import { FAILED } from '../exit.js';
import { messageLine, messagesOf, open, pathsOf } from '../input.js';
import type { Message } from '../input.js';
import { styleOf, withOutput } from '../options.js';
import type { OutputOptions } from '../options.js';
import { emit, protect } from '../output.js';

const FORMATS = ['text', 'json'];

interface Checked {
  readonly messages: Message[];
  /** Of each check, whether it passed. */
  readonly passes: boolean[];
  readonly paths: string[];
}

export function addCheck(program: Command): void {
  withOutput(program.command('check'), FORMATS)
    .description("report errors and violations, and run the files' checks")
    .argument('<files...>', '.alloc files, or - for standard input')
    .action(check);
}

async function check(files: string[], options: OutputOptions): Promise<void> {
  const checked: Checked[] = [];
  for (const file of files) checked.push(await checkFile(file));
  await protect(
    checked.flatMap(({ paths }) => paths),
    options.output,
  );
  const diagnostics = checked.flatMap(({ messages }) => messages);
  const count = (wanted: string): number => diagnostics.filter(({ severity }) => severity === wanted).length;
  if (count('error') > 0) process.exitCode = FAILED;
  if (styleOf(options, FORMATS).format === 'json')
    return emit([`${JSON.stringify({ version: 1, diagnostics }, undefined, 2)}\n`], options.output);

  await emit([diagnostics.map(messageLine).join('')], options.output);
  const passes = checked.flatMap((each) => each.passes);
  const tally = `${passes.filter(Boolean).length} of ${counted(passes.length, 'check')} passed`;
  process.stderr.write(
    `${passes.length > 0 ? tally : 'No checks'}; ${counted(count('error'), 'error')}, ${counted(count('warning'), 'warning')}.\n`,
  );
}

async function checkFile(file: string): Promise<Checked> {
  try {
    const input = await open(file);
    await input.revision.judge();
    const {
      analysis,
      judging: { outcomes },
    } = input.revision;
    const passes = checkResults(analysis, outcomes).map(({ state }) => state === 'passed');
    return {
      messages: messagesOf(input, fileDiagnostics(analysis, outcomes)),
      passes,
      paths: pathsOf(input),
    };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const code = error.code === 'limit' ? 'limit' : 'unreadable-file';
    return {
      messages: [{ file, line: 1, column: 1, severity: 'error', code, message: error.message }],
      passes: [],
      paths: [file],
    };
  }
}

import type { Command } from 'commander';
import { Reporter } from '../../../language/analysis/reporter.js';
import { formatText } from '../../../language/syntax/format.js';
import { parseFile } from '../../../language/syntax/parse.js';
import { FAILED, UsageError } from '../exit.js';
import { messageLine, readText } from '../input.js';
import { emit } from '../output.js';

interface FormatOptions {
  readonly check?: boolean;
  readonly output?: string;
}

export function addFmt(program: Command): void {
  program
    .command('fmt')
    .description('tidy the spacing of files in place, and align their matrices')
    .argument('<files...>', '.alloc files, or - to go from standard input to standard output')
    .option('--check', 'change nothing, and fail if a file would change')
    .option('-o, --output <file>', 'write one file here, or with - to standard output, and leave it as it is')
    .action(format);
}

async function format(files: string[], options: FormatOptions): Promise<void> {
  if (options.output !== undefined && files.length > 1) throw new UsageError('-o takes one file.');
  for (const file of files) {
    const text = await readText(file);
    const formatted = formatText(text);
    if (formatted === undefined) reportErrors(file, text);
    else if (!options.check && (formatted !== text || file === '-' || options.output))
      await emit([formatted], options.output ?? file);
    else if (formatted !== text) {
      process.exitCode = FAILED;
      await emit([`${file} is not formatted.\n`]);
    }
  }
}

function reportErrors(file: string, text: string): void {
  process.exitCode = FAILED;
  const reporter = new Reporter(file, text);
  for (const error of parseFile(text).errors) {
    const { line, character } = reporter.range(error).start;
    process.stderr.write(
      messageLine({ ...error, file, line: line + 1, column: character + 1, severity: 'error' }),
    );
  }
}

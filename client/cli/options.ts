import { extname } from 'node:path';
import { InvalidArgumentError, Option } from 'commander';
import type { Command } from 'commander';
import { LIMITS } from '../../language/engine/model/limits.js';
import { wholeText } from '../../language/engine/text/numbers.js';
import { conflictIn } from '../../language/reports/contents.js';
import type { Contents } from '../../language/reports/contents.js';
import { FORMATS } from '../../language/reports/formats/list.js';
import type { RenderOptions } from '../../language/reports/render.js';
import type { Format } from '../../language/reports/formats/list.js';
import { UsageError } from './exit.js';

export const FILE_HELP = 'an .alloc file, or - for standard input';

export interface OutputOptions {
  readonly format?: Format;
  readonly output?: string;
  readonly digits?: number;
  readonly fractions?: boolean;
}

export interface ReportOptions extends OutputOptions {
  readonly mechanism?: string[];
}

const ENDINGS = new Map([
  ['md', 'markdown'],
  ['tex', 'latex'],
  ['htm', 'html'],
]);

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${wholeText(most)}.`);
  };
}

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function withColumns(command: Command): Command {
  return command.option(
    '--columns <headings>',
    `carry columns of the agents' file into the result, as in "Name,Email"`,
    collect,
  );
}

export function withContents(command: Command): Command {
  return withColumns(command)
    .addOption(
      new Option('--per <side>', "write each object's list of those placed and waiting").choices(['object']),
    )
    .option('--by <heading>', "also give the summary for each value in this column of the agents' file")
    .option('--anonymous', 'name no agent');
}

export function checkContents(contents: Contents, format: Format, steps?: boolean): void {
  const conflict = conflictIn(contents, format, steps);
  if (conflict) throw new UsageError(conflict);
}

export function withOutput(command: Command, formats: readonly string[] = FORMATS): Command {
  return command
    .addOption(
      new Option('--format <format>', "default: by the output file's ending, else text").choices(formats),
    )
    .option('-o, --output <file>', 'write to this file in place of standard output');
}

export function withReport(command: Command, mechanismHelp: string, formats?: readonly string[]): Command {
  return withOutput(command.option('-m, --mechanism <expression>', mechanismHelp, collect), formats)
    .option('--digits <n>', 'decimals in place of fractions', wholeNumber(0, LIMITS.digits))
    .addOption(new Option('--fractions', 'fractions in place of percentages').conflicts('digits'));
}

export function styleOf(
  { format, output, digits, fractions }: OutputOptions,
  formats: readonly string[] = FORMATS,
): RenderOptions {
  const ending = extname(output ?? '')
    .slice(1)
    .toLowerCase();
  const chosen =
    format ??
    (formats.find((each) => each === (ENDINGS.get(ending) ?? ending)) as Format | undefined) ??
    'text';
  const toFile = output !== undefined && output !== '-';
  if ((chosen as string) === 'xlsx' && !toFile && process.stdout.isTTY)
    throw new UsageError('A workbook cannot be shown here. Name a file with -o.');
  return { format: chosen, notation: fractions ? 'fractions' : digits, toFile };
}

import type { Command } from 'commander';
import { quote } from '../../../language/engine/names.js';
import { visible } from '../../../language/reports/escape.js';
import { verify } from '../../../language/service/operations/verify.js';
import { FAILED, UsageError } from '../exit.js';
import { openProblem, pathsOf, readText } from '../input.js';
import { FILE_HELP, styleOf, withOutput } from '../options.js';
import type { OutputOptions } from '../options.js';
import { emit, protect } from '../output.js';

const FORMATS = ['text', 'json'];

export function addVerify(program: Command): void {
  withOutput(program.command('verify'), FORMATS)
    .description('repeat a draw, and compare it with its receipt')
    .argument('<file>', FILE_HELP)
    .argument('<receipt>', 'the file that draw --receipt wrote')
    .action(verifyReceipt);
}

async function verifyReceipt(file: string, receiptFile: string, options: OutputOptions): Promise<void> {
  if (/\.alloc$/i.test(receiptFile) && !/\.alloc$/i.test(file))
    throw new UsageError(`The problem comes first: alloc verify ${receiptFile} ${file}`);
  const input = await openProblem(file);
  await protect([...pathsOf(input), receiptFile], options.output);
  const { verified, expression, seed, differences } = await verify(input.revision, {
    receipt: await readText(receiptFile),
  });
  if (!verified) process.exitCode = FAILED;
  const draw = visible(`draw from ${expression} with the seed ${quote(seed)}`);
  const lines = verified
    ? [`Verified: the ${draw} gives the result on the receipt, from the same problem.`]
    : [
        `Not verified: the ${draw} does not match its receipt.`,
        ...differences.map((sentence) => `  ${sentence}`),
      ];
  const json = JSON.stringify({ version: 1, verified, expression, seed, differences }, undefined, 2);
  await emit([`${styleOf(options, FORMATS).format === 'json' ? json : lines.join('\n')}\n`], options.output);
}

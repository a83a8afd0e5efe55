import type { Command } from 'commander';
import { readReceipt } from '../../../language/receipts/receipt.js';
import { READING_NOTE, verify } from '../../../language/service/operations/verify.js';
import { FAILED, Reported, UsageError } from '../exit.js';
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
  const input = await openProblem(file).catch((error) => noteOldReading(error, receiptFile));
  await protect([...pathsOf(input), receiptFile], options.output);
  const verification = await verify(input.revision, { receipt: await readText(receiptFile) });
  const { verified, expression, rule, seed, after, differences, notes } = verification;
  if (!verified) process.exitCode = FAILED;
  const lines = [verification.verdict, ...[...differences, ...notes].map((sentence) => `  ${sentence}`)];
  const json = JSON.stringify(
    { version: 1, verified, expression, rule, seed, after, differences, notes },
    undefined,
    2,
  );
  await emit([`${styleOf(options, FORMATS).format === 'json' ? json : lines.join('\n')}\n`], options.output);
}

/** Files that an earlier release misread may now be refused. */
async function noteOldReading(error: unknown, receiptFile: string): Promise<never> {
  const receipt = await readText(receiptFile)
    .then(readReceipt)
    .catch(() => undefined);
  if (error instanceof Reported && error.inData && receipt?.version === 1)
    process.stderr.write(`${READING_NOTE}\n`);
  throw error;
}

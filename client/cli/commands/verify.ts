import type { Command } from 'commander';
import type { Allocation } from '../../../language/engine/model/allocation.js';
import { compute } from '../../../language/engine/compute.js';
import { quote } from '../../../language/engine/names.js';
import type { DrawPlan } from '../../../language/engine/model/plan.js';
import { Refusal } from '../../../language/engine/refusal.js';
import { drawPlan } from '../../../language/analysis/draws.js';
import { visible } from '../../../language/reports/escape.js';
import { differences, readReceipt } from '../../../language/receipts/receipt.js';
import type { Receipt } from '../../../language/receipts/receipt.js';
import { chooseOne, context } from '../engine.js';
import { FAILED, UsageError } from '../exit.js';
import { openProblem, pathsOf, readText } from '../input.js';
import type { ValidInput } from '../input.js';
import { FILE_HELP, styleOf, withOutput } from '../options.js';
import type { OutputOptions } from '../options.js';
import { emit, protect } from '../output.js';

const FORMATS = ['text', 'json'];

export interface Repetition {
  readonly receipt: Receipt;
  /** Absent where the draw can no longer be made. */
  readonly draw?: { readonly plan: DrawPlan; readonly allocation: Allocation };
  readonly differences: string[];
}

export function addVerify(program: Command): void {
  withOutput(program.command('verify'), FORMATS)
    .description('repeat a draw, and compare it with its receipt')
    .argument('<file>', FILE_HELP)
    .argument('<receipt>', 'the file that draw --receipt wrote')
    .action(verify);
}

export async function repeatDraw(
  { analysis, problem }: ValidInput,
  receiptFile: string,
): Promise<Repetition> {
  const receipt = readReceipt(await readText(receiptFile));
  try {
    const plan = drawPlan(chooseOne(analysis, [receipt.expression]).plan, receipt.seed);
    const allocation = compute(problem, plan, context);
    return {
      receipt,
      draw: { plan, allocation },
      differences: differences(receipt, { problem, allocation }),
    };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const failure = visible(`The draw cannot be repeated. ${error.message}`);
    return { receipt, differences: [...differences(receipt, { problem }), failure] };
  }
}

async function verify(file: string, receiptFile: string, options: OutputOptions): Promise<void> {
  if (/\.alloc$/i.test(receiptFile) && !/\.alloc$/i.test(file))
    throw new UsageError(`The problem comes first: alloc verify ${receiptFile} ${file}`);
  const input = await openProblem(file);
  await protect([...pathsOf(input), receiptFile], options.output);
  const { receipt, differences } = await repeatDraw(input, receiptFile);
  const { seed, expression } = receipt;
  const verified = differences.length === 0;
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

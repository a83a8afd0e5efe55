import type { Command } from 'commander';
import { Refusal } from '../../../language/engine/refusal.js';
import {
  explanationJson,
  explanationMarkdown,
  explanationText,
} from '../../../language/reports/explain/explain.js';
import { agentNamed, explanationOf } from '../../../language/service/operations/explain.js';
import { verify } from '../../../language/service/operations/verify.js';
import type { Revision } from '../../../language/service/revision.js';
import type { Subject } from '../../../language/service/subject.js';
import { chooseOne } from '../choose.js';
import { UsageError } from '../exit.js';
import { openProblem, pathsOf, readText } from '../input.js';
import { FILE_HELP, styleOf, withReport } from '../options.js';
import type { ReportOptions } from '../options.js';
import { emit, protect } from '../output.js';

const WRITERS = new Map([
  ['text', explanationText],
  ['json', explanationJson],
  ['markdown', explanationMarkdown],
]);

interface ExplainOptions extends ReportOptions {
  readonly receipt?: string;
}

export function addExplain(program: Command): void {
  withReport(program.command('explain'), "the odds (default: the file's one allocation, or else dc)", [
    ...WRITERS.keys(),
  ])
    .description('say why one agent has her odds or her outcome, naming nobody else')
    .argument('<file>', FILE_HELP)
    .argument('<agent>', 'her name')
    .option('--receipt <file>', "explain her outcome in this receipt's draw")
    .action(explainAgent);
}

async function explainAgent(file: string, name: string, options: ExplainOptions): Promise<void> {
  const { format, notation } = styleOf(options, [...WRITERS.keys()]);
  const input = await openProblem(file);
  await protect([...pathsOf(input), options.receipt ?? '-'], options.output);
  const { revision } = input;
  const agent = agentNamed(revision.analysis, name);
  const subject = options.receipt
    ? await drawOnReceipt(revision, options.receipt, options.mechanism)
    : { of: chooseOne(revision, options.mechanism) };
  const text = WRITERS.get(format)!(await explanationOf(revision, { subject, agent }, { notation }));
  await emit([`${text.trimEnd()}\n`], options.output);
}

async function drawOnReceipt(
  revision: Revision,
  receiptFile: string,
  expressions: string[] = [],
): Promise<Subject> {
  const { verified, expression, subject, differences } = await verify(revision, {
    receipt: await readText(receiptFile),
  });
  if (expressions.some((each) => each.trim() !== expression.trim()))
    throw new UsageError(`The receipt's draw is from ${expression}. Leave out -m.`);
  if (!verified)
    throw new Refusal('invalid', `The receipt does not fit this problem. ${differences.join(' ')}`);
  return subject!;
}

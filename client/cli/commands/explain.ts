import type { Command } from 'commander';
import { compute } from '../../../language/engine/compute.js';
import { quote } from '../../../language/engine/names.js';
import { oddsOfDraw } from '../../../language/engine/operators/draw.js';
import { Refusal } from '../../../language/engine/refusal.js';
import {
  explain,
  explanationJson,
  explanationMarkdown,
  explanationText,
} from '../../../language/reports/explain/explain.js';
import type { Question } from '../../../language/reports/explain/explain.js';
import { methodOf } from '../../../language/reports/sentences/method.js';
import { chooseOne, context } from '../engine.js';
import { UsageError } from '../exit.js';
import { openProblem, pathsOf } from '../input.js';
import type { ValidInput } from '../input.js';
import { FILE_HELP, styleOf, withReport } from '../options.js';
import type { ReportOptions } from '../options.js';
import { emit, protect } from '../output.js';
import { repeatDraw } from './verify.js';

const WRITERS = new Map([
  ['text', explanationText],
  ['json', explanationJson],
  ['markdown', explanationMarkdown],
]);

interface ExplainOptions extends ReportOptions {
  readonly receipt?: string;
}

type Subject = Pick<Question, 'name' | 'method' | 'allocation' | 'drawn'>;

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
  const { format, digits } = styleOf(options, [...WRITERS.keys()]);
  const input = await openProblem(file);
  await protect([...pathsOf(input), options.receipt ?? '-'], options.output);
  const agent = agentNamed(input, name);
  const subject = options.receipt
    ? await drawOnReceipt(input, options.receipt, options.mechanism)
    : chosenOdds(input, options.mechanism);
  const text = WRITERS.get(format)!(explain({ ...subject, problem: input.problem, agent, digits }));
  await emit([`${text.trimEnd()}\n`], options.output);
}

function agentNamed({ analysis: { scope } }: ValidInput, name: string): number {
  const matches = scope.agent.index.match(name);
  if (matches.length === 1) return matches[0];
  const candidates = matches.map((agent) => quote(scope.agent.names[agent])).join(' or ');
  throw new Refusal(
    'invalid',
    matches.length === 0
      ? scope.describeUnknown('agent', name).message
      : `${quote(name)} could be ${candidates}.`,
  );
}

function chosenOdds({ analysis, problem }: ValidInput, expressions?: string[]): Subject {
  const { name, plan } = chooseOne(analysis, expressions);
  const allocation = compute(problem, plan, context);
  const method = methodOf(plan);
  return plan.kind === 'draw'
    ? { name, method, allocation: compute(problem, oddsOfDraw(plan), context), drawn: allocation }
    : { name, method, allocation };
}

async function drawOnReceipt(
  input: ValidInput,
  receiptFile: string,
  expressions: string[] = [],
): Promise<Subject> {
  const { receipt, draw, differences } = await repeatDraw(input, receiptFile);
  if (expressions.some((expression) => expression.trim() !== receipt.expression.trim())) {
    throw new UsageError(`The receipt's draw is from ${receipt.expression}. Leave out -m.`);
  }
  if (!draw || differences.length > 0)
    throw new Refusal('invalid', `The receipt does not fit this problem. ${differences.join(' ')}`);
  return {
    name: receipt.expression,
    method: methodOf(draw.plan),
    allocation: compute(input.problem, oddsOfDraw(draw.plan), context),
    drawn: draw.allocation,
  };
}

import { extname } from 'node:path';
import type { Command } from 'commander';
import { Refusal } from '../../../language/engine/refusal.js';
import { LETTER_FORMATS } from '../../../language/reports/letters/mailing.js';
import type { LetterFormat } from '../../../language/reports/letters/mailing.js';
import { letterMarkdown, letterText } from '../../../language/reports/letters/text.js';
import { agentNamed, explanationOf, letter } from '../../../language/service/operations/explain.js';
import { allLetters } from '../../../language/service/operations/letters.js';
import { verify } from '../../../language/service/operations/verify.js';
import type { Revision } from '../../../language/service/revision.js';
import { OFFERS } from '../../../language/service/subject.js';
import type { Subject } from '../../../language/service/subject.js';
import { chooseOne } from '../choose.js';
import { context } from '../context.js';
import { UsageError } from '../exit.js';
import { openProblem, pathsOf, readText } from '../input.js';
import { FILE_HELP, styleOf, withColumns, withReport } from '../options.js';
import type { ReportOptions } from '../options.js';
import { emit, protect } from '../output.js';

const SINGLE_FORMATS = ['text', 'json', 'markdown'];

interface ExplainOptions extends ReportOptions {
  readonly all?: boolean;
  readonly receipt?: string;
  readonly seed?: string;
  readonly columns?: string[];
}

export function addExplain(program: Command): void {
  const command = withReport(
    program.command('explain'),
    "the odds (default: the file's one allocation, or else dc)",
    [...SINGLE_FORMATS, ...LETTER_FORMATS],
  )
    .description('say why an agent has her odds or her outcome, naming nobody else')
    .argument('<file>', FILE_HELP)
    .argument('[agent]', 'her name')
    .option('--all', 'a letter for each agent: html (the default) to print, or csv or xlsx for a mail merge')
    .option('--receipt <file>', "explain the outcome of this receipt's draw")
    .option('--seed <text>', 'explain the outcome of the draw with this seed');
  withColumns(command).action((file: string, name: string | undefined, options: ExplainOptions) => {
    if (options.all && name !== undefined)
      throw new UsageError('Name one agent, or write --all, but not both.');
    if (options.seed === '') throw new UsageError('The seed is empty. Give --seed some text.');
    if (options.all) return explainAll(file, options);
    if (name === undefined) throw new UsageError('Name an agent, or write --all for a letter to each.');
    return explainAgent(file, name, options);
  });
}

async function explainAgent(file: string, name: string, options: ExplainOptions): Promise<void> {
  const { format, notation } = styleOf(options, SINGLE_FORMATS);
  if (!SINGLE_FORMATS.includes(format))
    throw new UsageError(`One letter is text, json or markdown. The format ${format} is for --all.`);
  if (options.columns) throw new UsageError('--columns is for --all.');
  const revision = await opened(file, options);
  const agent = agentNamed(revision.analysis, name);
  const about = { subject: await subjectOf(revision, options), agent };
  const text =
    format === 'json'
      ? await explanationOf(revision, about, { notation })
      : (format === 'text' ? letterText : letterMarkdown)(await letter(revision, about, { notation }));
  await emit([text], options.output);
}

async function explainAll(file: string, options: ExplainOptions): Promise<void> {
  const { format: named, notation, toFile } = styleOf(options);
  const format = (options.format || extname(options.output ?? '') ? named : 'html') as LetterFormat;
  if (!LETTER_FORMATS.includes(format))
    throw new UsageError('--all writes html, csv or xlsx. For paper or PDF, print the html from a browser.');
  const revision = await opened(file, options);
  const request = { subject: await subjectOf(revision, options), format, columns: options.columns, toFile };
  await emit(allLetters(revision, request, { notation }, context), options.output);
}

async function opened(file: string, { receipt = '-', output }: ExplainOptions): Promise<Revision> {
  const input = await openProblem(file);
  await protect([...pathsOf(input), receipt], output);
  return input.revision;
}

async function subjectOf(revision: Revision, options: ExplainOptions): Promise<Subject> {
  const { receipt, seed, mechanism = [] } = options;
  if (receipt === undefined) {
    const isOffers = seed !== undefined && revision.analysis.after;
    return { of: isOffers ? OFFERS : chooseOne(revision, mechanism), seed };
  }
  const drawn = await verify(revision, { receipt: await readText(receipt) });
  if (mechanism.some((each) => each.trim() !== drawn.expression.trim()))
    throw new UsageError(`The receipt's draw is from ${drawn.expression}. Leave out -m.`);
  if (seed !== undefined && seed.normalize('NFC') !== drawn.seed)
    throw new UsageError("The receipt's draw has another seed. Leave out --seed.");
  if (!drawn.verified)
    throw new Refusal('invalid', `The receipt does not fit this problem. ${drawn.differences.join(' ')}`);
  return drawn.subject!;
}

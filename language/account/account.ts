import type { Analysis } from '../analysis/analysis.js';
import { openQuestionsIn } from '../analysis/open-questions.js';
import { fileNameOf } from '../analysis/sources/data-cache.js';
import { addingOptions } from '../analysis/sources/read-options.js';
import { optionsText } from '../data/options.js';
import { replacement } from '../syntax/repairs.js';
import { offeredRules } from './rule-edits.js';
import { fileAccounts, readingsOf } from './sheets.js';
import type { SheetReading } from './sheets.js';
import type { Account, Question } from './types.js';

/** What a problem made of its data files. It is there whether or not the problem has errors. */
export function accountOf(analysis: Analysis): Account {
  const readings = readingsOf(analysis);
  return {
    files: fileAccounts(readings),
    questions: [...openQuestions(analysis), ...readings.flatMap((reading) => doubtsOf(analysis, reading))],
    rules: offeredRules(analysis, readings),
  };
}

function openQuestions({ scope: { reporter } }: Analysis): Question[] {
  return openQuestionsIn(reporter.text).map((question) => ({
    finding: question.finding,
    blocking: true,
    range: reporter.range(question),
    answers: question.answers.map(({ answer, lines }) => ({
      ...reporter.fix(replacement(answer, question, lines.join('\n'))),
      written: lines.join('\n'),
    })),
  }));
}

function doubtsOf(
  { scope: { reporter } }: Analysis,
  { uri, clause, range, doubts }: SheetReading,
): Question[] {
  return doubts.map(({ finding, message, severity, remedies = [] }) => ({
    finding: `In ${fileNameOf(uri)}: ${finding ?? message}`,
    blocking: severity === 'error',
    range,
    answers: remedies
      .map(({ answer, options }) => ({
        ...reporter.fix({ ...addingOptions(options, clause), title: answer }),
        written: optionsText(options),
      }))
      .filter(({ edits }) => edits.length > 0),
  }));
}

/**
 * A question that `init` could not settle stands in the text as a comment, over the lines of its likeliest answer.
 * It is an error for as long as it is there, so that no odds are computed for a guess.
 */
import type { Span } from '../syntax/lexemes.js';
import { replacement } from '../syntax/repairs.js';
import type { Reporter } from './reporter.js';

export const QUESTION_MARK = 'OPEN QUESTION:';
export const QUESTION_ADVICE = '// Nothing runs until this paragraph is replaced by the lines of one answer.';
const MOST_TOLD = 4;

export interface OpenQuestion {
  readonly finding: string;
  /** The likeliest first. `answer` is a clause: `they are two people`. */
  readonly answers: readonly { readonly answer: string; readonly lines: readonly string[] }[];
}

/** What follows the finding: the other answers as comments, and last the likeliest, whose lines are live. */
export function answerLines([first, ...others]: OpenQuestion['answers']): string[] {
  return [
    QUESTION_ADVICE,
    ...others.flatMap(({ answer, lines }) => [
      `//   If ${answer}:`,
      ...lines.map((line) => `//     ${line}`),
    ]),
    `//   If ${first.answer}:`,
    ...first.lines,
  ];
}

/** Each question, with the span of its paragraph and of its first line. */
export function openQuestionsIn(text: string): (OpenQuestion & Span & { readonly head: Span })[] {
  if (!text.includes(QUESTION_ADVICE)) return [];
  const paragraph = new RegExp(String.raw`^// ${QUESTION_MARK}.*(?:\r?\n//.*)*(?:\r?\n(?!//).*\S.*)*`, 'gm');
  return Array.from(text.matchAll(paragraph)).flatMap(({ 0: written, index: start }) => {
    const lines = written.split(/\r?\n/);
    const advice = lines.indexOf(QUESTION_ADVICE);
    if (advice < 0) return [];
    const answers: { answer: string; lines: string[] }[] = [];
    for (const line of lines.slice(advice + 1)) {
      const answer = /^\/\/ {3}If (.*):$/.exec(line)?.[1];
      if (answer !== undefined) answers.push({ answer, lines: [] });
      else answers.at(-1)?.lines.push(line.replace(/^\/\/ {5}/, ''));
    }
    const finding = lines
      .slice(0, advice)
      .map((line) => line.slice(3))
      .join(' ')
      .slice(QUESTION_MARK.length)
      .trim();
    const head = { start, end: start + lines[0].length };
    return {
      finding,
      answers: [...answers.slice(-1), ...answers.slice(0, -1)],
      start,
      end: start + written.length,
      head,
    };
  });
}

export function reportOpenQuestions(reporter: Reporter): void {
  for (const question of openQuestionsIn(reporter.text)) {
    const { finding, answers, head } = question;
    const offers = answers
      .slice(0, MOST_TOLD)
      .map(
        ({ answer, lines }) =>
          ` If ${answer}, write ${lines.length > 0 ? `\`${lines.join('; ')}\`` : 'nothing'}.`,
      );
    const repairs = answers.map(({ answer, lines }) =>
      replacement(`Answer: ${answer}`, question, lines.join('\n')),
    );
    const message = `${finding} Put an answer in place of this question.${offers.join('')}`;
    reporter.error(head, 'open-question', message, repairs);
  }
}

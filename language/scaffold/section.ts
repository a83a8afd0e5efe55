import { ASSUMED } from '../account/assumptions.js';
import { QUESTION_MARK, answerLines } from '../analysis/open-questions.js';
import type { OpenQuestion } from '../analysis/open-questions.js';
import { optionsText } from '../data/options.js';
import type { TableUse } from './recognition/index.js';
import { quote } from '../engine/names.js';
import { visible } from '../reports/escape.js';

const WIDTH = 96;

/** A paragraph of a draft. */
export interface Section {
  readonly about?: string;
  readonly assumptions?: readonly string[];
  /** It stands in place of the lines. */
  readonly question?: OpenQuestion;
  readonly lines: readonly string[];
}

export function sectionText({ about, assumptions = [], question, lines }: Section): string {
  const comments = [...(about ? [about] : []), ...assumptions.map((sentence) => `${ASSUMED} ${sentence}`)];
  const asked = question && [
    ...commentLines(`${QUESTION_MARK} ${question.finding}`),
    ...answerLines(question.answers.map((each) => ({ ...each, answer: visible(each.answer) }))),
  ];
  return [...comments.flatMap(commentLines), ...(asked ?? lines)].join('\n');
}

export function commentLines(text: string): string[] {
  const lines: string[] = [];
  for (const word of visible(text).split(' ')) {
    if (lines.length > 0 && lines.at(-1)!.length + word.length < WIDTH) lines[lines.length - 1] += ` ${word}`;
    else lines.push(`// ${word}`);
  }
  return lines;
}

/** `preferences from "answers.xlsx" (sheet: "Form 1") as ranks` */
export function fromLine(table: string, { from, options, clause, line }: TableUse): string {
  const words = [table, 'from', quote(from.path), optionsText({ ...options, ...from.options }), clause];
  return line ?? words.filter(Boolean).join(' ');
}

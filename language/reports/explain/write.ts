import type { Ratio } from '../../engine/ratio.js';
import { escapeMarkdown, visible } from '../escape.js';
import { counted, exactNumber } from '../../engine/text/numbers.js';
import type { Explanation } from './explanation.js';
import { explanationWords } from './words.js';

export function explanationText(explanation: Explanation): string {
  const { title, opening, choices, closing } = explanationWords(explanation);
  const paragraphs = [
    [title],
    opening,
    ...choices.map(({ heading, sentences }) => [heading, ...sentences.map((sentence) => `  ${sentence}`)]),
    closing,
  ];
  return asText(paragraphs.map((lines) => lines.map(visible).join('\n')));
}

/** A hover can ask for only the first `most` choices. */
export function explanationMarkdown(explanation: Explanation, most = Infinity): string {
  const more = explanation.choices.length - most;
  const { title, opening, choices, closing } = explanationWords({
    ...explanation,
    choices: explanation.choices.slice(0, most),
  });
  const paragraph = (sentences: string[]): string => escapeMarkdown(sentences.join(' '));
  return asText([
    `**${escapeMarkdown(title.trim())}**`,
    paragraph(opening),
    choices
      .map(({ heading, sentences }) => `- **${escapeMarkdown(heading)}.** ${paragraph(sentences)}`)
      .join('\n'),
    more > 0 ? `${counted(more, 'more choice is', 'more choices are')} not shown.` : '',
    paragraph(closing),
  ]);
}

export function explanationJson(explanation: Explanation): string {
  const { agent, name, sampled, demand, weight, unlisted, unplaced, outcome, notes, notation } = explanation;
  const words = explanationWords(explanation);
  const choices = explanation.choices.map((choice, at) => ({
    ...choice,
    message: words.choices[at].sentences.join(' '),
  }));
  const message = words.opening.join(' ');
  const document = {
    version: 1,
    agent,
    name,
    exact: !sampled,
    demand,
    weight,
    grade: explanation.grade,
    message,
    choices,
    unlisted,
    unplaced,
    outcome,
    notes,
  };
  const withNumbers = (_: string, value?: Partial<Ratio>): unknown =>
    typeof value?.n === 'bigint' ? exactNumber(value as Ratio, notation) : value;
  return `${JSON.stringify(document, withNumbers, 2)}\n`;
}

function asText(paragraphs: string[]): string {
  return `${paragraphs.filter((paragraph) => paragraph !== '').join('\n\n')}\n`;
}

/** One letter, for a terminal or a hover. */
import { counted } from '../../engine/text/numbers.js';
import { escapeMarkdown, visible } from '../escape.js';
import type { LetterWords } from './words.js';

export function letterText({ title, opening, choices, closing }: LetterWords): string {
  const paragraphs = [
    [title],
    opening,
    ...choices.map(({ heading, sentences }) => [heading, ...sentences.map((sentence) => `  ${sentence}`)]),
    closing,
  ];
  return asText(paragraphs.map((lines) => lines.map(visible).join('\n')));
}

/** A hover can ask for only the first `most` choices. */
export function letterMarkdown({ title, opening, choices, closing }: LetterWords, most = Infinity): string {
  const more = choices.length - most;
  const paragraph = (sentences: readonly string[]): string => escapeMarkdown(sentences.join(' '));
  return asText([
    `**${escapeMarkdown(title.trim())}**`,
    paragraph(opening),
    choices
      .slice(0, most)
      .map(({ heading, sentences }) => `- **${escapeMarkdown(heading.trim())}** ${paragraph(sentences)}`)
      .join('\n'),
    more > 0 ? `${counted(more, 'more choice is', 'more choices are')} not shown.` : '',
    paragraph(closing),
  ]);
}

function asText(paragraphs: string[]): string {
  return `${paragraphs.filter((paragraph) => paragraph !== '').join('\n\n')}\n`;
}

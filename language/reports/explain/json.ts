import type { Ratio } from '../../engine/ratio.js';
import { exactNumber } from '../../engine/text/numbers.js';
import type { Notation } from '../../engine/text/numbers.js';
import type { LetterWords } from '../letters/words.js';
import type { Explanation } from './explanation.js';

/** `words` are her letter's, with a paragraph for every choice. */
export function explanationJson(explanation: Explanation, words: LetterWords, notation?: Notation): string {
  const { agent, name, exact, demand, weight, grade, choices, ...rest } = explanation;
  const document = {
    version: 1,
    agent,
    name,
    exact,
    demand,
    weight,
    grade,
    message: words.opening.join(' '),
    choices: choices.map((choice, at) => {
      const { heading, sentences } = words.choices[at];
      return { ...choice, message: [heading, ...sentences].join(' ') };
    }),
    ...rest,
  };
  const withNumbers = (_: string, value?: Partial<Ratio>): unknown =>
    typeof value?.n === 'bigint' ? exactNumber(value as Ratio, notation) : value;
  return `${JSON.stringify(document, withNumbers, 2)}\n`;
}

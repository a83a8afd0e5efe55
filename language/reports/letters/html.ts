/** All the letters as one file that loads nothing and runs nothing. Each starts a printed page. */
import { FONT } from '../charts/theme.js';
import { escapeXml } from '../escape.js';
import { htmlHead } from '../formats/html/head.js';
import type { Letters } from './letters.js';
import { letterWords } from './words.js';
import type { LetterWords } from './words.js';
import type { Mailing } from './mailing.js';

const STYLESHEET = `
body { font: 16px/1.5 ${FONT}; color: #1c2430; background: #fff; max-width: 42rem; margin: 0 auto; padding: 0 1.25rem; overflow-wrap: anywhere; }
article { padding: 2.5rem 0; }
article + article { border-top: 2px solid #1c2430; }
h1 { font-size: 1.6em; line-height: 1.2; margin: 0.2em 0 0.6em; }
h2 { font-size: 1em; margin: 0; }
p { margin: 0; }
section { margin: 0.9em 0; break-inside: avoid; }
section p { padding-left: 1em; }
.quiet, dt, footer { color: #485262; font-size: 0.9em; }
dl { display: grid; grid-template-columns: fit-content(40%) 1fr; gap: 0 1em; align-items: baseline; margin: 0 0 1.2em; }
dd { margin: 0; }
.result { padding: 0.7em 1em; border-left: 4px solid #1c2430; background: #f1f3f6; }
.result strong { display: block; font-size: 1.15em; }
footer { margin-top: 1.4em; padding-top: 0.6em; border-top: 1px solid #d5dae1; }
@page { margin: 18mm; }
@media print {
  body { font-size: 11pt; max-width: none; padding: 0; }
  article { padding: 0; }
  article + article { border: 0; break-before: page; }
  .long { font-size: 9pt; line-height: 1.3; }
  .longer { font-size: 7.5pt; line-height: 1.2; }
  .longer .choices { columns: 2; column-gap: 6mm; margin-top: 0.6em; }
  .long section, .longer section { margin: 0.5em 0; }
  .longer section { margin-top: 0; }
  .longer section p { padding: 0; }
}
`;

/** A line of a printed page holds about this many characters, and a page this many lines, at the usual size. */
const LINE = 80;
const PAGE = 36;

export function* lettersHtml(letters: Letters, { title, columns }: Mailing): Iterable<string> {
  yield htmlHead(`${title}: letters`, STYLESHEET);
  for (const agent of letters.situation.problem.agents.keys()) {
    const details = columns.flatMap(({ heading, cells }) =>
      cells[agent] ? `<dt>${escapeXml(heading)}</dt><dd>${escapeXml(cells[agent])}</dd>` : [],
    );
    yield article(letterWords(letters, agent), details);
  }
  yield '</body>\n</html>\n';
}

function article(words: LetterWords, details: readonly string[]): string {
  const { title, opening, choices, closing } = words;
  const text = (sentences: readonly string[]): string => escapeXml(sentences.join(' '));
  const sections = choices.map(
    ({ heading, sentences }) =>
      `<section><h2>${escapeXml(heading)}</h2>${sentences.length > 0 ? `<p>${text(sentences)}</p>` : ''}</section>\n`,
  );
  return `<article${sizeOf(words, details.length)}>
<h1>${escapeXml(title)}</h1>${details.length > 0 ? `\n<dl>${details.join('')}</dl>` : ''}
<p class="result"><strong>${escapeXml(opening[0])}</strong> ${text(opening.slice(1))}</p>
<div class="choices">
${sections.join('')}</div>
<footer>${text(closing)}</footer>
</article>
`;
}

/** A long letter is printed smaller, so that it keeps to its page. */
function sizeOf({ opening, choices, closing }: LetterWords, details: number): string {
  const linesOf = (sentences: readonly string[]): number =>
    Math.ceil(sentences.reduce((sum, { length }) => sum + length + 1, 0) / LINE);
  const lines = choices.reduce(
    (sum, { sentences }) => sum + linesOf(sentences) + 1.6,
    details + linesOf(opening) + linesOf(closing),
  );
  return lines <= PAGE ? '' : ` class="${lines <= 1.5 * PAGE ? 'long' : 'longer'}"`;
}

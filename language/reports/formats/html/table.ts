/** Tables that lose nothing: one that is too wide for the paper or the screen is set as a block for each row. */
import { counted } from '../../../engine/text/numbers.js';
import type { Notation } from '../../../engine/text/numbers.js';
import { textWidth } from '../../charts/svg.js';
import { escapeXml } from '../../escape.js';
import { cellText } from '../tables.js';
import type { Table } from '../tables.js';
import { tag } from './parts.js';

/** A table stops after this many rows or characters, so that a city's report still opens and prints. */
const MOST_ROWS = 2000;
const MOST_CHARACTERS = 300_000;
/** Widths as `textWidth` estimates them: of a column's gap, a phone, and A4 or half of it within the margins. */
const [GAP, PHONE, PAPER, HALF_PAPER] = [12, 300, 620, 300];
/** A wider word may be broken, and a wider text is expected to take several lines. */
const WIDEST_WORD = 150;
/** How much wider a heading is than other text. */
const BOLD = 1.3;
/** A narrow table with more rows is printed in two columns. */
const ONE_COLUMN = 40;

interface Setting {
  /** Whether it goes on however long it is. */
  readonly whole?: boolean;
  /** What heads each of its printed pages. */
  readonly running?: string;
}

export function* tableHtml(
  { title, columns, rows }: Table,
  notation?: Notation,
  { whole, running }: Setting = {},
): Iterable<string> {
  const lines: string[][] = [];
  let [characters, cut] = [0, false];
  for (const row of rows) {
    cut = !whole && (lines.length === MOST_ROWS || characters > MOST_CHARACTERS);
    if (cut) break;
    lines.push(row.map((cell) => cellText(cell, notation)));
    characters += lines.at(-1)!.join('').length;
  }
  const layout = layoutOf(columns, lines);
  const labels = columns.map((column) =>
    layout === 'wide' || layout === 'broad' ? ` data-label="${escapeXml(column)}"` : '',
  );
  const header = columns.map((column) => cellHtml('th', column, ' scope="col"')).join('');
  const repeated = running
    ? `<tr class="running"><td colspan="${columns.length}">${escapeXml(running)}</td></tr>`
    : '';
  yield `${title && tag('h3', title)}<div class="table ${layout}"><table>\n<thead>${repeated}<tr>${header}</tr></thead>\n<tbody>\n`;
  for (const [first, ...cells] of lines) {
    const others = cells.map((cell, at) => cellHtml('td', cell, labels[at + 1]));
    yield `<tr>${cellHtml('th', first, ' scope="row"')}${others.join('')}</tr>\n`;
  }
  yield '</tbody></table></div>\n';
  if (cut) {
    const note = `This table stops after ${counted(lines.length, 'row')}. The xlsx and JSON formats hold all of it.`;
    yield tag('p', note, 'quiet');
  }
}

/** `wide` does not fit the paper, nor `broad` a phone. `long` fits the paper twice. */
function layoutOf(
  columns: readonly string[],
  lines: readonly string[][],
): 'wide' | 'broad' | 'long' | 'plain' {
  const widthOf = (measure: (text: string) => number): number =>
    columns.reduce(
      (sum, column, at) =>
        sum +
        GAP +
        lines.reduce(
          (most, cells) => Math.max(most, measure(cells[at])),
          Math.min(widestWord(column), WIDEST_WORD) * BOLD,
        ),
      0,
    );
  if (widthOf((text) => Math.min(widestWord(text), WIDEST_WORD)) > PAPER) return 'wide';
  if (widthOf((text) => Math.min(textWidth(text), WIDEST_WORD)) > PHONE) return 'broad';
  return lines.length > ONE_COLUMN && widthOf(textWidth) <= HALF_PAPER ? 'long' : 'plain';
}

function widestWord(text: string): number {
  return text.split(' ').reduce((most, word) => Math.max(most, textWidth(word)), 0);
}

function cellHtml(name: string, text: string, attributes: string): string {
  return `<${name}${attributes}${widestWord(text) > WIDEST_WORD ? ' class="breaks"' : ''}>${escapeXml(text)}</${name}>`;
}

import type { Exhibit } from '../../charts/gallery.js';
import { escapeXml } from '../../escape.js';
import { counted } from '../../../engine/text/numbers.js';
import type { Notation } from '../../../engine/text/numbers.js';
import { cellText } from '../tables.js';
import type { Table } from '../tables.js';

/** A table stops after this many rows or characters, so that a city's report still opens and prints. */
const MOST_ROWS = 2000;
const MOST_CHARACTERS = 500_000;

export function exhibitHtml({ title, caption, chart }: Exhibit): string {
  return `<figure><figcaption>${tag('h3', title)}${tag('p', caption, 'quiet')}</figcaption>\n${chart.svg}\n</figure>\n`;
}

export function* wholeTableHtml({ title, columns, rows }: Table, notation?: Notation): Iterable<string> {
  const header = columns.map((column) => `<th scope="col">${escapeXml(column)}</th>`).join('');
  yield `${title && tag('h3', title)}<div class="scroll"><table>\n<thead><tr>${header}</tr></thead>\n<tbody>\n`;
  for (const row of rows) {
    const [first, ...cells] = row.map((cell) => escapeXml(cellText(cell, notation)));
    yield `<tr><th scope="row">${first}</th>${cells.map((cell) => `<td>${cell}</td>`).join('')}</tr>\n`;
  }
  yield '</tbody></table></div>\n';
}

export function* tableHtml(table: Table, notation?: Notation): Iterable<string> {
  let [count, characters, cut] = [0, 0, false];
  function* firstRows(): Table['rows'] {
    for (const row of table.rows) {
      cut = count === MOST_ROWS || characters > MOST_CHARACTERS;
      if (cut) return;
      count++;
      yield row;
    }
  }
  for (const piece of wholeTableHtml({ ...table, rows: firstRows() }, notation)) {
    characters += piece.length;
    yield piece;
  }
  if (cut)
    yield tag(
      'p',
      `This table stops after ${counted(count, 'row')}. The xlsx and JSON formats hold all of it.`,
      'quiet',
    );
}

export function tag(name: string, text: string, className?: string): string {
  return `<${name}${className ? ` class="${className}"` : ''}>${escapeXml(text)}</${name}>\n`;
}

import type { TableUse } from './recognition/index.js';
import { quote } from '../engine/names.js';
import { visible } from '../reports/escape.js';

const WIDTH = 96;

/** A paragraph of a draft. */
export interface Section {
  readonly about?: string;
  readonly assumptions?: readonly string[];
  readonly lines: readonly string[];
}

export function sectionText({ about, assumptions = [], lines }: Section): string {
  const comments = [...(about ? [about] : []), ...assumptions.map((sentence) => `ASSUMED: ${sentence}`)];
  return [...comments.flatMap(commentLines), ...lines].join('\n');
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
export function fromLine(table: string, { from, options: { id, columns, as } }: TableUse): string {
  const options = [
    from.sheetName !== undefined && `sheet: ${quote(from.sheetName)}`,
    id !== undefined && `id: ${quote(id)}`,
    columns && `columns: {${columns.map(quote).join(', ')}}`,
  ].filter(Boolean);
  return `${table} from ${quote(from.path)}${options.length > 0 ? ` (${options.join(', ')})` : ''}${as ? ` as ${as}` : ''}`;
}

/** The benchmark prints Markdown tables, under the headings that they have in docs/internals/performance.md. */
import type { Comparison } from './timing.js';

export const COMPARISON_COLUMNS = ['time', 'against', 'ratio'];

let wanted = '';
/** Held back until one of its rows is wanted. */
let heading = '';

/** From now on, only the rows whose names contain this text are measured. */
export function chooseRows(text: string): void {
  wanted = text.toLowerCase();
}

export function printHeading(title: string, columns: readonly string[]): void {
  const rule = columns.map((_, at) => (at === 0 ? '---' : '--:'));
  heading = `\n## ${title}\n\n${lineOf(columns)}\n${lineOf(rule)}\n`;
}

export function printRow(name: string, measure: () => readonly string[]): void {
  if (!name.toLowerCase().includes(wanted)) return;
  console.log(heading + lineOf([name, ...cellsOf(measure)]));
  heading = '';
}

/** A command that fails, as by passing the heap's limit, spoils only its own row. */
function cellsOf(measure: () => readonly string[]): readonly string[] {
  try {
    return measure();
  } catch (error) {
    console.error(error);
    return ['failed'];
  }
}

/** A row with the `COMPARISON_COLUMNS`. */
export function printComparison(name: string, measure: () => Comparison): void {
  printRow(name, () => {
    const { time, reference } = measure();
    return [duration(time), duration(reference), figure(time / reference)];
  });
}

/** `14 (280 ms)` */
export function ratioAndTime({ time, reference }: Comparison): string {
  return `${figure(time / reference)} (${duration(time)})`;
}

export function duration(milliseconds: number): string {
  return milliseconds < 1000 ? `${figure(milliseconds)} ms` : `${figure(milliseconds / 1000)} s`;
}

/** Two significant digits, or three from 100. */
export function figure(value: number): string {
  return value.toLocaleString('en-US', { maximumSignificantDigits: value < 100 ? 2 : 3 });
}

function lineOf(cells: readonly string[]): string {
  return `| ${cells.join(' | ')} |`;
}

import type { Comparison } from './timing.js';

export function printHeading(title: string, columns: readonly string[]): void {
  console.log(`\n### ${title}\n`);
  printRow(columns);
  printRow(columns.map((_, at) => (at === 0 ? '---' : '--:')));
}

export function printRow(cells: readonly string[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

/** A name, the two measurements, their ratio, the most that it should be, and whether it is. */
export function printComparison(
  name: string,
  { time, reference }: Comparison,
  target?: number,
  unit = 'ms',
): void {
  const ratio = time / reference;
  const verdict = target === undefined ? '' : ratio <= target ? 'met' : '**missed**';
  printRow([
    name,
    `${figure(time)} ${unit}`,
    `${figure(reference)} ${unit}`,
    figure(ratio),
    `${target ?? ''}`,
    verdict,
  ]);
}

/** Three significant digits, or two below 1. */
export function figure(value: number): string {
  return value.toLocaleString('en-US', { maximumSignificantDigits: value < 1 ? 2 : 3 });
}

import { firstMultipleDemand } from '../../engine/model/problem.js';
import type { Problem } from '../../engine/model/problem.js';
import type { Ratio } from '../../engine/ratio.js';
import { countText, percentText, wholeText } from '../../engine/text/numbers.js';
import type { Notation } from '../../engine/text/numbers.js';
import type { Outcomes, Summary } from './summary.js';

/** One line of a summary, in words that every format shares. */
export interface Figure {
  readonly label: string;
  readonly value: Ratio;
  /** What the value is a part of. */
  readonly outOf: number;
}

export function figuresOf(problem: Problem, summary: Summary): Figure[] {
  return [
    ...outcomeFigures(problem, summary),
    { label: 'Seats left', value: summary.seatsLeft, outOf: summary.seats },
  ];
}

export function outcomeFigures(
  problem: Problem,
  { wanted, firstChoice, topThree, unplaced }: Outcomes,
): Figure[] {
  const single = firstMultipleDemand(problem) < 0;
  return [
    { label: 'First choice', value: firstChoice, outOf: wanted },
    { label: 'Top three', value: topThree, outOf: wanted },
    { label: single ? 'Unplaced' : 'Unmet demand', value: unplaced, outOf: wanted },
  ];
}

/** `1.5 of 3 (50%)` */
export function figureText(figure: Figure, notation?: Notation): string {
  const part = `${countText(figure.value, notation)} of ${wholeText(figure.outOf)}`;
  return figure.outOf === 0 ? part : `${part} (${figurePercent(figure)})`;
}

export function figurePercent({ value, outOf }: Figure): string {
  return percentText({ n: value.n, d: value.d * BigInt(Math.max(outOf, 1)) });
}

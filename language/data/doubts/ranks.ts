/** What stands among the ranks of a matrix, and is no rank. */
import { doubt, shown } from '../issues.js';
import type { Matrix } from '../layouts/layout.js';
import { looseKey } from '../match.js';
import { ascending, countUp, hasRepeat, partOf, rowsCountUp, rowsOfKeys } from '../sheet/samples.js';
import { headingCell } from '../sheet/sheet.js';
import type { Sheet } from '../sheet/sheet.js';
import type { DataIssue, Reading } from '../types.js';
import { meansNothing } from '../values/gaps.js';
import { yesOrNo } from '../values/levels.js';

const NOT_RANKED = /^(?:9{2,}|10{2,}|-1|-9+)$/;

/** One word, such as `X`, among ranks. */
export function oddWord(sheet: Sheet, { columns }: Matrix): DataIssue | undefined {
  const texts = columns.slice(0, 100).flatMap(({ holds, sample }) => (holds === 'ranks' ? [] : sample));
  const words = new Map(
    texts
      .filter((text) => /^\p{L}+$/u.test(text) && !meansNothing(text))
      .map((text) => [looseKey(text), text]),
  );
  const [word, other] = words.values();
  if (word === undefined || other !== undefined || !rowsCountUp(sheet, columns)) return undefined;
  return doubt(
    'filler',
    `Beside the ranks 1, 2, 3, … some cells hold ${shown(word)}.`,
    headingCell(sheet, columns[0]),
    [{ answer: 'it means unacceptable', options: { blank: [word] }, sure: yesOrNo(word) === false }],
  );
}

/** Ranks that start at 0, or a number such as 99 that stands for no rank. */
export function oddRanks(
  sheet: Sheet,
  { options }: Reading,
  { columns, direction }: Matrix,
): DataIssue | undefined {
  if ((options.as ?? direction) === 'scores') return undefined;
  const rows = rowsOfKeys(sheet, columns).map(ascending);
  const numbers = [...new Set(rows.flat())].sort((a, b) => a - b);
  const cell = headingCell(sheet, columns[0]);
  const mark = [numbers[0], numbers.at(-1)].find(
    (number) =>
      (NOT_RANKED.test(`${number}`) ||
        (!options.as && !direction && number! > 0 && partOf(rows, hasRepeat) > 0.5)) &&
      (number! < 0 || number! > columns.length) &&
      countUp(rows.map((row) => row.filter((other) => other !== number))),
  );
  if (mark !== undefined) {
    return doubt('filler', `Beside the ranks 1, 2, 3, … many cells hold ${mark}.`, cell, [
      { answer: 'it means unacceptable', options: { blank: [`${mark}`], as: 'ranks' }, sure: mark < 0 },
      {
        answer: 'it is a last resort',
        options: {
          scale: {
            accepted: [...new Set([...numbers.filter((n) => n !== mark), mark])].map((n) => [`${n}`]),
          },
        },
      },
    ]);
  }
  if (
    rows.length < 3 ||
    columns.length < 3 ||
    partOf(rows, (row) => row.length > 2 && row.every((n, at) => n === at)) < 0.9
  )
    return undefined;
  const levels = numbers.map((number) => [`${number}`]);
  return doubt('rank-zero', 'Each row counts 0, 1, 2, …, and 0 is read as unacceptable.', cell, [
    { answer: '0 is the first choice', options: { scale: { accepted: levels } } },
    { answer: '0 is the last choice', options: { scale: { accepted: levels.toReversed() } } },
    {
      answer: '1 is the first choice, and 0 is unacceptable',
      options: { scale: { accepted: levels.slice(1), refused: ['0'] } },
    },
  ]);
}

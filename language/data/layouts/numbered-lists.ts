/** Lists in which each name has its rank or score beside it: `Oak:2; Elm:1`. */
import { groupBy } from '../../engine/algorithms/group-by.js';
import { doubt, failOn, shown } from '../issues.js';
import { ascending, countUp } from '../sheet/samples.js';
import { headingCell, labelOf } from '../sheet/sheet.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import type { Reading } from '../types.js';

/** `Mon 10:30` is a name. */
const NUMBERED = /^(?!.*\b\d\d?:\d\d$)(.+?) ?[:=] ?(\d+(?:\.\d+)?)$/;

type Split = (text: string) => string[][];

/** Splits a cell into tie classes by its numbers, if the column's lists have them. */
export function numberedNames(
  sheet: Sheet,
  { options }: Reading,
  column: Column,
  split: Split,
  isKnown: (name: string) => boolean,
): Split | undefined {
  const entriesIn = (text: string): { name: string; number: string }[] =>
    split(text)
      .flat()
      .map((entry) => {
        const [, name = entry, number = ''] = (!isKnown(entry) && NUMBERED.exec(entry)) || [];
        return { name, number };
      });
  const sample = column.sample.map(entriesIn);
  const byName = groupBy(sample.flat(), ({ name }) => name);
  const varies = [...byName.values()].some((own) => own.some(({ number }) => number !== own[0].number));
  if (!varies || sample.flat().some(({ number }) => number === '')) return undefined;
  if (options.as === undefined) {
    const sure = countUp(sample.map((list) => ascending(list.map(({ number }) => number))));
    const finding = `Each name under ${shown(labelOf(column))} has a number beside it.`;
    failOn(
      doubt('numbered-names', finding, headingCell(sheet, column), [
        { answer: 'the lowest number is the best', options: { as: 'ranks' }, sure },
        { answer: 'the highest number is the best', options: { as: 'scores' } },
      ]),
    );
  }
  const sign = options.as === 'scores' ? -1 : 1;
  return (text) => {
    const entries = entriesIn(text)
      .filter(({ number }) => number === '' || Number(number) !== 0)
      .map(({ name, number }) => ({ name, place: number === '' ? Number.MAX_VALUE : sign * Number(number) }))
      .sort((a, b) => a.place - b.place);
    return Array.from(groupBy(entries, ({ place }) => place).values(), (tie) => tie.map(({ name }) => name));
  };
}

/** Tables with a number for each object and label, such as its seats in each grade: long, or with a column a label. */
import { NumberedNames } from '../sheet/numbered-names.js';
import { idColumn } from '../sheet/id-column.js';
import { cellIn, labelOf, textIn } from '../sheet/sheet.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import { error, listed, shown } from '../issues.js';
import type { Entries, LabelledEntry, Reading } from '../types.js';
import { meansNothing } from '../values/gaps.js';

export type Labelled =
  | { readonly label: Column; readonly amount: Column }
  /** The label that each column of amounts is for. */
  | ReadonlyMap<Column, string>;

/** `amountsIn` reads a column's rows, and gives `undefined` where it has reported a fault. */
export function labelledEntries<Amount>(
  sheet: Sheet,
  reading: Reading,
  layout: Labelled,
  amountsIn: (column: Column) => (row: number) => Amount | undefined,
): Entries<LabelledEntry<Amount>> {
  const long = 'label' in layout ? layout : undefined;
  const columns = 'label' in layout ? [layout.amount] : [...layout.keys()];
  const others = sheet.columns.filter((column) => column !== long?.label && !columns.includes(column));
  const id = idColumn(sheet, reading, 'object', others);
  reading.ledger.use(id, { kind: 'names', side: 'object' });
  reading.ledger.use(long?.label, { kind: 'group' });
  for (const column of columns) reading.ledger.use(column, { kind: 'count' });

  const names = new NumberedNames(reading, 'object');
  const readers = columns.map(amountsIn);
  const entries = Array.from(sheet.rows).flatMap((row) => {
    const key = names.required(sheet, row, id);
    if (key < 0) return [];
    return columns.flatMap((column, at) => {
      const text = textIn(sheet, row, column);
      if (!long && (text === '' || meansNothing(text))) return [];
      const label = 'label' in layout ? textIn(sheet, row, layout.label) : layout.get(column)!;
      const cell = cellIn(sheet, row, long?.label ?? column);
      if (label === '')
        reading.report(
          error(
            'missing-name',
            `This ${shown(labelOf(long!.label))} is blank. Fill it in, or delete the row.`,
            cell,
          ),
        );
      const amount = readers[at](row);
      return amount === undefined || label === '' ? [] : { object: names.id(key), label, amount, cell };
    });
  });
  return {
    layout: long ? `a row for each ${shown(labelOf(long.label))}` : `columns ${listed(columns.map(labelOf))}`,
    entries,
  };
}

import { readMinimums } from '../../data/index.js';
import type { CountEntry, Entries } from '../../data/types.js';
import { quote } from '../../engine/names.js';
import type { CountRow } from '../../syntax/tree.js';
import { plainCount, resolveCounts } from './common/counts.js';
import type { CountKind } from './common/counts.js';
import { countRows } from './common/printing.js';
import type { TableDescription } from './table.js';

const MINIMUM: CountKind = { table: 'minimums', noun: 'minimum', least: 0 };

export const minimums: TableDescription<CountRow, Entries<CountEntry>> = {
  keyword: 'minimums',
  help: 'The fewest with whom an object runs: with `a: 6`, `a` has at least 6 or is closed. Without a row, 0.',
  purpose: 'The fewest with whom each object runs.',
  read: readMinimums,

  resolve(input, earlier) {
    const [statement] = input.statements;
    if (!statement) return {};
    const { reporter, object } = input.resolver.scope;
    const at = { start: statement.start, end: statement.start + statement.table.length };
    const minimum = resolveCounts(MINIMUM, input, () => 0);
    const cramped = minimum.findIndex(
      (least, id) => least > earlier.capacity![id] && earlier.capacity![id] > 0,
    );
    if (cramped >= 0 && !reporter.failed) {
      const message = `${quote(object.names[cramped])} can never run: its minimum is ${minimum[cramped]}, and its capacity ${earlier.capacity![cramped]}.`;
      reporter.add('warning', at, 'minimum-above-capacity', message);
    }
    return { minimum };
  },

  fields: ['minimums'],
  fromData(data, { objects }) {
    const given = objects.table(data.minimums, 'minimums', plainCount(MINIMUM));
    return { minimum: objects.names.map((_, object) => given.get(object) ?? 0) };
  },

  print: ({ minimum }, { objects }) => (minimum ? countRows(objects, minimum, 0) : []),
  encode: (out, { minimum }, { objects }) =>
    minimum && objects.forEach((object) => out.number(minimum[object])),
};

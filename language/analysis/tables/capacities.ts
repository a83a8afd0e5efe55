import { readCapacities } from '../../data/index.js';
import type { CountEntry, Entries } from '../../data/types.js';
import { quote } from '../../engine/names.js';
import type { CountRow } from '../../syntax/tree.js';
import { fileNameOf } from '../sources/data-cache.js';
import { plainCount, resolveCounts } from './common/counts.js';
import type { CountKind } from './common/counts.js';
import { countRows } from './common/printing.js';
import type { TableDescription } from './table.js';

const CAPACITY: CountKind = { table: 'capacities', noun: 'capacity', least: 0 };

export const capacities: TableDescription<CountRow, Entries<CountEntry>> = {
  keyword: 'capacities',
  help: 'How many seats each object has: `a: 30`. Without a row, 1.',
  purpose: 'How many seats each object has.',
  read: readCapacities,

  resolve(input) {
    const { resolver, file } = input;
    const { reporter } = resolver.scope;
    const capacity = resolveCounts(CAPACITY, input, (name) => {
      if (file && !reporter.failed) {
        const message = `${fileNameOf(file.origin.uri)} gives no capacity for ${quote(name)}, so it has 1 seat. Check its spelling.`;
        reporter.add('warning', file.origin.clause, 'no-capacity', message);
      }
      return 1;
    });
    return { capacity };
  },

  fields: ['capacities'],
  fromData(data, { objects }) {
    const given = objects.table(data.capacities, 'capacities', plainCount(CAPACITY));
    return { capacity: objects.names.map((_, object) => given.get(object) ?? 1) };
  },

  print: ({ capacity }, { objects }) => countRows(objects, capacity),
  encode: (out, { capacity }, { objects }) => objects.forEach((object) => out.number(capacity[object])),
};

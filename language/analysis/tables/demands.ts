import { readDemands } from '../../data/index.js';
import type { CountEntry, Entries } from '../../data/types.js';
import type { CountRow } from '../../syntax/tree.js';
import { plainCount, resolveCounts } from './common/counts.js';
import type { CountKind } from './common/counts.js';
import { countRows } from './common/printing.js';
import type { TableDescription } from './table.js';

const DEMAND: CountKind = { table: 'demands', noun: 'demand', least: 1 };

export const demands: TableDescription<CountRow, Entries<CountEntry>> = {
  keyword: 'demands',
  help: 'How many objects an agent may get, one unit of each at most: `1: 3`. Without a row, 1.',
  purpose: 'How many objects each agent may get.',
  read: readDemands,
  resolve: (input) => ({ demand: resolveCounts(DEMAND, input, () => 1) }),

  fields: ['demands'],
  fromData(data, { agents }) {
    const given = agents.table(data.demands, 'demands', plainCount(DEMAND));
    return { demand: agents.names.map((_, agent) => given.get(agent) ?? 1) };
  },

  print: ({ demand }, { agents }) => countRows(agents, demand),
  encode: (out, { demand }, { agents }) => agents.forEach((agent) => out.number(demand[agent])),
};

import { readWeights } from '../../data/index.js';
import type { CountEntry, Entries } from '../../data/types.js';
import { LIMITS } from '../../engine/model/limits.js';
import type { CountRow } from '../../syntax/tree.js';
import { weightedClasses } from '../class-rules.js';
import { plainCount, resolveCounts } from './common/counts.js';
import type { CountKind } from './common/counts.js';
import { countRows } from './common/printing.js';
import type { TableDescription } from './table.js';

const WEIGHT: CountKind = { table: 'weights', noun: 'weight', least: 1, most: LIMITS.weight };

export const weights: TableDescription<CountRow, Entries<CountEntry>> = {
  keyword: 'weights',
  help:
    'Better odds among agents of equal priority: `low-income: 3`. Under `dc` and `ps` her chance of each choice ' +
    'or better is 3 times that of an equal with her list, up to 1. Under `random(…)` she has 3 tickets. Without a row, 1.',
  purpose: 'How many times each agent counts among those of equal priority.',
  read: readWeights,
  resolve: (input) => ({
    weight: resolveCounts(WEIGHT, input, () => 1),
    weightedClasses: weightedClasses(input.resolver.scope, input.rows),
  }),

  fields: ['weights'],
  fromData(data, { agents }) {
    const given = agents.table(data.weights, 'weights', plainCount(WEIGHT));
    return { weight: agents.names.map((_, agent) => given.get(agent) ?? 1) };
  },

  print: ({ weight }, { agents }) => (weight ? countRows(agents, weight) : []),
  encode: (out, { weight }, { agents }) => weight && agents.forEach((agent) => out.number(weight[agent])),
};

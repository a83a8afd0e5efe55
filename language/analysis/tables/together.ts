import type { GroupEntry } from '../../data/readers/groups.js';
import { LARGEST_USUAL_GROUP } from '../../data/readers/groups.js';
import { readTogether } from '../../data/index.js';
import type { Entries } from '../../data/types.js';
import { groupBy } from '../../engine/algorithms/group-by.js';
import { quote } from '../../engine/names.js';
import type { GroupRow } from '../../syntax/tree.js';
import { encodeSets, plainSets, resolveSets, setRows } from './common/groups.js';
import type { TableDescription } from './table.js';

export const together: TableDescription<GroupRow, Entries<GroupEntry>> = {
  keyword: 'together',
  help:
    'Agents whom a draw keeps together: `ana, ben`. With `together by "Family"`, those with the same value in that ' +
    'column. Under `random(…)` they follow one another in the order. In any other draw, those with the same odds get the same outcome.',
  purpose: 'Agents whom a draw keeps together.',
  clauses: ['by'],
  read: readTogether,

  resolve(input) {
    const { reporter, agent } = input.resolver.scope;
    const sets = resolveSets('agent', input);
    const rows = new Set<unknown>(input.rows);
    const large = sets.find(({ members, at }) => members.length > LARGEST_USUAL_GROUP && !rows.has(at));
    if (large) {
      const message = `This makes one group of ${quote(agent.names[large.members[0]])} and ${large.members.length - 1} others. Each group needs a value of its own, and whoever is in none a blank.`;
      reporter.add('warning', large.at, 'large-group', message);
    }
    return { together: joined(sets.map(({ members }) => members)) };
  },

  fields: ['together'],
  fromData: (data, { agents }) => ({ together: joined(plainSets(data.together, 'together', agents)) }),

  print: ({ together }, { agents }) => setRows(together, agents),
  encode: (out, { together }, { agentNumber }) => encodeSets(out, together, agentNumber),
};

/** Groups that share an agent are one group. */
function joined(sets: readonly number[][]): number[][] {
  const parent = new Map(sets.flat().map((agent) => [agent, agent]));
  const rootOf = (agent: number): number => {
    while (parent.get(agent) !== agent) {
      parent.set(agent, parent.get(parent.get(agent)!)!);
      agent = parent.get(agent)!;
    }
    return agent;
  };
  for (const members of sets) for (const agent of members) parent.set(rootOf(agent), rootOf(members[0]));
  return [...groupBy([...parent.keys()], rootOf).values()];
}

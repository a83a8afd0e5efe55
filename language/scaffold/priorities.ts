import { NO_PRIORITIES } from '../account/assumptions.js';
import { ruleLines } from '../account/priority-rules.js';
import { sameRows } from '../data/options.js';
import type { Recognition } from './recognition/index.js';
import { quote } from '../engine/names.js';
import { fromLine } from './section.js';
import type { Section } from './section.js';
import { tableSection } from './tables.js';

/** Who deserves priority is a matter of policy, so rules from the agents' columns are only offered. */
export function prioritiesSection(found: Recognition): Section[] {
  const { uses, order, rules } = found;
  const read = tableSection(found, 'priorities');
  if (read.length > 0 || uses.priorities) return read;
  if (uses.distances) {
    const assumption = `The nearest come first, by the distances in ${uses.distances.from.label}. Put any classes before them, as in sibling > rest by distance.`;
    return [
      ...tableSection(found, 'distances'),
      { assumptions: [assumption], lines: ['priorities { rest: rest by distance }'] },
    ];
  }
  if (order) {
    const by = `by ${quote(order.column)}${order.descending ? ' descending' : ''}`;
    const about = 'Who comes first. Agents who tie are treated alike.';
    return [{ about, assumptions: [order.assumption], lines: [`priorities { rest: rest ${by} }`] }];
  }
  const nobody = `${uses.owners ? 'Owners apart, nobody' : 'Nobody'} ${NO_PRIORITIES}`;
  if (rules.length === 0) return [{ assumptions: [nobody], lines: [] }];
  const offer =
    ' The columns allow rules such as these. To use them, remove the slashes, and put the classes in the order of your policy.';
  return [{ assumptions: [nobody + offer], lines: offeredLines(found).map((line) => `//   ${line}`) }];
}

/** All the classes, and the first of the orders. */
function offeredLines({ uses: { agents, preferences }, rules }: Recognition): string[] {
  const order = rules.find(({ kind }) => kind === 'order');
  const roster = agents
    ? []
    : [fromLine('agents', { ...preferences!, options: sameRows(preferences!.options) })];
  return [...roster, ...ruleLines(rules.filter((rule) => rule.kind === 'class' || rule === order))];
}

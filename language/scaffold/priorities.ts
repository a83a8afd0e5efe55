import type { PriorityRule, Recognition } from './recognition/index.js';
import { wordsOf } from '../data/values/ordinals.js';
import { quote, spell } from '../engine/names.js';
import { fromLine } from './section.js';
import type { Section } from './section.js';
import { tableSection } from './tables.js';

/** Who deserves priority is a matter of policy, so rules from the agents' columns are only offered. */
export function prioritiesSection(found: Recognition): Section[] {
  const { uses, order, rules } = found;
  if (uses.priorities) return tableSection(found, 'priorities');
  if (order) {
    const by = `by ${quote(order.column)}${order.descending ? ' descending' : ''}`;
    const about = 'Who comes first. Agents who tie are treated alike.';
    return [{ about, assumptions: [order.assumption], lines: [`priorities { rest: rest ${by} }`] }];
  }
  const nobody = `${uses.owners ? 'Owners apart, nobody' : 'Nobody'} has priority over anybody else, as no file gives priorities.`;
  if (rules.length === 0) return [{ assumptions: [nobody], lines: [] }];
  const offer =
    ' The columns allow rules such as these. To use them, remove the slashes, and put the classes in the order of your policy.';
  return [{ assumptions: [nobody + offer], lines: ruleLines(found).map((line) => `//   ${line}`) }];
}

function ruleLines({ uses, rules, objects }: Recognition): string[] {
  const taken = new Set(objects.map((name) => name.toLowerCase()));
  const classes = rules.flatMap((rule) => {
    if (rule.kind === 'orders') return [];
    const stem =
      [...(rule.kind === 'is' ? [] : ['same']), ...wordsOf(rule.column).slice(0, 3)].join('-') || 'group';
    let name = /^sibling/.test(stem.slice(5)) ? 'sibling' : stem;
    for (let count = 2; taken.has(name); count++) name = `${stem}-${count}`;
    taken.add(name);
    return { name: spell(name), condition: `${quote(rule.column)} = ${valueOf(rule)}` };
  });
  const by = rules.find(({ kind }) => kind === 'orders');
  const ranking = [...classes.map(({ name }) => name), by ? `rest by ${quote(by.column)}` : 'rest'];
  const { id } = uses.preferences!.options;
  return [
    ...(uses.agents ? [] : [fromLine('agents', { ...uses.preferences!, options: { id } })]),
    ...classes.map(({ name, condition }) => `class ${name} where ${condition}`),
    `priorities { rest: ${ranking.join(' > ')} }`,
  ];
}

function valueOf(rule: PriorityRule): string {
  if (rule.kind === 'is') return quote(rule.value);
  return rule.kind === 'shares' ? `this.${quote(rule.theirs)}` : 'this';
}

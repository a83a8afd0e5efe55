import { spell } from '../engine/names.js';
import { visible } from './escape.js';

/** A name in plain text: as a file spells it, and on one line. */
export function nameText(name: string): string {
  return visible(spell(name));
}

const spelled = new WeakMap<readonly string[], string[]>();

/** `nameText` of each, worked out once. */
export function nameTexts(names: readonly string[]): readonly string[] {
  if (!spelled.has(names)) spelled.set(names, names.map(nameText));
  return spelled.get(names)!;
}

const hidden = new WeakSet<readonly string[]>();

/** Names that say nothing, for the agents of an anonymous report. */
export function hiddenNames(count: number): readonly string[] {
  const names = Array.from({ length: count }, (_, agent) => `#${agent + 1}`);
  hidden.add(names);
  return names;
}

/** Whether a problem has `hiddenNames`. Nothing is then said of any one agent. */
export function isAnonymous({ agents }: { readonly agents: readonly string[] }): boolean {
  return hidden.has(agents);
}

/** Whether a name, as `nameText` spells it, could be taken for a number. */
export function isNumeral(text: string): boolean {
  return /^\d+'*$/.test(text);
}

/** A name inside a sentence: `Ana`, but `agent 2`. */
export function mention(side: 'agent' | 'object', name: string): string {
  const text = nameText(name);
  return isNumeral(text) ? `${side} ${text}` : text;
}

/** A clause at the start of a sentence. A name keeps its letters, so only Alloc's own words get a capital. */
export function capitalized(clause: string): string {
  return /^((agent|object) \d|the shares of |all of )/.test(clause)
    ? clause[0].toUpperCase() + clause.slice(1)
    : clause;
}

/** `Oak`, or `Oak (reserved for low-income)` */
export function withReserve(object: string, reserve: string | undefined): string {
  return reserve === undefined ? object : `${object} (reserved for ${visible(reserve)})`;
}

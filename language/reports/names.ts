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

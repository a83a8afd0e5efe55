import { MECHANISMS, findMechanism } from '../../engine/mechanisms/catalogue.js';
import { breaksTies } from '../../engine/mechanisms/mechanism.js';
import type { Mechanism } from '../../engine/mechanisms/mechanism.js';
import type { RandomPlan } from '../../engine/model/plan.js';

/** Short names for `random(…)`. */
export const SHORTHANDS: ReadonlyMap<
  string,
  { readonly mechanism: string; readonly ties: RandomPlan['ties'] }
> = new Map([
  ['rsd', { mechanism: 'sd', ties: 'single' }],
  ['da-stb', { mechanism: 'da', ties: 'single' }],
  ['da-mtb', { mechanism: 'da', ties: 'multiple' }],
] as const);

const SAMPLING = ['draws', 'seed'];

const OPERATOR_OPTIONS = new Map<string, readonly string[]>([
  ['random', ['ties', ...SAMPLING]],
  ['divide', []],
  ['join', []],
  ['meet', []],
  ['mix', []],
  ['draw', ['seed']],
]);

/** The options that take one of a few words. */
export const OPTION_CHOICES = {
  optimal: ['agents', 'objects'],
  indifferences: ['listed', 'random'],
  ties: ['single', 'multiple'],
  first: ['reserved', 'open'],
  then: ['rest'],
  down: ['agents', 'objects'],
  repeats: ['latest', 'choices', 'sum'],
} as const;

export function builtInNames(): string[] {
  return [...MECHANISMS.map(({ name }) => name), ...SHORTHANDS.keys(), ...OPERATOR_OPTIONS.keys()];
}

/** The options of a built-in, by its name in lower case; `undefined` if there is no such built-in. */
export function optionsOf(name: string): readonly string[] | undefined {
  const shorthand = SHORTHANDS.get(name);
  const mechanism = findMechanism(shorthand?.mechanism ?? name);
  if (!mechanism) return OPERATOR_OPTIONS.get(name);
  return [...new Set([...mechanismOptions(mechanism), ...(shorthand ? SAMPLING : [])])];
}

function mechanismOptions(mechanism: Mechanism): readonly string[] {
  return breaksTies(mechanism) ? [...mechanism.options, 'indifferences', 'seed'] : mechanism.options;
}

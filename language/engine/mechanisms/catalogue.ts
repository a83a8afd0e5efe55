import { DEFERRED } from './dc/index.js';
import { DETERMINISTIC } from './deterministic/index.js';
import { EATING } from './eating/index.js';
import type { Mechanism } from './mechanism.js';

export const MECHANISMS: readonly Mechanism[] = [...DEFERRED, ...EATING, ...DETERMINISTIC];

/** The mechanism of that name, in any letter case. */
export function findMechanism(name: string): Mechanism | undefined {
  const wanted = name.toLowerCase();
  return MECHANISMS.find((mechanism) => mechanism.name === wanted);
}

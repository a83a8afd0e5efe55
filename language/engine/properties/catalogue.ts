import { BASICS } from './entries/basics.js';
import { EFFICIENCY } from './entries/efficiency.js';
import { FAIRNESS } from './entries/fairness.js';
import { INCENTIVES } from './entries/incentives.js';
import { STABILITY } from './entries/stability.js';
import type { Property } from './property.js';

export const PROPERTIES: readonly Property[] = [
  ...BASICS,
  ...STABILITY,
  ...FAIRNESS,
  ...EFFICIENCY,
  ...INCENTIVES,
];

/** The property of that name, in any letter case. */
export function findProperty(name: string): Property | undefined {
  const wanted = name.toLowerCase();
  return PROPERTIES.find((property) => property.name === wanted);
}
